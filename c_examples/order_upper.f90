! Orders a symmetric matrix that is stored as direct solvers take it: the upper triangle with its diagonal, from 1.
program order_upper
   use sunder
   implicit none
   integer, parameter :: side = 40, n = side**2
   integer :: ia(n + 1), ja(3 * n), perm(n), inverse(n), row, next
   type(sunder_status) :: status
   type(sunder_fill) :: before, after

   ! The five-point Laplacian. There is room to spare in ja, which does no harm.
   next = 1
   do row = 1, n
      ia(row) = next
      call store(row)
      if (mod(row, side) /= 0) call store(row + 1)
      if (row + side <= n) call store(row + side)
   end do
   ia(n + 1) = next

   ! Row perm(i) becomes row i, and row i becomes row inverse(i).
   call sunder_nested_dissection(ia, ja, perm, inverse, status=status)
   if (status%code < 0) then
      print '(a)', status%message
      error stop
   end if

   call sunder_cholesky_cost(ia, ja, before)
   call sunder_cholesky_cost(ia, ja, after, perm)
   print '("The factor has ", i0, " nonzeros, down from ", i0)', after%nonzeros, before%nonzeros
   if (after%nonzeros >= before%nonzeros .or. any(inverse(perm) /= [(row, row=1, n)])) error stop

contains

   subroutine store(column)
      integer, intent(in) :: column
      ja(next) = column
      next = next + 1
   end subroutine
end program
