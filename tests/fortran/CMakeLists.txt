target_compile_options(sunder_fortran PRIVATE ${sunder_strict_flags})

sunder_add_program(test_fortran binding.f90 Sunder::fortran)
sunder_add_valgrind_test(test_fortran)

add_test(NAME test_fortran_stops COMMAND test_fortran without-status)
set_tests_properties(test_fortran_stops PROPERTIES
  PASS_REGULAR_EXPRESSION "^sunder: [^\n]+\nsunder: k is 0" FAIL_REGULAR_EXPRESSION "went on")
