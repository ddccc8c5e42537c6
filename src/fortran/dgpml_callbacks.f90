! The callbacks and table entries.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_callbacks
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  implicit none

  abstract interface
    function dgpml_material_fn(x, centre, density, speed, user) bind(c) result(status)
      import
      real(c_double), intent(in) :: x(3), centre(3)
      real(c_double), intent(out) :: density, speed
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_window_fn(first, count, density, speed, user) bind(c) result(status)
      import
      integer(c_size_t), intent(in) :: first(3), count(3)
      type(c_ptr), value :: density, speed, user
      integer(c_int) :: status
    end function

    function dgpml_loss_fn(x, centre, loss, shear_loss, user) bind(c) result(status)
      import
      real(c_double), intent(in) :: x(3), centre(3)
      real(c_double), intent(out) :: loss, shear_loss
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_loss_window_fn(first, count, loss, shear_loss, user) bind(c) result(status)
      import
      integer(c_size_t), intent(in) :: first(3), count(3)
      type(c_ptr), value :: loss, shear_loss, user
      integer(c_int) :: status
    end function

    function dgpml_surface_fn(x, surface, coordinate, user) bind(c) result(status)
      import
      real(c_double), intent(in) :: x(3)
      integer(c_size_t), value :: surface
      real(c_double), intent(out) :: coordinate
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_tolerance_fn(width, h, degree, tol, user) bind(c) result(status)
      import
      real(c_double), value :: width, h
      integer(c_int), value :: degree
      real(c_double), intent(out) :: tol
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_profile_fn(depth, value, user) bind(c) result(status)
      import
      real(c_double), value :: depth
      real(c_double), intent(out) :: value
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_wavelet_fn(t, value, user) bind(c) result(status)
      import
      real(c_double), value :: t
      real(c_double), intent(out) :: value
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_point_fn(x, value, user) bind(c) result(status)
      import
      real(c_double), intent(in) :: x(3)
      real(c_double), intent(out) :: value
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_source_fn(t, x, value, user) bind(c) result(status)
      import
      real(c_double), value :: t
      real(c_double), intent(in) :: x(3)
      real(c_double), intent(out) :: value
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_exterior_fn(t, x, pressure, velocity, user) bind(c) result(status)
      import
      real(c_double), value :: t
      real(c_double), intent(in) :: x(3)
      real(c_double), intent(inout) :: pressure, velocity(3)
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_progress_fn(solver, t, t_end, user) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t, t_end
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_elastic_fn(x, centre, density, speed, shear_speed, user) bind(c) result(status)
      import
      real(c_double), intent(in) :: x(3), centre(3)
      real(c_double), intent(out) :: density, speed, shear_speed
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_elastic_window_fn(first, count, density, speed, shear_speed, user) bind(c) &
        result(status)
      import
      integer(c_size_t), intent(in) :: first(3), count(3)
      type(c_ptr), value :: density, speed, shear_speed, user
      integer(c_int) :: status
    end function

    function dgpml_plan_progress_fn(done, user) bind(c) result(status)
      import
      real(c_double), value :: done
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_misfit_fn(shot, count, traces, misfit, derivative, user) bind(c) result(status)
      import
      integer(c_size_t), value :: shot, count
      real(c_double), intent(in) :: traces(count)
      real(c_double), intent(out) :: misfit, derivative(count)
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_maxwell_fn(x, centre, permittivity, permeability, conductivity, user) &
        bind(c) result(status)
      import
      real(c_double), intent(in) :: x(3), centre(3)
      real(c_double), intent(out) :: permittivity, permeability, conductivity
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_step_fn(solver, dt, user) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: dt
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_advance_fn(solver, t_end, user) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t_end
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_probe_fn(solver, field, count, points, values, user) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: field
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: points(*)
      real(c_double), intent(out) :: values(count)
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_rhs_fn(solver, t, count, q, dq_dt, user) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: q(count)
      real(c_double), intent(out) :: dq_dt(count)
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_stable_step_fn(solver, dt, user) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: dt
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_write_fn(count, bytes, user) bind(c) result(status)
      import
      integer(c_size_t), value :: count
      integer(c_int8_t), intent(in) :: bytes(count)
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function

    function dgpml_read_fn(count, bytes, user) bind(c) result(status)
      import
      integer(c_size_t), value :: count
      integer(c_int8_t), intent(out) :: bytes(count)
      type(c_ptr), value :: user
      integer(c_int) :: status
    end function
  end interface
end module
