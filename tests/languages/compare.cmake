# The programs EXPECTED and ACTUAL succeed, and print the same.
foreach(program EXPECTED ACTUAL)
  execute_process(COMMAND "${${program}}" OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  if(output STREQUAL "")
    message(FATAL_ERROR "${${program}} printed nothing")
  endif()
  string(REPLACE "\n" ";" ${program}_lines "${output}")
endforeach()

foreach(expected actual IN ZIP_LISTS EXPECTED_lines ACTUAL_lines)
  if(NOT "${expected}" STREQUAL "${actual}")
    message(SEND_ERROR "C prints\n  ${expected}\nbut the binding\n  ${actual}")
  endif()
endforeach()
