add_executable(dgpml-throughput throughput.c)
dgpml_configure_target(dgpml-throughput)
target_link_libraries(dgpml-throughput PRIVATE dgpml::dgpml)
