# Runs the Julia package's tests against the library built here.
set(SUNDER_JULIA "" CACHE STRING "The Julia that runs the package's tests; by default, the one on the PATH")
if(SUNDER_JULIA)
  set(sunder_julia "${SUNDER_JULIA}")
else()
  find_program(sunder_julia julia NO_CACHE)
endif()
if(NOT sunder_julia)
  message(STATUS "Julia was not found, so its package will not be tested. Set SUNDER_JULIA to test it.")
  return()
endif()

# Compiling is most of the run, hence -O0. The depot keeps what is compiled out of the user's own.
add_test(NAME julia
  COMMAND "${sunder_julia}" --startup-file=no -O0 --threads=2 "--project=${CMAKE_CURRENT_SOURCE_DIR}"
          "${CMAKE_CURRENT_SOURCE_DIR}/test/runtests.jl")
set(sunder_julia_environment
  "SUNDER_LIBRARY=$<TARGET_FILE:sunder_shared>"
  "CC=${CMAKE_C_COMPILER}"
  "JULIA_DEPOT_PATH=${CMAKE_CURRENT_BINARY_DIR}/depot:")
# The longest test, so the cost makes it start first.
set_tests_properties(julia PROPERTIES LABELS julia COST 100 TIMEOUT 600 ENVIRONMENT "${sunder_julia_environment}")
