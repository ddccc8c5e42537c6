# dgpml-shot is tested from outside, as a user runs it, with NumPy as the independent reader.
if(NOT TARGET dgpml-shot)
  return()
endif()

# The first Python on the path may be a virtual environment without NumPy.
function(has_numpy result candidate)
  execute_process(COMMAND "${candidate}" -c "import numpy" RESULT_VARIABLE status
                  OUTPUT_QUIET ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

find_package(Python3 COMPONENTS Interpreter)
find_program(system_python python3 PATHS /usr/bin NO_DEFAULT_PATH NO_CACHE)
set(python "")
foreach(candidate IN ITEMS ${system_python} ${Python3_EXECUTABLE})
  set(usable TRUE)
  has_numpy(usable "${candidate}")
  if(usable)
    set(python "${candidate}")
  endif()
endforeach()

get_target_property(pictures dgpml-shot DGPML_PICTURES)
get_target_property(segy dgpml_io DGPML_SEGY)
# Threads that spin while they wait crawl when other tests share the cores.
set(environment OMP_WAIT_POLICY=passive OPENBLAS_NUM_THREADS=1
                "DGPML_SHOT=$<TARGET_FILE:dgpml-shot>" "DGPML_SHOT_PICTURES=$<BOOL:${pictures}>"
                "DGPML_SHOT_SEGY=$<BOOL:${segy}>")

function(add_shot_test name labels)
  if(python)
    add_test(NAME shot.${name}
             COMMAND "${python}" -B "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py" -v)
  else()
    add_test(NAME shot.${name} COMMAND sh -c "echo 'needs python3 with numpy'; exit 77")
  endif()
  set_tests_properties(shot.${name} PROPERTIES
    LABELS "${labels}" SKIP_RETURN_CODE 77 TIMEOUT 1200 ENVIRONMENT "${environment}")
endfunction()

add_shot_test(input "")
foreach(name IN ITEMS elastic gradient layouts loss models observed releases restart surfaces)
  add_shot_test(${name} steps)
endforeach()
add_shot_test(elastic_theory steps)
add_shot_test(planning long)
add_shot_test(elastic_accuracy "long;slow")
add_shot_test(lossy_accuracy long)
foreach(name IN ITEMS accuracy contrasts files leapfrog marmousi surveys verify)
  add_shot_test(${name} long)
endforeach()

if(TARGET dgpml::mpi AND MPIEXEC_EXECUTABLE)
  list(APPEND environment "DGPML_MPIEXEC=${MPIEXEC_EXECUTABLE}" ${mpi_environment})
  add_shot_test(ranks "mpi;long;slow")
endif()
add_shot_test(combinations "mpi;long")
