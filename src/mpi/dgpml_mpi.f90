! The API of libdgpml_mpi, with that of the module dgpml. It needs no module of MPI.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_mpi
  use, intrinsic :: iso_c_binding
  use dgpml
  implicit none

  interface
    function dgpml_mpi_plan_create(comm, survey, material, out) &
        bind(c, name="dgpml_mpi_plan_create_fortran") result(status)
      import
      integer(c_int), value :: comm
      type(c_ptr), value :: survey, material
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_mpi_plan_create_solver(comm, plan, material, shot, threads, out) &
        bind(c, name="dgpml_mpi_plan_create_solver_fortran") result(status)
      import
      integer(c_int), value :: comm
      type(c_ptr), value :: plan, material
      integer(c_size_t), value :: shot
      integer(c_int), value :: threads
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_mpi_solver_create(comm, basis, mesh, material, pml, options, out) result(status)
    use dgpml_interop, only: copy_bytes, pointer_or_null, size_held
    integer(c_int), intent(in) :: comm
    type(c_ptr), intent(in) :: basis, mesh, material
    type(c_ptr), intent(in), optional :: pml
    type(dgpml_solver_options), intent(in), target, optional :: options
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_solver_options), target :: sized_options
    type(c_ptr) :: options_address
    interface
      function c_mpi_solver_create_fortran(comm, basis, mesh, material, pml, options, out) &
          bind(c, name="dgpml_mpi_solver_create_fortran") result(status)
        import
        integer(c_int), value :: comm
        type(c_ptr), value :: basis, mesh, material, pml, options
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    options_address = c_null_ptr
    if (present(options)) then
      call copy_bytes(c_loc(options), c_loc(sized_options), size_held(options%size, &
          c_loc(options), [c_loc(options%leapfrog_dissipation)], c_sizeof(options)))
      sized_options%size = c_sizeof(sized_options)
      options_address = c_loc(sized_options)
    end if
    status = c_mpi_solver_create_fortran(comm, basis, mesh, material, pointer_or_null(pml), &
        options_address, out)
  end function

  function dgpml_mpi_plan_gradient(comm, plan, material, first, shots, fn, misfit, gradient, &
      progress, user) result(status)
    use dgpml_interop, only: pointer_or_null
    integer(c_int), intent(in) :: comm
    type(c_ptr), intent(in) :: plan, material
    integer(c_size_t), intent(in) :: first, shots
    procedure(dgpml_misfit_fn) :: fn
    real(c_double), intent(out) :: misfit
    type(dgpml_parameters), intent(in) :: gradient
    procedure(dgpml_plan_progress_fn), optional :: progress
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(dgpml_parameters) :: sized_gradient
    type(c_funptr) :: progress_address
    interface
      function c_mpi_plan_gradient_fortran(comm, plan, material, first, shots, fn, misfit, &
          gradient, progress, user) bind(c, name="dgpml_mpi_plan_gradient_fortran") result(status)
        import
        integer(c_int), value :: comm
        type(c_ptr), value :: plan, material
        integer(c_size_t), value :: first, shots
        type(c_funptr), value :: fn
        real(c_double), intent(out) :: misfit
        type(dgpml_parameters), intent(in) :: gradient
        type(c_funptr), value :: progress
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    sized_gradient = gradient
    sized_gradient%size = c_sizeof(sized_gradient)
    progress_address = c_null_funptr
    if (present(progress)) progress_address = c_funloc(progress)
    status = c_mpi_plan_gradient_fortran(comm, plan, material, first, shots, c_funloc(fn), misfit, &
        sized_gradient, progress_address, pointer_or_null(user))
  end function
end module
