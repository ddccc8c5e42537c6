find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  message(STATUS "dgpml: cmocka was not found, so the tests are not built")
  return()
endif()

add_library(dgpml_test_support STATIC support/assertions.c support/combinations.c support/hills.c
            support/lifecycle.c support/linings.c support/media.c support/problems.c
            support/solvers.c support/tape.c)
dgpml_configure_target(dgpml_test_support)
target_include_directories(dgpml_test_support PUBLIC support ${CMOCKA_INCLUDE_DIR})
target_link_libraries(dgpml_test_support PUBLIC dgpml::dgpml ${CMOCKA_LIBRARY})
target_compile_definitions(dgpml_test_support PRIVATE
  GOLDEN_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/golden"
  COMBINATIONS_PAGE="${PROJECT_SOURCE_DIR}/docs/combinations.md")

# dgpml_add_test([<folder>/]<name> [LABELS ...] [LIBRARIES ...]) builds and registers
# <folder>/test_<name>.c. The folders mirror src, and api has what holds for every public function.
function(dgpml_add_test path)
  get_filename_component(name ${path} NAME)
  string(REGEX REPLACE "[^/]+$" "test_${name}.c" source ${path})
  cmake_parse_arguments(ARG "" "" "LABELS;LIBRARIES" ${ARGN})
  add_executable(dgpml_test_${name} ${source})
  dgpml_configure_target(dgpml_test_${name})
  target_link_libraries(dgpml_test_${name} PRIVATE dgpml_test_support ${ARG_LIBRARIES})
  add_test(NAME ${name} COMMAND dgpml_test_${name})
  # Tests run side by side, so only those that ask for threads get them.
  set_tests_properties(${name} PROPERTIES LABELS "${ARG_LABELS}" TIMEOUT 900
    ENVIRONMENT "OMP_NUM_THREADS=1;OMP_WAIT_POLICY=passive;OPENBLAS_NUM_THREADS=1")
endfunction()

foreach(path api/api api/arguments model/effective model/grid model/wavelets space/grazing space/large_meshes
        space/units solver/coupling solver/recorder solver/restart solver/table)
  dgpml_add_test(${path})
endforeach()
dgpml_add_test(support/assertions)
add_test(NAME assertions.falsehoods COMMAND dgpml_test_assertions falsehoods)
# The label "steps" marks quick tests that spend long on steps under the sanitizers.
# "slow" marks the long ones that .ci/run leaves out unless it is given --all.
foreach(path equations/closed_forms equations/energy equations/golden_paper solver/growth
        time/integrators time/leapfrog)
  dgpml_add_test(${path} LABELS steps)
