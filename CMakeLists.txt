# Builds Sunder with cargo, and packages it for C, C++ and Fortran projects. See docs/building.md.
cmake_minimum_required(VERSION 3.21)

file(STRINGS Cargo.toml sunder_version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" sunder_version "${sunder_version}")
project(Sunder VERSION ${sunder_version} DESCRIPTION "Graph partitioning and sparse-matrix ordering" LANGUAGES C)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml include/sunder.h)

include(GNUInstallDirs)
include(cmake/Options.cmake)
include(cmake/Cargo.cmake)
include(cmake/Libraries.cmake)

if(SUNDER_BUILD_TESTS)
  enable_testing()
  include(cmake/Testing.cmake)
  add_subdirectory(c_examples)
  add_subdirectory(tests/c)
endif()

if(SUNDER_INSTALL)
  include(cmake/Install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Archive.cmake)
  endif()
  if(SUNDER_BUILD_TESTS)
    include(cmake/ConsumerTests.cmake)
  endif()
endif()
