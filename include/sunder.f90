! Sunder for Fortran 2018. Compile this file with your own compiler; it includes files from the folder sunder beside it.
!
!     use sunder
!     integer :: row_ptr(5) = [1, 2, 4, 6, 7], col_idx(6) = [2, 1, 3, 2, 4, 3], part(4)
!     call sunder_part_kway(row_ptr, col_idx, 2, part)
!
! Each subroutine is the function of its name in sunder.h, which documents it, and whose rules on matrices, bases,
! balance and determinism hold here. Each is generic over 32-bit and 64-bit index arrays. Sizes come from the
! arrays, and are checked. Arguments go: inputs, outputs, then the optional ones, which are best passed by keyword.
! Without `status`, an error stops the program with its message, and a warning is written to the error unit.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

! The constants and types, and what else does not depend on the kind of the indices.
module sunder_types
   use, intrinsic :: iso_c_binding
   implicit none
   private

   integer, parameter, public :: SUNDER_VERSION_MAJOR = 1
   integer, parameter, public :: SUNDER_VERSION_MINOR = 1
   integer, parameter, public :: SUNDER_VERSION_PATCH = 0

   integer, parameter, public :: SUNDER_OK = 0

   integer, parameter, public :: SUNDER_WARNING_UNBALANCED = 1
   integer, parameter, public :: SUNDER_WARNING_EMPTY_PARTS = 2
   integer, parameter, public :: SUNDER_WARNING_DISCONNECTED = 3
   integer, parameter, public :: SUNDER_WARNING_NOT_CONVERGED = 4

   integer, parameter, public :: SUNDER_ERROR_INVALID_ARGUMENT = -1
   integer, parameter, public :: SUNDER_ERROR_INVALID_GRAPH = -2
   integer, parameter, public :: SUNDER_ERROR_TOO_LARGE = -3
   integer, parameter, public :: SUNDER_ERROR_OUT_OF_MEMORY = -4
   integer, parameter, public :: SUNDER_ERROR_CANCELLED = -5
   integer, parameter, public :: SUNDER_ERROR_CALLBACK = -6
   integer, parameter, public :: SUNDER_ERROR_UNSUPPORTED = -7
   integer, parameter, public :: SUNDER_ERROR_IO = -8
   integer, parameter, public :: SUNDER_ERROR_PARSE = -9
   integer, parameter, public :: SUNDER_ERROR_INTERNAL = -10

   integer, parameter, public :: SUNDER_PRESET_DEFAULT = 0
   integer, parameter, public :: SUNDER_PRESET_FAST = 1
   integer, parameter, public :: SUNDER_PRESET_STRONG = 2

   integer, parameter, public :: SUNDER_LAYOUT_BY_VERTEX = 0
   integer, parameter, public :: SUNDER_LAYOUT_BY_AXIS = 1

   integer, parameter, public :: SUNDER_OBJECTIVE_CUT = 0
   integer, parameter, public :: SUNDER_OBJECTIVE_VOLUME = 1

   integer, parameter, public :: SUNDER_SPLIT_EXACT = 0
   integer, parameter, public :: SUNDER_SPLIT_MEDIAN = 1
   integer, parameter, public :: SUNDER_SPLIT_ZERO = 2

   integer, parameter, public :: SUNDER_EIGENSOLVER_MULTILEVEL = 0
   integer, parameter, public :: SUNDER_EIGENSOLVER_ARPACK = 1

   integer, parameter, public :: SUNDER_METHOD_MULTILEVEL = 0
   integer, parameter, public :: SUNDER_METHOD_COORDINATE = 1
   integer, parameter, public :: SUNDER_METHOD_INERTIAL = 2
   integer, parameter, public :: SUNDER_METHOD_RANDSPHERE = 3
   integer, parameter, public :: SUNDER_METHOD_SPECTRAL = 4
   integer, parameter, public :: SUNDER_METHOD_GEOSPECTRAL = 5
   integer, parameter, public :: SUNDER_METHOD_CALLBACK = 6

   integer, parameter, public :: SUNDER_CURVE_HILBERT = 0
   integer, parameter, public :: SUNDER_CURVE_MORTON = 1
   integer, parameter, public :: SUNDER_CURVE_SIERPINSKI = 2
   integer, parameter, public :: SUNDER_CURVE_ADAPTIVE = 3

   integer, parameter, public :: SUNDER_FEATURE_IO = 1
   integer, parameter, public :: SUNDER_FEATURE_DRAW = 2
   integer, parameter, public :: SUNDER_FEATURE_ARPACK = 4

   ! How a call went: zero for success, a positive SUNDER_WARNING_ or a negative SUNDER_ERROR_, and why.
   type, public :: sunder_status
      integer :: code = SUNDER_OK
      character(:), allocatable :: message
   end type

   abstract interface
      ! Hears what fraction of a call is done. Setting `cancel` ends the call with SUNDER_ERROR_CANCELLED.
      subroutine sunder_progress(fraction, cancel)
         import :: c_double
         real(c_double), intent(in) :: fraction
         logical, intent(inout) :: cancel
      end subroutine
   end interface
   public :: sunder_progress

   ! The fields of C's sunder_options, with its defaults. An array that is not allocated stands for NULL.
   type, public :: sunder_options
      integer :: preset = SUNDER_PRESET_DEFAULT
      real(c_double) :: imbalance = 0.03_c_double
      integer(c_int64_t) :: seed = 0
      integer :: threads = 0
      ! Coordinates and embeddings have the shape (dim, n) by vertex, and (n, dim) by axis.
      integer :: layout = SUNDER_LAYOUT_BY_VERTEX
      real(c_double) :: tolerance = 0
      procedure(sunder_progress), pointer, nopass :: progress => null()
      real(c_double), allocatable :: vertex_weights(:), constraint_imbalances(:), target_fractions(:), vertex_sizes(:)
      integer(c_int32_t), allocatable :: fixed(:)
      integer :: constraints = 1
      integer :: objective = SUNDER_OBJECTIVE_CUT
      logical :: connected = .false., minimize_neighbors = .false.
      integer :: attempts = 1
      integer :: split = SUNDER_SPLIT_EXACT
      logical :: polish = .false.
      integer :: trials = 30, eigenvectors = 2
      integer :: eigensolver = SUNDER_EIGENSOLVER_MULTILEVEL
      integer :: max_iterations = 0, min_points = 0, leaf_size = 0, arity = 0
      ! The least share of its target that a part may weigh. Only the multilevel partitioners keep this floor.
      real(c_double) :: min_fraction = 0.5_c_double
      real(c_double), allocatable :: constraint_min_fractions(:)
      integer(c_int32_t), allocatable :: groups(:)
      logical :: exact_common_nodes = .false., shallow = .false.
   end type

   type, bind(c), public :: sunder_metrics
      integer(c_int64_t) :: cut_edges
      real(c_double) :: cut_weight, normalized_cut, ratio_cut, balance, communication_volume
      integer(c_int64_t) :: empty_parts, disconnected_parts, max_neighbors, reserved(15)
      ! Last, and with a default, so that a constructor may leave it out.
      real(c_double) :: min_balance = 0
   end type

   type, bind(c), public :: sunder_fill
      integer(c_int64_t) :: nonzeros
      real(c_double) :: operations
      integer(c_int64_t) :: tree_height, reserved(5)
      ! Last, and with a default, as min_balance is.
      real(c_double) :: critical_path = 0
   end type
