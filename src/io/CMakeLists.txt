set(sources checkpoint.c encoding.c input.c names.c plain.c
  geometry/geometry.c geometry/line.c geometry/shots.c
  model/formats.c model/layout.c model/material.c model/model.c model/window.c
  model/arrays/axes.c model/arrays/catalogue.c model/arrays/conventions.c model/arrays/coordinates.c
  model/formats/fortran.c model/formats/npy.c model/formats/npy_header.c model/formats/npz/npz.c
  model/formats/npz/zip.c model/formats/raw.c model/formats/rsf.c model/formats/xyz.c
  observed/arrays.c observed/headed.c observed/observed.c observed/resample.c observed/warnings.c
  output/descriptors.c output/gather.c output/mesh_ends.c output/npy.c output/output.c output/series.c
  output/signals.c output/snapshot.c output/text.c output/vti.c
  survey/array.c survey/geometry.c survey/horizons.c survey/initial_pressure.c survey/inputs.c
  survey/layout_check.c survey/lists.c survey/loss.c survey/model.c survey/surface.c survey/warnings.c
  table/columns.c table/decode.c table/depths.c table/fields.c table/headings.c table/layout.c
  table/numbers.c table/points.c table/read.c table/samples.c table/table.c)

# By its name, a wholly static link finds the archive of a library in a standard folder.
function(dgpml_link_name result name path)
  cmake_path(GET path PARENT_PATH folder)
  if(NOT folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
    set(name ${path})
  endif()
  set(${result} ${name} PARENT_SCOPE)
endfunction()

foreach(list definitions includes linked)
  set(${list} "")
endforeach()
include(${CMAKE_CURRENT_SOURCE_DIR}/Formats.cmake)

set(usable OFF)
if(DGPML_WITH_SEGYIO)
  include(${CMAKE_CURRENT_SOURCE_DIR}/Segyio.cmake)
  dgpml_find_segyio(usable)
endif()
set(segyio "")
if(usable)
  list(APPEND sources geometry/headers.c model/formats/trace_grid.c
                      output/segy.c output/segy_geometry.c
                      traces/file_header.c traces/traces.c)
  dgpml_link_name(segyio segyio ${DGPML_SEGYIO_LIBRARY})
else()
  message(STATUS "dgpml: built without libsegyio, so SEG-Y and SU are refused")
  list(APPEND sources geometry/no_headers.c output/no_segy.c)
endif()

dgpml_add_companion(io DESCRIPTION "Models, tables, gathers, snapshots and checkpoints for dgpml"
                    SOURCES ${sources} RUNTIME ${segyio} ${linked})
target_compile_definitions(dgpml_io_objects PRIVATE _FILE_OFFSET_BITS=64
                           HAVE_SEGYIO=$<BOOL:${segyio}> ${definitions})
target_include_directories(dgpml_io_objects SYSTEM PRIVATE ${includes})
set_target_properties(dgpml_io PROPERTIES DGPML_HDF5 ${HAVE_HDF5} DGPML_NETCDF ${HAVE_NETCDF}
                                          DGPML_MATIO ${HAVE_MATIO} DGPML_ZLIB ${HAVE_ZLIB})
if(segyio)
  target_include_directories(dgpml_io_objects SYSTEM PRIVATE ${DGPML_SEGYIO_INCLUDE_DIR})
  set_target_properties(dgpml_io PROPERTIES DGPML_SEGY ON)
endif()
