# Sunder::sunder and Sunder::sunder_static.
#
# The shared library is linked here, from cargo's static one. That makes it an ordinary CMake target, whose SONAME,
# run path and installation CMake looks after.
if(WIN32)
  # What Rust's standard library calls.
  set(sunder_system_libraries kernel32 advapi32 ntdll userenv ws2_32 dbghelp)
else()
  set(sunder_system_libraries pthread m ${CMAKE_DL_LIBS})
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(APPEND sunder_system_libraries rt util)
endif()
set(sunder_headers
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
set(sunder_installed_archive "$<INSTALL_PREFIX>")
cmake_path(APPEND sunder_installed_archive "${CMAKE_INSTALL_LIBDIR}" ${sunder_archive_name})

# The archive for a library that reaches no eigensolver, so that the linker drops every call into ARPACK.
add_library(sunder_without_arpack INTERFACE)
add_dependencies(sunder_without_arpack sunder_cargo)
target_include_directories(sunder_without_arpack INTERFACE "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(sunder_without_arpack INTERFACE "${sunder_archive}" ${sunder_system_libraries})

add_library(sunder_static INTERFACE)
add_library(Sunder::sunder_static ALIAS sunder_static)
add_dependencies(sunder_static sunder_cargo)
target_include_directories(sunder_static INTERFACE ${sunder_headers})
target_link_libraries(sunder_static INTERFACE
  "$<BUILD_INTERFACE:${sunder_archive}>" "$<INSTALL_INTERFACE:${sunder_installed_archive}>"
  "$<$<BOOL:${SUNDER_ARPACK}>:${sunder_arpack_LINK_LIBRARIES}>" ${sunder_system_libraries})

file(CONFIGURE OUTPUT shared.c CONTENT "// The code comes from libsunder.a.\n#include <sunder.h>\n")
add_library(sunder_shared SHARED "${PROJECT_BINARY_DIR}/shared.c")
add_library(Sunder::sunder ALIAS sunder_shared)
set_target_properties(sunder_shared PROPERTIES OUTPUT_NAME sunder EXPORT_NAME sunder SOVERSION 1)
target_include_directories(sunder_shared PUBLIC ${sunder_headers})
target_link_libraries(sunder_shared PRIVATE sunder_static)

# Take from the archive the functions that the header declares, and export those alone.
file(STRINGS "${PROJECT_SOURCE_DIR}/include/sunder.h" sunder_declarations REGEX "^[a-z].*sunder_[a-z0-9_]+\\(")
string(REGEX MATCHALL "sunder_[a-z0-9_]+\\(" sunder_functions "${sunder_declarations}")
string(REPLACE "(" "" sunder_functions "${sunder_functions}")
if(APPLE)
  list(TRANSFORM sunder_functions PREPEND "LINKER:-u,_" OUTPUT_VARIABLE sunder_roots)
  target_link_options(sunder_shared PRIVATE ${sunder_roots} "LINKER:-exported_symbol,_sunder_*" LINKER:-dead_strip)
elseif(WIN32)
  list(JOIN sunder_functions "\n" sunder_exports)
  file(CONFIGURE OUTPUT exports.def CONTENT "EXPORTS\n${sunder_exports}\n")
  target_sources(sunder_shared PRIVATE "${PROJECT_BINARY_DIR}/exports.def")
else()
  list(TRANSFORM sunder_functions PREPEND "LINKER:--undefined=" OUTPUT_VARIABLE sunder_roots)
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: sunder_*; local: *; };\n")
  target_link_options(sunder_shared PRIVATE ${sunder_roots} "LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map"
                      LINKER:--gc-sections LINKER:--as-needed LINKER:--no-undefined)
endif()
if(SUNDER_CARGO_PROFILE STREQUAL "release" AND NOT MSVC)
  # As cargo does, drop the debugging information that Rust's standard library brings along.
  target_link_options(sunder_shared PRIVATE LINKER:-S)
endif()
