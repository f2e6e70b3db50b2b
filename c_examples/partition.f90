program partition
   use sunder
   implicit none
   ! Two triangles, 1-2-3 and 4-5-6, joined by the edge 3-4, in compressed rows.
   integer :: row_ptr(7) = [1, 3, 5, 8, 11, 13, 15], col_idx(14) = [2, 3, 1, 3, 1, 2, 4, 3, 5, 6, 4, 6, 4, 5]
   integer :: part(6)

   call sunder_part_kway(row_ptr, col_idx, 2, part, options=sunder_options(connected=.true.))
   print '("parts:", *(1x, i0))', part
end program
