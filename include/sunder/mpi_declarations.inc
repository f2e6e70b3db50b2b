! Part of sunder_mpi.f90, included for each index kind `ik`: the generic names, and the C functions, whose names end in
! `suffix`.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

public :: sunder_mpi_part_kway, sunder_mpi_refine, sunder_mpi_repartition, sunder_mpi_evaluate, sunder_mpi_migration, &
      sunder_mpi_nested_dissection, sunder_mpi_part_sfc, sunder_mpi_mesh_dual_graph

interface sunder_mpi_part_kway; module procedure part_kway; end interface
interface sunder_mpi_refine; module procedure refine; end interface
interface sunder_mpi_repartition; module procedure repartition; end interface
interface sunder_mpi_evaluate; module procedure evaluate; end interface
interface sunder_mpi_migration; module procedure migration; end interface
interface sunder_mpi_nested_dissection; module procedure nested_dissection; end interface
interface sunder_mpi_part_sfc; module procedure part_sfc; end interface
interface sunder_mpi_mesh_dual_graph; module procedure mesh_dual_graph; end interface

! The shapes of the C functions, never called or defined, for the reason that declarations.inc gives.
interface
   module function like_part_kway(comm, n, row_ptr, col_idx, values, k, options, part, cut) result(code) &
         bind(c, name='')
      integer(c_int), value :: comm
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      real(c_double), intent(inout), optional :: cut
      integer(c_int32_t) :: code
   end function
   module function like_repartition(comm, n, row_ptr, col_idx, values, k, cut_cost, options, part, cut) result(code) &
         bind(c, name='')
      integer(c_int), value :: comm
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      real(c_double), value :: cut_cost
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      real(c_double), intent(inout), optional :: cut
      integer(c_int32_t) :: code
   end function
   module function like_evaluate(comm, n, row_ptr, col_idx, values, k, part, options, metrics) result(code) &
         bind(c, name='')
      integer(c_int), value :: comm
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*), part(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      type(c_metrics), intent(inout) :: metrics
      integer(c_int32_t) :: code
   end function
   module function like_migration(comm, n, before, after, weights, moved) result(code) bind(c, name='')
      integer(c_int), value :: comm
      integer(ik), value :: n
      integer(ik), intent(in) :: before(*), after(*)
      real(c_double), intent(in), optional :: weights(*)
      real(c_double), intent(inout) :: moved
      integer(c_int32_t) :: code
   end function
   module function like_nested_dissection(comm, n, row_ptr, col_idx, values, leaves, options, position, sizes) &
         result(code) bind(c, name='')
      integer(c_int), value :: comm
      integer(ik), value :: n, leaves
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: position(*)
      integer(ik), intent(inout), optional :: sizes(*)
      integer(c_int32_t) :: code
   end function
   module function like_part_sfc(comm, n, dim, coords, k, curve, base, options, part) result(code) bind(c, name='')
      integer(c_int), value :: comm
      integer(ik), value :: n, k
      integer(c_int32_t), value :: dim, curve, base
      real(c_double), intent(in) :: coords(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_mesh_dual_graph(comm, elements, element_ptr, element_nodes, common_nodes, options, row_ptr, &
         col_idx) result(code) bind(c, name='')
      integer(c_int), value :: comm
      integer(ik), value :: elements
      integer(ik), intent(in) :: element_ptr(*), element_nodes(*)
      integer(c_int32_t), value :: common_nodes
      type(c_options), intent(in) :: options
      type(c_ptr), intent(inout) :: row_ptr, col_idx
      integer(c_int32_t) :: code
   end function
end interface

procedure(like_part_kway), bind(c, name='sunder_mpi_part_kway'//suffix) :: c_part_kway
procedure(like_part_kway), bind(c, name='sunder_mpi_refine'//suffix) :: c_refine
procedure(like_repartition), bind(c, name='sunder_mpi_repartition'//suffix) :: c_repartition
procedure(like_evaluate), bind(c, name='sunder_mpi_evaluate'//suffix) :: c_evaluate
procedure(like_migration), bind(c, name='sunder_mpi_migration'//suffix) :: c_migration
procedure(like_nested_dissection), bind(c, name='sunder_mpi_nested_dissection'//suffix) :: c_nested_dissection
procedure(like_part_sfc), bind(c, name='sunder_mpi_part_sfc'//suffix) :: c_part_sfc
procedure(like_mesh_dual_graph), bind(c, name='sunder_mpi_mesh_dual_graph'//suffix) :: c_mesh_dual_graph
