! Calls of io/table.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_table_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

  interface
    function dgpml_table_size(table, rows, columns) bind(c) result(status)
      import
      type(c_ptr), value :: table
      integer(c_size_t), intent(out) :: rows, columns
      integer(c_int) :: status
    end function

    function dgpml_table_get_values(table, count, values) bind(c) result(status)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: values(*)
      integer(c_int) :: status
    end function

    function dgpml_table_line(table, row) bind(c) result(answer)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: row
      integer(c_size_t) :: answer
    end function

    function dgpml_table_get_points(table, dim, count, points) bind(c) result(status)
      import
      type(c_ptr), value :: table
      integer(c_int), value :: dim
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: points(*)
      integer(c_int) :: status
    end function

    function dgpml_table_get_samples(table, given_interval, count, values, start, interval) &
        bind(c) result(status)
      import
      type(c_ptr), value :: table
      real(c_double), value :: given_interval
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: values(*)
      real(c_double), intent(out) :: start, interval
      integer(c_int) :: status
    end function

    function dgpml_table_create_wavelet(table, given_interval, out) bind(c) result(status)
      import
      type(c_ptr), value :: table
      real(c_double), value :: given_interval
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    subroutine dgpml_table_destroy(table) bind(c)
      import
      type(c_ptr), value :: table
    end subroutine
  end interface

contains

  function dgpml_table_read(path, out) result(status)
    use dgpml_interop, only: c_string
    character(len=*), intent(in) :: path
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    interface
      function c_table_read(path, out) bind(c, name="dgpml_table_read") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    status = c_table_read(c_string(path), out)
  end function

  function dgpml_table_heading(table, column) result(text)
    use dgpml_interop, only: copy_string
    type(c_ptr), intent(in) :: table
    integer(c_size_t), intent(in) :: column
    character(len=:), allocatable :: text
    interface
      function c_table_heading(table, column) bind(c, name="dgpml_table_heading") result(text)
        import
        type(c_ptr), value :: table
        integer(c_size_t), value :: column
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_table_heading(table, column), text)
  end function

  function dgpml_table_name(table, row) result(text)
    use dgpml_interop, only: copy_string
    type(c_ptr), intent(in) :: table
    integer(c_size_t), intent(in) :: row
    character(len=:), allocatable :: text
    interface
      function c_table_name(table, row) bind(c, name="dgpml_table_name") result(text)
        import
        type(c_ptr), value :: table
        integer(c_size_t), value :: row
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_table_name(table, row), text)
  end function
end module
