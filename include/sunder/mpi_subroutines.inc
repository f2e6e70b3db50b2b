! Part of sunder_mpi.f90, included for each index kind `ik`: the subroutines behind the generic names.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

recursive subroutine part_kway(comm, row_ptr, col_idx, k, part, cut, values, options, status)
   integer, intent(in) :: comm, k
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(inout), optional :: cut
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (all_are_ready(job, comm)) job%code = c_part_kway(int(comm, c_int), rows(job), row_ptr, col_idx, values, &
         int(k, ik), job%options, part, cut)
   call conclude(job, status)
end subroutine

recursive subroutine refine(comm, row_ptr, col_idx, k, part, cut, values, options, status)
   integer, intent(in) :: comm, k
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(inout), optional :: cut
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (all_are_ready(job, comm)) job%code = c_refine(int(comm, c_int), rows(job), row_ptr, col_idx, values, &
         int(k, ik), job%options, part, cut)
   call conclude(job, status)
end subroutine

recursive subroutine repartition(comm, row_ptr, col_idx, k, cut_cost, part, cut, values, options, status)
   integer, intent(in) :: comm, k
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(in) :: cut_cost
   integer(ik), intent(inout) :: part(:)
   real(c_double), intent(inout), optional :: cut
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (all_are_ready(job, comm)) job%code = c_repartition(int(comm, c_int), rows(job), row_ptr, col_idx, values, &
         int(k, ik), cut_cost, job%options, part, cut)
   call conclude(job, status)
end subroutine

recursive subroutine evaluate(comm, row_ptr, col_idx, k, part, metrics, values, options, status)
   integer, intent(in) :: comm, k
   integer(ik), intent(in) :: row_ptr(:), col_idx(:), part(:)
   type(sunder_metrics), intent(inout) :: metrics
   real(c_double), intent(in), optional :: values(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   type(c_metrics) :: found
   call start_graph(job, row_ptr, col_idx, values, k, options)
   call check_vertices(job, 'part', part)
   if (all_are_ready(job, comm)) job%code = c_evaluate(int(comm, c_int), rows(job), row_ptr, col_idx, values, &
         int(k, ik), part, job%options, found)
   if (job%code >= 0) metrics = metrics_of(found)
   call conclude(job, status)
end subroutine

recursive subroutine migration(comm, before, after, moved, weights, status)
   integer, intent(in) :: comm
   integer(ik), intent(in) :: before(:), after(:)
   real(c_double), intent(inout) :: moved
   real(c_double), intent(in), optional :: weights(:)
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   call job%start(length(before), 0)
   call check_vertices(job, 'after', after)
   if (present(weights)) call job%check_length('weights', size(weights, kind=c_int64_t), length(before))
   if (all_are_ready(job, comm)) job%code = c_migration(int(comm, c_int), rows(job), before, after, weights, moved)
   call conclude(job, status)
end subroutine

! The number of leaves comes from `sizes`, which has one entry less than twice as many.
recursive subroutine nested_dissection(comm, row_ptr, col_idx, position, sizes, options, status)
   integer, intent(in) :: comm
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   integer(ik), intent(inout) :: position(:)
   integer(ik), intent(inout), optional :: sizes(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   integer(c_int64_t) :: leaves
   call start_graph(job, row_ptr, col_idx, parts=0, options=options)
   call check_vertices(job, 'position', position)
   leaves = 1
   if (present(sizes)) then
      leaves = length(sizes) / 2 + 1
      call job%check_length('sizes', length(sizes), 2 * leaves - 1)
   end if
   if (all_are_ready(job, comm)) job%code = c_nested_dissection(int(comm, c_int), rows(job), row_ptr, col_idx, &
         leaves=int(leaves, ik), options=job%options, position=position, sizes=sizes)
   call conclude(job, status)
end subroutine

recursive subroutine part_sfc(comm, coords, k, part, curve, base, options, status)
   integer, intent(in) :: comm, k
   real(c_double), intent(in) :: coords(:, :)
   integer(ik), intent(inout) :: part(:)
   integer, intent(in), optional :: curve, base
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   integer(c_int32_t) :: chosen
   chosen = SUNDER_CURVE_HILBERT
   if (present(curve)) chosen = int(curve, c_int32_t)
   call job%start(length(part), k, options)
   call job%check_points('coords', coords)
   if (all_are_ready(job, comm)) job%code = c_part_sfc(int(comm, c_int), rows(job), job%dim, coords, int(k, ik), &
         chosen, first(base), job%options, part)
   call conclude(job, status)
end subroutine

recursive subroutine mesh_dual_graph(comm, element_ptr, element_nodes, common_nodes, row_ptr, col_idx, options, status)
   integer, intent(in) :: comm, common_nodes
   integer(ik), intent(in) :: element_ptr(:), element_nodes(:)
   integer(ik), allocatable, intent(inout) :: row_ptr(:), col_idx(:)
   type(sunder_options), intent(in), target, optional :: options
   type(sunder_status), intent(out), optional :: status
   type(request) :: job
   type(c_ptr) :: starts, neighbors
   if (length(element_ptr) == 0) call job%refuse('element_ptr is empty', SUNDER_ERROR_INVALID_ARGUMENT)
   call check_entries(job, 'element_nodes', length(element_nodes), element_ptr)
   call job%start(length(element_ptr) - 1, 0, options)
   starts = c_null_ptr
   neighbors = c_null_ptr
   if (all_are_ready(job, comm)) job%code = c_mesh_dual_graph(int(comm, c_int), rows(job), element_ptr, &
         element_nodes, int(common_nodes, c_int32_t), job%options, starts, neighbors)
   if (job%code >= 0) then
      call take(starts, length(element_ptr), row_ptr)
      call take(neighbors, int(row_ptr(length(row_ptr)) - row_ptr(1), c_int64_t), col_idx)
   end if
   call conclude(job, status)
end subroutine

! Moves `count` indices from C's heap to Fortran's.
recursive subroutine take(address, count, array)
   type(c_ptr), intent(in) :: address
   integer(c_int64_t), intent(in) :: count
   integer(ik), allocatable, intent(out) :: array(:)
   integer(ik), pointer :: indices(:)
   call c_f_pointer(address, indices, [count])
   allocate (array(count), source=indices)
   call c_free(address)
end subroutine
