# Installs Sunder, moves the prefix, and builds tests/consumer in each way that a user can.
set(sunder_scratch "${PROJECT_BINARY_DIR}/consumers")
set(sunder_test_prefix "${sunder_scratch}/moved prefix")

add_test(NAME install
  COMMAND "${CMAKE_COMMAND}" "-DBUILD=${PROJECT_BINARY_DIR}" "-DSCRATCH=${sunder_scratch}"
          "-DPREFIX=${sunder_test_prefix}" -P "${PROJECT_SOURCE_DIR}/tests/consumer/install.cmake")
set_tests_properties(install PROPERTIES FIXTURES_SETUP installed)

# sunder_add_consumer(<route> [<cmake option>...])
function(sunder_add_consumer route)
  add_test(NAME consumer_${route}
    COMMAND "${CMAKE_CTEST_COMMAND}"
            --build-and-test "${PROJECT_SOURCE_DIR}/tests/consumer" "${sunder_scratch}/${route}"
            --build-generator "${CMAKE_GENERATOR}" --build-noclean
            --build-options -DROUTE=${route} "-DCMAKE_C_COMPILER=${CMAKE_C_COMPILER}" ${ARGN}
            --test-command consumer)
  set_tests_properties(consumer_${route} PROPERTIES FIXTURES_REQUIRED installed PASS_REGULAR_EXPRESSION "parts: ")
endfunction()

# A project in C needs no other compiler, so it is given ones that cannot work.
set(sunder_c_only -DCMAKE_CXX_COMPILER=no-such-compiler -DCMAKE_Fortran_COMPILER=no-such-compiler)
set(sunder_installed "-DCMAKE_PREFIX_PATH=${sunder_test_prefix}")

sunder_add_consumer(shared "${sunder_installed}" ${sunder_c_only})
sunder_add_consumer(static "${sunder_installed}" ${sunder_c_only})
if(PKG_CONFIG_FOUND)
  sunder_add_consumer(pkg_config "${sunder_installed}" ${sunder_c_only})
else()
  sunder_missing(pkg-config "the test of sunder.pc")
endif()
if(CMAKE_CXX_COMPILER_LOADED)
  sunder_add_consumer(cpp "${sunder_installed}" "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}")
endif()
if(CMAKE_Fortran_COMPILER_LOADED)
  sunder_add_consumer(fortran "${sunder_installed}" "-DCMAKE_Fortran_COMPILER=${CMAKE_Fortran_COMPILER}")
endif()

# With this build's settings, cargo finds its work done.
set(sunder_same_settings "")
foreach(name LEAN BUILD_COMMAND BUILD_MPI ARPACK CARGO CARGO_PROFILE CARGO_TARGET_DIR CARGO_TARGET CARGO_FLAGS)
  list(APPEND sunder_same_settings "-DSUNDER_${name}=${SUNDER_${name}}")
endforeach()
if(SUNDER_BUILD_MPI)
  list(APPEND sunder_same_settings "-DMPI_C_COMPILER=${MPI_C_COMPILER}")
endif()
sunder_add_consumer(fetch_content ${sunder_same_settings} ${sunder_c_only})

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_test(NAME exports
    COMMAND "${CMAKE_COMMAND}" "-DLIBRARY=${sunder_test_prefix}/${CMAKE_INSTALL_LIBDIR}/libsunder.so"
            "-DFUNCTIONS=${sunder_functions}" "-DNM=${CMAKE_NM}" "-DOBJDUMP=${CMAKE_OBJDUMP}"
            -P "${PROJECT_SOURCE_DIR}/tests/consumer/exports.cmake")
  set_tests_properties(exports PROPERTIES FIXTURES_REQUIRED installed)
endif()
