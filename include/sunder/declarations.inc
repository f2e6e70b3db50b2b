! Part of sunder.f90, included for each index kind `ik`: the generic names, the bisector's types, and the C functions,
! whose names end in `suffix`.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

public :: sunder_part_kway, sunder_part_recursive, sunder_refine, sunder_evaluate, sunder_migration, &
      sunder_part_coordinate, sunder_part_inertial, sunder_part_randsphere, sunder_part_spectral, &
      sunder_part_geospectral, sunder_fiedler_vector, sunder_spectral_embedding, sunder_recursive_bisection, &
      sunder_nested_dissection, sunder_nested_dissection_with, sunder_minimum_degree, sunder_cholesky_cost, &
      sunder_vertex_separator, sunder_refine_separator, sunder_curve_order, sunder_graph_filling_order, &
      sunder_split_order, sunder_part_sfc, sunder_part_adaptive_sfc, sunder_part_graph_filling, &
      sunder_part_mesh_dual, sunder_part_mesh_nodal, sunder_node_parts_from_elements, sunder_element_parts_from_nodes

interface sunder_part_kway; module procedure part_kway; end interface
interface sunder_part_recursive; module procedure part_recursive; end interface
interface sunder_refine; module procedure refine; end interface
interface sunder_evaluate; module procedure evaluate; end interface
interface sunder_migration; module procedure migration; end interface
interface sunder_part_coordinate; module procedure part_coordinate; end interface
interface sunder_part_inertial; module procedure part_inertial; end interface
interface sunder_part_randsphere; module procedure part_randsphere; end interface
interface sunder_part_spectral; module procedure part_spectral; end interface
interface sunder_part_geospectral; module procedure part_geospectral; end interface
interface sunder_fiedler_vector; module procedure fiedler_vector; end interface
interface sunder_spectral_embedding; module procedure spectral_embedding; end interface
interface sunder_recursive_bisection; module procedure recursive_bisection; end interface
interface sunder_nested_dissection; module procedure nested_dissection; end interface
interface sunder_nested_dissection_with; module procedure nested_dissection_with; end interface
interface sunder_minimum_degree; module procedure minimum_degree; end interface
interface sunder_cholesky_cost; module procedure cholesky_cost; end interface
interface sunder_vertex_separator; module procedure vertex_separator; end interface
interface sunder_refine_separator; module procedure refine_separator; end interface
interface sunder_curve_order; module procedure curve_order; end interface
interface sunder_graph_filling_order; module procedure graph_filling_order; end interface
interface sunder_split_order; module procedure split_order; end interface
interface sunder_part_sfc; module procedure part_sfc; end interface
interface sunder_part_adaptive_sfc; module procedure part_adaptive_sfc; end interface
interface sunder_part_graph_filling; module procedure part_graph_filling; end interface
interface sunder_part_mesh_dual; module procedure part_mesh_dual; end interface
interface sunder_part_mesh_nodal; module procedure part_mesh_nodal; end interface
interface sunder_node_parts_from_elements; module procedure node_parts_from_elements; end interface
interface sunder_element_parts_from_nodes; module procedure element_parts_from_nodes; end interface

! What a bisector is asked to cut, as in sunder.h. Its arrays are for reading, and last until the bisector returns.
! Those that the call lacks are not associated, so they count as absent when passed on as optional arguments.
type, public :: subproblem
   integer(ik) :: n
   integer(ik), pointer :: row_ptr(:) => null(), col_idx(:) => null(), vertices(:) => null()
   real(c_double), pointer :: values(:) => null(), vertex_weights(:) => null(), coords(:, :) => null()
   real(c_double) :: fraction, imbalance
   integer(c_int64_t) :: seed
end type

abstract interface
   ! Sets each entry of `part` to the base or base + 1. Setting `failed` ends the call with SUNDER_ERROR_CALLBACK.
   subroutine bisection(problem, part, failed)
      import
      type(subproblem), intent(in) :: problem
      integer(ik), intent(out) :: part(:)
      logical, intent(inout) :: failed
   end subroutine
end interface
public :: bisection

type, bind(c), public :: c_subproblem
   integer(ik) :: n
   type(c_ptr) :: row_ptr, col_idx, values, vertices, vertex_weights, coords
   integer(c_int32_t) :: dim
   real(c_double) :: fraction, imbalance
   integer(c_int64_t) :: seed
end type

! A method or a bisector, as C takes it. Its address is the callback's `user`.
type :: choice
   integer(c_int32_t) :: method = SUNDER_METHOD_MULTILEVEL, layout = SUNDER_LAYOUT_BY_VERTEX
   type(c_funptr) :: callback = c_null_funptr
   procedure(bisection), pointer, nopass :: bisector => null()
