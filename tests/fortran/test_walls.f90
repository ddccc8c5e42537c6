! Walls that depend on frequency, through the module.
module wall_fixtures
  use dgpml
  implicit none

contains

  integer(c_int) function lower_half(x, value, user) bind(c)
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = merge(1, 0, x(2) < 0.5d0)
    lower_half = 0
  end function
end module

program test_walls
  use dgpml
  use fixtures, only: expect, ok
  use wall_fixtures
  implicit none
  real(c_double), parameter :: f(3) = [1d0, 2d0, 4d0]
  type(c_ptr) :: mass, felt, plain, basis, mesh, material, solver
  type(dgpml_wall_info) :: info
  real(c_double) :: re, im
  integer(c_size_t) :: count

  call ok(dgpml_wall_create_impedance(3_c_size_t, f, [2d0, 2d0, 2d0], f, 1d-6, mass))
  call ok(dgpml_wall_get_info(mass, info))
  call expect(info%states == 1, 'a mass has one state')
  call ok(dgpml_wall_reflection(mass, 3d0, 0d0, re, im))
  call expect(abs(cmplx(re, im, c_double) - (1d0, 3d0)/(3d0, 3d0)) < 1d-6, 'its reflection')
  call ok(dgpml_wall_create_impedance(1_c_size_t, f, [3d0], tolerance=0d0, out=plain))
  call ok(dgpml_wall_reflection(plain, 3d0, 0d0, re, im))
  call expect(abs(re - 0.5d0) + abs(im) < 1d-12, 'a table without reactance')
  call ok(dgpml_wall_create_absorption(3_c_size_t, f, [0.2d0, 0.4d0, 0.5d0], &
                                       DGPML_NORMAL_INCIDENCE, 0d0, felt))
  call ok(dgpml_wall_reflection(felt, 2d0, 0d0, re, im))
  call expect(abs(1 - re**2 - im**2 - 0.4d0) < 0.004d0, 'the absorption')

  call ok(dgpml_basis_create(DGPML_GL, 1, basis))
  call ok(dgpml_mesh_create_uniform(2, [0d0, 0d0], [1d0, 1d0], [2, 2], mesh))
  call ok(dgpml_material_create_uniform(1d0, 1d0, material))
  call ok(dgpml_solver_create(basis, mesh, material, out=solver))
  call ok(dgpml_solver_set_wall(solver, DGPML_X_LOW, mass))
  call ok(dgpml_solver_set_wall_where(solver, DGPML_X_HIGH, mass, lower_half, c_null_ptr))
  call ok(dgpml_solver_state_size(solver, count))
  call expect(count == 48 + 4 + 2, 'the states of a side and a half')

  call dgpml_solver_destroy(solver)
  call dgpml_material_destroy(material)
  call dgpml_mesh_destroy(mesh)
  call dgpml_basis_destroy(basis)
  call dgpml_wall_destroy(mass)
  call dgpml_wall_destroy(felt)
  call dgpml_wall_destroy(plain)
end program