endforeach()
dgpml_add_test(model/pull_back LABELS steps)
dgpml_add_test(model/surfaces)
dgpml_add_test(equations/bent_waves LABELS steps)
dgpml_add_test(space/long_runs LABELS long slow)
dgpml_add_test(space/long_leaps LABELS long slow)
dgpml_add_test(space/elastic_layers LABELS steps)
dgpml_add_test(space/relaxing LABELS steps)
dgpml_add_test(model/wall_fit)
dgpml_add_test(space/walls LABELS steps)
dgpml_add_test(equations/maxwell LABELS steps)
dgpml_add_test(equations/lossy_sources LABELS steps)
dgpml_add_test(equations/specfem LABELS long)
set_tests_properties(specfem PROPERTIES SKIP_RETURN_CODE 77)
target_compile_definitions(dgpml_test_restart PRIVATE
  CHECKPOINT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/checkpoints")
# What these test is private, so they compile its source.
function(dgpml_add_private_test path)
  dgpml_add_test(${path})
  get_filename_component(name ${path} NAME)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/src/ OUTPUT_VARIABLE sources)
  target_sources(dgpml_test_${name} PRIVATE ${sources})
  target_include_directories(dgpml_test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
endfunction()
dgpml_add_private_test(model/basis model/line.c)
dgpml_add_private_test(model/fitted model/fitted.c model/line.c model/line_integrals.c)
dgpml_add_private_test(model/relaxation model/relaxation.c base/least_squares.c)
dgpml_add_private_test(base/digest base/sums/digest.h)
dgpml_add_private_test(base/cgroup base/system/cgroup.c)
dgpml_add_test(equations/kernels LABELS kernels)
dgpml_add_test(space/same_bits LABELS kernels)
dgpml_add_test(equations/golden_mixed LABELS kernels steps)
dgpml_add_test(equations/paired_kernels LABELS kernels steps)
dgpml_add_test(equations/elastic LABELS steps)

add_test(NAME every_function COMMAND ${CMAKE_COMMAND} -DHEADERS=${PROJECT_SOURCE_DIR}/include
  -DTESTS=${CMAKE_CURRENT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/api/every_function.cmake)

if(DGPML_WITH_OPENMP)
  find_package(OpenMP COMPONENTS C QUIET)
endif()
find_package(Threads)
dgpml_add_test(solver/threads LABELS threads
  LIBRARIES Threads::Threads $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_C>)
dgpml_add_test(space/bent LABELS steps LIBRARIES $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_C>)
dgpml_add_test(api/combinations LABELS steps)
target_compile_definitions(dgpml_test_combinations PRIVATE
  HAS_THREADS=$<AND:$<BOOL:${DGPML_WITH_OPENMP}>,$<BOOL:${Threads_FOUND}>>)
dgpml_add_test(solver/archives)
target_compile_definitions(dgpml_test_archives PRIVATE
  CHECKPOINT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/checkpoints")
dgpml_add_test(solver/wall_states)
target_compile_definitions(dgpml_test_wall_states PRIVATE
  CHECKPOINT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/checkpoints")
dgpml_add_private_test(base/crowding base/threads/crowding.c)
# The OpenMP runtime is not instrumented, and tells ThreadSanitizer of its barriers itself.
set_property(TEST threads APPEND PROPERTY ENVIRONMENT TSAN_OPTIONS=ignore_noninstrumented_modules=1)

# These need the GNU C library and a linker with --wrap.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  dgpml_add_test(api/guest LIBRARIES $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_C>)
  # LLVM's OpenMP would itself overwrite the mode of each thread in every parallel region.
  set_property(TEST guest APPEND PROPERTY ENVIRONMENT
    LOCPATH=${CMAKE_CURRENT_BINARY_DIR}/io/locales KMP_INHERIT_FP_CONTROL=false)

  if(DGPML_WITH_OPENMP)
    dgpml_add_test(base/pool LIBRARIES Threads::Threads)
  endif()
  if(TARGET dgpml_blas_double AND NOT CMAKE_C_FLAGS MATCHES "sanitize")
    dgpml_add_test(equations/blas)
  endif()

  add_library(dgpml_test_heap OBJECT support/heap.c)
  dgpml_configure_target(dgpml_test_heap)
  foreach(function aligned_alloc calloc free malloc mmap munmap realloc)
    target_link_options(dgpml_test_heap INTERFACE LINKER:--wrap=${function})
  endforeach()
  # With the library's objects in the program, no symbol is left for the shared one.
  get_target_property(library_objects dgpml SOURCES)
  foreach(name failures limits)
    dgpml_add_test(api/${name} LIBRARIES dgpml_test_heap dgpml::static)
    target_sources(dgpml_test_${name} PRIVATE ${library_objects})
  endforeach()
  dgpml_add_test(space/media_derivative LABELS steps LIBRARIES dgpml::static)
  target_sources(dgpml_test_media_derivative PRIVATE ${library_objects})
  target_include_directories(dgpml_test_media_derivative PRIVATE ${PROJECT_SOURCE_DIR}/src)
  dgpml_add_test(solver/linear LABELS steps LIBRARIES dgpml::static)
  target_sources(dgpml_test_linear PRIVATE ${library_objects})
  target_include_directories(dgpml_test_linear PRIVATE ${PROJECT_SOURCE_DIR}/src)
endif()

find_path(LAPACKE_INCLUDE_DIR lapacke.h)
find_library(LAPACKE_LIBRARY lapacke)
if(LAPACKE_INCLUDE_DIR AND LAPACKE_LIBRARY)
  add_library(dgpml_test_spectra STATIC support/spectra.c)
  dgpml_configure_target(dgpml_test_spectra)
  target_include_directories(dgpml_test_spectra PRIVATE ${LAPACKE_INCLUDE_DIR})
  target_link_libraries(dgpml_test_spectra PUBLIC dgpml_test_support ${LAPACKE_LIBRARY})
  dgpml_add_test(time/step_limit LABELS steps LIBRARIES dgpml_test_spectra)
  dgpml_add_test(time/leapfrog_stability LABELS steps LIBRARIES dgpml_test_spectra)
  dgpml_add_test(time/elastic_step LABELS steps LIBRARIES dgpml_test_spectra)
  dgpml_add_test(time/bent_step LABELS steps LIBRARIES dgpml_test_spectra)
  dgpml_add_test(time/wall_step LABELS steps LIBRARIES dgpml_test_spectra)
  dgpml_add_test(space/stability LIBRARIES dgpml_test_spectra)
  dgpml_add_test(space/duct_sweep LABELS long slow LIBRARIES dgpml_test_spectra)
else()
  message(STATUS "dgpml: LAPACKE was not found, so the tests of eigenvalues are not built")
endif()

file(STRINGS mpi/environment mpi_environment REGEX "^[A-Z]")
add_subdirectory(mpi)

if(DGPML_BUILD_EXAMPLES)
  add_subdirectory(shot)
endif()

# The first Python on the path may be a virtual environment without NumPy.
find_package(Python3 COMPONENTS Interpreter)
set(numpy_python "")
foreach(candidate IN ITEMS /usr/bin/python3 ${Python3_EXECUTABLE})
  execute_process(COMMAND ${candidate} -c "import numpy" RESULT_VARIABLE status
                  OUTPUT_QUIET ERROR_QUIET)
  if(status EQUAL 0)
    set(numpy_python ${candidate})
  endif()
endforeach()
if(numpy_python)
  add_test(NAME golden_tables
    COMMAND ${numpy_python} -B ${CMAKE_CURRENT_SOURCE_DIR}/golden/test_tables.py -v)
  set_tests_properties(golden_tables PROPERTIES ENVIRONMENT OPENBLAS_NUM_THREADS=1)
else()
  message(STATUS "dgpml: no Python with NumPy was found, so the golden tables and the output of "
                 "the manual's programs are not checked")
endif()

add_subdirectory(docs)
add_subdirectory(fortran)
add_subdirectory(fuzz)
add_subdirectory(io)
add_subdirectory(survey)
