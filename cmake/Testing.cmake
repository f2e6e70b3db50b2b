# What the examples and tests share.
include(CheckLanguage)

# sunder_missing(<tool> <what is left out>)
function(sunder_missing tool consequence)
  if(SUNDER_REQUIRE_ALL_TESTS)
    message(SEND_ERROR "${tool} was not found, and SUNDER_REQUIRE_ALL_TESTS is on. It is needed for ${consequence}.")
  else()
    message(STATUS "${tool} was not found: leaving out ${consequence}")
  endif()
endfunction()

foreach(language CXX Fortran)
  check_language(${language})
  if(CMAKE_${language}_COMPILER)
    enable_language(${language})
  else()
    # Look again next time: it may have been installed by then.
    unset(CMAKE_${language}_COMPILER CACHE)
    sunder_missing("A ${language} compiler" "that language's examples and tests")
  endif()
endforeach()

find_program(SUNDER_VALGRIND valgrind)
if(NOT SUNDER_VALGRIND)
  sunder_missing(Valgrind "the memory checks")
endif()

# A warning that is new in a user's compiler must not stop an install.
set(sunder_warnings -Wall -Wextra -Wpedantic)
if(SUNDER_REQUIRE_ALL_TESTS)
  list(APPEND sunder_warnings -Werror)
endif()
set(sunder_strict_flags
  "$<$<COMPILE_LANGUAGE:C,CXX>:${sunder_warnings}>" "$<$<COMPILE_LANGUAGE:CXX>:-Wshadow;-Wconversion>"
  "$<$<COMPILE_LANG_AND_ID:Fortran,GNU>:${sunder_warnings};-std=f2018;-fcheck=bounds,pointer,recursion>")

# sunder_add_executable(<name> <source> [<library>...])
# Builds a program against the shared library, with strict warnings.
function(sunder_add_executable name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE Sunder::sunder ${ARGN})
  set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF CXX_STANDARD 17 CXX_EXTENSIONS OFF
                        Fortran_MODULE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}_modules")
  target_compile_options(${name} PRIVATE ${sunder_strict_flags})
endfunction()

# sunder_add_program(<name> <source> [<library>...])
# Builds it likewise, and runs it as the test <name>.
function(sunder_add_program name source)
  sunder_add_executable(${name} "${source}" ${ARGN})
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
