# Tests of libmetis. Those that need the system's METIS, its samples, or a solver are left out without them.
function(add_metis_program name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Werror)
endfunction()

# add_metis_script(<test> <script> <variable>=<value>...)
function(add_metis_script name script)
  list(TRANSFORM ARGN PREPEND -D)
  add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" ${ARGN} "-DWORK=${CMAKE_CURRENT_BINARY_DIR}/${name}_work"
                                -P "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
endfunction()

# Tests one build of the library, whose target is <library>, under names that start with <prefix>.
function(add_metis_tests prefix library version index_width real_width)
  set(tests layout meshes orderings partitions)
  if(NOT version STREQUAL "5.1.0")
    list(APPEND tests locality)
  endif()
  foreach(test IN LISTS tests)
    add_metis_program(${prefix}_${test} ${test}.c ${library})
    add_test(NAME ${prefix}_${test} COMMAND ${prefix}_${test})
    set_tests_properties(${prefix}_${test} PROPERTIES FAIL_REGULAR_EXPRESSION "." ENVIRONMENT SUNDER_METIS_VERBOSE=0)
  endforeach()
  target_compile_definitions(${prefix}_layout PRIVATE
    VERSION="${version}" INDEX_WIDTH=${index_width} REAL_WIDTH=${real_width})
endfunction()

# Builds and tests another layout. It links to the shared Sunder, which keeps it small.
function(add_metis_variant name)
  sunder_add_metis(${name} "${CMAKE_CURRENT_BINARY_DIR}/${name}" Sunder::sunder ${ARGN})
  add_metis_tests(${name} ${name} ${ARGN})
endfunction()

set(layout ${SUNDER_METIS_VERSION} ${SUNDER_METIS_INDEX_WIDTH} ${SUNDER_METIS_REAL_WIDTH})
add_metis_tests(metis Sunder::metis ${layout})
add_metis_variant(metis_64 5.1.0 64 64)
add_metis_variant(metis_521 5.2.1 32 32)
add_metis_variant(metis_master master 64 32)
sunder_add_valgrind_test(metis_521_locality)
foreach(test meshes orderings partitions)
  sunder_add_valgrind_test(metis_${test})
endforeach()

add_metis_program(metis_floors floors.c Sunder::metis)
add_test(NAME metis_floors COMMAND metis_floors)

add_metis_program(metis_presets presets.c Sunder::metis)
add_test(NAME metis_presets COMMAND metis_presets)
set_tests_properties(metis_presets PROPERTIES ENVIRONMENT SUNDER_METIS_VERBOSE=0
  PASS_REGULAR_EXPRESSION "^Sunder [0-9.]+: SUNDER_METIS_PRESET is \"faster\", [^\n]+ Using default\\.\n$")

# The prefix is the one that the test `install` leaves.
set(installed_prefix "${PROJECT_BINARY_DIR}/consumers/moved prefix")
set(installed_metis "${installed_prefix}/${CMAKE_INSTALL_LIBDIR}/sunder/metis")

# The test <name> runs meshes.c, and passes if the installed library serves it.
function(expect_installed_metis name)
  set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED installed ENVIRONMENT SUNDER_METIS_VERBOSE=1
                       PASS_REGULAR_EXPRESSION "METIS_PartMeshDual: success" FAIL_REGULAR_EXPRESSION "failed: ")
endfunction()

# add_metis_consumer(<test> <project> <cmake option>...)
function(add_metis_consumer name project)
  add_test(NAME ${name}
    COMMAND "${CMAKE_CTEST_COMMAND}"
            --build-and-test "${CMAKE_CURRENT_SOURCE_DIR}/${project}" "${PROJECT_BINARY_DIR}/consumers/${name}"
            --build-generator "${CMAKE_GENERATOR}" --build-options "-DCMAKE_C_COMPILER=${CMAKE_C_COMPILER}" ${ARGN}
            --test-command consumer)
  expect_installed_metis(${name})
endfunction()

