! Sunder over MPI for Fortran 2018. Compile it after sunder.f90, with the same compiler.
!
!     use sunder_mpi
!     call sunder_mpi_part_kway(MPI_COMM_WORLD, row_ptr, col_idx, k, part)
!
! Each subroutine is the function of its name in sunder_mpi.h, which documents it, and takes its arguments as those of
! sunder.f90 do. `comm` is an integer handle: with the module mpi_f08, pass `comm%MPI_VAL`. A rank without rows has a
! `row_ptr` of one entry. An array of the wrong length on one rank is an error on all.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

! What every collective call does before and after C. Not for users.
module sunder_mpi_calls
   use, intrinsic :: iso_c_binding
   use sunder_types
   use sunder_calls
   implicit none
   private
   public :: all_are_ready, conclude, c_free, sunder_mpi_agree

   interface
      integer(c_int32_t) function c_agree(comm, code, message) bind(c, name='sunder_mpi_agree_f')
         import
         integer(c_int), value :: comm
         integer(c_int32_t), value :: code
         character(kind=c_char), intent(in), optional :: message(*)
      end function
      type(c_ptr) function c_mpi_last_error() bind(c, name='sunder_mpi_last_error')
         import
      end function
      subroutine c_free(address) bind(c, name='free')
         import
         type(c_ptr), value :: address
      end subroutine
   end interface

contains

   ! Replaces `status` by the error of the lowest rank that has one, or else by success.
   recursive subroutine sunder_mpi_agree(comm, status)
      integer, intent(in) :: comm
      type(sunder_status), intent(inout) :: status
      status%code = agreed(comm, status%code, status%message)
      call copy_text(c_mpi_last_error(), status%message)
   end subroutine

   recursive integer function agreed(comm, code, message)
      integer, intent(in) :: comm, code
      character(:), allocatable, intent(in) :: message
      if (allocated(message)) then
         agreed = c_agree(int(comm, c_int), int(code, c_int32_t), message//c_null_char)
      else
         agreed = c_agree(int(comm, c_int), int(code, c_int32_t))
      end if
   end function

   ! Whether no rank's checks have found a fault.
   recursive logical function all_are_ready(job, comm)
      type(request), intent(inout) :: job
      integer, intent(in) :: comm
      job%code = agreed(comm, job%code, job%fault)
      all_are_ready = job%code >= 0
   end function

   recursive subroutine conclude(job, status)
      type(request), intent(inout) :: job
      type(sunder_status), intent(out), optional :: status
      call copy_text(c_mpi_last_error(), job%fault)
      call job%finish(status)
   end subroutine
end module

module sunder_mpi_int32
   use, intrinsic :: iso_c_binding
   use sunder_types
   use sunder_calls
   use sunder_mpi_calls
   implicit none
   private
   integer, parameter :: ik = c_int32_t
   character(*), parameter :: suffix = '_f'
   include 'sunder/mpi_declarations.inc'
contains
   include 'sunder/mpi_subroutines.inc'
   include 'sunder/checks.inc'
end module

module sunder_mpi_int64
   use, intrinsic :: iso_c_binding
   use sunder_types
   use sunder_calls
   use sunder_mpi_calls
   implicit none
   private
   integer, parameter :: ik = c_int64_t
   character(*), parameter :: suffix = '_i64_f'
   include 'sunder/mpi_declarations.inc'
contains
   include 'sunder/mpi_subroutines.inc'
   include 'sunder/checks.inc'
end module

! The module to use. It has all of the module sunder too.
module sunder_mpi
   use sunder
   use sunder_mpi_calls, only: sunder_mpi_agree
   use sunder_mpi_int32
   use sunder_mpi_int64
   implicit none
end module
