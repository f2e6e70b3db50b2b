# What to build. Inside another project, the default is libsunder alone.
include(CMakeDependentOption)

option(SUNDER_LEAN "Leave out files, pictures and the sunder command" OFF)
cmake_dependent_option(SUNDER_BUILD_COMMAND "Build the sunder command" ${PROJECT_IS_TOP_LEVEL} "NOT SUNDER_LEAN" OFF)
option(SUNDER_BUILD_METIS "Build libmetis, which stands in for METIS" ${PROJECT_IS_TOP_LEVEL})
option(SUNDER_BUILD_TESTS "Build the examples and tests" ${PROJECT_IS_TOP_LEVEL})
option(SUNDER_REQUIRE_ALL_TESTS "Fail on a compiler warning, and where a missing tool would leave tests out" OFF)
option(SUNDER_INSTALL "Install the libraries, header and package files" ON)

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(sunder_arpack QUIET arpack)
endif()
# ARPACK's Rust bindings are generated during the build, with libclang.
file(GLOB sunder_llvm_directories /usr/lib/llvm*/lib /usr/lib/llvm/*/lib64)
find_library(SUNDER_LIBCLANG clang HINTS ENV LIBCLANG_PATH PATHS ${sunder_llvm_directories})
mark_as_advanced(SUNDER_LIBCLANG)
set(sunder_can_use_arpack OFF)
if(sunder_arpack_FOUND AND SUNDER_LIBCLANG AND NOT SUNDER_LEAN)
  set(sunder_can_use_arpack ON)
endif()
option(SUNDER_ARPACK "Link ARPACK as a second eigensolver" ${sunder_can_use_arpack})
if(SUNDER_ARPACK AND NOT sunder_arpack_FOUND)
  message(FATAL_ERROR "SUNDER_ARPACK needs ARPACK, pkg-config and libclang "
                      "(on Debian: libarpack2-dev pkg-config libclang-dev).")
endif()

set(SUNDER_CARGO_PROFILE release CACHE STRING "The cargo profile: release, or dev for a quicker build")
set(SUNDER_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(SUNDER_CARGO_TARGET "" CACHE STRING "The Rust target triple, when cross-compiling")
set(SUNDER_CARGO_FLAGS "" CACHE STRING "More arguments for cargo build, such as --offline")
