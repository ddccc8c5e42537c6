# Programs that embed the library. Each checks its own result; tests/docs runs them.
option(DGPML_WITH_SUNDIALS "Build the ARKODE example if SUNDIALS is found" ON)

# The language level and the warnings of every C++ target of the project.
function(dgpml_configure_cxx_target target)
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    $<$<BOOL:${DGPML_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

function(dgpml_add_embedding_example source)
  cmake_path(GET source STEM name)
  set(target dgpml_example_${name})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE dgpml::dgpml ${ARGN})
  if(source MATCHES "\\.f90$")
    dgpml_configure_fortran_target(${target})
  elseif(source MATCHES "\\.cpp$")
    dgpml_configure_cxx_target(${target})
  else()
    dgpml_configure_target(${target})
  endif()
endfunction()

foreach(source maxwell.c own_integrator.c own_rule_and_wall.c room.c tissue.c)
  dgpml_add_embedding_example(${source} m)
endforeach()
if(CMAKE_CXX_COMPILER_LOADED)
  dgpml_add_embedding_example(raii.cpp)
endif()
if(TARGET dgpml::fortran)
  dgpml_add_embedding_example(mixed.f90 dgpml::fortran)
endif()

if(DGPML_WITH_SUNDIALS)
  # ARKODE's header alone would also match versions before 6, which have no context.
  find_path(DGPML_SUNDIALS_INCLUDE_DIR sundials/sundials_context.h)
  find_library(DGPML_ARKODE_LIBRARY sundials_arkode)
  find_library(DGPML_NVECTOR_LIBRARY sundials_nvecserial)
  find_library(DGPML_SUNDIALS_CORE_LIBRARY sundials_core)
  # From version 7 on, a SUNDIALS that was built with MPI includes mpi.h even in serial programs.
  set(sundials_mpi)
  if(DGPML_SUNDIALS_INCLUDE_DIR AND DGPML_SUNDIALS_CORE_LIBRARY)
    file(STRINGS ${DGPML_SUNDIALS_INCLUDE_DIR}/sundials/sundials_config.h built_with_mpi
         REGEX "^#define SUNDIALS_MPI_ENABLED( +1)? *$")
    if(built_with_mpi)
      set(sundials_mpi MPI::MPI_C)
    endif()
  endif()
  if(sundials_mpi AND NOT TARGET MPI::MPI_C)
    message(STATUS "dgpml: SUNDIALS needs MPI, which is off or was not found, "
                   "so the ARKODE example is not built")
  elseif(DGPML_SUNDIALS_INCLUDE_DIR AND DGPML_ARKODE_LIBRARY AND DGPML_NVECTOR_LIBRARY)
    dgpml_add_embedding_example(arkode.c ${DGPML_ARKODE_LIBRARY} ${DGPML_NVECTOR_LIBRARY}
                                ${sundials_mpi} m)
    target_include_directories(dgpml_example_arkode SYSTEM PRIVATE ${DGPML_SUNDIALS_INCLUDE_DIR})
    if(DGPML_SUNDIALS_CORE_LIBRARY)
      target_link_libraries(dgpml_example_arkode PRIVATE ${DGPML_SUNDIALS_CORE_LIBRARY})
    endif()
  else()
    message(STATUS "dgpml: SUNDIALS was not found, so the ARKODE example is not built")
  endif()
endif()
