# The language level and the warnings of every Fortran target of the project.
function(dgpml_configure_fortran_target target)
  set_target_properties(${target} PROPERTIES
    Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${target}_modules)
  set(flags -std=f2008 -Wall -Wextra)
  if(DGPML_WARNINGS_AS_ERRORS)
    list(APPEND flags -Werror)
  endif()
  # A callback has to declare the arguments that it does not need.
  get_target_property(type ${target} TYPE)
  if(NOT type MATCHES "^(SHARED|STATIC)_LIBRARY$")
    list(APPEND flags -Wno-unused-dummy-argument)
  endif()
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANG_AND_ID:Fortran,GNU>:${flags}>")
endfunction()

# Builds `module` as dgpml::<name> on top of `libraries`. Further arguments are the modules that it
# is made of. Each lies in the file of its name, and uses only those before it.
function(dgpml_add_fortran_module module name libraries)
  set(target dgpml_${name})
  set(sources ${ARGN} ${module})
  list(TRANSFORM sources APPEND .f90)
  add_library(${target} ${sources})
  add_library(dgpml::${name} ALIAS ${target})
  dgpml_configure_fortran_target(${target})
  get_target_property(built_modules ${target} Fortran_MODULE_DIRECTORY)
  file(MAKE_DIRECTORY ${built_modules})
  set(installed_modules ${CMAKE_INSTALL_INCLUDEDIR}/dgpml/fortran)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  dgpml_find_siblings(${target})
  target_link_libraries(${target} PUBLIC ${libraries})
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${built_modules}> $<INSTALL_INTERFACE:${installed_modules}>)
  # Threads may call the wrappers at once, and a callback may call them again.
  target_compile_options(${target} PRIVATE $<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-frecursive>)

  # A .mod file suits one compiler. For the others, the source is installed as a single file.
  set(whole_source "")
  foreach(source IN LISTS sources)
    file(READ ${source} text)
    string(APPEND whole_source "${text}\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${module}.f90 "${whole_source}")

  if(DGPML_INSTALL)
    install(TARGETS ${target} EXPORT dgpmlTargets)
    install(DIRECTORY ${built_modules}/ DESTINATION ${installed_modules} FILES_MATCHING PATTERN "*.mod")
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${module}.f90 DESTINATION ${installed_modules})
  endif()
endfunction()

include(${CMAKE_CURRENT_SOURCE_DIR}/parts.cmake)
dgpml_add_fortran_module(dgpml fortran dgpml::dgpml ${dgpml_parts})
