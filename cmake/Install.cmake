# Installs the libraries, headers and command, with package files that still work after the prefix is moved.
# Any target installed with EXPORT SunderTargets becomes part of find_package(Sunder).
include(CMakePackageConfigHelpers)

install(TARGETS sunder_shared sunder_static EXPORT SunderTargets)
install(FILES "${sunder_archive}" TYPE LIB)
if(NOT SUNDER_BUILD_MPI)
  set(sunder_left_out PATTERN "*mpi*" EXCLUDE)
endif()
install(DIRECTORY include/ TYPE INCLUDE ${sunder_left_out})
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
if(SUNDER_BUILD_MPI)
  list(TRANSFORM MPI_C_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE sunder_pc_mpi_flags)
  list(JOIN sunder_pc_mpi_flags " " sunder_pc_mpi_flags)
  list(TRANSFORM MPI_C_LIBRARIES REPLACE "^(.*)/lib([^/.]+)\\.[^/]*$" "-L\\1 -l\\2"
       OUTPUT_VARIABLE sunder_pc_mpi_libraries)
  list(JOIN sunder_pc_mpi_libraries " " sunder_pc_mpi_libraries)
  configure_file(cmake/sunder_mpi.pc.in sunder_mpi.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/sunder_mpi.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endif()
