# A host of MPI that finds an installed dgpml.
cmake_minimum_required(VERSION 3.21)
project(mpi_consumer LANGUAGES C)

find_package(MPI REQUIRED COMPONENTS C)
find_package(dgpml REQUIRED COMPONENTS mpi mpi_static)

enable_testing()
foreach(library mpi mpi_static)
  add_executable(with_${library} main.c)
  target_link_libraries(with_${library} PRIVATE dgpml::${library} MPI::MPI_C)
  add_test(NAME ${library} COMMAND ${MPIEXEC_EXECUTABLE} -n 2 $<TARGET_FILE:with_${library}>)
endforeach()
