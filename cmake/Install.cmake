# Installs the libraries, headers and command, with package files that still work after the prefix is moved.
# Any target installed with EXPORT SunderTargets becomes part of find_package(Sunder).
include(CMakePackageConfigHelpers)

install(TARGETS sunder_shared sunder_static EXPORT SunderTargets)
install(FILES "${sunder_archive}" TYPE LIB)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/sunder")
if(SUNDER_BUILD_COMMAND)
  install(PROGRAMS "${sunder_command}" TYPE BIN)
endif()

set(sunder_package_directory "${CMAKE_INSTALL_LIBDIR}/cmake/Sunder")
install(EXPORT SunderTargets NAMESPACE Sunder:: DESTINATION "${sunder_package_directory}")
configure_package_config_file(cmake/SunderConfig.cmake.in SunderConfig.cmake
  INSTALL_DESTINATION "${sunder_package_directory}" PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(SunderConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/SunderConfig.cmake" "${PROJECT_BINARY_DIR}/SunderConfigVersion.cmake"
  cmake/SunderFortran.cmake DESTINATION "${sunder_package_directory}")

file(RELATIVE_PATH sunder_pc_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" sunder_pc_prefix "${sunder_pc_prefix}")
cmake_path(APPEND sunder_pc_libdir "\${prefix}" "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND sunder_pc_includedir "\${prefix}" "${CMAKE_INSTALL_INCLUDEDIR}")
list(TRANSFORM sunder_system_libraries PREPEND -l OUTPUT_VARIABLE sunder_pc_libraries)
if(SUNDER_ARPACK)
  list(PREPEND sunder_pc_libraries ${sunder_arpack_STATIC_LDFLAGS})
endif()
list(JOIN sunder_pc_libraries " " sunder_pc_libraries)
configure_file(cmake/sunder.pc.in sunder.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/sunder.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
