! Assertions and callbacks for the test of the bindings.
module fixtures
  use dgpml
  implicit none

  ! The user data of the table's entries, which count their calls and pass them on.
  type :: spy
    type(dgpml_ops) :: defaults
    integer :: calls(5) = 0
  end type

contains

  subroutine expect(condition, what)
    logical, intent(in) :: condition
    character(len=*), intent(in) :: what
    if (condition) return
    print '(4a)', "not true: ", what, "; last error: ", dgpml_last_error()
    error stop 1
  end subroutine

  subroutine ok(status)
    integer(c_int), intent(in) :: status
    call expect(status == DGPML_OK, "the call succeeds")
  end subroutine

  subroutine near(found, exact, what)
    real(c_double), intent(in) :: found(:), exact(:)
    character(len=*), intent(in) :: what
    call expect(size(found) == size(exact) .and. size(exact) > 0, what//": the sizes agree")
    if (all(abs(found - exact) < 1d-11)) return
    print *, found, "instead of", exact
    call expect(.false., what)
  end subroutine

  real(c_double) function number_at(user)
    type(c_ptr), intent(in) :: user
    real(c_double), pointer :: number
    call c_f_pointer(user, number)
    number_at = number
  end function

  function count_call(user, slot) result(defaults)
    type(c_ptr), intent(in) :: user
    integer, intent(in) :: slot
    type(dgpml_ops) :: defaults
    type(spy), pointer :: watcher
    call c_f_pointer(user, watcher)
    watcher%calls(slot) = watcher%calls(slot) + 1
    defaults = watcher%defaults
  end function

  integer(c_int) function medium(x, centre, density, speed, user) bind(c)
    real(c_double), intent(in) :: x(3), centre(3)
    real(c_double), intent(out) :: density, speed
    type(c_ptr), value :: user
    density = number_at(user)
    speed = 1
    medium = 0
  end function

  integer(c_int) function speed_by_column(first, count, density, speed, user) bind(c)
    integer(c_size_t), intent(in) :: first(3), count(3)
    type(c_ptr), value :: density, speed, user
    real(c_double), pointer :: speeds(:, :)
    integer(c_size_t) :: i
    call c_f_pointer(speed, speeds, count(1:2))
    do i = 1, count(1)
      speeds(i, :) = real(first(1) + i, c_double)
    end do
    speed_by_column = 0
  end function

  integer(c_int) function write_unit(count, bytes, user) bind(c)
    integer(c_size_t), value :: count
    integer(c_int8_t), intent(in) :: bytes(count)
    type(c_ptr), value :: user
    integer, pointer :: unit
    call c_f_pointer(user, unit)
    write (unit, iostat=write_unit) bytes
  end function

  integer(c_int) function read_unit(count, bytes, user) bind(c)
    integer(c_size_t), value :: count
    integer(c_int8_t), intent(out) :: bytes(count)
    type(c_ptr), value :: user
    integer, pointer :: unit
    call c_f_pointer(user, unit)
    read (unit, iostat=read_unit) bytes
  end function

  integer(c_int) function rule(width, h, degree, tol, user) bind(c)
    real(c_double), value :: width, h
    integer(c_int), value :: degree
    real(c_double), intent(out) :: tol
    type(c_ptr), value :: user
    tol = (h/width/4)**degree
    rule = 0
  end function

  integer(c_int) function linear_profile(depth, value, user) bind(c)
    real(c_double), value :: depth
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = depth
    linear_profile = 0
  end function

  integer(c_int) function ramp(t, value, user) bind(c)
    real(c_double), value :: t
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = number_at(user)*t
    ramp = 0
  end function

  integer(c_int) function slope(x, value, user) bind(c)
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = x(1) + 2*x(2)
    slope = 0
  end function

  integer(c_int) function constant(x, value, user) bind(c)
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = number_at(user)
    constant = 0
  end function

  integer(c_int) function inflation(t, x, value, user) bind(c)
    real(c_double), value :: t
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: user
    value = number_at(user)
    inflation = 0
  end function

  integer(c_int) function outside(t, x, pressure, velocity, user) bind(c)
    real(c_double), value :: t
    real(c_double), intent(in) :: x(3)
    real(c_double), intent(inout) :: pressure, velocity(3)
    type(c_ptr), value :: user
    pressure = number_at(user)
    velocity(2) = 1
    outside = 0
  end function

  integer(c_int) function stop_halfway(solver, t, t_end, user) bind(c)
    type(c_ptr), value :: solver, user
    real(c_double), value :: t, t_end
    stop_halfway = merge(1, 0, t > t_end/2)
  end function

  integer(c_int) function spy_step(solver, dt, user) bind(c)
    type(c_ptr), value :: solver, user
    real(c_double), value :: dt
    procedure(dgpml_step_fn), pointer :: original
    type(dgpml_ops) :: defaults
    defaults = count_call(user, 1)
    call c_f_procpointer(defaults%step, original)
    spy_step = original(solver, dt, c_null_ptr)
  end function

  integer(c_int) function spy_advance(solver, t_end, user) bind(c)
    type(c_ptr), value :: solver, user
    real(c_double), value :: t_end
    procedure(dgpml_advance_fn), pointer :: original
    type(dgpml_ops) :: defaults
    defaults = count_call(user, 2)
    call c_f_procpointer(defaults%advance, original)
    spy_advance = original(solver, t_end, c_null_ptr)
  end function

  integer(c_int) function spy_probe(solver, field, count, points, values, user) bind(c)
    type(c_ptr), value :: solver, user
    integer(c_int), value :: field
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: points(*)
    real(c_double), intent(out) :: values(count)
    procedure(dgpml_probe_fn), pointer :: original
    type(dgpml_ops) :: defaults
    defaults = count_call(user, 3)
    call c_f_procpointer(defaults%probe, original)
    spy_probe = original(solver, field, count, points, values, c_null_ptr)
  end function

  integer(c_int) function spy_rhs(solver, t, count, q, dq_dt, user) bind(c)
    type(c_ptr), value :: solver, user
    real(c_double), value :: t
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: q(count)
    real(c_double), intent(out) :: dq_dt(count)
    procedure(dgpml_rhs_fn), pointer :: original
    type(dgpml_ops) :: defaults
    defaults = count_call(user, 4)
    call c_f_procpointer(defaults%rhs, original)
    spy_rhs = original(solver, t, count, q, dq_dt, c_null_ptr)
  end function

  integer(c_int) function spy_stable_step(solver, dt, user) bind(c)
    type(c_ptr), value :: solver, user
    real(c_double), intent(out) :: dt
    procedure(dgpml_stable_step_fn), pointer :: original
    type(dgpml_ops) :: defaults
    defaults = count_call(user, 5)
    call c_f_procpointer(defaults%stable_step, original)
    spy_stable_step = original(solver, dt, c_null_ptr)
  end function
end module
