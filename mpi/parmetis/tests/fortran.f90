! On 2 ranks: the eight functions by their Fortran names, without interfaces, on a line of twelve segments.
program fortran
   use mpi
   implicit none
   integer, external :: ParMETIS_V3_PartKway, ParMETIS_V3_PartGeomKway, ParMETIS_V3_RefineKway, &
         ParMETIS_V3_AdaptiveRepart, ParMETIS_V3_PartGeom, ParMETIS_V3_PartMeshKway, ParMETIS_V3_Mesh2Dual, &
         ParMETIS_V3_NodeND
   integer :: comm, rank, error, i, cut, xadj(7), eptr(7), eind(12), part(6), sizes(4), ones(11) = 1, options(4) = 0
   integer :: vtxdist(3) = [1, 7, 13]
   integer, allocatable :: adjncy(:)
   integer(MPI_ADDRESS_KIND) :: dual_starts = 0, dual_neighbors = 0
   real :: xyz(6), tpwgts(2) = 0.5, ubvec(1) = 1.05

   call MPI_Init(error)
   ! With the ranks reversed, so that no other communicator would do.
   call MPI_Comm_rank(MPI_COMM_WORLD, rank, error)
   call MPI_Comm_split(MPI_COMM_WORLD, 0, -rank, comm, error)
   call MPI_Comm_rank(comm, rank, error)
   eptr = [(2 * i + 1, i = 0, 6)]
   eind = [(6 * rank + i, 6 * rank + i + 1, i = 1, 6)]
   xyz = [(6 * rank + i, i = 1, 6)]
   xadj = merge([1, 2, 4, 6, 8, 10, 12], [1, 3, 5, 7, 9, 11, 12], rank == 0)
   adjncy = [(6 * rank + i - 1, 6 * rank + i + 1, i = 1, 6)]
   adjncy = pack(adjncy, adjncy >= 1 .and. adjncy <= 12)

   call expect_halves(ParMETIS_V3_PartKway(vtxdist, xadj, adjncy, ones, ones, 3, 1, 1, 2, tpwgts, ubvec, options, cut, &
         part, comm))
   call expect_halves(ParMETIS_V3_PartGeomKway(vtxdist, xadj, adjncy, ones, ones, 0, 1, 1, xyz, 1, 2, tpwgts, ubvec, &
         options, cut, part, comm))
   call expect_halves(ParMETIS_V3_RefineKway(vtxdist, xadj, adjncy, ones, ones, 0, 1, 1, 2, tpwgts, ubvec, options, &
         cut, part, comm))
   call expect_halves(ParMETIS_V3_AdaptiveRepart(vtxdist, xadj, adjncy, ones, ones, ones, 0, 1, 1, 2, tpwgts, ubvec, &
         1000.0, options, cut, part, comm))
   call expect_halves(ParMETIS_V3_PartMeshKway(vtxdist, eptr, eind, ones, 0, 1, 1, 1, 2, tpwgts, ubvec, options, cut, &
         part, comm))

   error = ParMETIS_V3_PartGeom(vtxdist - 1, 1, xyz, part, comm)
   if (error /= 1 .or. any(part /= rank)) error stop 'failed: PartGeom'
   error = ParMETIS_V3_Mesh2Dual(vtxdist, eptr, eind, 1, 1, dual_starts, dual_neighbors, comm)
   if (error /= 1 .or. dual_starts == 0 .or. dual_neighbors == 0) error stop 'failed: Mesh2Dual'
   error = ParMETIS_V3_NodeND(vtxdist, xadj, adjncy, 1, options, part, sizes, comm)
   if (error /= 1 .or. sum(sizes(1:3)) /= 12 .or. any(part < 1 .or. part > 12)) error stop 'failed: NodeND'
   call MPI_Finalize(error)

contains

   subroutine expect_halves(status)
      integer, intent(in) :: status
      if (status /= 1 .or. cut /= 1 .or. any(part /= rank + 1)) error stop 'failed: not the two halves'
      cut = 0
      part = 0
   end subroutine
end program