end type

! The shapes of the C functions. They are never called or defined. They are not abstract interfaces because gfortran
! takes those with bind(c) for global names, which the two kinds would then share.
interface
   module function like_part_kway(n, row_ptr, col_idx, values, k, options, part) result(code) bind(c, name='')
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_evaluate(n, row_ptr, col_idx, values, k, part, options, metrics) result(code) &
         bind(c, name='')
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*), part(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      type(c_metrics), intent(inout) :: metrics
      integer(c_int32_t) :: code
   end function
   module function like_migration(n, before, after, weights, moved) result(code) bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: before(*), after(*)
      real(c_double), intent(in), optional :: weights(*)
      real(c_double), intent(inout) :: moved
      integer(c_int32_t) :: code
   end function
   module function like_part_coordinate(n, row_ptr, col_idx, values, dim, coords, options, part) result(code) &
         bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t), value :: dim
      real(c_double), intent(in) :: coords(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_part_spectral(n, row_ptr, col_idx, values, options, part) result(code) bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_fiedler_vector(n, row_ptr, col_idx, values, options, vectors, eigenvalues, residuals) &
         result(code) bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      real(c_double), intent(inout) :: vectors(*)
      real(c_double), intent(inout), optional :: eigenvalues(*), residuals(*)
      integer(c_int32_t) :: code
   end function
   module function like_spectral_embedding(n, row_ptr, col_idx, values, count, options, vectors, eigenvalues, &
         residuals) result(code) bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t), value :: count
      type(c_options), intent(in) :: options
      real(c_double), intent(inout) :: vectors(*)
      real(c_double), intent(inout), optional :: eigenvalues(*), residuals(*)
      integer(c_int32_t) :: code
   end function
   module function like_recursive_bisection(n, row_ptr, col_idx, values, dim, coords, k, method, bisector, user, &
         options, part) result(code) bind(c, name='')
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*), coords(*)
      integer(c_int32_t), value :: dim, method
      type(c_funptr), value :: bisector
      type(c_ptr), value :: user
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_nested_dissection(n, row_ptr, col_idx, values, options, perm, inverse) result(code) &
         bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: perm(*)
      integer(ik), intent(inout), optional :: inverse(*)
      integer(c_int32_t) :: code
   end function
   module function like_nested_dissection_with(n, row_ptr, col_idx, values, dim, coords, method, bisector, user, &
         options, perm, inverse, block_count, block_starts, block_parents) result(code) bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*), coords(*)
      integer(c_int32_t), value :: dim, method
      type(c_funptr), value :: bisector
      type(c_ptr), value :: user
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: perm(*)
      integer(ik), intent(inout), optional :: inverse(*), block_count, block_starts(*), block_parents(*)
      integer(c_int32_t) :: code
   end function
   module function like_cholesky_cost(n, row_ptr, col_idx, values, perm, options, fill) result(code) bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      integer(ik), intent(in), optional :: perm(*)
      type(c_options), intent(in) :: options
      type(c_fill), intent(inout) :: fill
      integer(c_int32_t) :: code
   end function
   module function like_vertex_separator(n, row_ptr, col_idx, values, options, part, weight) result(code) &
         bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      real(c_double), intent(inout), optional :: weight
      integer(c_int32_t) :: code
   end function
   module function like_curve_order(n, dim, coords, curve, base, options, order) result(code) bind(c, name='')
      integer(ik), value :: n
      integer(c_int32_t), value :: dim, curve, base
      real(c_double), intent(in) :: coords(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: order(*)
      integer(c_int32_t) :: code
   end function
   module function like_graph_filling_order(n, row_ptr, col_idx, values, options, order) result(code) &
         bind(c, name='')
      integer(ik), value :: n
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: order(*)
      integer(c_int32_t) :: code
   end function
   module function like_split_order(n, order, k, base, options, part) result(code) bind(c, name='')
      integer(ik), value :: n, k
      integer(ik), intent(in) :: order(*)
      integer(c_int32_t), value :: base
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_part_sfc(n, row_ptr, col_idx, values, dim, coords, k, curve, options, part) result(code) &
         bind(c, name='')
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t), value :: dim, curve
      real(c_double), intent(in) :: coords(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_part_adaptive_sfc(n, row_ptr, col_idx, values, dim, coords, k, options, part) result(code) &
         bind(c, name='')
      integer(ik), value :: n, k
      integer(ik), intent(in) :: row_ptr(*), col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t), value :: dim
      real(c_double), intent(in) :: coords(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: part(*)
      integer(c_int32_t) :: code
   end function
   module function like_part_mesh_dual(elements, element_ptr, element_nodes, nodes, common_nodes, k, options, &
         element_part, node_part) result(code) bind(c, name='')
      integer(ik), value :: elements, nodes, k
      integer(ik), intent(in) :: element_ptr(*), element_nodes(*)
      integer(c_int32_t), value :: common_nodes
      type(c_options), intent(in) :: options
      integer(ik), intent(inout), optional :: element_part(*), node_part(*)
      integer(c_int32_t) :: code
   end function
   module function like_part_mesh_nodal(elements, element_ptr, element_nodes, nodes, k, options, element_part, &
         node_part) result(code) bind(c, name='')
      integer(ik), value :: elements, nodes, k
      integer(ik), intent(in) :: element_ptr(*), element_nodes(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout), optional :: element_part(*), node_part(*)
      integer(c_int32_t) :: code
   end function
   module function like_parts_from(elements, element_ptr, element_nodes, nodes, k, given, options, implied) &
         result(code) bind(c, name='')
      integer(ik), value :: elements, nodes, k
      integer(ik), intent(in) :: element_ptr(*), element_nodes(*), given(*)
      type(c_options), intent(in) :: options
      integer(ik), intent(inout) :: implied(*)
      integer(c_int32_t) :: code
   end function
end interface

procedure(like_part_kway), bind(c, name='sunder_part_kway'//suffix) :: c_part_kway
procedure(like_part_kway), bind(c, name='sunder_part_recursive'//suffix) :: c_part_recursive
procedure(like_part_kway), bind(c, name='sunder_refine'//suffix) :: c_refine
procedure(like_part_kway), bind(c, name='sunder_part_graph_filling'//suffix) :: c_part_graph_filling
procedure(like_evaluate), bind(c, name='sunder_evaluate'//suffix) :: c_evaluate
procedure(like_migration), bind(c, name='sunder_migration'//suffix) :: c_migration
procedure(like_part_coordinate), bind(c, name='sunder_part_coordinate'//suffix) :: c_part_coordinate
procedure(like_part_coordinate), bind(c, name='sunder_part_inertial'//suffix) :: c_part_inertial
procedure(like_part_coordinate), bind(c, name='sunder_part_randsphere'//suffix) :: c_part_randsphere
procedure(like_part_spectral), bind(c, name='sunder_part_spectral'//suffix) :: c_part_spectral
procedure(like_part_spectral), bind(c, name='sunder_part_geospectral'//suffix) :: c_part_geospectral
procedure(like_fiedler_vector), bind(c, name='sunder_fiedler_vector'//suffix) :: c_fiedler_vector
procedure(like_spectral_embedding), bind(c, name='sunder_spectral_embedding'//suffix) :: c_spectral_embedding
procedure(like_recursive_bisection), bind(c, name='sunder_recursive_bisection'//suffix) :: c_recursive_bisection
procedure(like_nested_dissection), bind(c, name='sunder_nested_dissection'//suffix) :: c_nested_dissection
procedure(like_nested_dissection), bind(c, name='sunder_minimum_degree'//suffix) :: c_minimum_degree
procedure(like_nested_dissection_with), bind(c, name='sunder_nested_dissection_with'//suffix) :: &
      c_nested_dissection_with
procedure(like_cholesky_cost), bind(c, name='sunder_cholesky_cost'//suffix) :: c_cholesky_cost
procedure(like_vertex_separator), bind(c, name='sunder_vertex_separator'//suffix) :: c_vertex_separator
procedure(like_vertex_separator), bind(c, name='sunder_refine_separator'//suffix) :: c_refine_separator
procedure(like_curve_order), bind(c, name='sunder_curve_order'//suffix) :: c_curve_order
procedure(like_graph_filling_order), bind(c, name='sunder_graph_filling_order'//suffix) :: c_graph_filling_order
procedure(like_split_order), bind(c, name='sunder_split_order'//suffix) :: c_split_order
procedure(like_part_sfc), bind(c, name='sunder_part_sfc'//suffix) :: c_part_sfc
procedure(like_part_adaptive_sfc), bind(c, name='sunder_part_adaptive_sfc'//suffix) :: c_part_adaptive_sfc
procedure(like_part_mesh_dual), bind(c, name='sunder_part_mesh_dual'//suffix) :: c_part_mesh_dual
procedure(like_part_mesh_nodal), bind(c, name='sunder_part_mesh_nodal'//suffix) :: c_part_mesh_nodal
procedure(like_parts_from), bind(c, name='sunder_node_parts_from_elements'//suffix) :: c_node_parts_from_elements
procedure(like_parts_from), bind(c, name='sunder_element_parts_from_nodes'//suffix) :: c_element_parts_from_nodes
