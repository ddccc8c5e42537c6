add_executable(dgpml-shot
  advice.c builtin.c dispersion.c flags.c free_field.c grading.c json.c layers.c layout_check.c
  main.c mesh_axis.c message.c model.c model_open.c model_scan.c near_field.c options.c output.c
  parse.c plan.c points.c progress.c record.c record_setup.c restart.c results.c run.c schedule.c
  shaping.c shot.c simulation.c snapshots.c spectrum.c summary.c survey.c wavelet.c)
dgpml_configure_target(dgpml-shot)
target_link_libraries(dgpml-shot PRIVATE dgpml::io dgpml::dgpml m)

if(TARGET dgpml::mpi)
  target_sources(dgpml-shot PRIVATE team_mpi.c)
  target_link_libraries(dgpml-shot PRIVATE dgpml::mpi)
else()
  target_sources(dgpml-shot PRIVATE team_serial.c)
endif()

if(DGPML_WITH_PNG)
  find_package(PNG 1.6)
endif()
if(DGPML_WITH_PNG AND PNG_FOUND)
  target_sources(dgpml-shot PRIVATE figure.c font.c pictures.c section.c)
  target_link_libraries(dgpml-shot PRIVATE PNG::PNG)
  set_target_properties(dgpml-shot PROPERTIES DGPML_PICTURES ON)
else()
  message(STATUS "dgpml-shot: built without libpng, so it draws no pictures")
  target_sources(dgpml-shot PRIVATE no_pictures.c)
endif()

if(DGPML_INSTALL)
  # The installed program finds the libraries wherever the prefix is moved.
  file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  if(APPLE)
    set_target_properties(dgpml-shot PROPERTIES INSTALL_RPATH "@loader_path/${bin_to_lib}")
  else()
    set_target_properties(dgpml-shot PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
  endif()
  install(TARGETS dgpml-shot RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
endif()
