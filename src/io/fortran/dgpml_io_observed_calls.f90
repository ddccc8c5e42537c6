! Calls of io/observed.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_observed_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

  interface
    function dgpml_observed_read(observed, shot, count, traces) bind(c) result(status)
      import
      type(c_ptr), value :: observed
      integer(c_size_t), value :: shot, count
      real(c_double), intent(out) :: traces(*)
      integer(c_int) :: status
    end function

    subroutine dgpml_observed_destroy(observed) bind(c)
      import
      type(c_ptr), value :: observed
    end subroutine

    function dgpml_observed_resample(plan, rows, samples, start, interval, values, count, traces) &
        bind(c) result(status)
      import
      type(c_ptr), value :: plan
      integer(c_size_t), value :: rows, samples
      real(c_double), value :: start, interval
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: traces(*)
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_observed_open(path, plan, out) result(status)
    use dgpml_interop, only: c_string
    character(len=*), intent(in) :: path
    type(c_ptr), intent(in) :: plan
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    interface
      function c_observed_open(path, plan, out) bind(c, name="dgpml_observed_open") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        type(c_ptr), value :: plan
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    status = c_observed_open(c_string(path), plan, out)
  end function

  function dgpml_observed_check(observed, text) result(status)
    use dgpml_interop, only: copy_string
    type(c_ptr), intent(in) :: observed
    character(len=:), allocatable, intent(out) :: text
    integer(c_int) :: status
    integer(c_size_t) :: capacity
    character(kind=c_char), allocatable, target :: text_room(:)
    type(c_ptr) :: text_address
    integer(c_size_t) :: length
    interface
      function c_observed_check(observed, capacity, text, length) &
          bind(c, name="dgpml_observed_check") result(status)
        import
        type(c_ptr), value :: observed
        integer(c_size_t), value :: capacity
        type(c_ptr), value :: text
        integer(c_size_t), intent(out) :: length
        integer(c_int) :: status
      end function
    end interface
    text = ""
    status = c_observed_check(observed, 0_c_size_t, c_null_ptr, length)
    if (status /= DGPML_OK) return
    capacity = length + 1
    allocate (text_room(capacity))
    text_address = c_loc(text_room)
    status = c_observed_check(observed, capacity, text_address, length)
    if (status == DGPML_OK) call copy_string(text_address, text)
  end function
end module
