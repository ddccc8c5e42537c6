include(GNUInstallDirs)

add_executable(dgpml-shot
  builtin.c main.c message.c model.c near_field.c npy.c options.c output.c parse.c plan.c
  progress.c raw.c run.c section.c simulation.c summary.c survey.c)
dgpml_configure_target(dgpml-shot)
target_link_libraries(dgpml-shot PRIVATE dgpml::dgpml m)

if(DGPML_WITH_PNG)
  find_package(PNG 1.6)
endif()
if(DGPML_WITH_PNG AND PNG_FOUND)
  target_sources(dgpml-shot PRIVATE figure.c font.c pictures.c)
  target_link_libraries(dgpml-shot PRIVATE PNG::PNG)
  target_compile_definitions(dgpml-shot PRIVATE SHOT_HAS_PNG=1)
  set_target_properties(dgpml-shot PROPERTIES DGPML_PICTURES ON)
else()
  message(STATUS "dgpml-shot: built without libpng, so it draws no pictures")
  target_compile_definitions(dgpml-shot PRIVATE SHOT_HAS_PNG=0)
endif()

# The installed program finds the library wherever the prefix is moved.
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
if(APPLE)
  set_target_properties(dgpml-shot PROPERTIES INSTALL_RPATH "@loader_path/${bin_to_lib}")
else()
  set_target_properties(dgpml-shot PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
endif()
install(TARGETS dgpml-shot RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
