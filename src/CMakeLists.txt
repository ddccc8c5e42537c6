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

# One kernel in both precisions. Further arguments are compiler options.
function(dgpml_add_kernel name source vector_bytes)
  foreach(real double float)
    set(target dgpml_${name}_${real})
    dgpml_add_objects(${target} ${source})
    target_compile_definitions(${target} PRIVATE KERNEL_NAME=${target} KERNEL_REAL=${real}
      KERNEL_BYTES=${vector_bytes} $<$<STREQUAL:${real},float>:KERNEL_SINGLE>)
    # The hot loops are unrolled by hand; -O3 adds nothing but build time.
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2> ${ARGN})
  endforeach()
  set(objects ${objects} PARENT_SCOPE)
endfunction()

set(objects)
dgpml_add_objects(dgpml_core
  base/check.c base/cpu.c base/error.c base/memory.c
  model/basis.c model/damping.c model/grid_sampling.c model/line.c model/material.c model/mesh.c
  model/pml.c model/wavelet.c
  kernels/select.c
  space/batches.c space/coefficients.c space/fields.c space/links.c space/points.c space/space.c
  space/boundary.c space/forcing.c space/spectrum.c space/stages.c space/survey.c
  time/dense_output.c time/runge_kutta.c time/scheme.c time/step_limit.c
  solver/growth.c solver/recorder.c solver/solver.c solver/sources.c solver/state.c
  solver/host_forcing.c solver/ops.c solver/step.c solver/walls.c)

dgpml_add_kernel(reference kernels/reference.c 0)
dgpml_add_kernel(baseline kernels/vector.c 16)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  target_compile_definitions(dgpml_core PRIVATE DGPML_HAVE_X86_KERNELS)
  dgpml_add_kernel(avx2 kernels/vector.c 32 -mavx2 -mfma)
  if(DGPML_EMULATE_AVX512)
    target_compile_definitions(dgpml_core PRIVATE DGPML_EMULATE_AVX512)
    dgpml_add_kernel(avx512 kernels/vector.c 64 -Wno-psabi -O1)
  else()
    dgpml_add_kernel(avx512 kernels/vector.c 64 -mavx512f -mfma)
  endif()
endif()

if(DGPML_WITH_OPENBLAS)
  find_path(DGPML_OPENBLAS_INCLUDE_DIR openblas_config.h PATH_SUFFIXES openblas)
endif()
if(DGPML_WITH_OPENBLAS AND DGPML_OPENBLAS_INCLUDE_DIR)
  set(have_blas ON)
  target_sources(dgpml_core PRIVATE kernels/blas_loader.c)
  target_compile_definitions(dgpml_core PRIVATE DGPML_HAVE_BLAS
    DGPML_BLAS_FILE="$<IF:$<PLATFORM_ID:Darwin>,libopenblas.0.dylib,libopenblas.so.0>")
  dgpml_add_kernel(blas kernels/blas.c 0 -ftree-vectorize)
  foreach(real double float)
    target_include_directories(dgpml_blas_${real} SYSTEM PRIVATE ${DGPML_OPENBLAS_INCLUDE_DIR})
  endforeach()
endif()

add_library(dgpml ${objects})
add_library(dgpml::dgpml ALIAS dgpml)
set_target_properties(dgpml PROPERTIES LINKER_LANGUAGE C)
target_include_directories(dgpml PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(dgpml PUBLIC m)
if(have_blas)
  target_link_libraries(dgpml PRIVATE ${CMAKE_DL_LIBS})
endif()

if(DGPML_WITH_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()
if(DGPML_WITH_OPENMP AND OpenMP_C_FOUND)
  target_link_libraries(dgpml_core PRIVATE OpenMP::OpenMP_C)
  target_link_libraries(dgpml PRIVATE OpenMP::OpenMP_C)
else()
  target_compile_options(dgpml_core PRIVATE -Wno-unknown-pragmas)
endif()

install(TARGETS dgpml)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/dgpml TYPE INCLUDE)
