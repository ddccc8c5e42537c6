# What a wheel holds besides Python: the libraries and dgpml-shot, side by side in one folder.
set(folder dgpml/lib)

add_subdirectory(${PROJECT_SOURCE_DIR}/src/shot ${PROJECT_BINARY_DIR}/src/shot)

add_library(dgpml_watch SHARED watch.c)
dgpml_configure_target(dgpml_watch)
target_include_directories(dgpml_watch PRIVATE ${PROJECT_SOURCE_DIR}/include)

set(libraries dgpml dgpml_io dgpml_watch)
if(TARGET dgpml_mpi)
  list(APPEND libraries dgpml_mpi)
  # MPI stays outside, and may lie where the loader does not look.
  set_target_properties(dgpml_mpi dgpml-shot PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
elseif(DGPML_WITH_MPI)
  message(FATAL_ERROR "DGPML_WITH_MPI is on, but no MPI was found")
endif()

# A wheel holds no links, and an installed libdgpml of another version must not stand in for these.
foreach(library IN LISTS libraries)
  set_property(TARGET ${library} PROPERTY VERSION)
  set_property(TARGET ${library} PROPERTY SOVERSION)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME py${library} SUFFIX .so)
endforeach()
set_target_properties(${libraries} dgpml-shot PROPERTIES
  INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
install(TARGETS ${libraries} dgpml-shot LIBRARY DESTINATION ${folder} RUNTIME DESTINATION ${folder})

# Takes along a shared library that a user's machine may lack, with its licence where Debian has it.
function(dgpml_bundle library)
  file(REAL_PATH ${library} file)
  if(NOT file MATCHES "/(([^/]+)\\.so\\.[0-9]+)[.0-9]*$")
    return()
  endif()
  set(name ${CMAKE_MATCH_2})
  install(PROGRAMS ${file} DESTINATION ${folder} RENAME ${CMAKE_MATCH_1})
  file(GLOB licences /usr/share/doc/${name}*/copyright)
  if(licences)
    list(GET licences 0 licence)
    file(REAL_PATH ${licence} licence)
    install(FILES ${licence} DESTINATION ${folder} RENAME ${name}.copyright)
  endif()
endfunction()

get_target_property(has_segy dgpml_io DGPML_SEGY)
if(has_segy)
  dgpml_bundle(${DGPML_SEGYIO_LIBRARY})
endif()
get_target_property(has_pictures dgpml-shot DGPML_PICTURES)
if(has_pictures AND PNG_LIBRARY_RELEASE)
  dgpml_bundle(${PNG_LIBRARY_RELEASE})
endif()
