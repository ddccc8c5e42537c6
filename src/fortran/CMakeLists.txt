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

# Each file holds the module of its name, and uses only those before it.
set(modules dgpml_enums dgpml_structs dgpml_callbacks dgpml_interop dgpml_text_calls
  dgpml_model_calls dgpml_grid_calls dgpml_pml_calls dgpml_solver_calls dgpml_coupling_calls dgpml)
list(TRANSFORM modules APPEND .f90 OUTPUT_VARIABLE sources)

add_library(dgpml_fortran ${sources})
add_library(dgpml::fortran ALIAS dgpml_fortran)
dgpml_configure_fortran_target(dgpml_fortran)
get_target_property(built_modules dgpml_fortran Fortran_MODULE_DIRECTORY)
file(MAKE_DIRECTORY ${built_modules})
set(installed_modules ${CMAKE_INSTALL_INCLUDEDIR}/dgpml/fortran)
set_target_properties(dgpml_fortran PROPERTIES EXPORT_NAME fortran POSITION_INDEPENDENT_CODE ON)
foreach(property VERSION SOVERSION)
  get_target_property(value dgpml ${property})
  if(NOT value STREQUAL "value-NOTFOUND")
    set_target_properties(dgpml_fortran PROPERTIES ${property} ${value})
  endif()
endforeach()
if(NOT DEFINED CMAKE_INSTALL_RPATH)
  set_target_properties(dgpml_fortran PROPERTIES
    INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
endif()
target_link_libraries(dgpml_fortran PUBLIC dgpml::dgpml)
target_include_directories(dgpml_fortran INTERFACE
  $<BUILD_INTERFACE:${built_modules}> $<INSTALL_INTERFACE:${installed_modules}>)
# Threads may call the wrappers at once, and a callback may call them again.
target_compile_options(dgpml_fortran PRIVATE $<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-frecursive>)

# A .mod file suits one compiler. For the others, the source is installed as a single file.
set(whole_source "")
foreach(source IN LISTS sources)
  file(READ ${source} text)
  string(APPEND whole_source "${text}\n")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/dgpml.f90 "${whole_source}")

if(DGPML_INSTALL)
  install(TARGETS dgpml_fortran EXPORT dgpmlTargets)
  install(DIRECTORY ${built_modules}/ DESTINATION ${installed_modules} FILES_MATCHING PATTERN "*.mod")
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dgpml.f90 DESTINATION ${installed_modules})
endif()
