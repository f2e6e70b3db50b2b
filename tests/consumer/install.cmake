# Installs BUILD under SCRATCH, then moves it to PREFIX, so that no package file can rely on where it was put.
file(REMOVE_RECURSE "${SCRATCH}")
execute_process(COMMAND "${CMAKE_COMMAND}" --install "${BUILD}" --prefix "${SCRATCH}/prefix" COMMAND_ERROR_IS_FATAL ANY)
file(RENAME "${SCRATCH}/prefix" "${PREFIX}")
