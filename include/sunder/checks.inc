! Part of sunder.f90 and sunder_mpi.f90, included for each index kind `ik`: checks of lengths.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

recursive subroutine start_graph(job, row_ptr, col_idx, values, parts, options)
   type(request), intent(inout) :: job
   integer(ik), intent(in) :: row_ptr(:), col_idx(:)
   real(c_double), intent(in), optional :: values(:)
   integer, intent(in) :: parts
   type(sunder_options), intent(in), optional, target :: options
   if (length(row_ptr) == 0) call job%refuse('row_ptr is empty', SUNDER_ERROR_INVALID_ARGUMENT)
   call check_entries(job, 'col_idx', length(col_idx), row_ptr)
   if (present(values)) call check_entries(job, 'values', size(values, kind=c_int64_t), row_ptr)
   call job%start(length(row_ptr) - 1, parts, options)
end subroutine

! Refuses an array that is shorter than `starts` says. Faults in `starts` itself are for the library to name.
recursive subroutine check_entries(job, name, entries, starts)
   type(request), intent(inout) :: job
   character(*), intent(in) :: name
   integer(c_int64_t), intent(in) :: entries
   integer(ik), intent(in) :: starts(:)
   if (length(starts) == 0) return
   associate (base => starts(1), last => int(starts(length(starts)), c_int64_t))
      if (base /= 0 .and. base /= 1) return
      if (last > entries + base) call job%check_length(name, entries, last - base)
   end associate
end subroutine

recursive subroutine check_vertices(job, name, array)
   type(request), intent(inout) :: job
   character(*), intent(in) :: name
   integer(ik), intent(in), optional :: array(:)
   if (present(array)) call job%check_length(name, length(array), int(job%n, c_int64_t))
end subroutine

pure integer(c_int64_t) function length(array)
   integer(ik), intent(in) :: array(:)
   length = size(array, kind=c_int64_t)
end function

pure integer(ik) function rows(job)
   type(request), intent(in) :: job
   rows = job%n
end function

! The base of a call that has no row_ptr to tell it.
pure integer(c_int32_t) function first(base)
   integer, intent(in), optional :: base
   first = 1
   if (present(base)) first = int(base, c_int32_t)
end function
