if(NOT TARGET dgpml::fortran)
  return()
endif()

add_executable(dgpml_test_fortran_bindings fixtures.f90 test_bindings.f90)
dgpml_configure_fortran_target(dgpml_test_fortran_bindings)
target_link_libraries(dgpml_test_fortran_bindings PRIVATE dgpml::fortran)
add_test(NAME fortran.bindings COMMAND dgpml_test_fortran_bindings)
set_tests_properties(fortran.bindings PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)

find_package(Python3 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME fortran.twins
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_twins.py -v)
  set(environment "CC=${CMAKE_C_COMPILER}" "FC=${CMAKE_Fortran_COMPILER}"
    "DGPML_FORTRAN_SOURCE=$<TARGET_PROPERTY:dgpml_fortran,BINARY_DIR>/dgpml.f90")
  set_tests_properties(fortran.twins PROPERTIES ENVIRONMENT "${environment}")
else()
  message(STATUS "dgpml: Python was not found, so the Fortran module is not held to the headers")
endif()
