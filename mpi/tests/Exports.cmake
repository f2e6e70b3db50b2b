# cmake -DNM=<nm> -DOBJDUMP=<objdump> -DLIBRARY=<file> -DSONAME=<name> -DFUNCTIONS=<list> -P Exports.cmake
# The library has that SONAME, exports those functions alone, and needs no other library of Sunder's.
execute_process(COMMAND "${OBJDUMP}" -p "${LIBRARY}" OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
if(NOT headers MATCHES "SONAME +${SONAME}\n" OR headers MATCHES "NEEDED +lib(sunder|metis|arpack)")
  message(FATAL_ERROR "The SONAME is not ${SONAME}, or the library needs too much:\n${headers}")
endif()

execute_process(COMMAND "${NM}" --dynamic --defined-only "${LIBRARY}" OUTPUT_VARIABLE table COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^ \n]+\n" exported "${table}")
list(TRANSFORM exported STRIP)
list(SORT exported)
list(SORT FUNCTIONS)
if(NOT exported STREQUAL FUNCTIONS)
  message(FATAL_ERROR "Expected\n${FUNCTIONS}\nbut the library exports\n${exported}")
endif()
