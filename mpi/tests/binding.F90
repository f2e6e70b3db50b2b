! On 3 ranks, of which the last has no rows: every subroutine of the module, with indices of the kind INDEX_KIND.
program binding
   use, intrinsic :: iso_fortran_env, only: int32, int64, real64
   use mpi
   use sunder_mpi
   ! This names every function of the header.
#include "mirror.inc"
   implicit none
   integer, parameter :: ik = INDEX_KIND, each = 6
   integer(ik), allocatable :: element_ptr(:), element_nodes(:), row_ptr(:), col_idx(:), part(:), before(:)
   integer(ik) :: sizes(3)
   integer :: comm, rank, error, n, first, i
   real(real64) :: cut, moved
   type(sunder_metrics) :: metrics
   type(sunder_status) :: status

   call MPI_Init(error)
   call MPI_Comm_dup(MPI_COMM_WORLD, comm, error)
   call MPI_Comm_rank(comm, rank, error)

   ! A line of twelve segments, whose dual is a path.
   n = merge(each, 0, rank < 2)
   first = each * rank
   element_ptr = [(2 * i + 1, i = 0, n)]
   element_nodes = [(first + i, first + i + 1, i = 1, n)]
   call sunder_mpi_mesh_dual_graph(comm, element_ptr, element_nodes, 1, row_ptr, col_idx)
   call check(size(row_ptr) == n + 1 .and. row_ptr(1) == 1 .and. size(col_idx) == max(0, 2 * n - 1), 'the dual graph')
   if (rank == 1) call check(all(col_idx(1:2) == [6, 8]), 'global neighbours')

   allocate (part(n))
   call sunder_mpi_part_kway(comm, row_ptr, col_idx, 4, part, cut, values=spread(0.5_real64, 1, size(col_idx)))
   call check(nint(2 * cut) == 3 .and. all(part >= 1 .and. part <= 4), 'part_kway')
   call sunder_mpi_evaluate(comm, row_ptr, col_idx, 4, part, metrics)
   call check(metrics%cut_edges == 3 .and. nint(100 * metrics%min_balance) == 100, 'evaluate')

   part = [(merge(1, 2, first + i <= 4), i = 1, n)]
   before = part
   call sunder_mpi_refine(comm, row_ptr, col_idx, 2, part)
   call check(all(part == rank + 1), 'refine')
   call sunder_mpi_migration(comm, before, part, moved, weights=spread(3.0_real64, 1, n))
   call check(nint(moved) == 6, 'migration')
   call sunder_mpi_repartition(comm, row_ptr, col_idx, 2, 1000.0_real64, part, cut, &
         options=sunder_options(vertex_weights=spread(real(rank + 1, real64), 1, n), imbalance=0.12_real64))
   call check(nint(cut) == 1 .and. (rank /= 1 .or. any(part == 1)), 'repartition')

   call sunder_mpi_part_sfc(comm, reshape([(real(first + i, real64), i = 1, n)], [1, n]), 2, part)
   call check(all(part == rank + 1), 'part_sfc')
   call sunder_mpi_nested_dissection(comm, row_ptr, col_idx, part, sizes)
   call check(sum(sizes) == 12 .and. sizes(3) >= 1 .and. total(int(sum(part))) == 78, 'nested_dissection')

   call sunder_mpi_part_kway(comm, row_ptr, col_idx, 2, part(:merge(2, n, rank == 1)), status=status)
   call check(status%code == SUNDER_ERROR_INVALID_ARGUMENT, 'a short array')
   call check(status%message == 'rank 1: part has 2 entries, but needs 6', status%message)
   call sunder_mpi_part_kway(comm, row_ptr, col_idx, merge(0, 2, rank == 2), part, status=status)
   call check(status%code < 0 .and. index(status%message, 'rank 2: k is 0') == 1, status%message)
   status = sunder_status(merge(SUNDER_ERROR_IO, SUNDER_OK, rank == 2), 'no mesh')
   call sunder_mpi_agree(comm, status)
   call check(status%code == SUNDER_ERROR_IO .and. status%message == 'rank 2: no mesh', 'agree')
   call MPI_Finalize(error)

contains

   subroutine check(holds, what)
      logical, intent(in) :: holds
      character(*), intent(in) :: what
      if (.not. holds) error stop 'failed: '//what
   end subroutine

   integer function total(number)
      integer, intent(in) :: number
      call MPI_Allreduce(number, total, 1, MPI_INTEGER, MPI_SUM, comm, error)
   end function
end program
