! Calls of io/checkpoint.h, io/file.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_file_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

contains

  function dgpml_checkpoint_write(solver, path) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: solver
    character(len=*), intent(in) :: path
    integer(c_int) :: status
    interface
      function c_checkpoint_write(solver, path) bind(c, name="dgpml_checkpoint_write") &
          result(status)
        import
        type(c_ptr), value :: solver
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_checkpoint_write(solver, c_string(path))
  end function

  function dgpml_checkpoint_read(solver, path) result(status)
    use dgpml_interop, only: c_string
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

  function dgpml_format_name(format) result(text)
    use dgpml_interop, only: copy_string
    integer(c_int), intent(in) :: format
    character(len=:), allocatable :: text
    interface
      function c_format_name(format) bind(c, name="dgpml_format_name") result(text)
        import
        integer(c_int), value :: format
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_format_name(format), text)
  end function

  function dgpml_file_write(path, count, bytes) result(status)
    use dgpml_interop, only: c_string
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

  function dgpml_file_safe_name(text, capacity, name) result(status)
    use dgpml_interop, only: c_string, capacity_within, pad_letters
    character(len=*), intent(in) :: text
    integer(c_size_t), intent(in) :: capacity
    character(len=*), intent(out) :: name
    integer(c_int) :: status
    character(kind=c_char), allocatable :: name_letters(:)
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
    allocate (name_letters(len(name) + 1), source=c_null_char)
    status = c_file_safe_name(c_string(text), capacity_within(capacity, name), name_letters)
    call pad_letters(name_letters, name)
  end function

  function dgpml_npy_write(path, rank, shape, precision, values) result(status)
    use dgpml_interop, only: c_string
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
end module
