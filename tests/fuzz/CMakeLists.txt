option(DGPML_BUILD_FUZZERS "Build the libFuzzer targets; needs Clang and the address sanitizer" OFF)
if(NOT DGPML_BUILD_FUZZERS)
  return()
endif()
if(NOT CMAKE_C_COMPILER_ID MATCHES "Clang" OR NOT CMAKE_C_FLAGS MATCHES "-fsanitize=address")
  message(FATAL_ERROR "The fuzzers need Clang and -fsanitize=address; use the preset 'sanitize'.")
endif()

# Only the parsers and the planner guide the search, so that the other tests of this build keep their speed.
target_compile_options(dgpml_io_objects PRIVATE -fsanitize=fuzzer-no-link)
set(parsers solver/checkpoint/*.c solver/parts/*.c base/text/*.c survey/acquisition/*.c
            survey/choices/*.c survey/options/*.c survey/plan/*.c survey/relief/*.c)
list(TRANSFORM parsers PREPEND ${PROJECT_SOURCE_DIR}/src/)
file(GLOB parsers ${parsers})
set_property(SOURCE ${parsers} TARGET_DIRECTORY dgpml_core
             APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)

function(dgpml_add_fuzzer name runs)
  set(target dgpml_fuzz_${name})
  add_executable(${target} fuzz_${name}.c harness.c)
  dgpml_configure_target(${target})
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${target} PRIVATE dgpml::io_static)

  # Seeds that are named one by one are only read, so every run starts from the same.
  set(inputs "")
  file(GLOB seeds CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${name}/*)
  if(seeds)
    list(JOIN seeds "," seeds)
    set(inputs -seed_inputs=${seeds})
  endif()
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${name}.dict)
    list(APPEND inputs -dict=${CMAKE_CURRENT_SOURCE_DIR}/${name}.dict)
  endif()
  add_test(NAME fuzz.${name} COMMAND ${target} -seed=1 -runs=${runs} -max_total_time=4 -timeout=20
           -verbosity=0 -print_final_stats=1 ${inputs})
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz ENVIRONMENT OMP_NUM_THREADS=1)
endfunction()

dgpml_add_fuzzer(checkpoint 2000)
dgpml_add_fuzzer(model 20000)
dgpml_add_fuzzer(options 500)
dgpml_add_fuzzer(table 10000)
dgpml_add_fuzzer(traces 10000)
