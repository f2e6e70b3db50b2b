# LIBRARY has the SONAME libsunder.so.1, and exports FUNCTIONS and nothing else.
execute_process(COMMAND "${OBJDUMP}" -p "${LIBRARY}" OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
if(NOT headers MATCHES "SONAME +libsunder\\.so\\.1\n")
  message(FATAL_ERROR "The SONAME is not libsunder.so.1:\n${headers}")
endif()

execute_process(COMMAND "${NM}" --dynamic --defined-only "${LIBRARY}" OUTPUT_VARIABLE table COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^ \n]+\n" exported "${table}")
list(TRANSFORM exported STRIP)
list(SORT exported)
list(SORT FUNCTIONS)
if(NOT exported STREQUAL FUNCTIONS)
  message(FATAL_ERROR "The header declares\n${FUNCTIONS}\nbut the library exports\n${exported}")
endif()
