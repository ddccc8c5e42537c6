# A host that fetches dgpml from the git URL in REPOSITORY, and checks that it is a quiet guest.
cmake_minimum_required(VERSION 3.21)
project(host LANGUAGES C)
enable_testing()

# Everything under `folder` that has the directory property `property`.
function(collect result folder property)
  get_directory_property(found DIRECTORY ${folder} ${property})
  get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(child IN LISTS children)
    collect(more ${child} ${property})
    list(APPEND found ${more})
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# The host's cache, flags and directory settings, as a list of name=value.
function(describe_host result)
  get_directory_property(names CACHE_VARIABLES)
  set(settings)
  foreach(name IN LISTS names)
    string(REPLACE ";" "," value "$CACHE{${name}} ${${name}}")
    list(APPEND settings "${name}=${value}")
  endforeach()
  foreach(name COMPILE_OPTIONS COMPILE_DEFINITIONS INCLUDE_DIRECTORIES LINK_OPTIONS)
    get_directory_property(value ${name})
    list(APPEND settings "${name}=${value}")
  endforeach()
  set(${result} ${settings} PARENT_SCOPE)
endfunction()

function(expect_none what)
  if(ARGN)
    message(SEND_ERROR "dgpml gave its host ${what}: ${ARGN}")
  endif()
endfunction()

include(FetchContent)
find_package(Git REQUIRED)
FetchContent_Declare(dgpml GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
describe_host(before)
FetchContent_MakeAvailable(dgpml)
describe_host(settings)

list(REMOVE_ITEM settings ${before})
list(FILTER settings EXCLUDE REGEX "^(DGPML_|dgpml_|FETCHCONTENT_)")
expect_none("settings" ${settings})

collect(targets ${dgpml_SOURCE_DIR} BUILDSYSTEM_TARGETS)
list(FILTER targets EXCLUDE REGEX "^dgpml($|_)")
expect_none("targets" ${targets})

collect(tests ${dgpml_SOURCE_DIR} TESTS)
expect_none("tests" ${tests})

foreach(property COMPILE_OPTIONS COMPILE_DEFINITIONS COMPILE_FEATURES LINK_OPTIONS)
  foreach(target dgpml dgpml_io)
    get_property(flags TARGET ${target} PROPERTY INTERFACE_${property})
    expect_none("flags" ${flags})
  endforeach()
endforeach()

add_executable(host ../consumer/dgpml.c)
target_link_libraries(host PRIVATE dgpml::dgpml)
add_test(NAME host COMMAND host ${VERSION})

add_executable(host_of_files ../consumer/dgpml-io.c)
target_link_libraries(host_of_files PRIVATE dgpml::io)
add_test(NAME host_of_files COMMAND host_of_files)
