# A host of the core alone, shared and static, for scripts/cross-compile.
cmake_minimum_required(VERSION 3.21)
project(cross C)

add_subdirectory(../../.. dgpml EXCLUDE_FROM_ALL)
get_target_property(core_sources dgpml_core SOURCES)
if(NOT core_sources MATCHES "threads/pool")
  message(FATAL_ERROR "Threads were not found, so they would go unchecked.")
endif()
foreach(library dgpml static)
  add_executable(with_${library} ../consumer/dgpml.c)
  target_link_libraries(with_${library} PRIVATE dgpml::${library})
endforeach()
