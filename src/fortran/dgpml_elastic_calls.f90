! Calls of elastic.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_elastic_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_material_create_elastic_uniform(density, speed, shear_speed, out) bind(c) &
        result(status)
      import
      real(c_double), value :: density, speed, shear_speed
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_solver_add_moment(solver, x, wavelet, moment) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: x(*)
      type(c_ptr), value :: wavelet
      real(c_double), intent(in) :: moment(*)
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_material_create_elastic_function(fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    procedure(dgpml_elastic_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    interface
      function c_material_create_elastic_function(fn, user, out) &
          bind(c, name="dgpml_material_create_elastic_function") result(status)
        import
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    status = c_material_create_elastic_function(c_funloc(fn), pointer_or_null(user), out)
  end function

  function dgpml_material_create_elastic_windowed(grid, fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    type(dgpml_grid), intent(in) :: grid
    procedure(dgpml_elastic_window_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_grid) :: sized_grid
    interface
      function c_material_create_elastic_windowed(grid, fn, user, out) &
          bind(c, name="dgpml_material_create_elastic_windowed") result(status)
        import
        type(dgpml_grid), intent(in) :: grid
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    sized_grid = grid
    sized_grid%size = c_sizeof(sized_grid)
    status = c_material_create_elastic_windowed(sized_grid, c_funloc(fn), pointer_or_null(user), &
        out)
  end function
end module
