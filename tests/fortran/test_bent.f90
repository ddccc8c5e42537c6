! A bent mesh through the module.
module bent_fixtures
  use dgpml
  implicit none

contains

  ! A top that dips by the slope in `user`, and a horizon that stays at 1.
  integer(c_int) function wedge(x, surface, height, user) bind(c)
    real(c_double), intent(in) :: x(3)
    integer(c_size_t), value :: surface
    real(c_double), intent(out) :: height
    type(c_ptr), value :: user
    real(c_double), pointer :: slope
    call c_f_pointer(user, slope)
    height = merge(slope*x(1), 1d0, surface == 0)
    wedge = 0
  end function
end module

program test_bent
  use dgpml
  use fixtures, only: expect, ok
  use bent_fixtures
  implicit none
  type(c_ptr) :: flat, mesh, basis, material, solver
  type(dgpml_solver_info) :: info
  real(c_double), target :: slope = 0.25d0
  real(c_double) :: points(2, 2), weights(6*3**2)
  integer(c_int) :: status

  call ok(dgpml_mesh_create_uniform(2, [0d0, 0d0], [3d0, 2d0], [3, 2], flat))
  call ok(dgpml_mesh_create_bent(flat, 2_c_size_t, [0, 1], wedge, c_loc(slope), mesh))
  points = reshape([2d0, 0d0, 2d0, 0.5d0], shape(points))
  call ok(dgpml_mesh_bend_points(mesh, 2_c_size_t, points))
  call expect(all(abs(points(2, :) - [0.5d0, 0.75d0]) < 1d-14), "points move with the top")

  call ok(dgpml_basis_create(DGPML_GL, 2, basis))
  call ok(dgpml_material_create_uniform(1d0, 1d0, material))
  call ok(dgpml_solver_create(basis, mesh, material, out=solver))
  call dgpml_mesh_destroy(mesh)
  call ok(dgpml_solver_get_info(solver, info))
  call expect(info%bent_elements == 3, "the elements above the horizon are bent")
  call ok(dgpml_solver_get_nodes(solver, size(weights, kind=c_size_t), weights=weights))
  call expect(abs(sum(weights) - (6 - 4.5d0*slope)) < 1d-13, "the wedge is gone from the area")
  points(:, 1) = [1d0, 0d0]
  call ok(dgpml_solver_bend_points(solver, 1_c_size_t, points))
  call expect(abs(points(2, 1) - slope) < 1d-14, "the solver keeps the surfaces")

  slope = 1
  status = dgpml_mesh_create_bent(flat, 2_c_size_t, [0, 1], wedge, c_loc(slope), mesh)
  call expect(status == DGPML_ERR_ARGUMENT, "surfaces that cross are refused")
  call dgpml_solver_destroy(solver)
  call dgpml_material_destroy(material)
  call dgpml_basis_destroy(basis)
  call dgpml_mesh_destroy(flat)
end program
