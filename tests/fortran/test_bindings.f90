! Calls every binding, on problems that the scheme solves exactly.
program test_bindings
  use fixtures
  implicit none
  ! The box is [0, 4] x [0, 2], in unit elements of degree 2.
  integer(c_size_t), parameter :: nodes = 72, one = 1, two = 2
  real(c_double), parameter :: points(2, 2) = reshape([0.3d0, 0.4d0, 3.1d0, 1.5d0], [2, 2])
  real(c_double), target :: three = 3, rigid = 1
  type(c_ptr) :: basis, mesh, material, solver

  call ok(dgpml_basis_create(DGPML_GLL, 2, basis))
  call ok(dgpml_mesh_create_uniform(2, [0d0, 0d0], [4d0, 2d0], [4, 2], mesh))
  call ok(dgpml_material_create_uniform(1d0, 1d0, material))
  call ok(dgpml_solver_create(basis, mesh, material, out=solver))

  call text_arrives_as_fortran_strings()
  call absent_arrays_are_left_out()
  call wavelets_follow_their_formulas()
  call layers_get_the_strength_of_their_rule()
  call grids_keep_their_axes()
  call grids_of_rank_3_keep_their_axes()
  call options_and_periodic_axes_arrive()
  call the_shorter_structs_of_the_first_release_are_not_overrun()
  call fields_go_in_and_out()
  call an_exterior_field_holds_a_uniform_state()
  call recordings_list_samples_first()
  call a_source_injects_its_volume()
  call a_forced_run_comes_back_from_a_checkpoint()
  call the_table_calls_fortran_entries()

  call dgpml_solver_destroy(solver)
  call dgpml_material_destroy(material)
  call dgpml_mesh_destroy(mesh)
  call dgpml_basis_destroy(basis)

