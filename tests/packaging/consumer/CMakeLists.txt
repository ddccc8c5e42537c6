# A host that finds an installed dgpml. It enables C++ alone, which the package must not mind.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

find_package(dgpml 0.0.1 REQUIRED COMPONENTS static)

enable_testing()
set_source_files_properties(main.c PROPERTIES LANGUAGE CXX)
foreach(library dgpml static)
  add_executable(with_${library} main.c)
  target_link_libraries(with_${library} PRIVATE dgpml::${library})
  add_test(NAME ${library} COMMAND with_${library} ${dgpml_VERSION})
endforeach()
