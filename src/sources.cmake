# The sources of the library that are compiled once, relative to this folder.

# These need only the public API, so the libraries on top of the core compile them in too.
set(shared_sources base/check.c base/system/cpu.c base/memory.c base/message.c
  base/text/answer.c base/text/parse.c base/text/phrase.c)
if(WIN32)
  list(APPEND shared_sources base/system/windows.c)
else()
  list(APPEND shared_sources base/system/posix.c base/system/cgroup.c)
endif()

set(core_sources ${shared_sources}
  base/error.c base/float_scope.c base/least_squares.c
  base/signature.c base/sums/exact_sum.c base/team.c
  base/team_memory.c base/version.c
  model/backus.c model/basis.c model/damping.c model/effective.c model/fitted.c
  model/grid_sampling.c model/line.c model/line_integrals.c model/line_limiter.c model/material.c
  model/mesh.c model/pml.c model/loss.c model/pull_back.c
  model/relaxation.c model/sampler.c model/shape.c
  model/surfaces.c model/wavelet.c
  model/smooth/bounds.c model/smooth/nearest_line.c model/smooth/samples.c
  model/smooth/smooth_sampler.c base/slope_tape.c base/sums/binned_sums.c
  space/medium/derivative.c space/medium/smooth_relaxing.c solver/linear/chain.c
  model/wall/fit.c model/wall/table.c model/wall/wall.c
  equations/select.c equations/acoustic/equation.c equations/elastic/equation.c
  equations/maxwell/equation.c
  space/block.c space/partition.c space/space.c
  space/medium/relaxing.c space/medium/bending.c
  space/medium/eigenvalues.c space/medium/media.c
  space/medium/stiffness.c
  space/layout/batches.c space/layout/bends.c space/layout/coefficients.c
  space/layout/halo.c space/layout/links.c space/layout/wall_store.c
  space/fields/energy.c space/fields/fields.c space/fields/forcing.c space/fields/impulses.c
  space/fields/scale.c space/fields/taps.c space/fields/walls.c
  space/stages/batch_stage.c space/stages/engine.c space/stages/shares.c space/stages/stages.c
  space/stages/wall_stage.c space/stages/wavefront.c
  time/dense_output.c time/leapfrog.c time/runge_kutta.c time/scheme.c time/step_limit.c
  solver/solver.c
  solver/parts/host_forcing.c solver/parts/recorder.c solver/parts/sources.c
  solver/parts/peak_maps.c solver/checkpoint/maps_stream.c
  solver/stepping/growth_check.c solver/stepping/ops.c solver/stepping/rhs.c solver/stepping/step.c
  solver/calls/coupling.c solver/calls/create.c solver/calls/receivers.c solver/calls/sources.c
  solver/calls/state.c solver/calls/walls.c
  solver/linear/arrays.c solver/linear/calls.c solver/linear/pass.c solver/linear/reversal.c
  solver/linear/sensitivity.c solver/linear/substeps.c
  solver/checkpoint/checkpoint.c solver/checkpoint/fingerprint.c solver/checkpoint/state_stream.c
  solver/checkpoint/stream.c solver/checkpoint/wall_stream.c)
include(${CMAKE_CURRENT_LIST_DIR}/survey/sources.cmake)
