get_target_property(segy dgpml_io DGPML_SEGY)

# Builds and registers test_<name>.c. Further arguments are its libraries.
function(dgpml_add_io_test name)
  set(target dgpml_test_io_${name})
  add_executable(${target} test_${name}.c scratch.c)
  dgpml_configure_target(${target})
  target_compile_definitions(${target} PRIVATE HAVE_SEGY=$<BOOL:${segy}>)
  target_link_libraries(${target} PRIVATE ${ARGN})
  add_test(NAME io.${name} COMMAND ${target})
  set_tests_properties(io.${name} PROPERTIES LABELS io ENVIRONMENT OMP_NUM_THREADS=1)
endfunction()

find_package(Threads REQUIRED)
dgpml_add_io_test(arguments dgpml::io dgpml_test_support)
dgpml_add_io_test(files dgpml::io dgpml_test_support Threads::Threads)
dgpml_add_io_test(observed dgpml::io dgpml_test_support)
dgpml_add_io_test(host dgpml::io dgpml_test_support)

set(libraries "")
foreach(name HDF5 MATIO NETCDF ZLIB)
  get_target_property(built dgpml_io DGPML_${name})
  if(built)
    string(TOLOWER "${libraries},${name}" libraries)
  endif()
endforeach()
if(libraries MATCHES hdf5)
  dgpml_add_io_test(hdf5_host dgpml::io dgpml_test_support Threads::Threads ${DGPML_HDF5_LIBRARY})
  target_include_directories(dgpml_test_io_hdf5_host SYSTEM PRIVATE ${DGPML_HDF5_INCLUDE_DIR})
endif()

# The linker can divert the calls, or replace a file, of a static library alone.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  foreach(name faults gnu_source)
    dgpml_add_io_test(${name} dgpml::io_static ${CMOCKA_LIBRARY})
    target_sources(dgpml_test_io_${name} PRIVATE $<TARGET_OBJECTS:dgpml_test_support>)
    target_include_directories(dgpml_test_io_${name} PRIVATE
      $<TARGET_PROPERTY:dgpml_test_support,INCLUDE_DIRECTORIES>)
  endforeach()
  target_sources(dgpml_test_io_gnu_source PRIVATE ${PROJECT_SOURCE_DIR}/src/io/input.c)
  target_include_directories(dgpml_test_io_gnu_source PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(dgpml_test_io_gnu_source PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
  target_sources(dgpml_test_io_faults PRIVATE diverted.c)
  target_compile_definitions(dgpml_test_io_faults PRIVATE LIBRARIES="${libraries}"
    SEEDS="${PROJECT_SOURCE_DIR}/tests/fuzz/seeds" SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
  foreach(call malloc calloc realloc aligned_alloc strdup free fdopen segy_open
               fwrite fflush fsync fclose rename)
    target_link_options(dgpml_test_io_faults PRIVATE LINKER:--wrap=${call})
  endforeach()
endif()

if(segy AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME io.segyio_versions COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
    -DWORK=${CMAKE_CURRENT_BINARY_DIR}/segyio_versions -DGENERATOR=${CMAKE_GENERATOR}
    -DCOMPILER=${CMAKE_C_COMPILER} -DINCLUDE=${DGPML_SEGYIO_INCLUDE_DIR}
    -DLIBRARY=${DGPML_SEGYIO_LIBRARY} -P ${CMAKE_CURRENT_SOURCE_DIR}/segyio_versions.cmake)
  set_tests_properties(io.segyio_versions PROPERTIES LABELS io)
endif()

# The formats are tested against NumPy, segyio and VTK, through a small program.
add_executable(dgpml_test_io_driver driver.c)
dgpml_configure_target(dgpml_test_io_driver)
target_compile_definitions(dgpml_test_io_driver PRIVATE _GNU_SOURCE)
target_link_libraries(dgpml_test_io_driver PRIVATE dgpml::io)
set(environment OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 DGPML_IO_SEGY=$<BOOL:${segy}>
                DGPML_IO_LIBRARIES=${libraries} DGPML_IO_DRIVER=$<TARGET_FILE:dgpml_test_io_driver>)

# It runs in a locale with decimal commas, if one can be made.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
if(NOT EXISTS ${locales}/de_DE/LC_NUMERIC)
  file(MAKE_DIRECTORY ${locales})
  execute_process(COMMAND localedef -i de_DE -f ISO-8859-1 ${locales}/de_DE OUTPUT_QUIET ERROR_QUIET)
endif()
if(EXISTS ${locales}/de_DE/LC_NUMERIC)
  list(APPEND environment DGPML_IO_LOCALES=${locales})
endif()

# The first Python on the path may be a virtual environment without NumPy.
find_package(Python3 COMPONENTS Interpreter)
set(python "")
foreach(candidate IN ITEMS ${Python3_EXECUTABLE} /usr/bin/python3)
  execute_process(COMMAND ${candidate} -c "import numpy" RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  if(status EQUAL 0)
    set(python ${candidate})
  endif()
endforeach()
if(NOT python OR CMAKE_CROSSCOMPILING)
  message(STATUS "dgpml: no Python with NumPy was found, so the file formats are not tested")
  return()
endif()
foreach(name containers gathers geometry grids models revisions snapshots tables traces)
  add_test(NAME io.${name} COMMAND ${python} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py -v)
  set_tests_properties(io.${name} PROPERTIES LABELS io ENVIRONMENT "${environment}")
endforeach()
