# The language level and the warnings of every target of the project.
function(dgpml_configure_target target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  target_compile_definitions(${target} PRIVATE _DEFAULT_SOURCE _XOPEN_SOURCE=700
                             $<$<PLATFORM_ID:Darwin>:_DARWIN_C_SOURCE>)
  set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
               -Wmissing-prototypes -Wcast-qual -Wvla -Wformat=2)
  # Constants are often enumerators here, and a file's signature is an array without a final zero.
  if(CMAKE_C_COMPILER_ID STREQUAL "Clang" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 21)
    list(APPEND warnings -Wno-enum-float-conversion -Wno-unterminated-string-initialization)
  endif()
  # MinGW's isfinite() narrows its argument in a branch that is not taken.
  if(MINGW)
    list(APPEND warnings -Wno-float-conversion)
  endif()
  if(DGPML_WARNINGS_AS_ERRORS)
    list(APPEND warnings -Werror)
  endif()
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:C>:${warnings}>")
  # The loop vectorizer of GCC 12 for aarch64 crashes on some sums. The kernels do not rely on it.
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_C_COMPILER_VERSION VERSION_LESS 13
     AND CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
    target_compile_options(${target} PRIVATE -fno-tree-loop-vectorize)
  endif()
endfunction()
