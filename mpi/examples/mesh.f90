! Cuts a mesh of 40 by 40 squares, of which each rank has some rows, into four parts. Run it with mpirun -n RANKS.
program mesh
   use mpi
   use sunder_mpi
   implicit none
   integer, parameter :: side = 40, parts = 4
   integer, allocatable :: element_ptr(:), element_nodes(:), row_ptr(:), col_idx(:), part(:)
   integer :: rank, ranks, error, first, elements, element, corner
   double precision :: cut

   call MPI_Init(error)
   call MPI_Comm_rank(MPI_COMM_WORLD, rank, error)
   call MPI_Comm_size(MPI_COMM_WORLD, ranks, error)

   first = side**2 * rank / ranks
   elements = side**2 * (rank + 1) / ranks - first
   allocate (element_ptr(elements + 1), element_nodes(4 * elements), part(elements))
   element_ptr(1) = 1
   do element = 1, elements
      corner = first + element + (first + element - 1) / side
      element_nodes(4 * element - 3:4 * element) = [corner, corner + 1, corner + side + 2, corner + side + 1]
      element_ptr(element + 1) = 4 * element + 1
   end do

   ! Squares are neighbours when they share two nodes.
   call sunder_mpi_mesh_dual_graph(MPI_COMM_WORLD, element_ptr, element_nodes, 2, row_ptr, col_idx)
   call sunder_mpi_part_kway(MPI_COMM_WORLD, row_ptr, col_idx, parts, part, cut)
   if (rank == 0) print '(i0, " parts, with a cut of ", i0)', parts, nint(cut)
   call MPI_Finalize(error)
end program
