# The source archive, and a .deb where dpkg is found (elsewhere a binary archive).
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "dgpml maintainers")
set(CPACK_PACKAGE_VENDOR "dgpml maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "A C library for acoustic, elastic and electromagnetic waves in 2D and 3D, its headers, and\ndgpml-shot, which turns an earth model into a shot gather.")
set(CPACK_STRIP_FILES ON)

find_program(dpkg dpkg NO_CACHE)
if(dpkg)
  set(CPACK_GENERATOR DEB)
else()
  set(CPACK_GENERATOR TGZ)
endif()
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libopenblas0, libsegyio-dev, zlib1g-dev, libhdf5-dev, libnetcdf-dev, libmatio-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME dgpml-${PROJECT_VERSION})
string(REGEX REPLACE "[][+.*?^$()|]" "\\\\\\0" root "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_IGNORE_FILES
    "^${root}/(\\.git|build[^/]*|shot|CMakeUserPresets\\.json)(/|$)"
    "/(__pycache__|\\.mypy_cache|\\.ruff_cache)(/|$)" "\\.mod$")
# The build folder may have any name.
cmake_path(IS_PREFIX PROJECT_BINARY_DIR ${PROJECT_SOURCE_DIR} holds_the_source)
if(NOT holds_the_source)
  string(REGEX REPLACE "[][+.*?^$()|]" "\\\\\\0" build "${PROJECT_BINARY_DIR}")
  list(APPEND CPACK_SOURCE_IGNORE_FILES "^${build}(/|$)")
endif()

include(CPack)
