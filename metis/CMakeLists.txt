# Sunder::metis: libmetis.so.5, with METIS's interface and Sunder behind it. See docs/metis.md.
set(SUNDER_METIS_VERSION 5.1.0 CACHE STRING "The METIS whose option layout libmetis has: 5.1.0, 5.2.1 or master")
set(SUNDER_METIS_INDEX_WIDTH 32 CACHE STRING "The bits in libmetis's idx_t: 32 or 64")
set(SUNDER_METIS_REAL_WIDTH 32 CACHE STRING "The bits in libmetis's real_t: 32 or 64")
if(NOT SUNDER_METIS_VERSION MATCHES "^(5\\.1\\.0|5\\.2\\.1|master)$")
  message(FATAL_ERROR "SUNDER_METIS_VERSION is ${SUNDER_METIS_VERSION}, but must be 5.1.0, 5.2.1 or master.")
endif()
foreach(width SUNDER_METIS_INDEX_WIDTH SUNDER_METIS_REAL_WIDTH)
  if(NOT ${width} MATCHES "^(32|64)$")
    message(FATAL_ERROR "${width} is ${${width}}, but must be 32 or 64.")
  endif()
endforeach()

# sunder_add_metis(<target> <directory> <core> <version> <index width> <real width>)
# Builds libmetis in <directory> over the library <core>, with its header in <directory>/include.
function(sunder_add_metis target directory core version index_width real_width)
  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  # METIS's git master calls itself 5.2.1, although its options have moved since that tag.
  string(COMPARE EQUAL ${version} master is_master)
  string(REPLACE master 5.2.1 numbers ${version})
  string(REPLACE "." ";" numbers ${numbers})
  list(POP_FRONT numbers major minor subminor)
  configure_file("${here}/metis.h.in" "${directory}/include/metis.h" @ONLY)

  set(sources arrays balance fortran mesh_graph mesh_partition objective options ordering partition preset
              request separator status subdomains targets)
  if(minor GREATER_EQUAL 2)
    list(APPEND sources locality)
  endif()
  list(TRANSFORM sources REPLACE ".+" "${here}/src/\\0.c")
  add_library(${target} SHARED ${sources})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME metis SOVERSION 5 LIBRARY_OUTPUT_DIRECTORY "${directory}" C_STANDARD 11 C_EXTENSIONS OFF)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${directory}/include>")
  # Without a build type, cargo still optimises and CMake does not.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic "$<$<CONFIG:>:-O2>"
                         "$<$<BOOL:${SUNDER_REQUIRE_ALL_TESTS}>:-Werror>")
  target_link_libraries(${target} PRIVATE ${core} m)
  if(APPLE)
    target_link_options(${target} PRIVATE
      "LINKER:-exported_symbol,_METIS_*" "LINKER:-exported_symbol,_metis_*"
      "LINKER:-exported_symbol,_libmetis__*" LINKER:-dead_strip)
  else()
    # -Bsymbolic keeps the Fortran names on our functions, even beside another METIS in one process.
    target_link_options(${target} PRIVATE "LINKER:--version-script=${here}/exports.map" LINKER:-Bsymbolic
                        LINKER:--gc-sections LINKER:--as-needed LINKER:--no-undefined)
  endif()
  if(SUNDER_CARGO_PROFILE STREQUAL "release")
    target_link_options(${target} PRIVATE "$<$<NOT:$<CONFIG:Debug,RelWithDebInfo>>:LINKER:-S>")
  endif()
endfunction()

# Sunder is linked in statically, so that the one file works wherever it is copied or loaded from.
sunder_add_metis(sunder_metis "${CMAKE_CURRENT_BINARY_DIR}" sunder_without_arpack
                 ${SUNDER_METIS_VERSION} ${SUNDER_METIS_INDEX_WIDTH} ${SUNDER_METIS_REAL_WIDTH})
add_library(Sunder::metis ALIAS sunder_metis)
set_target_properties(sunder_metis PROPERTIES EXPORT_NAME metis)

# Builds from upstream's sources load version 0. Many a FindMETIS.cmake looks in <root>/lib alone, and then takes the
# system's METIS without a word.
if(APPLE)
  set(names libmetis.5.dylib libmetis.0.dylib libmetis.dylib)
else()
  set(names libmetis.so.5 libmetis.so.0 libmetis.so)
endif()
list(GET names 0 real_name)
list(GET names 1 upstream_name)
file(CREATE_LINK ${real_name} "${CMAKE_CURRENT_BINARY_DIR}/${upstream_name}" SYMBOLIC)
file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/lib")
foreach(name IN LISTS names)
  file(CREATE_LINK ../${real_name} "${CMAKE_CURRENT_BINARY_DIR}/lib/${name}" SYMBOLIC)
endforeach()

if(SUNDER_INSTALL)
  # A directory of its own, where neither the loader nor the compiler takes it for the system's METIS unasked.
  set(destination "${CMAKE_INSTALL_LIBDIR}/sunder/metis")
  install(TARGETS sunder_metis EXPORT SunderTargets
          LIBRARY DESTINATION "${destination}" INCLUDES DESTINATION "${destination}/include")
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/include/metis.h" DESTINATION "${destination}/include")
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${upstream_name}" DESTINATION "${destination}")
  install(DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/lib" DESTINATION "${destination}")
endif()

# A lean build reads no files.
if(NOT SUNDER_LEAN)
  add_subdirectory(commands)
endif()

if(SUNDER_BUILD_TESTS)
  add_subdirectory(tests)
endif()
