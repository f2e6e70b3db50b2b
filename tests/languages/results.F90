! Prints what results.c does, through sunder.f90, with indices of BITS bits.
module results_support
   use, intrinsic :: iso_fortran_env, only: int32, int64, real64
   use sunder
#if BITS == 32
   use sunder, only: subproblem => sunder_subproblem
#else
   use sunder, only: subproblem => sunder_subproblem_i64
#endif
   implicit none
   integer, parameter :: ik = merge(int32, int64, BITS == 32)

contains

   subroutine show(name, array)
      character(*), intent(in) :: name
      integer(ik), intent(in) :: array(:)
      print '(a, *(1x, i0))', name, array
   end subroutine

   subroutine show_reals(name, array)
      character(*), intent(in) :: name
      real(real64), intent(in) :: array(:)
      print '(a, *(1x, i0))', name, nint(1d9 * array, int64)
   end subroutine

   subroutine by_inertia(problem, part, failed)
      type(subproblem), intent(in) :: problem
      integer(ik), intent(out) :: part(:)
      logical, intent(inout) :: failed
      type(sunder_status) :: status
      call sunder_part_inertial(problem%row_ptr, problem%col_idx, problem%coords, part, problem%values, status=status)
      failed = status%code < 0
   end subroutine
end module

program results
   use results_support
   implicit none
   integer, parameter :: columns = 13, n = columns * 9, elements = (columns - 1) * 8
   integer(ik) :: ia(n + 1), ja(2 * n), element_ptr(elements + 1), element_nodes(4 * elements)
   integer(ik) :: part(n), other(n), order(n), element_part(elements), v, next, element
   integer(ik), allocatable :: starts(:), parents(:)
   real(real64) :: a(2 * n), coords(2, n), vector(n), vectors(2, n), eigenvalues(2), number
   type(sunder_options) :: plain, strict
   type(sunder_metrics) :: metrics
   type(sunder_fill) :: fill

   next = 1
   element = 0
   do v = 1, n
      ia(v) = next
      coords(:, v) = real([mod(int(v) - 1, columns), (int(v) - 1) / columns], real64)
      if (mod(int(v), columns) /= 0) call store(v + 1, 1 + mod(int(v), 3))
      if (v + columns <= n) call store(v + columns, 1 + mod(int(v), 5))
      if (next - ia(v) < 2) cycle
      element_nodes(4 * element + 1:4 * element + 4) = v + [0, 1, columns + 1, columns]
      element = element + 1
   end do
   ia(n + 1) = next
   element_ptr = [(4 * v + 1, v=0, elements)]

   plain%seed = 5
   strict = sunder_options(seed=5, constraints=2, constraint_imbalances=[0.05d0, 0.1d0], connected=.true., &
         minimize_neighbors=.true., objective=SUNDER_OBJECTIVE_VOLUME)
   strict%target_fractions = [1, 1, 2, 2, 1, 1]
   strict%vertex_weights = [(1, 1 + mod(int(v), 4), v=1, n)]
   strict%vertex_sizes = [(1 + mod(int(v), 2), v=1, n)]
   strict%fixed = [3, (0, v=2, n - 1), 1]

   call sunder_part_kway(ia, ja, 3, part, a, strict); call show('part_kway', part)
   call sunder_evaluate(ia, ja, 3, part, metrics, a, strict)
   call show_reals('evaluate', [metrics%cut_weight, metrics%balance, metrics%communication_volume])
   call show_reals('lightest', [metrics%min_balance])
   call sunder_part_kway(ia, ja, 5, part, a, plain); call show('part_kway', part)
   call sunder_part_recursive(ia, ja, 5, other, a, plain); call show('part_recursive', other)
   call sunder_migration(part, other, number, strict%vertex_sizes); call show_reals('migration', [number])
   call sunder_part_mesh_dual(element_ptr, element_nodes, n, 2, 3, element_part, part, plain)
   call show('part_mesh_dual', element_part); call show('nodes', part)
   call sunder_part_mesh_nodal(element_ptr, element_nodes, n, 3, part, element_part, strict)
   call show('part_mesh_nodal', element_part); call show('nodes', part)
   call sunder_element_parts_from_nodes(element_ptr, element_nodes, n, 3, part, element_part, plain)
   call show('element_parts', element_part)
   call sunder_node_parts_from_elements(element_ptr, element_nodes, n, 3, element_part, part, plain)
   call show('node_parts', part)

   call sunder_part_coordinate(ia, ja, coords, part, a, plain); call show('part_coordinate', part)
   call sunder_part_inertial(ia, ja, coords, part, a, plain); call show('part_inertial', part)
   call sunder_part_randsphere(ia, ja, coords, part, a, plain); call show('part_randsphere', part)
   call sunder_part_spectral(ia, ja, part, a, plain); call show('part_spectral', part)
   call sunder_part_geospectral(ia, ja, part, a, plain); call show('part_geospectral', part)
   call sunder_fiedler_vector(ia, ja, vector, number, values=a, options=plain)
   call show_reals('fiedler_vector', vector); call show_reals('eigenvalues', [number])
   call sunder_spectral_embedding(ia, ja, vectors, eigenvalues, values=a, options=plain)
   call show_reals('spectral_embedding', [vectors]); call show_reals('eigenvalues', eigenvalues)
   call sunder_recursive_bisection(ia, ja, 3, part, SUNDER_METHOD_SPECTRAL, values=a, options=plain)
   call show('recursive_bisection', part)
   call sunder_recursive_bisection(ia, ja, 4, part, bisector=by_inertia, coords=coords, values=a, options=plain)
   call show('recursive_bisection', part)

   call sunder_nested_dissection(ia, ja, order, other, plain)
   call show('nested_dissection', order); call show('inverse', other)
   call sunder_minimum_degree(ia, ja, order, options=plain); call show('minimum_degree', order)
   call sunder_nested_dissection_with(ia, ja, order, bisector=by_inertia, coords=coords, block_starts=starts, &
         block_parents=parents, options=plain)
   call show('nested_dissection_with', order); call show('starts', starts); call show('parents', parents)
   call sunder_cholesky_cost(ia, ja, fill, order)
   call show_reals('cholesky_cost', [real(fill%nonzeros, real64), fill%operations, real(fill%tree_height, real64)])
   call show_reals('critical_path', [fill%critical_path])
   call sunder_vertex_separator(ia, ja, part, options=plain); call show('vertex_separator', part)
   call sunder_refine_separator(ia, ja, part, number, plain)
   call show('refine_separator', part); call show_reals('weight', [number])

   call sunder_curve_order(coords, SUNDER_CURVE_MORTON, order, options=plain); call show('curve_order', order)
   call sunder_graph_filling_order(ia, ja, order, a, plain); call show('graph_filling_order', order)
   call sunder_split_order(order, 6, part, options=plain); call show('split_order', part)
   call sunder_refine(ia, ja, 6, part, a, plain); call show('refine', part)
   call sunder_part_sfc(ia, ja, coords, 6, SUNDER_CURVE_SIERPINSKI, part, a, plain); call show('part_sfc', part)
   call sunder_part_adaptive_sfc(ia, ja, coords, 6, part, a, plain); call show('part_adaptive_sfc', part)
   call sunder_part_graph_filling(ia, ja, 6, part, a, plain); call show('part_graph_filling', part)

contains

   subroutine store(column, weight)
      integer(ik), intent(in) :: column
      integer, intent(in) :: weight
      ja(next) = column
      a(next) = weight
      next = next + 1
   end subroutine
end program
