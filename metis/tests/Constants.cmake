# cmake -DCOMPILER=<cc> -DOURS=<metis.h> -DTHEIRS=<metis.h> -DWORK=<directory> -P Constants.cmake
# Every constant that METIS's header names has the same value in ours, and each of its prototypes agrees with ours.
file(READ "${THEIRS}" header)
string(REGEX MATCHALL "METIS_[A-Z0-9_]+[ \t\n,]" names "${header}")
list(TRANSFORM names REPLACE "[ \t\n,]" "")
list(REMOVE_DUPLICATES names)
list(REMOVE_ITEM names METIS_H_)
list(LENGTH names count)
if(count LESS 60)
  message(FATAL_ERROR "Only ${count} constants were found in ${THEIRS}")
endif()
string(REGEX MATCHALL "METIS_API\\(int\\)[^;]+" prototypes "${header}")

set(program "#include <float.h>\n#include <stdio.h>\n#include HEADER\n${prototypes};\nint main(void) {\n")
foreach(name IN LISTS names ITEMS IDXTYPEWIDTH REALTYPEWIDTH IDX_MIN IDX_MAX REAL_MIN REAL_MAX REAL_EPSILON)
  string(APPEND program "printf(\"${name} %.17g\\n\", (double)${name});\n")
endforeach()
file(WRITE "${WORK}/constants.c" "${program}puts(PRIDX SCIDX PRREAL SCREAL);\n}\n")

foreach(side OURS THEIRS)
  execute_process(COMMAND "${COMPILER}" "-DHEADER=\"${${side}}\"" constants.c -o ${side}
                  WORKING_DIRECTORY "${WORK}" COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND "${WORK}/${side}" OUTPUT_VARIABLE values_${side} COMMAND_ERROR_IS_FATAL ANY)
endforeach()
if(NOT values_OURS STREQUAL values_THEIRS)
  message(FATAL_ERROR "Ours:\n${values_OURS}\nTheirs:\n${values_THEIRS}")
endif()
message(STATUS "${count} constants agree")
