add_executable(dgpml-throughput throughput.c machine.c)
dgpml_configure_target(dgpml-throughput)
# Under a sanitizer Clang cannot vectorize the loop that asks for it.
set_source_files_properties(machine.c PROPERTIES COMPILE_OPTIONS
  "-ffp-contract=fast;-Wno-unknown-pragmas;$<$<C_COMPILER_ID:Clang>:-Wno-pass-failed>")
target_link_libraries(dgpml-throughput PRIVATE dgpml::dgpml)
if(DGPML_WITH_OPENMP)
  find_package(OpenMP COMPONENTS C QUIET)
  target_link_libraries(dgpml-throughput PRIVATE $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_C>)
endif()

add_executable(dgpml-setup setup.c)
dgpml_configure_target(dgpml-setup)
target_link_libraries(dgpml-setup PRIVATE dgpml::dgpml)

# It counts with the library's private partition, which only the static library exposes.
add_executable(dgpml-scaling scaling.c)
dgpml_configure_target(dgpml-scaling)
target_include_directories(dgpml-scaling PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(dgpml-scaling PRIVATE dgpml::static)

if(TARGET dgpml::mpi)
  add_executable(dgpml-ranks ranks.c)
  dgpml_configure_target(dgpml-ranks)
  target_link_libraries(dgpml-ranks PRIVATE dgpml::mpi)
endif()
