# Objects of the library. Fused multiply-adds are written out where they are wanted: left to the
# compiler, they would make results depend on inlining.
function(dgpml_add_objects target)
  add_library(${target} OBJECT ${ARGN})
  dgpml_configure_target(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_include_directories(${target} PRIVATE . ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno)
  set(objects ${objects} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
endfunction()

# The hot loops are unrolled and vectorised by hand. -O3 and these passes of GCC make them no
# faster, and would add over half to the time that they take to build. -fexpensive-optimizations
# must stay: without it GCC leaves out vzeroupper.
set(kernel_optimization -O2)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  foreach(pass code-hoisting crossjumping cse-follow-jumps gcse rerun-cse-after-loop
          schedule-insns2 store-merging thread-jumps tree-pre tree-pta tree-tail-merge
          tree-vectorize tree-vrp)
    list(APPEND kernel_optimization -fno-${pass})
  endforeach()
endif()

# One kernel in both precisions. Further arguments are compiler options.
function(dgpml_add_kernel name sources vector_bytes)
  foreach(real double float)
    set(target dgpml_${name}_${real})
    dgpml_add_objects(${target} ${sources})
    target_compile_definitions(${target} PRIVATE KERNEL_NAME=${target} HALF_STAGE=${target}_half
      BENT_HALF_STAGE=${target}_bent
      PAIRED_STAGE=${target}_paired PAIRED_TRACES=${target}_paired_traces KERNEL_REAL=${real}
      KERNEL_BYTES=${vector_bytes} $<$<STREQUAL:${real},float>:KERNEL_SINGLE>)
    target_compile_options(${target} PRIVATE "$<$<CONFIG:Release>:${kernel_optimization}>" ${ARGN})
    # GCC does not align the stack of Windows for vectors of more than 16 bytes (its bug 54412).
    if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU" AND vector_bytes GREATER 16)
      target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move)
    endif()
  endforeach()
  set(objects ${objects} PARENT_SCOPE)
endfunction()

set(objects)
set(runtime) # what the objects must be linked with, besides libm
include(sources.cmake)
dgpml_add_objects(dgpml_core ${core_sources})

set(vector_sources equations/acoustic/vector.c equations/acoustic/leapfrog.c
  equations/acoustic/bent.c equations/paired/vector.c)
dgpml_add_kernel(reference "equations/acoustic/reference.c;equations/paired/reference.c" 0)
dgpml_add_kernel(baseline "${vector_sources}" 16)
if(DGPML_WITH_AVX AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  target_compile_definitions(dgpml_core PRIVATE DGPML_HAVE_X86_KERNELS)
  dgpml_add_kernel(avx2 "${vector_sources}" 32 -mavx2 -mfma)
  if(DGPML_EMULATE_AVX512)
    target_compile_definitions(dgpml_core PRIVATE DGPML_EMULATE_AVX512)
    dgpml_add_kernel(avx512 "${vector_sources}" 64 -Wno-psabi -O1)
  else()
    dgpml_add_kernel(avx512 "${vector_sources}" 64 -mavx512f -mfma)
  endif()
endif()

if(DGPML_WITH_OPENBLAS AND NOT WIN32)
  find_path(DGPML_OPENBLAS_INCLUDE_DIR openblas_config.h PATH_SUFFIXES openblas)
endif()
if(DGPML_WITH_OPENBLAS AND NOT WIN32 AND DGPML_OPENBLAS_INCLUDE_DIR)
  list(APPEND runtime ${CMAKE_DL_LIBS})
  target_sources(dgpml_core PRIVATE equations/blas_loader.c)
  target_compile_definitions(dgpml_core PRIVATE DGPML_HAVE_BLAS
    DGPML_BLAS_FILE="$<IF:$<PLATFORM_ID:Darwin>,libopenblas.0.dylib,libopenblas.so.0>")
  dgpml_add_kernel(blas equations/acoustic/blas.c 0 -ftree-vectorize)
  foreach(real double float)
    target_include_directories(dgpml_blas_${real} SYSTEM PRIVATE ${DGPML_OPENBLAS_INCLUDE_DIR})
  endforeach()
endif()

if(DGPML_WITH_OPENMP)
  dgpml_find_threads(has_threads threads_runtime)
endif()
if(DGPML_WITH_OPENMP AND has_threads)
  target_sources(dgpml_core PRIVATE
    base/threads/counter.c base/threads/crowding.c base/threads/host.c base/threads/pool.c)
  list(PREPEND runtime ${threads_runtime})
else()
  target_sources(dgpml_core PRIVATE base/threads/no_pool.c)
endif()
set(dgpml_runtime ${runtime} PARENT_SCOPE)

# A library from the objects. Further arguments go to add_library.
function(dgpml_add_library target)
  add_library(${target} ${ARGN} ${objects})
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE C OUTPUT_NAME dgpml)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_link_libraries(${target} PUBLIC m PRIVATE ${runtime})
  if(DGPML_INSTALL)
    install(TARGETS ${target} EXPORT dgpmlTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  endif()
endfunction()

dgpml_add_library(dgpml)
add_library(dgpml::dgpml ALIAS dgpml)
if(BUILD_SHARED_LIBS)
  dgpml_version_library(dgpml)
  dgpml_add_library(dgpml_static STATIC)
  set_target_properties(dgpml_static PROPERTIES EXPORT_NAME static)
  add_library(dgpml::static ALIAS dgpml_static)
else()
  add_library(dgpml::static ALIAS dgpml)
endif()
