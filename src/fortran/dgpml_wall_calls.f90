! Calls of wall.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_wall_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_wall_create_absorption(count, frequencies, absorption, incidence, tolerance, &
        out) bind(c) result(status)
      import
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: frequencies(*), absorption(*)
      integer(c_int), value :: incidence
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    subroutine dgpml_wall_destroy(wall) bind(c)
      import
      type(c_ptr), value :: wall
    end subroutine

    function dgpml_wall_reflection(wall, frequency, angle, real_part, imaginary_part) bind(c) &
        result(status)
      import
      type(c_ptr), value :: wall
      real(c_double), value :: frequency, angle
      real(c_double), intent(out) :: real_part, imaginary_part
      integer(c_int) :: status
    end function

    function dgpml_solver_set_wall(solver, sides, wall) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: sides
      type(c_ptr), value :: wall
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_wall_create_impedance(count, frequencies, resistance, reactance, tolerance, out) &
      result(status)
    integer(c_size_t), intent(in) :: count
    real(c_double), intent(in) :: frequencies(*), resistance(*)
    real(c_double), intent(in), optional, target :: reactance(*)
    real(c_double), intent(in) :: tolerance
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(c_ptr) :: reactance_address
    interface
      function c_wall_create_impedance(count, frequencies, resistance, reactance, tolerance, out) &
          bind(c, name="dgpml_wall_create_impedance") result(status)
        import
        integer(c_size_t), value :: count
        real(c_double), intent(in) :: frequencies(*), resistance(*)
        type(c_ptr), value :: reactance
        real(c_double), value :: tolerance
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    reactance_address = c_null_ptr
    if (present(reactance)) reactance_address = c_loc(reactance)
    status = c_wall_create_impedance(count, frequencies, resistance, reactance_address, tolerance, &
        out)
  end function

  function dgpml_wall_get_info(wall, info) result(status)
    type(c_ptr), intent(in) :: wall
    type(dgpml_wall_info), intent(out) :: info
    integer(c_int) :: status
    interface
      function c_wall_get_info(wall, info) bind(c, name="dgpml_wall_get_info") result(status)
        import
        type(c_ptr), value :: wall
        type(dgpml_wall_info), intent(inout) :: info
        integer(c_int) :: status
      end function
    end interface
    info%size = c_sizeof(info)
    status = c_wall_get_info(wall, info)
  end function

  function dgpml_solver_set_wall_where(solver, sides, wall, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    integer(c_int), intent(in) :: sides
    type(c_ptr), intent(in) :: wall
    procedure(dgpml_point_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    interface
      function c_solver_set_wall_where(solver, sides, wall, fn, user) &
          bind(c, name="dgpml_solver_set_wall_where") result(status)
        import
        type(c_ptr), value :: solver
        integer(c_int), value :: sides
        type(c_ptr), value :: wall
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    status = c_solver_set_wall_where(solver, sides, wall, c_funloc(fn), pointer_or_null(user))
  end function
end module
