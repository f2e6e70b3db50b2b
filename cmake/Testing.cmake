# What the examples and tests share.
find_program(SUNDER_VALGRIND valgrind)

# sunder_add_program(<name> <source> [<library>...])
# Builds a program against the shared library with warnings as errors, and runs it as the test <name>.
function(sunder_add_program name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE Sunder::sunder ${ARGN})
  set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Werror)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300)
endfunction()

# sunder_add_valgrind_test(<name>)
# Runs the program <name> again under Valgrind, where that is installed.
function(sunder_add_valgrind_test name)
  if(SUNDER_VALGRIND)
    add_test(NAME ${name}_valgrind
      COMMAND "${SUNDER_VALGRIND}" --quiet --error-exitcode=1 --fair-sched=try --leak-check=full
              --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect $<TARGET_FILE:${name}>)
    set_tests_properties(${name}_valgrind PROPERTIES LABELS valgrind TIMEOUT 600)
  endif()
endfunction()
