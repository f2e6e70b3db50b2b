# The programs that tests/c_abi.rs runs, here against the shared library as it is installed, and under Valgrind.
# Only shapes.c is left out: its large graphs would take Valgrind many minutes.
set(tests arguments callbacks conventions files generators header host pictures released_1_0 released_1_1 results)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(APPEND tests floats memory ranks thread_data threads)
endif()

foreach(test IN LISTS tests)
  sunder_add_program(test_${test} ${test}.c m pthread ${CMAKE_DL_LIBS})
  set_tests_properties(test_${test} PROPERTIES FAIL_REGULAR_EXPRESSION ".")
  # Valgrind cannot live under the cap on the address space, has no floating-point traps, and follows no exec.
  if(NOT test MATCHES "^(floats|memory|ranks|thread_data)$")
    sunder_add_valgrind_test(test_${test})
  endif()
endforeach()

find_package(OpenMP QUIET COMPONENTS C)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND OpenMP_C_FOUND)
  sunder_add_program(test_openmp openmp.c m OpenMP::OpenMP_C ${CMAKE_DL_LIBS})
  set_tests_properties(test_openmp PROPERTIES FAIL_REGULAR_EXPRESSION ".")
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  sunder_missing(OpenMP "the test of a host that binds its threads")
endif()
