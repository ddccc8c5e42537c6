! Holds a gradient to differences of its misfit, and to Born modelling.
module gradient_fixtures
  use dgpml
  implicit none
  integer(c_size_t), parameter :: values = 41*3
  type(c_ptr) :: plan
  real(c_double) :: observed(values)

contains

  integer(c_int) function least_squares(shot, count, traces, misfit, derivative, user) bind(c)
    integer(c_size_t), value :: shot, count
    real(c_double), intent(in) :: traces(count)
    real(c_double), intent(out) :: misfit, derivative(count)
    type(c_ptr), value :: user
    least_squares = dgpml_plan_least_squares(plan, shot, count, traces, observed, misfit, derivative)
    if (c_associated(user)) least_squares = 1
  end function
end module

program test_gradient
  use dgpml
  use fixtures, only: expect, ok
  use gradient_fixtures
  implicit none
  integer, parameter :: nx = 21, nz = 12
  real(c_double), parameter :: step = 0.01d0
  ! Depth is the first index, as it is the fastest in a gradient.
  real(c_double), target :: speed(nz, nx), change(nz, nx), gradient(nz, nx)
  real(c_double) :: traces(values), scattered(values), misfit, slope
  type(c_ptr) :: earth, survey
  integer :: i, k

  speed = reshape([((2000 + 20*k + 30*sin(0.5d0*i), k=1, nz), i=1, nx)], [nz, nx])
  change = reshape([((exp(-((i - 9)**2 + (k - 6)**2)/8d0), k=1, nz), i=1, nx)], [nz, nx])
  earth = material(speed)
  call plan_one_shot()
  call shoot(speed + 50, observed)
  call shoot(speed, traces)

  call ok(dgpml_plan_gradient(plan, earth, 0_c_size_t, 1_c_size_t, least_squares, misfit, &
                              dgpml_parameters(count=nx*nz, speed=c_loc(gradient))))
  call expect(abs(misfit/misfit_at(speed) - 1) < 1d-12, "the misfit is that of least squares")
  slope = (misfit_at(speed + step*change) - misfit_at(speed - step*change))/(2*step)
  call expect(abs(sum(gradient*change)/slope - 1) < 1d-6, "the gradient gives the misfit's slope")

  call ok(dgpml_plan_born(plan, earth, dgpml_parameters(count=nx*nz, speed=c_loc(change)), &
                          0_c_size_t, 1_c_size_t, values, scattered))
  call expect(abs(0.01d0*sum(scattered*(traces - observed))/slope - 1) < 1d-6, "and so does Born")

  call dgpml_plan_destroy(plan)
  call dgpml_survey_destroy(survey)
  call dgpml_material_destroy(earth)

contains

  type(c_ptr) function material(model)
    real(c_double), intent(in) :: model(nz, nx)
    call ok(dgpml_material_create_grid(dgpml_grid(spacing=20d0, uniform_density=1000d0), &
                                       speed=transpose(model), out=material))
  end function

  subroutine plan_one_shot()
    character(len=15), parameter :: options(2, 9) = reshape([character(len=15) :: &
      "source", "60,60", "receivers", "200,30:380,90:3", "frequency", "8", "duration", "0.4", &
      "sample_interval", "0.01", "degree", "4", "precision", "double", "gradient", "", &
      "exact_gradient", ""], [2, 9])
    call ok(dgpml_survey_create(survey))
    do i = 1, size(options, 2)
      call ok(dgpml_survey_set_text(survey, options(1, i), options(2, i)))
    end do
    call ok(dgpml_plan_create(survey, earth, plan))
  end subroutine

  subroutine shoot(model, gather)
    real(c_double), intent(in) :: model(nz, nx)
    real(c_double), intent(out) :: gather(values)
    type(c_ptr) :: other
    other = material(model)
    call ok(dgpml_plan_shoot(plan, other, 0_c_size_t, 1_c_size_t, values, gather))
    call dgpml_material_destroy(other)
  end subroutine

  real(c_double) function misfit_at(model)
    real(c_double), intent(in) :: model(nz, nx)
    real(c_double) :: gather(values)
    call shoot(model, gather)
    misfit_at = 0.01d0/2*sum((gather - observed)**2)
  end function
end program
