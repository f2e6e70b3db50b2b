! Part of sunder.f90, included for each index kind `ik`: checks of meshes, and the way from C to a bisector.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

recursive subroutine check_mesh(job, element_ptr, element_nodes, nodes, element_part, node_part)
   type(request), intent(inout) :: job
   integer(ik), intent(in) :: element_ptr(:), element_nodes(:)
   integer, intent(in) :: nodes
   integer(ik), intent(in), optional :: element_part(:), node_part(:)
   if (length(element_ptr) == 0) call job%refuse('element_ptr is empty', SUNDER_ERROR_INVALID_ARGUMENT)
   call check_entries(job, 'element_nodes', length(element_nodes), element_ptr)
   if (present(element_part)) call job%check_length('element_part', length(element_part), length(element_ptr) - 1)
   if (present(node_part)) call job%check_length('node_part', length(node_part), int(nodes, c_int64_t))
end subroutine

recursive subroutine choose(how, job, method, bisector)
   type(choice), intent(out) :: how
   type(request), intent(in) :: job
   integer, intent(in), optional :: method
   procedure(bisection), optional :: bisector
   if (present(bisector)) then
      how%method = SUNDER_METHOD_CALLBACK
      how%layout = job%options%layout
      how%callback = c_funloc(bisect)
      how%bisector => bisector
   end if
   if (present(method)) how%method = int(method, c_int32_t)
end subroutine

recursive integer(c_int32_t) function bisect(from, part, user) bind(c, name='')
   type(c_subproblem), intent(in) :: from
   integer(ik), intent(inout) :: part(from%n)
   type(c_ptr), value :: user
   type(choice), pointer :: how
   type(subproblem) :: problem
   integer(ik) :: entries, extents(2)
   logical :: failed

   call c_f_pointer(user, how)
   problem = subproblem(n=from%n, fraction=from%fraction, imbalance=from%imbalance, seed=from%seed)
   call c_f_pointer(from%row_ptr, problem%row_ptr, [from%n + 1])
   entries = problem%row_ptr(from%n + 1) - problem%row_ptr(1)
   extents = [int(from%dim, ik), from%n]
   if (how%layout == SUNDER_LAYOUT_BY_AXIS) extents = extents([2, 1])
   call c_f_pointer(from%col_idx, problem%col_idx, [entries])
   call c_f_pointer(from%vertices, problem%vertices, [from%n])
   if (c_associated(from%values)) call c_f_pointer(from%values, problem%values, [entries])
   if (c_associated(from%vertex_weights)) call c_f_pointer(from%vertex_weights, problem%vertex_weights, [from%n])
   if (c_associated(from%coords)) call c_f_pointer(from%coords, problem%coords, extents)
   failed = .false.
   call how%bisector(problem, part, failed)
   bisect = merge(1_c_int32_t, 0_c_int32_t, failed)
end function
