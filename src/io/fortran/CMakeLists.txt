include(${CMAKE_CURRENT_SOURCE_DIR}/parts.cmake)
dgpml_add_fortran_module(dgpml_io fortran_io "dgpml::fortran;dgpml::io" ${dgpml_io_parts})
