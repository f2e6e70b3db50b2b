# A user's project, which reaches the installed libraries in each way.
cmake_minimum_required(VERSION 3.21)
project(Consumer C ${LANGUAGES})
cmake_path(SET mpi NORMALIZE "${PROJECT_SOURCE_DIR}/../..")

find_package(Sunder REQUIRED COMPONENTS mpi)
add_executable(by_package "${mpi}/examples/partition.c")
target_link_libraries(by_package PRIVATE Sunder::mpi)

find_package(PkgConfig REQUIRED)
pkg_check_modules(sunder_mpi REQUIRED IMPORTED_TARGET sunder_mpi)
add_executable(by_pkg_config "${mpi}/examples/partition.c")
target_link_libraries(by_pkg_config PRIVATE PkgConfig::sunder_mpi)

if(CMAKE_CXX_COMPILER_LOADED)
  file(CONFIGURE OUTPUT from_cpp.cpp CONTENT "#include <sunder_mpi.h>\nint main() { return *sunder_mpi_last_error(); }")
  add_executable(from_cpp "${PROJECT_BINARY_DIR}/from_cpp.cpp")
  target_link_libraries(from_cpp PRIVATE Sunder::mpi)
endif()

if(CMAKE_Fortran_COMPILER_LOADED)
  find_package(Sunder REQUIRED COMPONENTS mpi_fortran)
  find_package(MPI REQUIRED COMPONENTS Fortran)
  add_executable(from_fortran "${mpi}/examples/mesh.f90")
  target_link_libraries(from_fortran PRIVATE Sunder::mpi_fortran MPI::MPI_Fortran)
endif()

if(PARMETIS_ROOT)
  add_executable(by_target "${mpi}/parmetis/tests/orderings.c")
  target_link_libraries(by_target PRIVATE Sunder::parmetis)

  # As a FindParMETIS.cmake does.
  find_path(include parmetis.h PATHS "${PARMETIS_ROOT}/include" NO_DEFAULT_PATH REQUIRED)
  foreach(name parmetis metis)
    find_library(${name} ${name} PATHS "${PARMETIS_ROOT}/lib" NO_DEFAULT_PATH REQUIRED)
  endforeach()
  add_executable(by_root "${mpi}/parmetis/tests/meshes.c")
  target_include_directories(by_root PRIVATE "${include}")
  target_link_libraries(by_root PRIVATE "${parmetis}" "${metis}" Sunder::mpi_flavor)
endif()
