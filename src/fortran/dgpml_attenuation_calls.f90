! Calls of attenuation.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_attenuation_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

contains

  function dgpml_material_create_lossy_uniform(base, law, loss, shear_loss, out) result(status)
    type(c_ptr), intent(in) :: base
    type(dgpml_attenuation), intent(in) :: law
    real(c_double), intent(in) :: loss, shear_loss
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_attenuation) :: sized_law
    interface
      function c_material_create_lossy_uniform(base, law, loss, shear_loss, out) &
          bind(c, name="dgpml_material_create_lossy_uniform") result(status)
        import
        type(c_ptr), value :: base
        type(dgpml_attenuation), intent(in) :: law
        real(c_double), value :: loss, shear_loss
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    sized_law = law
    sized_law%size = c_sizeof(sized_law)
    status = c_material_create_lossy_uniform(base, sized_law, loss, shear_loss, out)
  end function

  function dgpml_material_create_lossy_function(base, law, fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: base
    type(dgpml_attenuation), intent(in) :: law
    procedure(dgpml_loss_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_attenuation) :: sized_law
    interface
      function c_material_create_lossy_function(base, law, fn, user, out) &
          bind(c, name="dgpml_material_create_lossy_function") result(status)
        import
        type(c_ptr), value :: base
        type(dgpml_attenuation), intent(in) :: law
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    sized_law = law
    sized_law%size = c_sizeof(sized_law)
    status = c_material_create_lossy_function(base, sized_law, c_funloc(fn), &
        pointer_or_null(user), out)
  end function

  function dgpml_material_create_lossy_windowed(base, law, grid, fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: base
    type(dgpml_attenuation), intent(in) :: law
    type(dgpml_grid), intent(in) :: grid
    procedure(dgpml_loss_window_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_attenuation) :: sized_law
    type(dgpml_grid) :: sized_grid
    interface
      function c_material_create_lossy_windowed(base, law, grid, fn, user, out) &
          bind(c, name="dgpml_material_create_lossy_windowed") result(status)
        import
        type(c_ptr), value :: base
        type(dgpml_attenuation), intent(in) :: law
        type(dgpml_grid), intent(in) :: grid
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    sized_law = law
    sized_law%size = c_sizeof(sized_law)
    sized_grid = grid
    sized_grid%size = c_sizeof(sized_grid)
    status = c_material_create_lossy_windowed(base, sized_law, sized_grid, c_funloc(fn), &
        pointer_or_null(user), out)
  end function

  function dgpml_material_get_relaxation(material, relaxation) result(status)
    type(c_ptr), intent(in) :: material
    type(dgpml_relaxation), intent(out) :: relaxation
    integer(c_int) :: status
    interface
      function c_material_get_relaxation(material, relaxation) &
          bind(c, name="dgpml_material_get_relaxation") result(status)
        import
        type(c_ptr), value :: material
        type(dgpml_relaxation), intent(inout) :: relaxation
        integer(c_int) :: status
      end function
    end interface
    relaxation%size = c_sizeof(relaxation)
    status = c_material_get_relaxation(material, relaxation)
  end function
end module
