sunder_add_program(test_cpp binding.cpp)
sunder_add_valgrind_test(test_cpp)
