if(NOT TARGET dgpml::mpi)
  return()
endif()

set(environment ${mpi_environment} OMP_NUM_THREADS=1
  # A rank that went on after a failed assertion would leave the others waiting.
  CMOCKA_TEST_ABORT=1
  # Open MPI keeps much of its memory to the end.
  ASAN_OPTIONS=detect_leaks=0)

function(dgpml_add_mpi_test name target)
  foreach(ranks IN LISTS ARGN)
    add_test(NAME mpi.${name}.${ranks}
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:${target}>)
    set_tests_properties(mpi.${name}.${ranks} PROPERTIES
      LABELS mpi TIMEOUT 180 PROCESSORS 2 ENVIRONMENT "${environment}")
  endforeach()
endfunction()

foreach(name results failures lifetime gradients)
  add_executable(dgpml_test_mpi_${name} test_${name}.c ranks.c)
  dgpml_configure_target(dgpml_test_mpi_${name})
  target_link_libraries(dgpml_test_mpi_${name} PRIVATE dgpml_test_support dgpml::mpi dgpml::io)
endforeach()
dgpml_add_mpi_test(results dgpml_test_mpi_results 1 2 3 4 8)
set_property(TEST mpi.results.1 mpi.results.3 APPEND PROPERTY LABELS steps)
set_property(TEST mpi.results.4 mpi.results.8 APPEND PROPERTY LABELS long slow)
dgpml_add_mpi_test(failures dgpml_test_mpi_failures 3)
dgpml_add_mpi_test(lifetime dgpml_test_mpi_lifetime 2)
target_sources(dgpml_test_mpi_gradients PRIVATE ../survey/gradient/experiment.c)
dgpml_add_mpi_test(gradients dgpml_test_mpi_gradients 3)
set_property(TEST mpi.gradients.3 APPEND PROPERTY LABELS steps)

if(TARGET dgpml_test_heap)
  add_executable(dgpml_test_mpi_allocations test_allocations.c ranks.c ${library_objects}
    ../survey/gradient/experiment.c
    ${PROJECT_SOURCE_DIR}/src/mpi/create.c ${PROJECT_SOURCE_DIR}/src/mpi/transport.c)
  dgpml_configure_target(dgpml_test_mpi_allocations)
  target_include_directories(dgpml_test_mpi_allocations PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(dgpml_test_mpi_allocations PRIVATE
    dgpml_test_support dgpml_test_heap dgpml::static MPI::MPI_C)
  dgpml_add_mpi_test(allocations dgpml_test_mpi_allocations 2)
endif()

if(TARGET dgpml::fortran_mpi)
  find_package(MPI COMPONENTS C Fortran QUIET)
endif()
if(TARGET dgpml::fortran_mpi AND MPI_Fortran_HAVE_F08_MODULE)
  add_executable(dgpml_test_mpi_fortran test_bindings.f90)
  dgpml_configure_fortran_target(dgpml_test_mpi_fortran)
  target_link_libraries(dgpml_test_mpi_fortran PRIVATE dgpml::fortran_mpi MPI::MPI_Fortran)
  dgpml_add_mpi_test(fortran dgpml_test_mpi_fortran 2)
endif()
