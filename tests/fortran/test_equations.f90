! Elastic waves and Maxwell's equations through the module, from every kind of material.
module equation_fixtures
  use dgpml
  use fixtures, only: expect, ok
  implicit none
  real(c_double), parameter :: pi = acos(-1d0), point(3) = [0.1d0, 0.3d0, 0.6d0]
  ! Density, speed and shear speed; or permittivity, permeability and conductivity.
  real(c_double), parameter :: first = 2, second = 3, third = 1.25d0

contains

  integer(c_int) function triple(x, centre, one, two, three, user) bind(c)
    real(c_double), intent(in) :: x(3), centre(3)
    real(c_double), intent(out) :: one, two, three
    type(c_ptr), value :: user
    one = first
    two = second
    three = third
    triple = 0
  end function

  integer(c_int) function window(start, count, density, speed, shear_speed, user) bind(c)
    integer(c_size_t), intent(in) :: start(3), count(3)
    type(c_ptr), value :: density, speed, shear_speed, user
    real(c_double), pointer :: values(:, :, :)
    call c_f_pointer(speed, values, count)
    values = second
    call c_f_pointer(shear_speed, values, count)
    values = third
    window = 0
  end function

  integer(c_int) function wave(x, value, user) bind(c)
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = cos(2*pi*x(1))
    wave = 0
  end function

  ! On a periodic unit box. It destroys the material.
  type(c_ptr) function solver_of(material, dim) result(solver)
    type(c_ptr), intent(in) :: material
    integer, intent(in) :: dim
    type(c_ptr) :: basis, mesh
    integer :: axis
    call ok(dgpml_basis_create(DGPML_GL, 6, basis))
    call ok(dgpml_mesh_create_uniform(dim, [0d0, 0d0, 0d0], [1d0, 1d0, 1d0], [4, 1, 1], mesh))
    do axis = 0, dim - 1
      call ok(dgpml_mesh_set_periodic(mesh, axis, 1))
    end do
    call ok(dgpml_solver_create(basis, mesh, material, out=solver))
    call dgpml_material_destroy(material)
    call dgpml_mesh_destroy(mesh)
    call dgpml_basis_destroy(basis)
  end function

  ! A standing wave of `field` is an oscillator that decays at the rate `decay`. Its energy starts
  ! as `first` / 4.
  subroutine expect_wave(material, dim, equation, field, speed, decay)
    type(c_ptr), intent(in) :: material
    integer, intent(in) :: dim
    integer(c_int), intent(in) :: equation, field
    real(c_double), intent(in) :: speed, decay
    real(c_double), parameter :: t = 0.3d0
    real(c_double) :: omega, energy, found(1), exact
    type(dgpml_solver_info) :: info
    type(c_ptr) :: solver
    integer(c_int) :: brought
    call ok(dgpml_material_get_equation(material, brought))
    solver = solver_of(material, dim)
    call ok(dgpml_solver_get_info(solver, info))
    call expect(brought == equation .and. info%equation == equation, "the equation is told")
    call ok(dgpml_solver_set_field(solver, field, wave))
    call ok(dgpml_solver_energy(solver, energy))
    call expect(abs(energy - first/4) < 1d-6, "the first property weighs the field")
    call ok(dgpml_solver_advance(solver, t))
    call ok(dgpml_solver_probe(solver, field, 1_c_size_t, point, found))
    omega = sqrt((2*pi*speed)**2 - decay**2)
    exact = cos(2*pi*point(1))*exp(-decay*t)*(cos(omega*t) - decay/omega*sin(omega*t))
    call expect(abs(found(1) - exact) < 1d-4, "the wave has its speed and its decay")
    call dgpml_solver_destroy(solver)
  end subroutine

  ! The mean of a field at a time when the wavelet, whose integral is 1, is over.
  real(c_double) function mean_of(solver, field)
    type(c_ptr), intent(in) :: solver
    integer(c_int), intent(in) :: field
    real(c_double) :: values(4*7**2), weights(4*7**2)
    call ok(dgpml_solver_advance(solver, 1d0))
    call ok(dgpml_solver_get_nodes(solver, size(values, kind=c_size_t), weights=weights))
    call ok(dgpml_solver_get_values(solver, field, size(values, kind=c_size_t), values))
    mean_of = sum(weights*values)
  end function
end module