if(SUNDER_INSTALL)
  add_metis_consumer(metis_consumer consumer "-DCMAKE_PREFIX_PATH=${installed_prefix}")
  foreach(style plain hinted)
    add_metis_consumer(metis_root_${style} finder -DSTYLE=${style} "-DMETIS_ROOT=${installed_metis}")
  endforeach()
endif()

if(NOT SUNDER_LEAN)
  add_metis_program(metis_commands commands.c Sunder::metis m)
  add_dependencies(metis_commands sunder_gpmetis sunder_ndmetis sunder_mpmetis)
  add_test(NAME metis_commands COMMAND metis_commands $<TARGET_FILE_DIR:Sunder::metis>)
  if(SUNDER_INSTALL)
    add_test(NAME metis_commands_installed COMMAND metis_commands "${installed_metis}/bin")
    set_tests_properties(metis_commands_installed PROPERTIES FIXTURES_REQUIRED installed)
  endif()
endif()

find_path(SUNDER_METIS_SAMPLES test.mgraph PATHS /usr/share/doc/libmetis-dev/examples/graphs)
if(SUNDER_METIS_SAMPLES)
  add_metis_program(metis_constraints constraints.c Sunder::metis)
  add_test(NAME metis_constraints COMMAND metis_constraints "${SUNDER_METIS_SAMPLES}/test.mgraph")
else()
  message(STATUS "METIS's sample inputs were not found, so libmetis is not tested on them")
endif()

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()
set(library "LIBRARY=$<TARGET_FILE:Sunder::metis>")
foreach(build IN ITEMS "metis;Sunder::metis" "metis_64;metis_64" "metis_master;metis_master")
  list(POP_FRONT build prefix target)
  add_metis_program(${prefix}_host host.c ${target} m)
  add_test(NAME ${prefix}_host COMMAND ${prefix}_host)
  set_tests_properties(${prefix}_host PROPERTIES ENVIRONMENT SUNDER_NUM_THREADS=2)
endforeach()
add_metis_program(metis_thread_local thread_local.c Sunder::metis ${CMAKE_DL_LIBS})
add_test(NAME metis_thread_local COMMAND metis_thread_local)
add_metis_script(metis_exports Exports.cmake "NM=${CMAKE_NM}" ${library} VERSION=${SUNDER_METIS_VERSION})
add_metis_script(metis_master_exports Exports.cmake "NM=${CMAKE_NM}" "LIBRARY=$<TARGET_FILE:metis_master>"
                 VERSION=master)

if(SUNDER_INSTALL)
  # A program that was linked to a libmetis.so.0, and has no path to that one.
  sunder_add_metis(metis_version_0 "${CMAKE_CURRENT_BINARY_DIR}/metis_version_0" Sunder::sunder ${layout})
  set_target_properties(metis_version_0 PROPERTIES SOVERSION 0)
  add_metis_program(metis_upstream_name meshes.c metis_version_0)
  set_target_properties(metis_upstream_name PROPERTIES SKIP_BUILD_RPATH ON)
  add_test(NAME metis_upstream_name COMMAND metis_upstream_name)
  expect_installed_metis(metis_upstream_name)
  set_property(TEST metis_upstream_name APPEND PROPERTY ENVIRONMENT "LD_LIBRARY_PATH=${installed_metis}")
endif()

# The rest sets our library beside, or in place of, a METIS with Debian's layout.
find_file(SUNDER_SYSTEM_METIS_HEADER metis.h)
find_library(SUNDER_SYSTEM_METIS metis)
set(system_layout "")
if(SUNDER_SYSTEM_METIS_HEADER AND SUNDER_SYSTEM_METIS)
  file(STRINGS "${SUNDER_SYSTEM_METIS_HEADER}" system_layout REGEX "^#define (.*TYPEWIDTH|METIS_VER_MINOR) ")
  list(TRANSFORM system_layout REPLACE ".* " "")
endif()
if(NOT layout STREQUAL "5.1.0;32;32" OR NOT system_layout STREQUAL "32;32;1")
  message(STATUS "libmetis is not tested against the system's METIS: both must be 5.1.0 with 32 bits")
  return()
