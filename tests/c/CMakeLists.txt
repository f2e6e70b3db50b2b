# The programs that tests/c_abi.rs runs, here against the shared library as it is installed, and under Valgrind.
# Only shapes.c is left out: its large graphs would take Valgrind many minutes.
set(tests arguments callbacks conventions files generators header host pictures released_1_0 results)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(APPEND tests memory threads)
endif()

foreach(test IN LISTS tests)
  sunder_add_program(test_${test} ${test}.c m pthread ${CMAKE_DL_LIBS})
  set_tests_properties(test_${test} PROPERTIES FAIL_REGULAR_EXPRESSION ".")
  # Valgrind itself cannot live under the cap on the address space.
  if(NOT test STREQUAL "memory")
    sunder_add_valgrind_test(test_${test})
  endif()
endforeach()
