# The best cut is 80.
set(good_cut "4 parts, with a cut of [89][0-9]\n")
sunder_add_executable(example_mpi_partition partition.c Sunder::mpi)
sunder_add_mpi_test(example_mpi_partition 3 example_mpi_partition)
set_tests_properties(example_mpi_partition PROPERTIES PASS_REGULAR_EXPRESSION "${good_cut}")

if(MPI_Fortran_HAVE_F90_MODULE)
  sunder_add_executable(example_mpi_mesh mesh.f90 Sunder::mpi_fortran MPI::MPI_Fortran)
  sunder_add_mpi_test(example_mpi_mesh 3 example_mpi_mesh)
  set_tests_properties(example_mpi_mesh PROPERTIES PASS_REGULAR_EXPRESSION "${good_cut}")
endif()
