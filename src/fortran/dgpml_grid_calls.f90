! Gridded materials from arrays of rank 2 or 3 in either precision.
module dgpml_grid_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_grid_arrays, only: create_from, recipe, LOSS_OF_BASE
  implicit none
  private
  public :: dgpml_material_create_grid, dgpml_material_create_lossy_grid
  public :: dgpml_material_create_elastic_grid, dgpml_material_create_maxwell_grid

  ! The arrays decide the grid's dim, shape and precision.
  interface dgpml_material_create_grid
    module procedure from_double_2d, from_double_3d, from_single_2d, from_single_3d
  end interface

  interface dgpml_material_create_elastic_grid
    module procedure elastic_double_2d, elastic_double_3d, elastic_single_2d, elastic_single_3d
  end interface

  interface dgpml_material_create_maxwell_grid
    module procedure maxwell_double_2d, maxwell_double_3d, maxwell_single_2d, maxwell_single_3d
  end interface

  interface dgpml_material_create_lossy_grid
    module procedure lossy_double_2d, lossy_double_3d, lossy_single_2d, lossy_single_3d
  end interface

contains

  function from_double_2d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in), optional :: density(:, :)
    real(c_double), intent(in) :: speed(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ACOUSTIC), grid, out, density, speed)
  end function

  function from_double_3d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in), optional :: density(:, :, :)
    real(c_double), intent(in) :: speed(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ACOUSTIC), grid, out, density, speed)
  end function

  function from_single_2d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in), optional :: density(:, :)
    real(c_float), intent(in) :: speed(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ACOUSTIC), grid, out, density, speed)
  end function

  function from_single_3d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in), optional :: density(:, :, :)
    real(c_float), intent(in) :: speed(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ACOUSTIC), grid, out, density, speed)
  end function

  function elastic_double_2d(grid, density, speed, shear_speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in), optional :: density(:, :)
    real(c_double), intent(in) :: speed(:, :), shear_speed(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ELASTIC), grid, out, density, speed, shear_speed)
  end function

  function elastic_double_3d(grid, density, speed, shear_speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in), optional :: density(:, :, :)
    real(c_double), intent(in) :: speed(:, :, :), shear_speed(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ELASTIC), grid, out, density, speed, shear_speed)
  end function

  function elastic_single_2d(grid, density, speed, shear_speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in), optional :: density(:, :)
    real(c_float), intent(in) :: speed(:, :), shear_speed(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ELASTIC), grid, out, density, speed, shear_speed)
  end function

  function elastic_single_3d(grid, density, speed, shear_speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in), optional :: density(:, :, :)
    real(c_float), intent(in) :: speed(:, :, :), shear_speed(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_ELASTIC), grid, out, density, speed, shear_speed)
  end function

  function maxwell_double_2d(grid, permittivity, permeability, conductivity, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in) :: permittivity(:, :), permeability(:, :)
    real(c_double), intent(in), optional :: conductivity(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_MAXWELL), grid, out, permittivity, permeability, conductivity)
  end function

  function maxwell_double_3d(grid, permittivity, permeability, conductivity, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in) :: permittivity(:, :, :), permeability(:, :, :)
    real(c_double), intent(in), optional :: conductivity(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_MAXWELL), grid, out, permittivity, permeability, conductivity)
  end function

  function maxwell_single_2d(grid, permittivity, permeability, conductivity, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in) :: permittivity(:, :), permeability(:, :)
    real(c_float), intent(in), optional :: conductivity(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_MAXWELL), grid, out, permittivity, permeability, conductivity)
  end function

  function maxwell_single_3d(grid, permittivity, permeability, conductivity, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in) :: permittivity(:, :, :), permeability(:, :, :)
    real(c_float), intent(in), optional :: conductivity(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(DGPML_MAXWELL), grid, out, permittivity, permeability, conductivity)
  end function

  function lossy_double_2d(base, law, grid, loss, shear_loss, out) result(status)
    type(c_ptr), intent(in) :: base
    type(dgpml_attenuation), intent(in) :: law
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in) :: loss(:, :)
    real(c_double), intent(in), optional :: shear_loss(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(LOSS_OF_BASE, base, law), grid, out, second=loss, third=shear_loss)
  end function

  function lossy_double_3d(base, law, grid, loss, shear_loss, out) result(status)
    type(c_ptr), intent(in) :: base
    type(dgpml_attenuation), intent(in) :: law
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in) :: loss(:, :, :)
    real(c_double), intent(in), optional :: shear_loss(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(LOSS_OF_BASE, base, law), grid, out, second=loss, third=shear_loss)
  end function

  function lossy_single_2d(base, law, grid, loss, shear_loss, out) result(status)
    type(c_ptr), intent(in) :: base
    type(dgpml_attenuation), intent(in) :: law
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in) :: loss(:, :)
    real(c_float), intent(in), optional :: shear_loss(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(LOSS_OF_BASE, base, law), grid, out, second=loss, third=shear_loss)
  end function

  function lossy_single_3d(base, law, grid, loss, shear_loss, out) result(status)
    type(c_ptr), intent(in) :: base
    type(dgpml_attenuation), intent(in) :: law
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in) :: loss(:, :, :)
    real(c_float), intent(in), optional :: shear_loss(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    status = create_from(recipe(LOSS_OF_BASE, base, law), grid, out, second=loss, third=shear_loss)
  end function
end module
