! Calls of io/gather.h, io/snapshot.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_result_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

contains

  function dgpml_gather_check(path, format, gather) result(status)
    use dgpml_interop, only: c_string, copy_bytes, size_held
    character(len=*), intent(in) :: path
    integer(c_int), intent(in) :: format
    type(dgpml_gather), intent(in), target :: gather
    integer(c_int) :: status
    type(dgpml_gather), target :: sized_gather
    interface
      function c_gather_check(path, format, gather) bind(c, name="dgpml_gather_check") &
          result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int), value :: format
        type(dgpml_gather), intent(in) :: gather
        integer(c_int) :: status
      end function
    end interface
    call copy_bytes(c_loc(gather), c_loc(sized_gather), size_held(gather%size, c_loc(gather), &
        [c_loc(gather%surface_depth)], c_sizeof(gather)))
    sized_gather%size = c_sizeof(sized_gather)
    status = c_gather_check(c_string(path), format, sized_gather)
  end function

  function dgpml_gather_write(path, format, gather, values) result(status)
    use dgpml_interop, only: c_string, copy_bytes, size_held
    character(len=*), intent(in) :: path
    integer(c_int), intent(in) :: format
    type(dgpml_gather), intent(in), target :: gather
    real(c_double), intent(in) :: values(*)
    integer(c_int) :: status
    type(dgpml_gather), target :: sized_gather
    interface
      function c_gather_write(path, format, gather, values) bind(c, name="dgpml_gather_write") &
          result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int), value :: format
        type(dgpml_gather), intent(in) :: gather
        real(c_double), intent(in) :: values(*)
        integer(c_int) :: status
      end function
    end interface
    call copy_bytes(c_loc(gather), c_loc(sized_gather), size_held(gather%size, c_loc(gather), &
        [c_loc(gather%surface_depth)], c_sizeof(gather)))
    sized_gather%size = c_sizeof(sized_gather)
    status = c_gather_write(c_string(path), format, sized_gather, values)
  end function

  function dgpml_snapshot_write(solver, stem, snapshot, frame) result(status)
    use dgpml_interop, only: c_string, copy_bytes, size_held
    type(c_ptr), intent(in) :: solver
    character(len=*), intent(in) :: stem
    type(dgpml_snapshot), intent(in), target :: snapshot
    integer(c_size_t), intent(in) :: frame
    integer(c_int) :: status
    type(dgpml_snapshot), target :: sized_snapshot
    interface
      function c_snapshot_write(solver, stem, snapshot, frame) &
          bind(c, name="dgpml_snapshot_write") result(status)
        import
        type(c_ptr), value :: solver
        character(kind=c_char), intent(in) :: stem(*)
        type(dgpml_snapshot), intent(in) :: snapshot
        integer(c_size_t), value :: frame
        integer(c_int) :: status
      end function
    end interface
    call copy_bytes(c_loc(snapshot), c_loc(sized_snapshot), size_held(snapshot%size, &
        c_loc(snapshot), [c_loc(snapshot%map_offset)], c_sizeof(snapshot)))
    sized_snapshot%size = c_sizeof(sized_snapshot)
    status = c_snapshot_write(solver, c_string(stem), sized_snapshot, frame)
  end function
end module