contains

  subroutine text_arrives_as_fortran_strings()
    type(c_ptr) :: refused
    call expect(dgpml_basis_create(DGPML_GL, 99, refused) == DGPML_ERR_ARGUMENT, "99 is refused")
    call expect(.not. c_associated(refused), "a failed create stores NULL")
    call expect(index(dgpml_last_error(), "99") > 0, "the message names the value")
    call expect(len(dgpml_status_string(DGPML_STOPPED)) > 0, "a status has a phrase")
    call expect(dgpml_kernel_name(DGPML_KERNEL_AVX2)//"." == "avx2.", "a name has no padding")
    call expect(len(dgpml_kernel_name(-1)) == 0, "NULL is the empty string")
    call expect(index(dgpml_version(), ".") > 1, "the version has dots")
    call dgpml_set_last_error("mine   ")
    call expect(dgpml_solver_agree(solver, DGPML_ERR_IO) == DGPML_ERR_IO, "one rank agrees")
    call expect(dgpml_last_error()//"." == "mine.", "a message loses its padding")
  end subroutine

  subroutine absent_arrays_are_left_out()
    real(c_double) :: rows(2, 3)
    call ok(dgpml_basis_get_nodes(basis, 3_c_size_t, nodes=rows(1, :)))
    call ok(dgpml_basis_get_nodes(basis, 3_c_size_t, weights=rows(2, :)))
    call near(rows(1, :), [-1d0, 0d0, 1d0], "Simpson's nodes")
    call near(rows(2, :), [1, 4, 1]/3d0, "Simpson's weights")
  end subroutine

  subroutine wavelets_follow_their_formulas()
    type(c_ptr) :: wavelets(4)
    real(c_double) :: values(4)
    integer :: i
    call ok(dgpml_wavelet_create_gaussian(2d0, 0.5d0, wavelets(1)))
    call ok(dgpml_wavelet_create_ricker(5d0, 2d0, wavelets(2)))
    call ok(dgpml_wavelet_create_sampled(two, [4d0, 8d0], 1d0, 4d0, wavelets(3)))
    call ok(dgpml_wavelet_create_function(ramp, c_loc(three), wavelets(4)))
    do i = 1, 4
      call ok(dgpml_wavelet_evaluate(wavelets(i), 2d0, values(i)))
      call dgpml_wavelet_destroy(wavelets(i))
    end do
    call near(values, [sqrt(2/acos(-1d0)), 1d0, 5d0, 6d0], "the wavelets at t = 2")
  end subroutine

  subroutine layers_get_the_strength_of_their_rule()
    type(c_ptr) :: pml, damped
    type(dgpml_solver_info) :: info
    integer(c_size_t) :: bytes
    call ok(dgpml_pml_create(pml))
    call ok(dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, 1d0))
    call ok(dgpml_pml_set_strength(pml, DGPML_X_LOW, 7d0))
    call ok(dgpml_pml_set_elementwise(pml, DGPML_X_LOW, 1))
    call ok(dgpml_pml_set_stretch(pml, DGPML_X_LOW, 1d0))
    call ok(dgpml_pml_set_tolerance(pml, DGPML_X_HIGH, 1d-3))
    call ok(dgpml_pml_set_exponent(pml, DGPML_X_HIGH, 2d0))
    call ok(dgpml_pml_set_rule(pml, DGPML_Y_LOW, 1d0))
    call ok(dgpml_pml_set_rule_function(pml, DGPML_Y_HIGH, rule))
    call ok(dgpml_pml_set_profile_function(pml, DGPML_Y_HIGH, linear_profile))
    call ok(dgpml_pml_set_stabilization(pml, 1d0))
    call ok(dgpml_solver_estimate_memory(basis, mesh, material, pml, bytes=bytes))
    call expect(bytes > 3*8*nodes, "the estimate covers the fields")
    call ok(dgpml_solver_create(basis, mesh, material, pml, out=damped))
    call ok(dgpml_solver_get_info(damped, info))
    call near(info%strength(1:4), [7d0, 1.5d0*log(1d3), 2*log(27d0), log(16d0)], "the strengths")
    call dgpml_solver_destroy(damped)
    call dgpml_pml_destroy(pml)
  end subroutine

  ! With p = 3 the energy is 4.5 times the integral of 1 / kappa. This destroys the material.
  subroutine expect_compliance(box, given, exact, what)
    type(c_ptr), intent(in) :: box, given
    real(c_double), intent(in) :: exact
    character(len=*), intent(in) :: what
    type(c_ptr) :: filled
    real(c_double) :: energy
    call ok(dgpml_solver_create(basis, box, given, out=filled))
    call ok(dgpml_solver_set_field(filled, DGPML_PRESSURE, constant, c_loc(three)))
    call ok(dgpml_solver_energy(filled, energy))
    call near([energy/4.5d0], [exact], what)
    call dgpml_solver_destroy(filled)
    call dgpml_material_destroy(given)
  end subroutine

  subroutine grids_keep_their_axes()
    type(dgpml_grid) :: grid
    type(c_ptr) :: given
    real(c_double) :: speed(4, 2), padded(5, 2)
    grid = dgpml_grid(origin=0.5d0, spacing=1d0, sampling=DGPML_SAMPLE_NEAREST)
    speed = reshape([1, 2, 3, 4, 5, 6, 7, 8], [4, 2])
    padded = -1
    padded(1:4, :) = speed
    call ok(dgpml_material_create_grid(grid, speed=padded(1:4, :), out=given))
    call expect_compliance(mesh, given, sum(1/speed**2), "a section of doubles")
    call ok(dgpml_material_create_grid(grid, real(9 - speed), real(speed), given))
    call expect_compliance(mesh, given, sum(1/((9 - speed)*speed**2)), "floats with a density")
    grid%order = DGPML_LAST_AXIS_FASTEST
    call ok(dgpml_material_create_grid(grid, speed=transpose(speed), out=given))
    call expect_compliance(mesh, given, sum(1/speed**2), "depth first")
    call expect(dgpml_material_create_grid(grid, speed(1:3, :), speed, given) &
                == DGPML_ERR_ARGUMENT, "arrays of different shapes are refused")
    call ok(dgpml_material_create_function(medium, c_loc(three), given))
    call expect_compliance(mesh, given, 8/3d0, "a material function")
    grid = dgpml_grid(dim=2, shape=[4, 2, 1], origin=0.5d0, spacing=1d0, uniform_density=3d0)
    call ok(dgpml_material_create_windowed(grid, speed_by_column, out=given))
    call expect_compliance(mesh, given, 2*sum(1/speed(:, 1)**2)/3, "a windowed grid")
  end subroutine

  subroutine grids_of_rank_3_keep_their_axes()
    type(dgpml_grid), parameter :: grid = dgpml_grid(origin=0.5d0, spacing=1d0)
    type(c_ptr) :: given, box
    real(c_double) :: speed(1, 2, 3)
    speed = reshape([1, 2, 3, 4, 5, 6], [1, 2, 3])
    call ok(dgpml_mesh_create_uniform(3, [0d0, 0d0, 0d0], [1d0, 2d0, 3d0], [1, 2, 3], box))
    call ok(dgpml_material_create_grid(grid, speed, speed, given))
    call expect_compliance(box, given, sum(1/speed**3), "doubles in 3D")
    call ok(dgpml_material_create_grid(grid, speed=real(speed), out=given))
    call expect_compliance(box, given, sum(1/speed**2), "floats in 3D")
    call dgpml_mesh_destroy(box)
  end subroutine

  subroutine options_and_periodic_axes_arrive()
    type(c_ptr) :: torus, other
    type(dgpml_solver_info) :: info
    real(c_double) :: largest
    call ok(dgpml_mesh_create(2, [2, 1], [0d0, 1d0, 3d0, 0d0, 1d0], torus))
    call ok(dgpml_mesh_set_periodic(torus, 0, 1))
    call ok(dgpml_mesh_set_periodic(torus, 1, 1))
    call ok(dgpml_solver_create(basis, torus, material, out=other, &
                                options=dgpml_solver_options(kernel=DGPML_KERNEL_REFERENCE)))
    call ok(dgpml_solver_set_integrator(other, DGPML_TAYLOR, 5))
    call ok(dgpml_solver_get_info(other, info))
    call expect(info%kernel == DGPML_KERNEL_REFERENCE, "the kernel is the one asked for")
    call expect(info%nodes == 18 .and. info%order == 5, "the info describes the solver")
    call ok(dgpml_solver_set_field(other, DGPML_PRESSURE, constant, c_loc(three)))
    call ok(dgpml_solver_advance(other, 5d0))
    call ok(dgpml_solver_max_abs(other, DGPML_PRESSURE, largest))
    call near([largest], [3d0], "nothing leaves a torus")
    call dgpml_solver_destroy(other)
    call dgpml_mesh_destroy(torus)
  end subroutine

  ! There a size was 0 by default, and what follows the last member was another variable.
  subroutine the_shorter_structs_of_the_first_release_are_not_overrun()
    type(dgpml_solver_info) :: info
    type(c_ptr) :: other
    integer :: round
    call ok(dgpml_solver_create(basis, mesh, material, out=other, &
                                options=dgpml_solver_options(0, DGPML_SINGLE, integrator=-7)))
    info = dgpml_solver_info(size=0, fluid_elements=77, lossy_elements=77)
    do round = 1, 2
      call ok(dgpml_solver_get_info(other, info))
      call expect(info%precision == DGPML_SINGLE .and. info%block_shape(1) == 4, "it is filled")
      call expect(info%fluid_elements == 77 .and. info%lossy_elements == 77, "and no further")
    end do
    info = dgpml_solver_info()
    do round = 1, 2
      info%fluid_elements = 77
      call ok(dgpml_solver_get_info(other, info))
      call expect(info%fluid_elements == 8, "today's struct is filled to its end")
    end do
    call dgpml_solver_destroy(other)
  end subroutine

  subroutine fields_go_in_and_out()
    real(c_double) :: x(2, nodes), p(nodes), q(nodes, 3), dq_dt(nodes, 3), values(2), t
    integer(c_size_t) :: count
    call ok(dgpml_solver_set_field(solver, DGPML_PRESSURE, slope))
    call ok(dgpml_solver_get_nodes(solver, nodes, points=x))
    call ok(dgpml_solver_get_values(solver, DGPML_PRESSURE, nodes, p))
    call expect(all(maxval(x, dim=2) > 1), "the nodes span the box")
    call near(p, x(1, :) + 2*x(2, :), "values lie at the nodes")
    call ok(dgpml_solver_set_values(solver, DGPML_VELOCITY_Y, nodes, x(1, :)))
    call ok(dgpml_solver_probe(solver, DGPML_VELOCITY_Y, two, points, values))
    call near(values, points(1, :), "a column is a point")
    call ok(dgpml_solver_state_size(solver, count))
    call expect(count == 3*nodes, "the state has three fields")
    call ok(dgpml_solver_get_state(solver, count, q))
    call near(q(:, 3), x(1, :), "a column of the state is a field")
    call ok(dgpml_solver_rhs(solver, 0d0, count, q, dq_dt))
    call near(dq_dt(5, :), [0d0, -1d0, -2d0], "the equations hold at an element's centre")
    call ok(dgpml_solver_set_state(solver, 7d0, count, q))
    call ok(dgpml_solver_time(solver, t))
    call near([t], [7d0], "the state has its time")
    call ok(dgpml_solver_reset(solver))
  end subroutine

  subroutine an_exterior_field_holds_a_uniform_state()
    real(c_double) :: p(2)
    call ok(dgpml_solver_set_field(solver, DGPML_PRESSURE, constant, c_loc(three)))
    call ok(dgpml_solver_set_field(solver, DGPML_VELOCITY_Y, constant, c_loc(rigid)))
    call ok(dgpml_solver_set_exterior(solver, DGPML_ALL_SIDES, outside, c_loc(three)))
    call ok(dgpml_solver_advance(solver, 1d0))
    call ok(dgpml_solver_probe(solver, DGPML_PRESSURE, two, points, p))
    call near(p, [3d0, 3d0], "the pressure stays")
    call ok(dgpml_solver_set_exterior(solver, DGPML_ALL_SIDES))
    call ok(dgpml_solver_reset(solver))
  end subroutine

  ! A uniform source term of 3 in a rigid box gives p = 3 t.
  subroutine recordings_list_samples_first()
    integer(c_size_t) :: recording, receivers, samples
    real(c_double) :: values(3, 2)
    call ok(dgpml_solver_set_reflection(solver, ior(DGPML_X_LOW, DGPML_X_HIGH), 1d0))
    call ok(dgpml_solver_set_reflection_function(solver, ior(DGPML_Y_LOW, DGPML_Y_HIGH), &
                                                 constant, c_loc(rigid)))
    call ok(dgpml_solver_set_source_term(solver, DGPML_PRESSURE, inflation, c_loc(three)))
    call ok(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, two, points, 1d0, recording))
    call ok(dgpml_solver_set_progress(solver, stop_halfway))
    call expect(dgpml_solver_advance(solver, 2d0) == DGPML_STOPPED, "progress stops the run")
    call ok(dgpml_solver_set_progress(solver))
    call ok(dgpml_solver_advance(solver, 2d0))
    call ok(dgpml_solver_recording_size(solver, recording, receivers, samples))
    call expect(receivers == 2 .and. samples == 3, "the size of the recording")
    call ok(dgpml_solver_get_recording(solver, recording, size(values, kind=c_size_t), values))
    call near([values(:, 1), values(:, 2)], [0d0, 3d0, 6d0, 0d0, 3d0, 6d0], "a column is a trace")
    call ok(dgpml_solver_set_source_term(solver, DGPML_PRESSURE))
    call ok(dgpml_solver_clear_receivers(solver))
    call ok(dgpml_solver_reset(solver))
  end subroutine

  subroutine a_source_injects_its_volume()
    type(c_ptr) :: wavelet
    real(c_double) :: p(nodes), weights(nodes)
    call ok(dgpml_wavelet_create_function(ramp, c_loc(three), wavelet))
    call ok(dgpml_solver_add_source(solver, points(:, 1), wavelet, 2d0))
    call dgpml_wavelet_destroy(wavelet)
    call ok(dgpml_solver_set_growth_check(solver, 0))
    call ok(dgpml_solver_step(solver, 0.1d0))
    call ok(dgpml_solver_get_nodes(solver, nodes, weights=weights))
    call ok(dgpml_solver_get_values(solver, DGPML_PRESSURE, nodes, p))
    call near([sum(weights*p)], [3*0.1d0**2], "the integral of p is that of 6 t")
    call ok(dgpml_solver_clear_sources(solver))
    call ok(dgpml_solver_reset(solver))
  end subroutine

  subroutine a_forced_run_comes_back_from_a_checkpoint()
    type(c_ptr) :: wavelet
    real(c_double) :: u(nodes), weights(nodes)
    integer, target :: unit
    call ok(dgpml_wavelet_create_function(ramp, c_loc(three), wavelet))
    call ok(dgpml_solver_add_force(solver, [1.5d0, 0.5d0], wavelet, [2d0, 0d0]))
    call dgpml_wavelet_destroy(wavelet)
    call ok(dgpml_solver_step(solver, 1d-4))
    open (newunit=unit, status="scratch", access="stream")
    call ok(dgpml_solver_save(solver, write_unit, c_loc(unit)))
    call ok(dgpml_solver_reset(solver))
    rewind (unit)
    call ok(dgpml_solver_load(solver, read_unit, c_loc(unit)))
    close (unit)
    call ok(dgpml_solver_get_nodes(solver, nodes, weights=weights))
    call ok(dgpml_solver_get_values(solver, DGPML_VELOCITY_X, nodes, u))
    call near([sum(weights*u)], [3d-8], "the momentum is the integral of 6 t")
    call ok(dgpml_solver_clear_sources(solver))
    call ok(dgpml_solver_reset(solver))
  end subroutine

  subroutine the_table_calls_fortran_entries()
    type(spy), target :: watcher
    type(dgpml_ops) :: ops
    real(c_double) :: q(3*nodes), dq_dt(3*nodes), p(1), dt
    call ok(dgpml_ops_get_default(watcher%defaults))
    ops = dgpml_ops(step=c_funloc(spy_step), advance=c_funloc(spy_advance), &
                    probe=c_funloc(spy_probe), rhs=c_funloc(spy_rhs), &
                    stable_step=c_funloc(spy_stable_step))
    call ok(dgpml_solver_set_ops(solver, ops, c_loc(watcher)))
    call ok(dgpml_solver_set_field(solver, DGPML_PRESSURE, constant, c_loc(three)))
    call ok(dgpml_solver_stable_step(solver, dt))
    call ok(dgpml_solver_advance(solver, 2.5d0*dt))
    call ok(dgpml_solver_probe(solver, DGPML_PRESSURE, one, points, p))
    call ok(dgpml_solver_get_state(solver, 3*nodes, q))
    call ok(dgpml_solver_rhs(solver, 0d0, 3*nodes, q, dq_dt))
    call near(p, [3d0], "a uniform pressure stays")
    call near(dq_dt, spread(0d0, 1, size(dq_dt)), "and has no rate of change")
    call expect(all(watcher%calls == [3, 1, 1, 1, 4]), "each entry was called")
    call ok(dgpml_solver_set_ops(solver))
    call ok(dgpml_solver_step(solver, dt))
    call expect(watcher%calls(1) == 3, "an absent table restores the defaults")
  end subroutine
end program
