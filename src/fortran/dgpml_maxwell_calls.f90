! Calls of maxwell.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_maxwell_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_material_create_maxwell_uniform(permittivity, permeability, conductivity, out) &
        bind(c) result(status)
      import
      real(c_double), value :: permittivity, permeability, conductivity
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_solver_add_dipole(solver, x, wavelet, current) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: x(*)
      type(c_ptr), value :: wavelet
      real(c_double), intent(in) :: current(*)
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_material_create_maxwell_function(fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    procedure(dgpml_maxwell_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    interface
      function c_material_create_maxwell_function(fn, user, out) &
          bind(c, name="dgpml_material_create_maxwell_function") result(status)
        import
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    status = c_material_create_maxwell_function(c_funloc(fn), pointer_or_null(user), out)
  end function
end module
