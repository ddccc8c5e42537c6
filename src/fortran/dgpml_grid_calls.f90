! Gridded materials from arrays of rank 2 or 3 in either precision.
module dgpml_grid_calls
  use, intrinsic :: iso_c_binding
  use dgpml_structs
  implicit none
  private
  public :: dgpml_material_create_grid

  ! The arrays decide the grid's dim, shape and precision.
  interface dgpml_material_create_grid
    module procedure from_double_2d, from_double_3d, from_single_2d, from_single_3d
  end interface

  interface
    function c_material_create_grid(grid, density, speed, out) &
        bind(c, name="dgpml_material_create_grid") result(status)
      import
      type(dgpml_grid), intent(in) :: grid
      type(c_ptr), value :: density, speed
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function
  end interface

contains

  function create(grid, precision, extents, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    integer(c_int), intent(in) :: precision
    integer(c_size_t), intent(in) :: extents(:)
    type(c_ptr), intent(in) :: density, speed
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_grid) :: filled
    filled = grid
    filled%size = c_sizeof(filled)
    filled%dim = size(extents)
    filled%precision = precision
    filled%shape(:filled%dim) = extents
    if (grid%order == DGPML_LAST_AXIS_FASTEST) filled%shape(:filled%dim) = extents(filled%dim:1:-1)
    status = c_material_create_grid(filled, density, speed, out)
  end function

  function from_double_2d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in), optional :: density(:, :)
    real(c_double), intent(in) :: speed(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    integer(c_size_t) :: extents(2)
    extents = shape(speed, c_size_t)
    if (present(density)) then
      extents = shared(extents, shape(density, c_size_t))
      status = from_double(grid, extents, speed, out, density)
    else
      status = from_double(grid, extents, speed, out)
    end if
  end function

  function from_double_3d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_double), intent(in), optional :: density(:, :, :)
    real(c_double), intent(in) :: speed(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    integer(c_size_t) :: extents(3)
    extents = shape(speed, c_size_t)
    if (present(density)) then
      extents = shared(extents, shape(density, c_size_t))
      status = from_double(grid, extents, speed, out, density)
    else
      status = from_double(grid, extents, speed, out)
    end if
  end function

  ! Assumed size makes the compiler pack array sections.
  function from_double(grid, extents, speed, out, density) result(status)
    type(dgpml_grid), intent(in) :: grid
    integer(c_size_t), intent(in) :: extents(:)
    real(c_double), intent(in), target :: speed(*)
    type(c_ptr), intent(out) :: out
    real(c_double), intent(in), optional, target :: density(*)
    integer(c_int) :: status
    type(c_ptr) :: density_address
    density_address = c_null_ptr
    if (present(density)) density_address = c_loc(density)
    status = create(grid, DGPML_DOUBLE, extents, density_address, c_loc(speed), out)
  end function

  function from_single_2d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in), optional :: density(:, :)
    real(c_float), intent(in) :: speed(:, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    integer(c_size_t) :: extents(2)
    extents = shape(speed, c_size_t)
    if (present(density)) then
      extents = shared(extents, shape(density, c_size_t))
      status = from_single(grid, extents, speed, out, density)
    else
      status = from_single(grid, extents, speed, out)
    end if
  end function

  function from_single_3d(grid, density, speed, out) result(status)
    type(dgpml_grid), intent(in) :: grid
    real(c_float), intent(in), optional :: density(:, :, :)
    real(c_float), intent(in) :: speed(:, :, :)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    integer(c_size_t) :: extents(3)
    extents = shape(speed, c_size_t)
    if (present(density)) then
      extents = shared(extents, shape(density, c_size_t))
      status = from_single(grid, extents, speed, out, density)
    else
      status = from_single(grid, extents, speed, out)
    end if
  end function

  ! Assumed size makes the compiler pack array sections.
  function from_single(grid, extents, speed, out, density) result(status)
    type(dgpml_grid), intent(in) :: grid
    integer(c_size_t), intent(in) :: extents(:)
    real(c_float), intent(in), target :: speed(*)
    type(c_ptr), intent(out) :: out
    real(c_float), intent(in), optional, target :: density(*)
    integer(c_int) :: status
    type(c_ptr) :: density_address
    density_address = c_null_ptr
    if (present(density)) density_address = c_loc(density)
    status = create(grid, DGPML_SINGLE, extents, density_address, c_loc(speed), out)
  end function

  ! An axis on which two arrays differ gets no samples, which the library refuses.
  elemental function shared(extent, other)
    integer(c_size_t), intent(in) :: extent, other
    integer(c_size_t) :: shared
    shared = merge(extent, 0_c_size_t, extent == other)
  end function
end module
