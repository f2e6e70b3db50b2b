# cpack makes an archive of everything that is installed, to be unpacked anywhere.
set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_NAME sunder)
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
string(TOLOWER "sunder-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" CPACK_PACKAGE_FILE_NAME)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "/target/" "/build/")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
