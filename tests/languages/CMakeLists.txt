# The bindings against C. Each test runs a C program and its like in another language, and compares what they print.
#   results   calls every solver function on one input, in both widths
#   mirror    is written from sunder.h, and prints its constants, its defaults and the layout of its structs
include(mirror.cmake)

# compare_with_c(<name> <C program> <source> [<library>...])
function(compare_with_c name reference source)
  sunder_add_executable(${name} ${source} ${ARGN})
  add_test(NAME ${name}
    COMMAND "${CMAKE_COMMAND}" -DEXPECTED=$<TARGET_FILE:${reference}> -DACTUAL=$<TARGET_FILE:${name}>
            -P "${CMAKE_CURRENT_SOURCE_DIR}/compare.cmake")
endfunction()

sunder_add_executable(results_c results.c m)
sunder_add_executable(mirror_c "${CMAKE_CURRENT_BINARY_DIR}/mirror.c" m)

if(CMAKE_CXX_COMPILER_LOADED)
  sunder_add_program(mirror_cpp "${CMAKE_CURRENT_BINARY_DIR}/mirror.cpp")
  foreach(bits 32 64)
    compare_with_c(results_cpp_${bits} results_c results.cpp)
    target_compile_definitions(results_cpp_${bits} PRIVATE INDEX=std::int${bits}_t)
  endforeach()
endif()

if(CMAKE_Fortran_COMPILER_LOADED)
  compare_with_c(mirror_fortran mirror_c "${CMAKE_CURRENT_BINARY_DIR}/mirror.f90" Sunder::fortran)
  foreach(bits 32 64)
    compare_with_c(results_fortran_${bits} results_c results.F90 Sunder::fortran)
    target_compile_definitions(results_fortran_${bits} PRIVATE BITS=${bits})
  endforeach()
endif()
