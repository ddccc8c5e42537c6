! The calls of io/file.h and io/checkpoint.h.
module dgpml_io_file_calls
  use, intrinsic :: iso_c_binding
  use dgpml_interop
  use dgpml_io_types
  implicit none

contains

  function dgpml_format_name(format) result(text)
    integer(c_int), intent(in) :: format
    character(len=:), allocatable :: text
    interface
      function c_format_name(format) bind(c, name="dgpml_format_name") result(address)
        import
        integer(c_int), value :: format
        type(c_ptr) :: address
      end function
    end interface
    call copy_string(c_format_name(format), text)
  end function

  function dgpml_file_write(path, count, bytes) result(status)
    character(len=*), intent(in) :: path
    integer(c_size_t), intent(in) :: count
    character(kind=c_char), intent(in) :: bytes(*)
    integer(c_int) :: status
    interface
      function c_file_write(path, count, bytes) bind(c, name="dgpml_file_write") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        integer(c_size_t), value :: count
        character(kind=c_char), intent(in) :: bytes(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_file_write(c_string(path), count, bytes)
  end function

  ! The name is padded with blanks. `capacity` counts a terminator, as in C.
  function dgpml_file_safe_name(text, capacity, name) result(status)
    character(len=*), intent(in) :: text
    integer(c_size_t), intent(in) :: capacity
    character(len=*), intent(out) :: name
    integer(c_int) :: status
    character(kind=c_char, len=len(name) + 1) :: buffer
    interface
      function c_file_safe_name(text, capacity, name) bind(c, name="dgpml_file_safe_name") &
          result(status)
        import
        character(kind=c_char), intent(in) :: text(*)
        integer(c_size_t), value :: capacity
        character(kind=c_char), intent(inout) :: name(*)
        integer(c_int) :: status
      end function
    end interface
    buffer = c_null_char
    status = c_file_safe_name(c_string(text), min(capacity, len(buffer, c_size_t)), buffer)
    name = buffer(:index(buffer, c_null_char) - 1)
  end function

  ! As in C, the last axis of `shape` runs fastest: `a(m, n)` has the shape [n, m].
  function dgpml_npy_write(path, rank, shape, precision, values) result(status)
    character(len=*), intent(in) :: path
    integer(c_int), intent(in) :: rank
    integer(c_size_t), intent(in) :: shape(*)
    integer(c_int), intent(in) :: precision
    type(c_ptr), intent(in) :: values
    integer(c_int) :: status
    interface
      function c_npy_write(path, rank, shape, precision, values) &
          bind(c, name="dgpml_npy_write") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int), value :: rank
        integer(c_size_t), intent(in) :: shape(*)
        integer(c_int), value :: precision
        type(c_ptr), value :: values
        integer(c_int) :: status
      end function
    end interface
    status = c_npy_write(c_string(path), rank, shape, precision, values)
  end function

  function dgpml_checkpoint_write(solver, path) result(status)
    type(c_ptr), intent(in) :: solver
    character(len=*), intent(in) :: path
    integer(c_int) :: status
    interface
      function c_checkpoint_write(solver, path) &
          bind(c, name="dgpml_checkpoint_write") result(status)
        import
        type(c_ptr), value :: solver
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_checkpoint_write(solver, c_string(path))
  end function

  function dgpml_checkpoint_read(solver, path) result(status)
    type(c_ptr), intent(in) :: solver
    character(len=*), intent(in) :: path
    integer(c_int) :: status
    interface
      function c_checkpoint_read(solver, path) bind(c, name="dgpml_checkpoint_read") result(status)
        import
        type(c_ptr), value :: solver
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_checkpoint_read(solver, c_string(path))
  end function
end module
