# Installs the headers, the CMake package and dgpml.pc. The prefix may be moved afterwards.
include(CMakePackageConfigHelpers)

install(DIRECTORY include/dgpml TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dgpml)
write_basic_package_version_file(dgpmlConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT dgpmlTargets NAMESPACE dgpml:: DESTINATION ${package_folder})
install(FILES cmake/dgpmlConfig.cmake ${PROJECT_BINARY_DIR}/dgpmlConfigVersion.cmake
        DESTINATION ${package_folder})

dgpml_install_pc(dgpml "${PROJECT_DESCRIPTION}" "" ${dgpml_runtime})
