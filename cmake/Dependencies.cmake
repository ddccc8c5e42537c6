# Finding the optional compilers and threads.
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

# Looks for POSIX threads, and names their library in `libraries` unless libc has them. A name,
# unlike a flag or a target, lets any compiler and language link the static library.
function(dgpml_find_threads found libraries)
  get_directory_property(cached_before CACHE_VARIABLES)
  include(CheckIncludeFile)
  check_include_file(pthread.h DGPML_HAVE_PTHREAD_H)
  find_package(Threads)
  set(${found} ${DGPML_HAVE_PTHREAD_H} PARENT_SCOPE)
  if(CMAKE_THREAD_LIBS_INIT OR WIN32)
    set(${libraries} pthread PARENT_SCOPE)
  endif()

  # A host's cache is left as it was.
  if(NOT PROJECT_IS_TOP_LEVEL)
    get_directory_property(added CACHE_VARIABLES)
    list(REMOVE_ITEM added ${cached_before})
    foreach(name IN LISTS added)
      unset(${name} CACHE)
    endforeach()
  endif()
endfunction()
