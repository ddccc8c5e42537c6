! Takes the arrays of a gridded material to C, for any equation or for a loss.
module dgpml_grid_arrays
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  implicit none
  private
  public :: create_from, recipe, LOSS_OF_BASE

  integer(c_int), parameter :: LOSS_OF_BASE = -1

  type :: recipe
    integer(c_int) :: makes ! an equation, or LOSS_OF_BASE
    type(c_ptr) :: base = c_null_ptr
    type(dgpml_attenuation) :: law = dgpml_attenuation()
  end type

  ! The properties come in the order of the C call. No equation lets the second be absent, so the
  ! losses are the second and the third.
  interface create_from
    module procedure double_2d, double_3d, single_2d, single_3d
  end interface

  interface
    function c_grid(grid, density, speed, out) &
        bind(c, name="dgpml_material_create_grid") result(status)
      import
      type(dgpml_grid), intent(in) :: grid
      type(c_ptr), value :: density, speed
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function c_elastic_grid(grid, density, speed, shear_speed, out) &
        bind(c, name="dgpml_material_create_elastic_grid") result(status)
      import
      type(dgpml_grid), intent(in) :: grid
      type(c_ptr), value :: density, speed, shear_speed
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function c_maxwell_grid(grid, permittivity, permeability, conductivity, out) &
        bind(c, name="dgpml_material_create_maxwell_grid") result(status)
      import
      type(dgpml_grid), intent(in) :: grid
      type(c_ptr), value :: permittivity, permeability, conductivity
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function c_lossy_grid(base, law, grid, loss, shear_loss, out) &
        bind(c, name="dgpml_material_create_lossy_grid") result(status)
      import
      type(c_ptr), value :: base
      type(dgpml_attenuation), intent(in) :: law
      type(dgpml_grid), intent(in) :: grid
      type(c_ptr), value :: loss, shear_loss
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function
  end interface

