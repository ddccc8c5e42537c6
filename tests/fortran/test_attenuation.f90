! Lossy materials through the module, from every kind of source.
module loss_fixtures
  use dgpml
  use fixtures, only: expect, ok
  implicit none
  real(c_double), parameter :: pi = acos(-1d0), quality = 30, shear_quality = 15

contains

  integer(c_int) function loss_at(x, centre, loss, shear_loss, user) bind(c)
    real(c_double), intent(in) :: x(3), centre(3)
    real(c_double), intent(out) :: loss, shear_loss
    type(c_ptr), value :: user
    loss = quality
    shear_loss = shear_quality
    loss_at = 0
  end function

  integer(c_int) function window(first, count, loss, shear_loss, user) bind(c)
    integer(c_size_t), intent(in) :: first(3), count(3)
    type(c_ptr), value :: loss, shear_loss, user
    real(c_double), pointer :: values(:, :, :)
    call c_f_pointer(loss, values, count)
    values = quality
    call c_f_pointer(shear_loss, values, count)
    values = shear_quality
    window = 0
  end function

  integer(c_int) function wave(x, value, user) bind(c)
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = cos(2*pi*x(1))
    wave = 0
  end function

  ! A standing wave of the reference frequency, 1, falls by exp(-pi / Q) in each period. This
  ! destroys the material.
  subroutine expect_shear_quality(material, dim, expected)
    type(c_ptr), intent(in) :: material
    integer, intent(in) :: dim
    real(c_double), intent(in) :: expected
    type(c_ptr) :: basis, mesh, solver
    real(c_double) :: amplitude(2)
    integer :: i
    call ok(dgpml_basis_create(DGPML_GL, 4, basis))
    call ok(dgpml_mesh_create_uniform(dim, [0d0, 0d0, 0d0], [1d0, 1d0, 1d0], [4, 1, 1], mesh))
    do i = 0, dim - 1
      call ok(dgpml_mesh_set_periodic(mesh, i, 1))
    end do
    call ok(dgpml_solver_create(basis, mesh, material, out=solver))
    call ok(dgpml_solver_set_field(solver, DGPML_VELOCITY_Y, wave))
    do i = 1, 2
      call ok(dgpml_solver_advance(solver, real(i, c_double)))
      call ok(dgpml_solver_max_abs(solver, DGPML_VELOCITY_Y, amplitude(i)))
    end do
    call expect(abs(expected*log(amplitude(1)/amplitude(2))/pi - 1) < 0.02d0, "S waves have their Q")
    call dgpml_solver_destroy(solver)
    call dgpml_material_destroy(material)
    call dgpml_mesh_destroy(mesh)
    call dgpml_basis_destroy(basis)
  end subroutine
end module

program test_attenuation
  use dgpml
  use fixtures, only: expect, ok
  use loss_fixtures
  implicit none
  type(dgpml_attenuation), parameter :: law = &
    dgpml_attenuation(lowest_frequency=0.25d0, highest_frequency=4d0)
  type(dgpml_grid), parameter :: grid = dgpml_grid(dim=2, shape=2, spacing=0.5d0)
  type(dgpml_relaxation) :: fit
  type(c_ptr) :: rock, material
  real(c_double) :: doubles(2, 2, 3, 2) ! Its sections are not contiguous.
  real(c_float) :: singles(2, 2, 3, 2)
  integer(c_int) :: status

  doubles(1, :, :, :) = quality
  doubles(2, :, :, :) = shear_quality
  singles = real(doubles, c_float)
  call ok(dgpml_material_create_elastic_uniform(1d0, 2d0, 1d0, rock))

  call ok(dgpml_material_create_lossy_uniform(rock, law, quality, shear_quality, material))
  call ok(dgpml_material_get_relaxation(material, fit))
  call expect(fit%mechanisms > 1 .and. fit%error < 0.01d0, "the fit is told")
  call expect_shear_quality(material, 2, shear_quality)
  call ok(dgpml_material_create_lossy_function(rock, law, loss_at, out=material))
  call expect_shear_quality(material, 2, shear_quality)
  call ok(dgpml_material_create_lossy_windowed(rock, law, grid, window, out=material))
  call expect_shear_quality(material, 2, shear_quality)

  call ok(dgpml_material_create_lossy_grid(rock, law, grid, doubles(1, :, :, 1), &
                                           doubles(2, :, :, 1), material))
  call expect_shear_quality(material, 2, shear_quality)
  call ok(dgpml_material_create_lossy_grid(rock, law, grid, singles(1, :, :, :), &
                                           singles(2, :, :, :), material))
  call expect_shear_quality(material, 3, shear_quality)
  call ok(dgpml_material_create_lossy_grid(rock, law, grid, singles(1, :, :, 1), out=material))
  call expect_shear_quality(material, 2, quality)
  call ok(dgpml_material_create_lossy_grid(rock, law, grid, doubles(1, :, :, :), out=material))
  call expect_shear_quality(material, 3, quality)

  status = dgpml_material_create_lossy_grid(rock, law, grid, doubles(1, :, :, 1), &
                                            doubles(2, :, :2, 1), material)
  call expect(status == DGPML_ERR_ARGUMENT, "arrays of different shapes are refused")
  call dgpml_material_destroy(rock)
end program