end module

! What every call does before and after C. Not for users.
module sunder_calls
   use, intrinsic :: iso_c_binding
   use, intrinsic :: iso_fortran_env, only: error_unit
   use sunder_types
   implicit none
   private
   public :: sunder_version, sunder_features, sunder_status_text, copy_text, metrics_of

   type, bind(c), public :: c_options
      integer(c_int32_t) :: signature, preset
      real(c_double) :: imbalance
      integer(c_int64_t) :: seed
      integer(c_int32_t) :: threads, layout
      real(c_double) :: tolerance
      type(c_funptr) :: progress
      type(c_ptr) :: progress_user, vertex_weights, constraint_imbalances, target_fractions, vertex_sizes, fixed
      integer(c_int32_t) :: constraints, objective, connected, minimize_neighbors, attempts, split, polish, trials, &
            eigenvectors, eigensolver, max_iterations, min_points, leaf_size, arity
      real(c_double) :: min_fraction
      type(c_ptr) :: constraint_min_fractions, groups
      integer(c_int32_t) :: exact_common_nodes, shallow, unused(50)
   end type

   type, bind(c), public :: c_metrics
      integer(c_int64_t) :: cut_edges
      real(c_double) :: cut_weight, normalized_cut, ratio_cut, balance, communication_volume
      integer(c_int64_t) :: empty_parts, disconnected_parts, max_neighbors, unused(14)
      real(c_double) :: min_balance
   end type

   type, bind(c), public :: c_fill
      integer(c_int64_t) :: nonzeros
      real(c_double) :: operations
      integer(c_int64_t) :: tree_height, unused(4)
      real(c_double) :: critical_path
   end type

   ! One call. Its checks keep the first fault that they find, and C is called only if there is none.
   type, public :: request
      type(c_options) :: options
      integer(c_int32_t) :: n = 0, dim = 0
      integer :: code = SUNDER_OK
      character(:), allocatable :: fault
   contains
      procedure :: start, refuse, check_length, check_points, ready, finish
   end type

   interface
      integer(c_int32_t) function c_options_init(options) bind(c, name='sunder_options_init')
         import
         type(c_options), intent(out) :: options
      end function
      type(c_ptr) function c_last_error() bind(c, name='sunder_last_error')
         import
      end function
      type(c_ptr) function c_status_text(code) bind(c, name='sunder_status_text')
         import
         integer(c_int32_t), value :: code
      end function
      type(c_ptr) function c_version() bind(c, name='sunder_version')
         import
      end function
      integer(c_int32_t) function sunder_features() bind(c, name='sunder_features')
         import
      end function
      integer(c_size_t) function c_strlen(text) bind(c, name='strlen')
         import
         type(c_ptr), value :: text
      end function
   end interface