endif()

add_metis_script(metis_constants Constants.cmake "COMPILER=${CMAKE_C_COMPILER}"
                 "OURS=$<TARGET_FILE_DIR:Sunder::metis>/include/metis.h" "THEIRS=${SUNDER_SYSTEM_METIS_HEADER}")
add_metis_program(metis_same_balance same_balance.c Sunder::metis ${CMAKE_DL_LIBS})
add_test(NAME metis_same_balance COMMAND metis_same_balance "${SUNDER_SYSTEM_METIS}")
add_metis_program(metis_same_orderings same_orderings.c Sunder::metis Sunder::sunder ${CMAKE_DL_LIBS})
add_test(NAME metis_same_orderings COMMAND metis_same_orderings "${SUNDER_SYSTEM_METIS}")
add_metis_program(metis_same_meshes same_meshes.c Sunder::metis ${CMAKE_DL_LIBS})
add_test(NAME metis_same_mixed_meshes COMMAND metis_same_meshes "${SUNDER_SYSTEM_METIS}")
if(SUNDER_METIS_SAMPLES)
  add_test(NAME metis_same_sample_mesh
           COMMAND metis_same_meshes "${SUNDER_SYSTEM_METIS}" "${SUNDER_METIS_SAMPLES}/metis.mesh")
endif()

# Sets <result> if <file> loads libmetis. Newer releases of CHOLMOD, and some builds of Gmsh, hold their own copy.
function(loads_metis result file)
  execute_process(COMMAND ldd "${file}" OUTPUT_VARIABLE libraries ERROR_QUIET)
  string(REGEX MATCH "libmetis\\.so\\.5" found "${libraries}")
  set(${result} "${found}" PARENT_SCOPE)
endfunction()

find_path(SUNDER_CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse)
find_library(SUNDER_CHOLMOD_LIBRARY cholmod)
loads_metis(can_switch "${SUNDER_CHOLMOD_LIBRARY}")
if(can_switch AND SUNDER_CHOLMOD_INCLUDE_DIR)
  add_metis_program(metis_cholmod cholmod.c "${SUNDER_CHOLMOD_LIBRARY}")
  target_include_directories(metis_cholmod SYSTEM PRIVATE "${SUNDER_CHOLMOD_INCLUDE_DIR}")
  set(program "PROGRAM=$<TARGET_FILE:metis_cholmod>$<SEMICOLON>")
  add_metis_script(metis_cholmod_metis RunOnSunder.cmake ${library} "${program}metis" CALL=METIS_NodeND)
  add_metis_script(metis_cholmod_nesdis RunOnSunder.cmake ${library} "${program}nesdis"
                   CALL=METIS_ComputeVertexSeparator)
else()
  message(STATUS "No CHOLMOD that loads libmetis.so.5 was found, so libmetis is not tested under it")
endif()

find_program(SUNDER_GMSH gmsh)
loads_metis(can_switch "${SUNDER_GMSH}")
if(can_switch)
  add_metis_script(metis_gmsh Gmsh.cmake ${library} "GMSH=${SUNDER_GMSH}")
else()
  message(STATUS "No Gmsh that loads libmetis.so.5 was found, so libmetis is not tested under it")
endif()

find_program(SUNDER_FREEFEM NAMES FreeFem++-nw FreeFem++)
find_file(SUNDER_FREEFEM_PLUGIN metis.so PATHS /usr/lib/freefem++ NO_DEFAULT_PATH)
loads_metis(can_switch "${SUNDER_FREEFEM_PLUGIN}")
if(can_switch AND SUNDER_FREEFEM)
  add_metis_script(metis_freefem FreeFem.cmake ${library} "FREEFEM=${SUNDER_FREEFEM}" "PLUGIN=${SUNDER_FREEFEM_PLUGIN}")
else()
  message(STATUS "No FreeFEM that loads libmetis.so.5 was found, so libmetis is not tested under it")
endif()
