# The sources of the library that are compiled once, relative to this folder.

# These need only the public API, so the libraries on top of the core compile them in too.
set(shared_sources base/check.c base/system/cpu.c base/memory.c base/message.c)
if(WIN32)
  list(APPEND shared_sources base/system/windows.c)
else()
  list(APPEND shared_sources base/system/posix.c base/system/cgroup.c)
endif()

set(core_sources ${shared_sources}
  base/error.c base/sums/exact_sum.c base/float_scope.c base/team.c base/team_memory.c base/version.c
  model/basis.c model/damping.c model/grid_sampling.c model/line.c model/material.c model/mesh.c
  model/pml.c model/sampler.c model/wavelet.c
  equations/select.c
  space/batch_stage.c space/batches.c space/boundary.c space/coefficients.c space/fields.c
  space/forcing.c space/halo.c space/links.c space/partition.c space/points.c space/scale.c
  space/schedule.c space/space.c space/spectrum.c space/stages.c space/survey.c
  time/dense_output.c time/runge_kutta.c time/scheme.c time/step_limit.c
  solver/checkpoint.c solver/create.c solver/fingerprint.c solver/growth.c solver/host_forcing.c
  solver/ops.c solver/receivers.c solver/recorder.c solver/rhs.c solver/solver.c solver/sources.c
  solver/state.c solver/state_stream.c solver/step.c solver/stream.c solver/walls.c)
