if(NOT TARGET dgpml::fortran)
  return()
endif()

function(dgpml_add_fortran_test name source library)
  add_executable(dgpml_test_fortran_${name} fixtures.f90 ${source})
  dgpml_configure_fortran_target(dgpml_test_fortran_${name})
  target_link_libraries(dgpml_test_fortran_${name} PRIVATE ${library})
  add_test(NAME fortran.${name} COMMAND dgpml_test_fortran_${name})
  set_tests_properties(fortran.${name} PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)
endfunction()

dgpml_add_fortran_test(attenuation test_attenuation.f90 dgpml::fortran)
dgpml_add_fortran_test(bindings test_bindings.f90 dgpml::fortran)
dgpml_add_fortran_test(bent test_bent.f90 dgpml::fortran)
dgpml_add_fortran_test(equations test_equations.f90 dgpml::fortran)
dgpml_add_fortran_test(gradient test_gradient.f90 dgpml::fortran)
dgpml_add_fortran_test(survey test_survey.f90 dgpml::fortran)
dgpml_add_fortran_test(walls test_walls.f90 dgpml::fortran)
dgpml_add_fortran_test(io ../io/test_bindings.f90 dgpml::fortran_io)

find_package(Python3 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME fortran.fresh
    COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/tools/fortran.py --check)
  set(environment "CC=${CMAKE_C_COMPILER}" "FC=${CMAKE_Fortran_COMPILER}"
    "DGPML_FORTRAN_SOURCE=$<TARGET_PROPERTY:dgpml_fortran,BINARY_DIR>/dgpml.f90"
    "DGPML_FORTRAN_IO_SOURCE=$<TARGET_PROPERTY:dgpml_fortran_io,BINARY_DIR>/dgpml_io.f90")
  foreach(name generator released twins)
    add_test(NAME fortran.${name}
      COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py -v)
    set_tests_properties(fortran.${name} PROPERTIES ENVIRONMENT "${environment}")
  endforeach()
else()
  message(STATUS "dgpml: Python was not found, so the Fortran module is not held to the headers")
endif()
