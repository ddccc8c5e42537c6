add_executable(dgpml-shot
  console/advice.c command/builtin.c planner/dispersion.c command/flags.c planner/free_field.c planner/grading.c output/json.c planner/layers.c planner/layout_check.c
  main.c planner/mesh_axis.c console/message.c planner/model.c planner/model_open.c planner/model_scan.c planner/near_field.c command/options.c output/output.c
  command/parse.c planner/plan.c planner/points.c console/progress.c output/record.c output/record_setup.c run/restart.c output/results.c run/run.c run/schedule.c
  planner/shaping.c run/shot.c planner/simulation.c output/snapshots.c planner/spectrum.c console/summary.c planner/survey.c planner/wavelet.c)
dgpml_configure_target(dgpml-shot)
target_include_directories(dgpml-shot PRIVATE ..)
target_link_libraries(dgpml-shot PRIVATE dgpml::io dgpml::dgpml m)

# Scripts written for 0.1.0 find the program of a build folder here.
add_custom_command(TARGET dgpml-shot POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/examples/shot
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:dgpml-shot> ${PROJECT_BINARY_DIR}/examples/shot)

if(TARGET dgpml::mpi)
  target_sources(dgpml-shot PRIVATE ranks/team_mpi.c)
  target_link_libraries(dgpml-shot PRIVATE dgpml::mpi)
else()
  target_sources(dgpml-shot PRIVATE ranks/team_serial.c)
endif()

if(DGPML_WITH_PNG)
  find_package(PNG 1.6)
endif()
if(DGPML_WITH_PNG AND PNG_FOUND)
  target_sources(dgpml-shot PRIVATE pictures/figure.c pictures/font.c pictures/pictures.c pictures/section.c)
  target_link_libraries(dgpml-shot PRIVATE PNG::PNG)
  set_target_properties(dgpml-shot PROPERTIES DGPML_PICTURES ON)
else()
  message(STATUS "dgpml-shot: built without libpng, so it draws no pictures")
  target_sources(dgpml-shot PRIVATE pictures/no_pictures.c)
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
