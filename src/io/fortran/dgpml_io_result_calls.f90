! The calls of io/gather.h and io/snapshot.h.
module dgpml_io_result_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

contains

  function dgpml_gather_check(path, format, gather) result(status)
    character(len=*), intent(in) :: path
    integer(c_int), intent(in) :: format
    type(dgpml_gather), intent(in) :: gather
    integer(c_int) :: status
    type(dgpml_gather) :: filled
    interface
      function c_gather_check(path, format, gather) &
          bind(c, name="dgpml_gather_check") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int), value :: format
        type(dgpml_gather), intent(in) :: gather
        integer(c_int) :: status
      end function
    end interface
    filled = gather
    filled%size = c_sizeof(filled)
    status = c_gather_check(c_string(path), format, filled)
  end function

  ! The traces are `values(sample, receiver)`.
  function dgpml_gather_write(path, format, gather, values) result(status)
    character(len=*), intent(in) :: path
    integer(c_int), intent(in) :: format
    type(dgpml_gather), intent(in) :: gather
    real(c_double), intent(in) :: values(*)
    integer(c_int) :: status
    type(dgpml_gather) :: filled
    interface
      function c_gather_write(path, format, gather, values) &
          bind(c, name="dgpml_gather_write") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int), value :: format
        type(dgpml_gather), intent(in) :: gather
        real(c_double), intent(in) :: values(*)
        integer(c_int) :: status
      end function
    end interface
    filled = gather
    filled%size = c_sizeof(filled)
    status = c_gather_write(c_string(path), format, filled, values)
  end function

  function dgpml_snapshot_write(solver, stem, snapshot, frame) result(status)
    type(c_ptr), intent(in) :: solver
    character(len=*), intent(in) :: stem
    type(dgpml_snapshot), intent(in) :: snapshot
    integer(c_size_t), intent(in) :: frame
    integer(c_int) :: status
    type(dgpml_snapshot) :: filled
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
    filled = snapshot
    filled%size = c_sizeof(filled)
    status = c_snapshot_write(solver, c_string(stem), filled, frame)
  end function
end module
