# Installs the headers, the CMake package and dgpml.pc. The prefix may be moved afterwards.
include(CMakePackageConfigHelpers)

install(DIRECTORY include/dgpml TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dgpml)
write_basic_package_version_file(dgpmlConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT dgpmlTargets NAMESPACE dgpml:: DESTINATION ${package_folder})
install(FILES cmake/dgpmlConfig.cmake ${PROJECT_BINARY_DIR}/dgpmlConfigVersion.cmake
        DESTINATION ${package_folder})

set(pc_prefix ${CMAKE_INSTALL_PREFIX})
cmake_path(RELATIVE_PATH pc_prefix BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
set(pc_libdir "\${prefix}")
set(pc_includedir "\${prefix}")
cmake_path(APPEND pc_libdir ${CMAKE_INSTALL_LIBDIR})
cmake_path(APPEND pc_includedir ${CMAKE_INSTALL_INCLUDEDIR})

set(runtime ${dgpml_runtime})
list(TRANSFORM runtime PREPEND -l REGEX "^[^/]+$")
list(JOIN runtime " " runtime)
# Without a shared library, even a link without --static needs the runtime.
if(BUILD_SHARED_LIBS)
  set(pc_libs "-lm")
  set(pc_libs_private "${runtime}")
else()
  set(pc_libs "${runtime} -lm")
  set(pc_libs_private "")
endif()
configure_file(pkgconfig/dgpml.pc.in dgpml.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/dgpml.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
