# cmake -DLIBRARY=<libmetis.so.5> -DWORK=<directory> -DPROGRAM=<command> -DCALL=<function> -P RunOnSunder.cmake
# Runs a program that was linked to the system's METIS with a lone copy of our library on LD_LIBRARY_PATH. Only ours
# answers SUNDER_METIS_VERBOSE, which proves that it was loaded, and that it served the call.
file(REMOVE_RECURSE "${WORK}")
file(COPY "${LIBRARY}" DESTINATION "${WORK}")
set(ENV{LD_LIBRARY_PATH} "${WORK}")
set(ENV{SUNDER_METIS_VERBOSE} 1)
execute_process(COMMAND ${PROGRAM} WORKING_DIRECTORY "${WORK}" RESULT_VARIABLE status ERROR_VARIABLE calls)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "${PROGRAM} ended with ${status}:\n${calls}")
endif()
if(NOT calls MATCHES "Sunder [0-9.]+: ${CALL}: success\n")
  message(FATAL_ERROR "Sunder did not serve ${CALL}:\n${calls}")
endif()
