! Part of sunder.f90, included for each index kind `ik`: the subroutines behind the generic names.
! All are recursive, since a callback or another thread may call them too.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

recursive subroutine part_kway(row_ptr, col_idx, k, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer, intent(in) :: k
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_part_kway(rows(job), row_ptr, col_idx, values, int(k, ik), job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine part_recursive(row_ptr, col_idx, k, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer, intent(in) :: k
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_part_recursive(rows(job), row_ptr, col_idx, values, int(k, ik), job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine refine(row_ptr, col_idx, k, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer, intent(in) :: k
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_refine(rows(job), row_ptr, col_idx, values, int(k, ik), job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine part_mesh_dual(element_ptr, element_nodes, nodes, common_nodes, k, element_part, node_part, &
      options, status)
   integer(ik), intent(in) :: element_ptr(:), element_nodes(:)
   integer, intent(in) :: nodes, common_nodes, k
   integer(ik), intent(inout) :: element_part(:)
   integer(ik), intent(inout), optional :: node_part(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call check_mesh(job, element_ptr, element_nodes, nodes, element_part, node_part)
   call job%start(length(element_ptr) - 1, k, options)
   if (job%ready()) job%code = c_part_mesh_dual(int(size(element_ptr) - 1, ik), element_ptr, element_nodes, &
         int(nodes, ik), int(common_nodes, c_int32_t), int(k, ik), job%options, element_part, node_part)
   call job%finish(status)
end subroutine

recursive subroutine part_mesh_nodal(element_ptr, element_nodes, nodes, k, node_part, element_part, options, status)
   integer(ik), intent(in) :: element_ptr(:), element_nodes(:)
   integer, intent(in) :: nodes, k
   integer(ik), intent(inout) :: node_part(:)
   integer(ik), intent(inout), optional :: element_part(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call check_mesh(job, element_ptr, element_nodes, nodes, element_part, node_part)
   call job%start(int(nodes, c_int64_t), k, options)
   if (job%ready()) job%code = c_part_mesh_nodal(int(size(element_ptr) - 1, ik), element_ptr, element_nodes, &
         int(nodes, ik), int(k, ik), job%options, element_part, node_part)
   call job%finish(status)
end subroutine

recursive subroutine node_parts_from_elements(element_ptr, element_nodes, nodes, k, element_part, node_part, &
      options, status)
   integer(ik), intent(in) :: element_ptr(:), element_nodes(:), element_part(:)
   integer, intent(in) :: nodes, k
   integer(ik), intent(inout) :: node_part(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call check_mesh(job, element_ptr, element_nodes, nodes, element_part, node_part)
   call job%start(length(element_part), k, options)
   if (job%ready()) job%code = c_node_parts_from_elements(int(size(element_ptr) - 1, ik), element_ptr, &
         element_nodes, int(nodes, ik), int(k, ik), element_part, job%options, node_part)
   call job%finish(status)
end subroutine

recursive subroutine element_parts_from_nodes(element_ptr, element_nodes, nodes, k, node_part, element_part, &
      options, status)
   integer(ik), intent(in) :: element_ptr(:), element_nodes(:), node_part(:)
   integer, intent(in) :: nodes, k
   integer(ik), intent(inout) :: element_part(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call check_mesh(job, element_ptr, element_nodes, nodes, element_part, node_part)
   call job%start(length(node_part), k, options)
   if (job%ready()) job%code = c_element_parts_from_nodes(int(size(element_ptr) - 1, ik), element_ptr, &
         element_nodes, int(nodes, ik), int(k, ik), node_part, job%options, element_part)
   call job%finish(status)
end subroutine

recursive subroutine evaluate(row_ptr, col_idx, k, part, metrics, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:), part(:)
   integer, intent(in) :: k
   type(sunder_metrics), intent(inout) :: metrics
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   type(c_metrics) :: found
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_evaluate(rows(job), row_ptr, col_idx, values, int(k, ik), part, job%options, found)
   if (job%code >= 0) metrics = metrics_of(found)
   call job%finish(status)
end subroutine

recursive subroutine migration(before, after, moved, weights, status)
   integer(ik), intent(in) :: before(:), after(:)
   real(c_double), intent(inout) :: moved
   real(c_double), intent(in), optional :: weights(:)
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call job%start(length(before), 0)
   call check_vertices(job, 'after', after)
   if (present(weights)) call job%check_length('weights', size(weights, kind=c_int64_t), length(before))
   if (job%ready()) job%code = c_migration(rows(job), before, after, weights, moved)
   call job%finish(status)
end subroutine

recursive subroutine part_coordinate(row_ptr, col_idx, coords, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(in) :: coords(:, :)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, 2, options)
   call check_vertices(job, 'part', part)
   call job%check_points('coords', coords)
   if (job%ready()) job%code = c_part_coordinate(rows(job), row_ptr, col_idx, values, job%dim, coords, job%options, &
         part)
   call job%finish(status)
end subroutine

recursive subroutine part_inertial(row_ptr, col_idx, coords, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(in) :: coords(:, :)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, 2, options)
   call check_vertices(job, 'part', part)
   call job%check_points('coords', coords)
   if (job%ready()) job%code = c_part_inertial(rows(job), row_ptr, col_idx, values, job%dim, coords, job%options, &
         part)
   call job%finish(status)
end subroutine

recursive subroutine part_randsphere(row_ptr, col_idx, coords, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(in) :: coords(:, :)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, 2, options)
   call check_vertices(job, 'part', part)
   call job%check_points('coords', coords)
   if (job%ready()) job%code = c_part_randsphere(rows(job), row_ptr, col_idx, values, job%dim, coords, job%options, &
         part)
   call job%finish(status)
end subroutine

recursive subroutine part_spectral(row_ptr, col_idx, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, 2, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_part_spectral(rows(job), row_ptr, col_idx, values, job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine part_geospectral(row_ptr, col_idx, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, 2, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_part_geospectral(rows(job), row_ptr, col_idx, values, job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine fiedler_vector(row_ptr, col_idx, vector, eigenvalue, residual, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(inout) :: vector(:)
   real(c_double), intent(inout), optional :: eigenvalue, residual
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   real(c_double) :: lambda(1), error(1)
   call start_graph(job, row_ptr, col_idx, values, 0, options)
   call job%check_length('vector', size(vector, kind=c_int64_t), length(row_ptr) - 1)
   if (job%ready()) job%code = c_fiedler_vector(rows(job), row_ptr, col_idx, values, job%options, vector, lambda, &
         error)
   if (job%code >= 0 .and. present(eigenvalue)) eigenvalue = lambda(1)
   if (job%code >= 0 .and. present(residual)) residual = error(1)
   call job%finish(status)
end subroutine

! The shape of `vectors` tells how many to compute.
recursive subroutine spectral_embedding(row_ptr, col_idx, vectors, eigenvalues, residuals, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(inout) :: vectors(:, :)
   real(c_double), intent(inout), optional :: eigenvalues(:), residuals(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, 0, options)
   call job%check_points('vectors', vectors)
   if (present(eigenvalues)) call job%check_length('eigenvalues', size(eigenvalues, kind=c_int64_t), int(job%dim, &
         c_int64_t))
   if (present(residuals)) call job%check_length('residuals', size(residuals, kind=c_int64_t), int(job%dim, &
         c_int64_t))
   if (job%ready()) job%code = c_spectral_embedding(rows(job), row_ptr, col_idx, values, job%dim, job%options, &
         vectors, eigenvalues, residuals)
   call job%finish(status)
end subroutine

! Give a SUNDER_METHOD_ or your own `bisector`. With neither, the method is multilevel.
recursive subroutine recursive_bisection(row_ptr, col_idx, k, part, method, bisector, coords, values, options, &
      status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer, intent(in) :: k
   integer(ik), intent(inout) :: part(:)
   integer, intent(in), optional :: method
   procedure(bisection), optional :: bisector
   real(c_double), intent(in), optional :: coords(:, :), values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   type(choice), target :: how
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   call job%check_points('coords', coords)
   call choose(how, job, method, bisector)
   if (job%ready()) job%code = c_recursive_bisection(rows(job), row_ptr, col_idx, values, job%dim, coords, int(k, &
         ik), how%method, how%callback, c_loc(how), job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine nested_dissection(row_ptr, col_idx, perm, inverse, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: perm(:)
   integer(ik), intent(inout), optional :: inverse(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, parts=0, options=options)
   call check_vertices(job, 'perm', perm)
   call check_vertices(job, 'inverse', inverse)
   if (job%ready()) job%code = c_nested_dissection(rows(job), row_ptr, col_idx, options=job%options, perm=perm, &
         inverse=inverse)
   call job%finish(status)
end subroutine

recursive subroutine minimum_degree(row_ptr, col_idx, perm, inverse, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: perm(:)
   integer(ik), intent(inout), optional :: inverse(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, parts=0, options=options)
   call check_vertices(job, 'perm', perm)
   call check_vertices(job, 'inverse', inverse)
   if (job%ready()) job%code = c_minimum_degree(rows(job), row_ptr, col_idx, options=job%options, perm=perm, &
         inverse=inverse)
   call job%finish(status)
end subroutine

! The separator tree's two arrays are allocated to fit.
recursive subroutine nested_dissection_with(row_ptr, col_idx, perm, method, bisector, coords, inverse, block_starts, &
      block_parents, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: perm(:)
   integer, intent(in), optional :: method
   procedure(bisection), optional :: bisector
   real(c_double), intent(in), optional :: coords(:, :)
   integer(ik), intent(inout), optional :: inverse(:)
   integer(ik), allocatable, intent(inout), optional :: block_starts(:), block_parents(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   type(choice), target :: how
   integer(ik), allocatable :: starts(:), parents(:)
   integer(ik) :: blocks
   call start_graph(job, row_ptr, col_idx, parts=0, options=options)
   call check_vertices(job, 'perm', perm)
   call check_vertices(job, 'inverse', inverse)
   call job%check_points('coords', coords)
   call choose(how, job, method, bisector)
   allocate (starts(job%n + 1_c_int64_t), parents(job%n))
   if (job%ready()) job%code = c_nested_dissection_with(rows(job), row_ptr, col_idx, dim=job%dim, coords=coords, &
         method=how%method, bisector=how%callback, user=c_loc(how), options=job%options, perm=perm, inverse=inverse, &
         block_count=blocks, block_starts=starts, block_parents=parents)
   if (job%code >= 0 .and. present(block_starts)) block_starts = starts(:blocks + 1)
   if (job%code >= 0 .and. present(block_parents)) block_parents = parents(:blocks)
   call job%finish(status)
end subroutine

recursive subroutine cholesky_cost(row_ptr, col_idx, fill, perm, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   type(sunder_fill), intent(inout) :: fill
   integer(ik), intent(in), optional :: perm(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   type(c_fill) :: found
   call start_graph(job, row_ptr, col_idx, parts=0, options=options)
   call check_vertices(job, 'perm', perm)
   if (job%ready()) job%code = c_cholesky_cost(rows(job), row_ptr, col_idx, perm=perm, options=job%options, &
         fill=found)
   if (job%code >= 0) fill = sunder_fill(found%nonzeros, found%operations, found%tree_height, reserved=0, &
         critical_path=found%critical_path)
   call job%finish(status)
end subroutine

recursive subroutine vertex_separator(row_ptr, col_idx, part, weight, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(inout), optional :: weight
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, parts=0, options=options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_vertex_separator(rows(job), row_ptr, col_idx, options=job%options, part=part, &
         weight=weight)
   call job%finish(status)
end subroutine

recursive subroutine refine_separator(row_ptr, col_idx, part, weight, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(inout), optional :: weight
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, parts=0, options=options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_refine_separator(rows(job), row_ptr, col_idx, options=job%options, part=part, &
         weight=weight)
   call job%finish(status)
end subroutine

recursive subroutine curve_order(coords, curve, order, base, options, status)
   real(c_double), intent(in) :: coords(:, :)
   integer, intent(in) :: curve
   integer(ik), intent(inout) :: order(:)
   integer, intent(in), optional :: base
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call job%start(length(order), 0, options)
   call job%check_points('coords', coords)
   if (job%ready()) job%code = c_curve_order(rows(job), job%dim, coords, int(curve, c_int32_t), first(base), &
         job%options, order)
   call job%finish(status)
end subroutine

recursive subroutine graph_filling_order(row_ptr, col_idx, order, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: order(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, 0, options)
   call check_vertices(job, 'order', order)
   if (job%ready()) job%code = c_graph_filling_order(rows(job), row_ptr, col_idx, values, job%options, order)
   call job%finish(status)
end subroutine

recursive subroutine split_order(order, k, part, base, options, status)
   integer(ik), intent(in) :: order(:)
   integer, intent(in) :: k
   integer(ik), intent(inout) :: part(:)
   integer, intent(in), optional :: base
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call job%start(length(order), k, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_split_order(rows(job), order, int(k, ik), first(base), job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine part_sfc(row_ptr, col_idx, coords, k, curve, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(in) :: coords(:, :)
   integer, intent(in) :: k, curve
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   call job%check_points('coords', coords)
   if (job%ready()) job%code = c_part_sfc(rows(job), row_ptr, col_idx, values, job%dim, coords, int(k, ik), &
         int(curve, c_int32_t), job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine part_adaptive_sfc(row_ptr, col_idx, coords, k, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(in) :: coords(:, :)
   integer, intent(in) :: k
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   call job%check_points('coords', coords)
   if (job%ready()) job%code = c_part_adaptive_sfc(rows(job), row_ptr, col_idx, values, job%dim, coords, int(k, ik), &
         job%options, part)
   call job%finish(status)
end subroutine

recursive subroutine part_graph_filling(row_ptr, col_idx, k, part, values, options, status)
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer, intent(in) :: k
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (job%ready()) job%code = c_part_graph_filling(rows(job), row_ptr, col_idx, values, int(k, ik), job%options, &
         part)
   call job%finish(status)
end subroutine
