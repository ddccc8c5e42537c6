! Calls of restart.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_restart_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

contains

  function dgpml_solver_save(solver, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    procedure(dgpml_write_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    interface
      function c_solver_save(solver, fn, user) bind(c, name="dgpml_solver_save") result(status)
        import
        type(c_ptr), value :: solver
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    status = c_solver_save(solver, c_funloc(fn), pointer_or_null(user))
  end function

  function dgpml_solver_load(solver, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    procedure(dgpml_read_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    interface
      function c_solver_load(solver, fn, user) bind(c, name="dgpml_solver_load") result(status)
        import
        type(c_ptr), value :: solver
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    status = c_solver_load(solver, c_funloc(fn), pointer_or_null(user))
  end function
end module
