! Calls of gradient.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_gradient_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_plan_create_for_wavelet(plan, count, values, out) bind(c) result(status)
      import
      type(c_ptr), value :: plan
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: values(*)
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_plan_gradient(plan, material, first, shots, fn, misfit, gradient, progress, user) &
      result(status)
    use dgpml_interop, only: pointer_or_null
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
      function c_plan_gradient(plan, material, first, shots, fn, misfit, gradient, progress, user) &
          bind(c, name="dgpml_plan_gradient") result(status)
        import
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
    status = c_plan_gradient(plan, material, first, shots, c_funloc(fn), misfit, sized_gradient, &
        progress_address, pointer_or_null(user))
  end function

  function dgpml_plan_born(plan, material, perturbation, first, shots, count, gathers, progress, &
      user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: plan, material
    type(dgpml_parameters), intent(in) :: perturbation
    integer(c_size_t), intent(in) :: first, shots, count
    real(c_double), intent(out) :: gathers(*)
    procedure(dgpml_plan_progress_fn), optional :: progress
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(dgpml_parameters) :: sized_perturbation
    type(c_funptr) :: progress_address
    interface
      function c_plan_born(plan, material, perturbation, first, shots, count, gathers, progress, &
          user) bind(c, name="dgpml_plan_born") result(status)
        import
        type(c_ptr), value :: plan, material
        type(dgpml_parameters), intent(in) :: perturbation
        integer(c_size_t), value :: first, shots, count
        real(c_double), intent(out) :: gathers(*)
        type(c_funptr), value :: progress
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    sized_perturbation = perturbation
    sized_perturbation%size = c_sizeof(sized_perturbation)
    progress_address = c_null_funptr
    if (present(progress)) progress_address = c_funloc(progress)
    status = c_plan_born(plan, material, sized_perturbation, first, shots, count, gathers, &
        progress_address, pointer_or_null(user))
  end function

  function dgpml_plan_least_squares(plan, shot, count, traces, observed, misfit, derivative, &
      dead_traces) result(status)
    type(c_ptr), intent(in) :: plan
    integer(c_size_t), intent(in) :: shot, count
    real(c_double), intent(in) :: traces(*), observed(*)
    real(c_double), intent(out) :: misfit
    real(c_double), intent(out), optional, target :: derivative(*)
    integer(c_size_t), intent(out), optional, target :: dead_traces
    integer(c_int) :: status
    type(c_ptr) :: derivative_address, dead_traces_address
    interface
      function c_plan_least_squares(plan, shot, count, traces, observed, misfit, derivative, &
          dead_traces) bind(c, name="dgpml_plan_least_squares") result(status)
        import
        type(c_ptr), value :: plan
        integer(c_size_t), value :: shot, count
        real(c_double), intent(in) :: traces(*), observed(*)
        real(c_double), intent(out) :: misfit
        type(c_ptr), value :: derivative, dead_traces
        integer(c_int) :: status
      end function
    end interface
    derivative_address = c_null_ptr
    if (present(derivative)) derivative_address = c_loc(derivative)
    dead_traces_address = c_null_ptr
    if (present(dead_traces)) dead_traces_address = c_loc(dead_traces)
    status = c_plan_least_squares(plan, shot, count, traces, observed, misfit, derivative_address, &
        dead_traces_address)
  end function
end module
