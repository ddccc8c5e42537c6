! Calls of recorder.h, solver.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_solver_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    subroutine dgpml_solver_destroy(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end subroutine

    function dgpml_solver_agree(solver, status) bind(c) result(status_out)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: status
      integer(c_int) :: status_out
    end function

    function dgpml_solver_set_reflection(solver, sides, r) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: sides
      real(c_double), value :: r
      integer(c_int) :: status
    end function

    function dgpml_solver_add_source(solver, x, wavelet, amplitude) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: x(*)
      type(c_ptr), value :: wavelet
      real(c_double), value :: amplitude
      integer(c_int) :: status
    end function

    function dgpml_solver_add_force(solver, x, wavelet, force) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: x(*)
      type(c_ptr), value :: wavelet
      real(c_double), intent(in) :: force(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_add_field_source(solver, x, wavelet, field, count, amplitudes) &
        bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: x(*)
      type(c_ptr), value :: wavelet
      integer(c_int), value :: field
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: amplitudes(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_clear_sources(solver) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int) :: status
    end function

    function dgpml_solver_reset(solver) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int) :: status
    end function

    function dgpml_solver_set_integrator(solver, integrator, order) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: integrator, order
      integer(c_int) :: status
    end function

    function dgpml_solver_step(solver, dt) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: dt
      integer(c_int) :: status
    end function

    function dgpml_solver_advance(solver, t_end) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t_end
      integer(c_int) :: status
    end function

    function dgpml_solver_set_growth_check(solver, enabled) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: enabled
      integer(c_int) :: status
    end function

    function dgpml_solver_probe(solver, field, count, points, values) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: field
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: points(*)
      real(c_double), intent(out) :: values(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_time(solver, t) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: t
      integer(c_int) :: status
    end function

    function dgpml_solver_stable_step(solver, dt) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: dt
      integer(c_int) :: status
    end function

    function dgpml_solver_energy(solver, energy) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: energy
      integer(c_int) :: status
    end function

    function dgpml_solver_max_abs(solver, field, value) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: field
      real(c_double), intent(out) :: value
      integer(c_int) :: status
    end function

    function dgpml_solver_state_size(solver, count) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_size_t), intent(out) :: count
      integer(c_int) :: status
    end function

    function dgpml_solver_get_state(solver, count, q) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: q(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_set_state(solver, t, count, q) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: q(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_rhs(solver, t, count, q, dq_dt) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: q(*)
      real(c_double), intent(out) :: dq_dt(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_add_receivers(solver, field, count, points, interval, recording) &
        bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: field
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: points(*)
      real(c_double), value :: interval
      integer(c_size_t), intent(out) :: recording
      integer(c_int) :: status
    end function

    function dgpml_solver_recording_size(solver, recording, receivers, samples) bind(c) &
        result(status)
      import
      type(c_ptr), value :: solver
      integer(c_size_t), value :: recording
      integer(c_size_t), intent(out) :: receivers, samples
      integer(c_int) :: status
    end function

    function dgpml_solver_get_recording(solver, recording, count, values) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_size_t), value :: recording, count
      real(c_double), intent(out) :: values(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_clear_receivers(solver) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_solver_create(basis, mesh, material, pml, options, out) result(status)
    use dgpml_interop, only: copy_bytes, pointer_or_null, size_held
    type(c_ptr), intent(in) :: basis, mesh, material
    type(c_ptr), intent(in), optional :: pml
    type(dgpml_solver_options), intent(in), target, optional :: options
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_solver_options), target :: sized_options
    type(c_ptr) :: options_address
    interface
      function c_solver_create(basis, mesh, material, pml, options, out) &
          bind(c, name="dgpml_solver_create") result(status)
        import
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
    status = c_solver_create(basis, mesh, material, pointer_or_null(pml), options_address, out)
  end function

  function dgpml_solver_estimate_memory(basis, mesh, material, pml, options, bytes) result(status)
    use dgpml_interop, only: copy_bytes, pointer_or_null, size_held
    type(c_ptr), intent(in) :: basis, mesh, material
    type(c_ptr), intent(in), optional :: pml
    type(dgpml_solver_options), intent(in), target, optional :: options
    integer(c_size_t), intent(out) :: bytes
    integer(c_int) :: status
    type(dgpml_solver_options), target :: sized_options
    type(c_ptr) :: options_address
    interface
      function c_solver_estimate_memory(basis, mesh, material, pml, options, bytes) &
          bind(c, name="dgpml_solver_estimate_memory") result(status)
        import
        type(c_ptr), value :: basis, mesh, material, pml, options
        integer(c_size_t), intent(out) :: bytes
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
    status = c_solver_estimate_memory(basis, mesh, material, pointer_or_null(pml), &
        options_address, bytes)
  end function

  function dgpml_solver_get_info(solver, info) result(status)
    use dgpml_interop, only: size_held
    type(c_ptr), intent(in) :: solver
    type(dgpml_solver_info), intent(inout), target :: info
    integer(c_int) :: status
    interface
      function c_solver_get_info(solver, info) bind(c, name="dgpml_solver_get_info") result(status)
        import
        type(c_ptr), value :: solver
        type(dgpml_solver_info), intent(inout) :: info
        integer(c_int) :: status
      end function
    end interface
    info%size = size_held(info%size, c_loc(info), [c_loc(info%fluid_elements)], c_sizeof(info))
    status = c_solver_get_info(solver, info)
  end function

  function dgpml_solver_set_field(solver, field, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    integer(c_int), intent(in) :: field
    procedure(dgpml_point_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    interface
      function c_solver_set_field(solver, field, fn, user) &
          bind(c, name="dgpml_solver_set_field") result(status)
        import
        type(c_ptr), value :: solver
        integer(c_int), value :: field
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    status = c_solver_set_field(solver, field, c_funloc(fn), pointer_or_null(user))
  end function
end module
