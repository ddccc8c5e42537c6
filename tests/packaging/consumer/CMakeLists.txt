# A host that finds an installed dgpml. It enables C++ alone, which the package must not mind.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

find_package(dgpml 0.1 REQUIRED COMPONENTS static io io_static)

enable_testing()
function(consume source)
  set_source_files_properties(${source} PROPERTIES LANGUAGE CXX)
  foreach(library IN LISTS ARGN)
    add_executable(with_${library} ${source})
    target_link_libraries(with_${library} PRIVATE dgpml::${library})
    add_test(NAME ${library} COMMAND with_${library} ${dgpml_VERSION})
  endforeach()
endfunction()

consume(dgpml.c dgpml static)
consume(dgpml-io.c io io_static)
