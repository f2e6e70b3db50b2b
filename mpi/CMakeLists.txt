# Sunder::mpi, and Sunder::parmetis, which has ParMETIS's interface. See docs/mpi.md and docs/parmetis.md.
#
# Both hold their own copy of Sunder, since libsunder exports nothing for them to build on.

# sunder_add_mpi_flavor(<target> <include directories> <libraries>)
# Stands for one MPI. A library works with no other than its own, so its users are given that one's paths.
function(sunder_add_mpi_flavor target directories libraries)
  add_library(${target} INTERFACE)
  target_include_directories(${target} SYSTEM INTERFACE ${directories})
  target_link_libraries(${target} INTERFACE ${libraries})
  # In C++, mpi.h would call for the library of the bindings that MPI 3 has dropped.
  target_compile_definitions(${target} INTERFACE "$<$<COMPILE_LANGUAGE:CXX>:OMPI_SKIP_MPICXX;MPICH_SKIP_MPICXX>")
endfunction()

# sunder_add_mpi_library(<target> <flavor> <exports.map> <source>...)
function(sunder_add_mpi_library target flavor map)
  add_library(${target} SHARED ${ARGN})
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF INSTALL_RPATH_USE_LINK_PATH ON)
  target_link_libraries(${target} PUBLIC ${flavor})
  # Without a build type, cargo still optimises and CMake does not.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic "$<$<CONFIG:>:-O2>"
                         "$<$<BOOL:${SUNDER_REQUIRE_ALL_TESTS}>:-Werror>")
  if(APPLE)
    file(READ "${map}" patterns)
    string(REGEX MATCHALL "[A-Za-z_]+\\*" patterns "${patterns}")
    list(TRANSFORM patterns PREPEND "LINKER:-exported_symbol,_")
    target_link_options(${target} PRIVATE ${patterns} LINKER:-dead_strip)
  else()
    # -Bsymbolic keeps the Fortran names on our functions, even beside another ParMETIS in one process.
    target_link_options(${target} PRIVATE "LINKER:--version-script=${map}" LINKER:-Bsymbolic LINKER:--gc-sections
                        LINKER:--as-needed LINKER:--no-undefined)
  endif()
  if(SUNDER_CARGO_PROFILE STREQUAL "release")
    target_link_options(${target} PRIVATE "$<$<NOT:$<CONFIG:Debug,RelWithDebInfo>>:LINKER:-S>")
  endif()
endfunction()

set(sunder_mpi_sources "${CMAKE_CURRENT_SOURCE_DIR}/src/entries.c" "${CMAKE_CURRENT_SOURCE_DIR}/src/transport.c")

# sunder_add_mpi(<target> <flavor>)
function(sunder_add_mpi target flavor)
  sunder_add_mpi_library(${target} ${flavor} "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map" ${sunder_mpi_sources})
  target_link_libraries(${target} PRIVATE sunder_without_arpack INTERFACE Sunder::sunder)
endfunction()

sunder_add_mpi_flavor(sunder_mpi_flavor "${MPI_C_INCLUDE_DIRS}" "${MPI_C_LIBRARIES}")
sunder_add_mpi(sunder_mpi sunder_mpi_flavor)
add_library(Sunder::mpi ALIAS sunder_mpi)
set_target_properties(sunder_mpi PROPERTIES EXPORT_NAME mpi SOVERSION 1
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
set_target_properties(sunder_mpi_flavor PROPERTIES EXPORT_NAME mpi_flavor)
if(SUNDER_INSTALL)
  install(TARGETS sunder_mpi sunder_mpi_flavor EXPORT SunderTargets)
endif()
sunder_add_fortran("${PROJECT_SOURCE_DIR}/include")

if(SUNDER_BUILD_METIS)
  add_subdirectory(parmetis)
endif()

if(SUNDER_BUILD_TESTS)
  include(tests/Launching.cmake)
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
