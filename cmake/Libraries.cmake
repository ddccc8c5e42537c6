# The libraries on top of the core.

# Gives a shared library its SONAME and its version script.
function(dgpml_version_library target)
  set_target_properties(${target} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    set(version_script ${PROJECT_SOURCE_DIR}/abi/dgpml.map)
    target_link_options(${target} PRIVATE "LINKER:--version-script=${version_script}")
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${version_script})
  endif()
endfunction()

# Lets an installed library find those beside it, wherever the prefix is moved.
function(dgpml_find_siblings target)
  if(NOT DEFINED CMAKE_INSTALL_RPATH)
    set_target_properties(${target} PROPERTIES
      INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
  endif()
endfunction()

# dgpml_add_companion(<part> DESCRIPTION <text> SOURCES ... [RUNTIME ...] [PUBLIC ...])
#
# Builds libdgpml_<part> as dgpml::<part> and dgpml::<part>_static, with dgpml-<part>.pc. The
# sources are compiled in the target dgpml_<part>_objects. RUNTIME lists the names or paths of the
# libraries that they call, and PUBLIC the targets that a host needs too.
function(dgpml_add_companion part)
  cmake_parse_arguments(ARG "" "DESCRIPTION" "SOURCES;RUNTIME;PUBLIC" ${ARGN})
  set(name dgpml_${part})
  include(${PROJECT_SOURCE_DIR}/src/sources.cmake)
  list(TRANSFORM shared_sources PREPEND ${PROJECT_SOURCE_DIR}/src/)
  dgpml_add_objects(${name}_objects ${ARG_SOURCES} ${shared_sources})
  target_include_directories(${name}_objects PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${name}_objects PRIVATE ${ARG_PUBLIC})

  add_library(${name} $<TARGET_OBJECTS:${name}_objects>)
  target_link_libraries(${name} PUBLIC dgpml)
  set(libraries ${name})
  if(BUILD_SHARED_LIBS)
    dgpml_version_library(${name})
    dgpml_find_siblings(${name})
    add_library(${name}_static STATIC $<TARGET_OBJECTS:${name}_objects>)
    target_link_libraries(${name}_static PUBLIC dgpml_static)
    list(APPEND libraries ${name}_static)
  endif()
  foreach(library IN LISTS libraries)
    string(REGEX REPLACE "^dgpml_" "" export_name ${library})
    set_target_properties(${library} PROPERTIES
      LINKER_LANGUAGE C OUTPUT_NAME ${name} EXPORT_NAME ${export_name})
    target_link_libraries(${library} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_RUNTIME})
  endforeach()
  list(GET libraries -1 static)
  add_library(dgpml::${part} ALIAS ${name})
  add_library(dgpml::${part}_static ALIAS ${static})

  if(DGPML_INSTALL)
    install(TARGETS ${libraries} EXPORT dgpmlTargets)
    dgpml_install_pc(dgpml-${part} "${ARG_DESCRIPTION}" "dgpml = ${PROJECT_VERSION}" ${ARG_RUNTIME})
  endif()
endfunction()

# Installs <package>.pc, which finds its prefix from where it lies. Further arguments are the names
# or paths of the libraries that the package's own calls.
function(dgpml_install_pc pc_name pc_description pc_requires)
  set(pc_prefix ${CMAKE_INSTALL_PREFIX})
  cmake_path(RELATIVE_PATH pc_prefix BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  set(pc_libdir "\${prefix}")
  set(pc_includedir "\${prefix}")
  cmake_path(APPEND pc_libdir ${CMAKE_INSTALL_LIBDIR})
  cmake_path(APPEND pc_includedir ${CMAKE_INSTALL_INCLUDEDIR})

  string(REPLACE "-" "_" library ${pc_name})
  set(runtime ${ARGN})
  list(TRANSFORM runtime PREPEND -l REGEX "^[^/]+$")
  list(JOIN runtime " " runtime)
  # Without a shared library, even a link without --static needs the runtime.
  if(BUILD_SHARED_LIBS)
    set(pc_libs "-l${library} -lm")
    set(pc_libs_private "${runtime}")
  else()
    set(pc_libs "-l${library} ${runtime} -lm")
    set(pc_libs_private "")
  endif()
  configure_file(${PROJECT_SOURCE_DIR}/pkgconfig/dgpml.pc.in ${PROJECT_BINARY_DIR}/${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
