# The sources of the survey API, relative to src.
list(APPEND core_sources
  survey/acquisition/acquisition.c survey/acquisition/positions.c survey/acquisition/shots.c
  survey/choices/aperture.c survey/choices/dealing.c survey/choices/dispersion.c
  survey/choices/contrasts.c survey/choices/excess.c survey/choices/faces.c
  survey/choices/grading.c survey/choices/layers.c survey/choices/mesh_axis.c
  survey/choices/planner.c survey/choices/scheme.c survey/choices/solid_layers.c
  survey/choices/stairs.c survey/choices/surface_waves.c
  survey/earth/grid.c survey/earth/mean.c survey/earth/part.c survey/earth/read.c
  survey/earth/scan.c survey/earth/shores.c survey/earth/texture.c
  survey/earth/loss.c survey/earth/loss_scan.c survey/loss/mechanisms.c survey/near/lossy_field.c
  survey/initial/initial_pressure.c survey/initial/onto_nodes.c survey/initial/spectrum.c
  survey/near/site_loss.c survey/plan/loss_text.c survey/run/maps.c
  survey/choices/bent_planner.c survey/earth/flattened.c survey/plan/terrain.c
  survey/relief/follow.c survey/relief/given.c survey/relief/points.c survey/relief/relief.c
  survey/relief/search.c survey/relief/sheet.c survey/relief/smoothing.c survey/relief/strata.c
  survey/relief/table.c survey/run/bent_mesh.c
  survey/gradient/budget.c survey/gradient/calls.c survey/gradient/campaign.c
  survey/gradient/gathers.c survey/gradient/held.c survey/gradient/least_squares.c
  survey/gradient/passes.c survey/gradient/samples.c survey/gradient/signal.c
  survey/gradient/smoothing.c survey/run/crew.c
  survey/near/patch.c survey/near/region.c survey/near/site.c survey/near/spread.c
  survey/near/solid_patch.c survey/near/stokes.c
  survey/options/get.c survey/options/set.c survey/options/table.c
  survey/plan/advice.c survey/plan/create.c survey/plan/findings.c survey/plan/finer.c
  survey/plan/doubts.c
  survey/plan/get.c survey/plan/reuse.c survey/plan/shot.c survey/plan/summary.c
  survey/run/drive.c survey/near/free_field.c survey/near/near_field.c survey/run/shoot.c
  survey/run/simulation.c survey/run/stages.c survey/run/timeline.c survey/run/verify.c
  survey/wavelet/band.c survey/wavelet/fourier.c survey/wavelet/shaping.c
  survey/wavelet/source_wavelet.c survey/wavelet/time_warp.c)