program test_equations
  use dgpml
  use fixtures, only: expect, ok
  use equation_fixtures
  implicit none
  type(c_ptr) :: material, solver, bell
  type(dgpml_grid) :: grid
  ! Sections of these are not contiguous, and each has the other properties between its samples.
  real(c_double) :: doubles(3, 2, 3, 2)
  real(c_float) :: singles(3, 2, 3, 2)
  integer(c_int) :: status
  integer :: i

  doubles = reshape([([first, second, third], i=1, 12)], shape(doubles))
  singles = real(doubles, c_float)
  grid = dgpml_grid(dim=2, shape=2, spacing=0.5d0, uniform_density=first)

  call ok(dgpml_material_create_elastic_uniform(first, second, third, material))
  call expect_solid(2, DGPML_VELOCITY_X, second)
  call ok(dgpml_material_create_elastic_function(triple, out=material))
  call expect_solid(2, DGPML_VELOCITY_Y, third)
  call ok(dgpml_material_create_elastic_windowed(grid, window, out=material))
  call expect_solid(2, DGPML_VELOCITY_Y, third)
  call ok(dgpml_material_create_elastic_grid(dgpml_grid(spacing=0.5d0), doubles(1, :, :, 1), &
                                             doubles(2, :, :, 1), doubles(3, :, :, 1), material))
  call expect_solid(2, DGPML_VELOCITY_Y, third)
  call ok(dgpml_material_create_elastic_grid(grid, speed=singles(2, :, :, :), &
                                             shear_speed=singles(3, :, :, :), out=material))
  call expect_solid(3, DGPML_VELOCITY_Z, third)

  call ok(dgpml_material_create_maxwell_uniform(first, second, third, material))
  call expect_conductor(2, third)
  call ok(dgpml_material_create_maxwell_function(triple, out=material))
  call expect_conductor(2, third)
  call ok(dgpml_material_create_maxwell_grid(grid, doubles(1, :, :, :), doubles(2, :, :, :), &
                                             doubles(3, :, :, :), material))
  call expect_conductor(3, third)
  call ok(dgpml_material_create_maxwell_grid(grid, singles(1, :, :, 1), singles(2, :, :, 1), &
                                             out=material))
  call expect_conductor(2, 0d0)

  status = dgpml_material_create_maxwell_grid(grid, doubles(1, :, :, 1), doubles(2, :, :, 1), &
                                              doubles(3, :, :2, 1), material)
  call expect(status == DGPML_ERR_ARGUMENT, "arrays of different shapes are refused")
  call expect(index(dgpml_last_error(), "shape[1]") > 0, "the axis is named")

  ! In a periodic box nothing but a source changes the mean of a field.
  call ok(dgpml_wavelet_create_gaussian(0.5d0, 0.08d0, bell))
  call ok(dgpml_material_create_elastic_uniform(first, second, third, material))
  solver = solver_of(material, 2)
  call ok(dgpml_solver_add_moment(solver, point, bell, [1d0, 2d0, 3d0]))
  call expect(abs(mean_of(solver, DGPML_STRESS_XY) + 3) < 1d-4, "the stress drops by the moment")
  call dgpml_solver_destroy(solver)
  call ok(dgpml_material_create_maxwell_uniform(first, second, 0d0, material))
  solver = solver_of(material, 2)
  call ok(dgpml_solver_add_dipole(solver, point, bell, [1d0, 2d0, 3d0]))
  call ok(dgpml_solver_add_field_source(solver, point, bell, DGPML_MAGNETIC_X, 2_c_size_t, &
                                        [4d0, 5d0]))
  call expect(abs(first*mean_of(solver, DGPML_ELECTRIC_Z) + 3) < 1d-4, "a current lowers D")
  call expect(abs(second*mean_of(solver, DGPML_MAGNETIC_Y) - 5) < 1d-4, "a source of H raises B")
  call dgpml_solver_destroy(solver)
  call dgpml_wavelet_destroy(bell)

contains

  subroutine expect_solid(dim, field, speed)
    integer, intent(in) :: dim
    integer(c_int), intent(in) :: field
    real(c_double), intent(in) :: speed
    call expect_wave(material, dim, DGPML_ELASTIC, field, speed, 0d0)
  end subroutine

  subroutine expect_conductor(dim, conductivity)
    integer, intent(in) :: dim
    real(c_double), intent(in) :: conductivity
    call expect_wave(material, dim, DGPML_MAXWELL, DGPML_ELECTRIC_Z, 1/sqrt(first*second), &
                     conductivity/(2*first))
  end subroutine
end program
