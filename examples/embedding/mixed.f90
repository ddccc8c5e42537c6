! Fortran: an uneven mesh, four materials, walls, layers, a source and an initial field at once.
! Given the path of tests/golden/mixed.csv, it checks its result against the row "2,gl,3".
module mixed_problem
  use dgpml
  implicit none
contains
  integer(c_int) function quadrants(x, centre, density, speed, user) bind(c)
    real(c_double), intent(in) :: x(3), centre(3)
    real(c_double), intent(out) :: density, speed
    type(c_ptr), value :: user
    integer :: right, top
    right = merge(1, 0, centre(1) > 2)
    top = merge(1, 0, centre(2) > 1.6d0)
    density = 1 + 0.5d0*right + 0.8d0*top
    speed = 1.5d0 - 0.4d0*right + 0.7d0*top
    quadrants = 0
  end function

  integer(c_int) function bump(x, value, user) bind(c)
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = exp(-2*sum((x(1:2) - [2.4d0, 1.3d0])**2))
    bump = 0
  end function

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status == DGPML_OK) return
    print '(a)', dgpml_last_error()
    error stop 1
  end subroutine

  subroutine compare_with_table(results)
    real(c_double), intent(in) :: results(7)
    character(len=4096) :: path, line
    real(c_double) :: golden(7)
    integer :: unit
    call get_command_argument(1, path)
    open (newunit=unit, file=path, status="old", action="read")
    line = ""
    do while (line(1:7) /= "2,gl,3,")
      read (unit, '(a)') line
    end do
    close (unit)
    read (line(8:), *) golden
    print '(a, es7.1)', "largest error ", maxval(abs(results - golden))
    if (.not. all(abs(results - golden) < 1d-10)) error stop 1
  end subroutine
end module

program mixed
  use mixed_problem
  implicit none
  real(c_double), parameter :: edges(*) = [0d0, 0.7d0, 1.5d0, 2d0, 3.1d0, 4d0, 4.6d0, &
                                           0d0, 0.9d0, 1.6d0, 2.6d0, 3d0]
  real(c_double), parameter :: points(2, 2) = reshape([1.8d0, 1.1d0, 3.5d0, 0.5d0], [2, 2])
  type(c_ptr) :: basis, mesh, material, pml, wavelet, solver
  real(c_double) :: values(2, DGPML_PRESSURE:DGPML_VELOCITY_Y), energy
  integer(c_int) :: field, step

  call check(dgpml_basis_create(DGPML_GL, 3, basis))
  call check(dgpml_mesh_create(2, [6, 4], edges, mesh))
  call check(dgpml_material_create_function(quadrants, out=material))
  call check(dgpml_pml_create(pml))
  call check(dgpml_pml_set_layer(pml, DGPML_X_HIGH, 1.5d0))
  call check(dgpml_pml_set_strength(pml, DGPML_X_HIGH, 6d0))
  call check(dgpml_pml_set_layer(pml, DGPML_Y_LOW, 0.9d0))
  call check(dgpml_pml_set_strength(pml, DGPML_Y_LOW, 4d0))
  call check(dgpml_wavelet_create_gaussian(0.6d0, 0.15d0, wavelet))

  call check(dgpml_solver_create(basis, mesh, material, pml, out=solver))
  call check(dgpml_solver_set_reflection(solver, DGPML_X_LOW, 0.3d0))
  call check(dgpml_solver_set_reflection(solver, DGPML_Y_LOW, -1d0))
  call check(dgpml_solver_set_reflection(solver, DGPML_Y_HIGH, 1d0))
  call check(dgpml_solver_add_source(solver, [1.2d0, 2.1d0], wavelet, 1d0))
  call check(dgpml_solver_set_field(solver, DGPML_PRESSURE, bump))
  call check(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 0))
  do step = 1, 300
    call check(dgpml_solver_step(solver, 0.004d0))
  end do
  do field = DGPML_PRESSURE, DGPML_VELOCITY_Y
    call check(dgpml_solver_probe(solver, field, 2_c_size_t, points, values(:, field)))
  end do
  call check(dgpml_solver_energy(solver, energy))

  call dgpml_solver_destroy(solver)
  call dgpml_wavelet_destroy(wavelet)
  call dgpml_pml_destroy(pml)
  call dgpml_material_destroy(material)
  call dgpml_mesh_destroy(mesh)
  call dgpml_basis_destroy(basis)

  print '(a, f14.12)', "energy ", energy
  if (command_argument_count() > 0) call compare_with_table([values(1, :), values(2, :), energy])
end program