contains

  function create(wanted, grid, precision, extents, arrays, out) result(status)
    type(recipe), intent(in) :: wanted
    integer(c_int), intent(in) :: precision
    type(dgpml_grid), intent(in) :: grid
    integer(c_size_t), intent(in) :: extents(:)
    type(c_ptr), intent(inout) :: arrays(3)
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_grid), target :: filled
    type(dgpml_attenuation) :: law
    filled = grid
    filled%size = c_sizeof(filled)
    filled%dim = size(extents)
    filled%precision = precision
    filled%shape(:filled%dim) = extents
    if (grid%order == DGPML_LAST_AXIS_FASTEST) filled%shape(:filled%dim) = extents(filled%dim:1:-1)
    ! Without samples there is no address, and the library is to blame the shape, not a NULL.
    if (any(extents == 0)) arrays = c_loc(filled)
    select case (wanted%makes)
    case (LOSS_OF_BASE)
      law = wanted%law
      law%size = c_sizeof(law)
      status = c_lossy_grid(wanted%base, law, filled, arrays(2), arrays(3), out)
    case (DGPML_ELASTIC)
      status = c_elastic_grid(filled, arrays(1), arrays(2), arrays(3), out)
    case (DGPML_MAXWELL)
      status = c_maxwell_grid(filled, arrays(1), arrays(2), arrays(3), out)
    case default
      status = c_grid(filled, arrays(1), arrays(2), out)
    end select
  end function

  ! In these four, being contiguous makes the compiler pack array sections.
  function double_2d(wanted, grid, out, first, second, third) result(status)
    type(recipe), intent(in) :: wanted
    type(dgpml_grid), intent(in) :: grid
    type(c_ptr), intent(out) :: out
    real(c_double), intent(in), contiguous, target, optional :: first(:, :), third(:, :)
    real(c_double), intent(in), contiguous, target :: second(:, :)
    integer(c_int) :: status
    integer(c_size_t) :: extents(2)
    type(c_ptr) :: arrays(3)
    extents = shape(second, c_size_t)
    if (present(first)) extents = shared(extents, shape(first, c_size_t))
    if (present(third)) extents = shared(extents, shape(third, c_size_t))
    arrays = c_null_ptr
    if (all(extents > 0)) then
      if (present(first)) arrays(1) = c_loc(first(1, 1))
      arrays(2) = c_loc(second(1, 1))
      if (present(third)) arrays(3) = c_loc(third(1, 1))
    end if
    status = create(wanted, grid, DGPML_DOUBLE, extents, arrays, out)
  end function

  function double_3d(wanted, grid, out, first, second, third) result(status)
    type(recipe), intent(in) :: wanted
    type(dgpml_grid), intent(in) :: grid
    type(c_ptr), intent(out) :: out
    real(c_double), intent(in), contiguous, target, optional :: first(:, :, :), third(:, :, :)
    real(c_double), intent(in), contiguous, target :: second(:, :, :)
    integer(c_int) :: status
    integer(c_size_t) :: extents(3)
    type(c_ptr) :: arrays(3)
    extents = shape(second, c_size_t)
    if (present(first)) extents = shared(extents, shape(first, c_size_t))
    if (present(third)) extents = shared(extents, shape(third, c_size_t))
    arrays = c_null_ptr
    if (all(extents > 0)) then
      if (present(first)) arrays(1) = c_loc(first(1, 1, 1))
      arrays(2) = c_loc(second(1, 1, 1))
      if (present(third)) arrays(3) = c_loc(third(1, 1, 1))
    end if
    status = create(wanted, grid, DGPML_DOUBLE, extents, arrays, out)
  end function

  function single_2d(wanted, grid, out, first, second, third) result(status)
    type(recipe), intent(in) :: wanted
    type(dgpml_grid), intent(in) :: grid
    type(c_ptr), intent(out) :: out
    real(c_float), intent(in), contiguous, target, optional :: first(:, :), third(:, :)
    real(c_float), intent(in), contiguous, target :: second(:, :)
    integer(c_int) :: status
    integer(c_size_t) :: extents(2)
    type(c_ptr) :: arrays(3)
    extents = shape(second, c_size_t)
    if (present(first)) extents = shared(extents, shape(first, c_size_t))
    if (present(third)) extents = shared(extents, shape(third, c_size_t))
    arrays = c_null_ptr
    if (all(extents > 0)) then
      if (present(first)) arrays(1) = c_loc(first(1, 1))
      arrays(2) = c_loc(second(1, 1))
      if (present(third)) arrays(3) = c_loc(third(1, 1))
    end if
    status = create(wanted, grid, DGPML_SINGLE, extents, arrays, out)
  end function

  function single_3d(wanted, grid, out, first, second, third) result(status)
    type(recipe), intent(in) :: wanted
    type(dgpml_grid), intent(in) :: grid
    type(c_ptr), intent(out) :: out
    real(c_float), intent(in), contiguous, target, optional :: first(:, :, :), third(:, :, :)
    real(c_float), intent(in), contiguous, target :: second(:, :, :)
    integer(c_int) :: status
    integer(c_size_t) :: extents(3)
    type(c_ptr) :: arrays(3)
    extents = shape(second, c_size_t)
    if (present(first)) extents = shared(extents, shape(first, c_size_t))
    if (present(third)) extents = shared(extents, shape(third, c_size_t))
    arrays = c_null_ptr
    if (all(extents > 0)) then
      if (present(first)) arrays(1) = c_loc(first(1, 1, 1))
      arrays(2) = c_loc(second(1, 1, 1))
      if (present(third)) arrays(3) = c_loc(third(1, 1, 1))
    end if
    status = create(wanted, grid, DGPML_SINGLE, extents, arrays, out)
  end function

  ! An axis on which two arrays differ gets no samples, which the library refuses.
  elemental function shared(extent, other)
    integer(c_size_t), intent(in) :: extent, other
    integer(c_size_t) :: shared
    shared = merge(extent, 0_c_size_t, extent == other)
  end function
end module
