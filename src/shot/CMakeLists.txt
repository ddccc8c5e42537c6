add_executable(dgpml-shot earth.c job.c main.c observed.c
  command/builtin.c command/flags.c command/parser.c
  console/message.c console/progress.c console/summary.c
  output/gradients.c output/json.c output/output.c output/record.c output/record_setup.c
  output/results.c output/snapshots.c
  run/dealing.c run/earlier_choices.c run/gradient.c run/partial_sums.c
  run/restart.c run/run.c run/schedule.c run/shot.c run/verify.c)
dgpml_configure_target(dgpml-shot)
target_include_directories(dgpml-shot PRIVATE ..)
target_link_libraries(dgpml-shot PRIVATE dgpml::io dgpml::dgpml m)

# Scripts written for 0.1.0 find the program of a build folder here.
add_custom_command(TARGET dgpml-shot POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/examples/shot
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:dgpml-shot> ${PROJECT_BINARY_DIR}/examples/shot)

if(DGPML_WITH_OPENMP)
  dgpml_find_threads(has_threads threads_runtime)
endif()
if(DGPML_WITH_OPENMP AND has_threads)
  target_compile_definitions(dgpml-shot PRIVATE SHOT_HAS_THREADS)
  target_link_libraries(dgpml-shot PRIVATE ${threads_runtime})
endif()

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
  target_sources(dgpml-shot PRIVATE pictures/figure.c pictures/font.c pictures/gradient_map.c
                 pictures/overlay.c pictures/peak_map.c pictures/pictures.c pictures/section.c)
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
