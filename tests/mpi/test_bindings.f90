! A solver on the ranks of a Fortran communicator has the energy that the field's integral gives.
program test_mpi_bindings
  use dgpml_mpi
  use mpi_f08
  implicit none
  type(c_ptr) :: basis, mesh, material, solver
  type(dgpml_solver_info) :: info
  real(c_double), allocatable :: pressure(:)
  real(c_double) :: energy
  integer :: ranks

  call MPI_Init()
  call MPI_Comm_size(MPI_COMM_WORLD, ranks)
  call check(dgpml_basis_create(DGPML_GL, 2, basis))
  call check(dgpml_mesh_create_uniform(2, [0d0, 0d0], [2d0, 1d0], [4, 4], mesh))
  call check(dgpml_material_create_uniform(1d0, 1d0, material))
  if (dgpml_mpi_solver_create(MPI_COMM_NULL%MPI_VAL, basis, mesh, material, out=solver) &
      /= DGPML_ERR_ARGUMENT) error stop "a null communicator was accepted"
  call check(dgpml_mpi_solver_create(MPI_COMM_WORLD%MPI_VAL, basis, mesh, material, out=solver))
  call check(dgpml_solver_get_info(solver, info))
  if (info%ranks /= ranks .or. info%elements*ranks /= 16) error stop "the mesh is not shared"

  allocate (pressure(info%nodes))
  pressure = 3
  call check(dgpml_solver_set_values(solver, DGPML_PRESSURE, info%nodes, pressure))
  call check(dgpml_solver_energy(solver, energy))
  if (.not. abs(energy - 9) <= 1d-13) error stop "the energy is not that of the whole mesh"

  call dgpml_solver_destroy(solver)
  call a_planned_shot_is_shared()
  call dgpml_material_destroy(material)
  call dgpml_mesh_destroy(mesh)
  call dgpml_basis_destroy(basis)
  call MPI_Finalize()

contains

  subroutine a_planned_shot_is_shared()
    type(c_ptr) :: survey, plan
    real(c_double) :: samples
    call check(dgpml_survey_create(survey))
    call check(dgpml_survey_set_text(survey, "shape", "41,41"))
    call check(dgpml_survey_set_text(survey, "spacing", "0.1"))
    call check(dgpml_survey_set_text(survey, "source", "1,2"))
    call check(dgpml_survey_set_text(survey, "receivers", "3,1:3,3:2"))
    call check(dgpml_survey_set_number(survey, "frequency", 1d0))
    call check(dgpml_survey_set_number(survey, "duration", 4d0))
    call check(dgpml_survey_set_number(survey, "sample_interval", 0.0625d0))
    call check(dgpml_mpi_plan_create(MPI_COMM_WORLD%MPI_VAL, survey, material, plan))
    call check(dgpml_plan_get_number(plan, "samples", samples))
    if (nint(samples) /= 4*16 + 1) error stop "the plan has another time axis"
    call check(dgpml_mpi_plan_create_solver(MPI_COMM_WORLD%MPI_VAL, plan, material, 0_c_size_t, 1, &
                                            solver))
    call check(dgpml_solver_get_info(solver, info))
    if (info%ranks /= ranks) error stop "the planned solver is not shared"
    call dgpml_solver_destroy(solver)
    call dgpml_plan_destroy(plan)
    call dgpml_survey_destroy(survey)
  end subroutine

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status == DGPML_OK) return
    print '(a)', dgpml_last_error()
    error stop
  end subroutine
end program
