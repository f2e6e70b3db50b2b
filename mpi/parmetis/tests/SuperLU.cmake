# cmake -DLAUNCH=<mpiexec -n 4> -DLIBRARY=<libparmetis.so> -DPDDRIVE=<program> -P SuperLU.cmake
# SuperLU_DIST solves its sample with our library preloaded. Its parallel symbolic factorisation needs a true tree.
cmake_path(REPLACE_FILENAME PDDRIVE big.rua OUTPUT_VARIABLE matrix)
execute_process(COMMAND ${LAUNCH} env "LD_PRELOAD=${LIBRARY}" SUNDER_METIS_VERBOSE=1 OMP_NUM_THREADS=1
                        "${PDDRIVE}" -r 2 -c 2 -q 5 -s 1 "${matrix}"
                OUTPUT_VARIABLE report ERROR_VARIABLE calls RESULT_VARIABLE status)
if(NOT status EQUAL 0 OR NOT calls MATCHES "Sunder [0-9.]+: ParMETIS_V3_NodeND: success\n")
  message(FATAL_ERROR "pddrive ended with ${status}, or Sunder did not serve it:\n${calls}\n${report}")
endif()
if(NOT report MATCHES "\\|\\|X-Xtrue\\|\\|/\\|\\|X\\|\\| = ([0-9.e+-]+)" OR NOT CMAKE_MATCH_1 LESS 1e-10)
  message(FATAL_ERROR "The solution is not accurate:\n${report}")
endif()
