# Finding the optional compilers and OpenMP.
include(CheckLanguage)

# A failure is not cached, so that a compiler installed later is found.
macro(dgpml_enable_language_if_found language)
  check_language(${language})
  if(CMAKE_${language}_COMPILER)
    enable_language(${language})
  else()
    unset(CMAKE_${language}_COMPILER CACHE)
  endif()
endmacro()

# Defines OpenMP::OpenMP_C if OpenMP is found, and lists its runtime libraries in `result`.
# Naming them, where -fopenmp would not, lets any compiler and language link the static library.
function(dgpml_find_openmp result)
  get_directory_property(cached_before CACHE_VARIABLES)
  find_package(OpenMP COMPONENTS C)

  set(libraries)
  foreach(name IN LISTS OpenMP_C_LIB_NAMES)
    get_filename_component(folder "${OpenMP_${name}_LIBRARY}" DIRECTORY)
    # Every compiler knows where GCC's runtime and the system's threads are.
    if(name MATCHES "^(gomp|pthread)$" OR NOT folder)
      list(APPEND libraries ${name})
    else()
      list(APPEND libraries ${OpenMP_${name}_LIBRARY})
    endif()
  endforeach()
  set(${result} ${libraries} PARENT_SCOPE)

  # A host's cache is left as it was.
  if(NOT PROJECT_IS_TOP_LEVEL)
    get_directory_property(added CACHE_VARIABLES)
    list(REMOVE_ITEM added ${cached_before})
    foreach(name IN LISTS added)
      unset(${name} CACHE)
    endforeach()
  endif()
endfunction()
