# A host that finds an installed dgpml and enables Fortran alone.
cmake_minimum_required(VERSION 3.21)
project(fortran_consumer LANGUAGES Fortran)

find_package(dgpml REQUIRED COMPONENTS fortran fortran_io)

enable_testing()
add_executable(host main.f90)
target_link_libraries(host PRIVATE dgpml::fortran_io)
add_test(NAME host COMMAND host)
