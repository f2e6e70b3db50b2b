# sunder_add_parmetis(<target> <libmetis> <source>...)
# Builds libparmetis with the widths of <libmetis>, whose header it includes. The caller links the rest of Sunder.
function(sunder_add_parmetis target metis)
  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  set(own block fortran mesh ordering partition points problem renumber)
  list(TRANSFORM own REPLACE ".+" "${here}/src/\\0.c")
  set(shared arrays options preset request status targets)
  list(TRANSFORM shared REPLACE ".+" "${PROJECT_SOURCE_DIR}/metis/src/\\0.c")
  sunder_add_mpi_library(${target} sunder_mpi_flavor "${here}/exports.map" ${own} ${shared} ${ARGN})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${here}>"
    PRIVATE "$<TARGET_PROPERTY:${metis},INTERFACE_INCLUDE_DIRECTORIES>"
            "${PROJECT_SOURCE_DIR}/metis/src" "${here}/../src")
  target_link_libraries(${target} PRIVATE m INTERFACE ${metis})
endfunction()

# It needs neither libsunder_mpi nor libmetis, so that the one file works wherever it is copied or preloaded.
sunder_add_parmetis(sunder_parmetis sunder_metis ${sunder_mpi_sources})
target_link_libraries(sunder_parmetis PRIVATE sunder_without_arpack)
add_library(Sunder::parmetis ALIAS sunder_parmetis)
# Debian's SONAME. Builds from upstream's sources load the plain libparmetis.so.
set_target_properties(sunder_parmetis PROPERTIES OUTPUT_NAME parmetis EXPORT_NAME parmetis SOVERSION 4.0)

if(SUNDER_INSTALL)
  set(destination "${CMAKE_INSTALL_LIBDIR}/sunder/parmetis")
  install(TARGETS sunder_parmetis EXPORT SunderTargets
          LIBRARY DESTINATION "${destination}" INCLUDES DESTINATION "${destination}/include")
  install(FILES parmetis.h "${PROJECT_BINARY_DIR}/metis/include/metis.h" DESTINATION "${destination}/include")

  # Many a FindParMETIS.cmake looks in <root>/lib alone, and for libmetis as well.
  if(APPLE)
    set(targets ../libparmetis.4.0.dylib ../libparmetis.dylib ../../metis/libmetis.5.dylib ../../metis/libmetis.dylib)
  else()
    set(targets ../libparmetis.so.4.0 ../libparmetis.so ../../metis/libmetis.so.5 ../../metis/libmetis.so)
  endif()
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/links/lib")
  foreach(target IN LISTS targets)
    cmake_path(GET target FILENAME name)
    file(CREATE_LINK ${target} "${CMAKE_CURRENT_BINARY_DIR}/links/lib/${name}" SYMBOLIC)
  endforeach()
  install(DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/links/lib" DESTINATION "${destination}")
endif()
