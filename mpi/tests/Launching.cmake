# How the examples and tests start their ranks.
if(CMAKE_Fortran_COMPILER_LOADED)
  find_package(MPI QUIET COMPONENTS Fortran)
  if(NOT MPI_Fortran_HAVE_F90_MODULE)
    sunder_missing("MPI's Fortran module" "the Fortran example and tests over MPI")
  endif()
endif()

# What Open MPI 4 and 5 need to run more ranks than cores, as any user, in shared memory alone. Other MPIs ignore it.
set(sunder_mpi_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_pml=ob1
  OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_mpi_yield_when_idle=1)

# sunder_add_mpi_test(<test> <ranks> <target or program> <argument>...)
function(sunder_add_mpi_test name ranks program)
  if(TARGET ${program})
    set(program $<TARGET_FILE:${program}>)
  endif()
  add_test(NAME ${name} COMMAND "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS}
                                "${program}" ${MPIEXEC_POSTFLAGS} ${ARGN})
  # Ranks that share their cores with another test wait a time slice for each message.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${sunder_mpi_environment}" PROCESSORS ${ranks} LABELS mpi
                       TIMEOUT 300)
endfunction()
