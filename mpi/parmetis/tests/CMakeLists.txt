# Tests of libparmetis, also with 64 bits. That one is linked to the shared libraries, which keeps it small.
sunder_add_parmetis(sunder_parmetis_64 metis_64)
target_link_libraries(sunder_parmetis_64 PRIVATE Sunder::mpi)
foreach(build IN ITEMS "parmetis;Sunder::parmetis" "parmetis_64;sunder_parmetis_64")
  list(POP_FRONT build prefix library)
  add_quiet_mpi_test(${prefix}_partitions 4 partitions.c ${library})
  add_quiet_mpi_test(${prefix}_orderings 5 orderings.c ${library})
  add_quiet_mpi_test(${prefix}_meshes 3 meshes.c ${library})
endforeach()

set(functions ParMETIS_SerialNodeND ParMETIS_V32_NodeND)
foreach(name AdaptiveRepart Mesh2Dual NodeND PartGeom PartGeomKway PartKway PartMeshKway RefineKway)
  string(TOUPPER ParMETIS_V3_${name} upper)
  string(TOLOWER ParMETIS_V3_${name} lower)
  list(APPEND functions ParMETIS_V3_${name} ${upper} ${lower} ${lower}_ ${lower}__)
endforeach()
add_exports_test(parmetis_exports Sunder::parmetis libparmetis.so.4.0 ${functions})

if(NOT SUNDER_METIS_INDEX_WIDTH EQUAL 32 OR NOT SUNDER_METIS_REAL_WIDTH EQUAL 32)
  return()
endif()

if(MPI_Fortran_HAVE_F90_MODULE)
  add_quiet_mpi_test(parmetis_fortran 2 fortran.f90 Sunder::parmetis MPI::MPI_Fortran)
endif()

# Debian's is built for Open MPI.
find_program(SUNDER_PDDRIVE pddrive
             PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/superlu-dist/tests/EXAMPLE NO_DEFAULT_PATH)
if(SUNDER_PDDRIVE AND MPI_C_LIBRARIES MATCHES "openmpi")
  add_test(NAME parmetis_superlu
    COMMAND "${CMAKE_COMMAND}" "-DLAUNCH=${MPIEXEC_EXECUTABLE};${MPIEXEC_NUMPROC_FLAG};4" "-DPDDRIVE=${SUNDER_PDDRIVE}"
            "-DLIBRARY=$<TARGET_FILE:Sunder::parmetis>" -P "${CMAKE_CURRENT_SOURCE_DIR}/SuperLU.cmake")
  set_tests_properties(parmetis_superlu PROPERTIES ENVIRONMENT "${sunder_mpi_environment}" PROCESSORS 4 LABELS mpi
                       TIMEOUT 300)
else()
  message(STATUS "No SuperLU_DIST for this MPI was found, so libparmetis is not tested under it")
endif()
