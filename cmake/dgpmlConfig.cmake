# Defines dgpml::dgpml, dgpml::io and, if they were built, dgpml::mpi and the Fortran modules.
# Each C library has a static twin.
include("${CMAKE_CURRENT_LIST_DIR}/dgpmlTargets.cmake")

if(NOT TARGET dgpml::static)
  add_library(dgpml::static INTERFACE IMPORTED)
  set_target_properties(dgpml::static PROPERTIES INTERFACE_LINK_LIBRARIES dgpml::dgpml)
endif()

foreach(dgpml_component io mpi)
  if(TARGET dgpml::${dgpml_component} AND NOT TARGET dgpml::${dgpml_component}_static)
    add_library(dgpml::${dgpml_component}_static INTERFACE IMPORTED)
    set_target_properties(dgpml::${dgpml_component}_static PROPERTIES
      INTERFACE_LINK_LIBRARIES dgpml::${dgpml_component})
  endif()
endforeach()

foreach(dgpml_component IN LISTS dgpml_FIND_COMPONENTS)
  if(TARGET dgpml::${dgpml_component})
    set(dgpml_${dgpml_component}_FOUND TRUE)
  elseif(dgpml_FIND_REQUIRED_${dgpml_component})
    set(dgpml_FOUND FALSE)
    set(dgpml_NOT_FOUND_MESSAGE "This installation has no dgpml::${dgpml_component}.")
  endif()
endforeach()
