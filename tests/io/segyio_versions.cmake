# A libsegyio that lacks one of our calls, as 2.0 does, is passed over with a message.
# Needs SOURCE (of dgpml), WORK, GENERATOR, COMPILER, and INCLUDE and LIBRARY of a fitting libsegyio.
file(REMOVE_RECURSE ${WORK})
file(READ ${INCLUDE}/segyio/segy.h header)
file(WRITE ${WORK}/same/segyio/segy.h "${header}")
string(REPLACE "segy_get_field" "segy_get_tracefield_int" header "${header}")
file(WRITE ${WORK}/renamed/segyio/segy.h "${header}\n#define segy_get_field segy_is_no_more\n")
file(WRITE ${WORK}/CMakeLists.txt "cmake_minimum_required(VERSION 3.20)
project(probe C)
include(\"${SOURCE}/src/io/Segyio.cmake\")
dgpml_find_segyio(usable)
message(STATUS \"usable: \${usable}\")
")

function(expect folder pattern)
  execute_process(COMMAND ${CMAKE_COMMAND} -S ${WORK} -B ${WORK}/build -G ${GENERATOR}
                          -DCMAKE_C_COMPILER=${COMPILER} -DDGPML_SEGYIO_LIBRARY=${LIBRARY}
                          -DDGPML_SEGYIO_INCLUDE_DIR=${WORK}/${folder}
                  OUTPUT_VARIABLE output ERROR_VARIABLE output RESULT_VARIABLE status)
  if(status OR NOT output MATCHES "${pattern}")
    message(FATAL_ERROR "Expected '${pattern}' with the header '${folder}', but got:\n${output}")
  endif()
endfunction()

expect(same "usable: ON")
expect(renamed "is passed over.*usable: OFF")
