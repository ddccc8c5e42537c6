# The sources of the library that are compiled once, relative to this folder.
set(core_sources
  base/check.c base/cpu.c base/error.c base/memory.c base/version.c
  model/basis.c model/damping.c model/grid_sampling.c model/line.c model/material.c model/mesh.c
  model/pml.c model/wavelet.c
  kernels/select.c
  space/batch_stage.c space/schedule.c space/batches.c space/coefficients.c space/fields.c space/links.c space/points.c space/space.c
  space/boundary.c space/forcing.c space/spectrum.c space/stages.c space/survey.c
  time/dense_output.c time/runge_kutta.c time/scheme.c time/step_limit.c
  solver/growth.c solver/recorder.c solver/solver.c solver/sources.c solver/state.c
  solver/host_forcing.c solver/ops.c solver/step.c solver/walls.c)