contains

   function sunder_version() result(text)
      character(:), allocatable :: text
      call copy_text(c_version(), text)
   end function

   function sunder_status_text(code) result(text)
      integer, intent(in) :: code
      character(:), allocatable :: text
      call copy_text(c_status_text(int(code, c_int32_t)), text)
   end function

   ! Begins a call on `n` vertices. `parts` is zero where the call makes no partition.
   recursive subroutine start(this, n, parts, options)
      class(request), intent(inout) :: this
      integer(c_int64_t), intent(in) :: n
      integer, intent(in) :: parts
      type(sunder_options), intent(in), optional, target :: options
      integer(c_int64_t) :: constraints

      if (n > huge(this%n)) call this%refuse('there are more than 2147483647 vertices', SUNDER_ERROR_TOO_LARGE)
      if (this%ready()) this%n = int(n, c_int32_t)
      if (c_options_init(this%options) /= SUNDER_OK) call this%refuse('no default options', SUNDER_ERROR_INTERNAL)
      if (.not. present(options)) return

      associate (to => this%options)
         to%preset = options%preset
         to%imbalance = options%imbalance
         to%seed = options%seed
         to%threads = options%threads
         to%layout = options%layout
         to%tolerance = options%tolerance
         to%constraints = options%constraints
         to%objective = options%objective
         to%connected = merge(1_c_int32_t, 0_c_int32_t, options%connected)
         to%minimize_neighbors = merge(1_c_int32_t, 0_c_int32_t, options%minimize_neighbors)
         to%attempts = options%attempts
         to%split = options%split
         to%polish = merge(1_c_int32_t, 0_c_int32_t, options%polish)
         to%trials = options%trials
         to%eigenvectors = options%eigenvectors
         to%eigensolver = options%eigensolver
         to%max_iterations = options%max_iterations
         to%min_points = options%min_points
         to%leaf_size = options%leaf_size
         to%arity = options%arity
         to%min_fraction = options%min_fraction
         to%exact_common_nodes = merge(1_c_int32_t, 0_c_int32_t, options%exact_common_nodes)
         to%shallow = merge(1_c_int32_t, 0_c_int32_t, options%shallow)
      end associate
      if (associated(options%progress)) then
         this%options%progress = c_funloc(report)
         this%options%progress_user = c_loc(options)
      end if

      constraints = options%constraints
      if (constraints < 1) return  ! The library names this fault, and reads no array.
      call lend('vertex_weights', options%vertex_weights, n * constraints, this%options%vertex_weights)
      call lend('constraint_imbalances', options%constraint_imbalances, constraints, this%options%constraint_imbalances)
      call lend('constraint_min_fractions', options%constraint_min_fractions, constraints, &
            this%options%constraint_min_fractions)
      call lend('vertex_sizes', options%vertex_sizes, n, this%options%vertex_sizes)
      if (parts > 0) then
         call lend('target_fractions', options%target_fractions, parts * constraints, this%options%target_fractions)
      end if
      if (allocated(options%fixed)) then
         call this%check_length('fixed', size(options%fixed, kind=c_int64_t), n)
         if (size(options%fixed) > 0) this%options%fixed = c_loc(options%fixed)
      end if
      if (allocated(options%groups)) then
         call this%check_length('groups', size(options%groups, kind=c_int64_t), n)
         if (size(options%groups) > 0) this%options%groups = c_loc(options%groups)
      end if
   contains
      recursive subroutine lend(name, array, wanted, address)
         character(*), intent(in) :: name
         real(c_double), allocatable, intent(in), target :: array(:)
         integer(c_int64_t), intent(in) :: wanted
         type(c_ptr), intent(inout) :: address
         if (.not. allocated(array)) return
         call this%check_length(name, size(array, kind=c_int64_t), wanted)
         if (size(array) > 0) address = c_loc(array)
      end subroutine
   end subroutine

   recursive integer(c_int32_t) function report(fraction, user) bind(c, name='')
      real(c_double), value :: fraction
      type(c_ptr), value :: user
      type(sunder_options), pointer :: options
      logical :: cancel
      call c_f_pointer(user, options)
      cancel = .false.
      call options%progress(fraction, cancel)
      report = merge(1_c_int32_t, 0_c_int32_t, cancel)
   end function

   recursive subroutine refuse(this, fault, code)
      class(request), intent(inout) :: this
      character(*), intent(in) :: fault
      integer, intent(in) :: code
      if (.not. this%ready()) return
      this%fault = fault
      this%code = code
   end subroutine

   recursive subroutine check_length(this, name, length, wanted)
      class(request), intent(inout) :: this
      character(*), intent(in) :: name
      integer(c_int64_t), intent(in) :: length, wanted
      character(len(name) + 64) :: fault
      if (length == wanted) return
      write (fault, '(a, " has ", i0, " entries, but needs ", i0)') name, length, wanted
      call this%refuse(trim(fault), SUNDER_ERROR_INVALID_ARGUMENT)
   end subroutine

   ! Takes `dim` from an array of n points.
   recursive subroutine check_points(this, name, points)
      class(request), intent(inout) :: this
      character(*), intent(in) :: name
      real(c_double), intent(in), optional :: points(:, :)
      integer :: along
      if (.not. present(points)) return
      along = merge(1, 2, this%options%layout == SUNDER_LAYOUT_BY_AXIS)
      this%dim = size(points, 3 - along, c_int32_t)
      call this%check_length('dimension '//achar(iachar('0') + along)//' of '//name, &
            size(points, along, c_int64_t), int(this%n, c_int64_t))
   end subroutine

   pure logical function ready(this)
      class(request), intent(in) :: this
      ready = .not. allocated(this%fault)
   end function

   recursive subroutine finish(this, status)
      class(request), intent(inout) :: this
      type(sunder_status), intent(out), optional :: status
      if (this%ready()) call copy_text(c_last_error(), this%fault)
      if (present(status)) then
         status%code = this%code
         call move_alloc(this%fault, status%message)
      else if (this%code /= SUNDER_OK) then
         write (error_unit, '("sunder: ", a)') this%fault
         flush (error_unit)
         if (this%code < 0) error stop 1
      end if
   end subroutine

   pure type(sunder_metrics) function metrics_of(found)
      type(c_metrics), intent(in) :: found
      metrics_of = sunder_metrics(found%cut_edges, found%cut_weight, found%normalized_cut, found%ratio_cut, &
            found%balance, found%communication_volume, found%empty_parts, found%disconnected_parts, &
            found%max_neighbors, reserved=0, min_balance=found%min_balance)
   end function

   recursive subroutine copy_text(address, text)
      type(c_ptr), intent(in) :: address
      character(:), allocatable, intent(out) :: text
      character(kind=c_char), pointer :: letters(:)
      integer :: i
      call c_f_pointer(address, letters, [c_strlen(address)])
      allocate (character(size(letters)) :: text)
      do i = 1, size(letters)
         text(i:i) = letters(i)
      end do
   end subroutine
end module

module sunder_int32
   use, intrinsic :: iso_c_binding
   use sunder_types
   use sunder_calls
   implicit none
   private
   integer, parameter :: ik = c_int32_t
   character(*), parameter :: suffix = ''
   include 'sunder/declarations.inc'
contains
   include 'sunder/subroutines.inc'
   include 'sunder/checks.inc'
   include 'sunder/helpers.inc'
end module

module sunder_int64
   use, intrinsic :: iso_c_binding
   use sunder_types
   use sunder_calls
   implicit none
   private
   integer, parameter :: ik = c_int64_t
   character(*), parameter :: suffix = '_i64'
   include 'sunder/declarations.inc'
contains
   include 'sunder/subroutines.inc'
   include 'sunder/checks.inc'
   include 'sunder/helpers.inc'
end module

! The module to use. Generic interfaces of one name merge, so each subroutine takes either kind.
module sunder
   use sunder_types
   use sunder_calls, only: sunder_version, sunder_features, sunder_status_text
   use sunder_int32, sunder_subproblem => subproblem, sunder_bisector => bisection
   use sunder_int64, sunder_subproblem_i64 => subproblem, sunder_bisector_i64 => bisection
   implicit none
   private :: c_subproblem
end module
