! Shoots gathers through the survey API, and compares them with the field of a line source.
module survey_fixtures
  use dgpml
  implicit none
  real(c_double), parameter :: pi = acos(-1d0), speed = 2000, density = 1200, frequency = 10

contains

  ! The time derivative of the Ricker wavelet, whose peak comes at 1.5 / frequency.
  elemental real(c_double) function ricker_rate(t)
    real(c_double), intent(in) :: t
    real(c_double) :: u
    u = pi*(frequency*t - 1.5d0)
    ricker_rate = pi*frequency*u*(4*u**2 - 6)*exp(-min(u**2, 100d0))
  end function

  ! p = density / (2 pi) times the integral of g'(t - r cosh(s) / speed) over s > 0.
  real(c_double) function line_source(r, t)
    real(c_double), intent(in) :: r, t
    real(c_double), parameter :: ds = 0.004d0
    integer :: i
    real(c_double), parameter :: s(*) = [((i - 0.5d0)*ds, i=1, 1000)]
    line_source = density/(2*pi)*sum(ricker_rate(t - r/speed*cosh(s)))*ds
  end function

  integer(c_int) function stop_at_half(done, user) bind(c)
    real(c_double), value :: done
    type(c_ptr), value :: user
    real(c_double), pointer :: latest
    call c_f_pointer(user, latest)
    latest = done
    stop_at_half = merge(1, 0, done >= 0.5d0)
  end function
end module

program test_survey
  use dgpml
  use fixtures, only: expect, near, ok
  use survey_fixtures
  implicit none
  real(c_double), parameter :: interval = 0.004d0
  real(c_double), parameter :: sources(2, 2) = reshape([200, 150, 620, 260], [2, 2])
  real(c_double), parameter :: receivers(2, 3) = reshape([330, 80, 450, 300, 700, 120], [2, 3])
  integer, parameter :: samples = 126
  integer(c_size_t), parameter :: all_samples = samples*3*2
  real(c_double) :: gathers(samples, 3, 2)
  type(c_ptr) :: earth, survey, plan

  call plan_two_shots()
  call the_gathers_are_those_of_a_line_source()
  call results_arrive_allocated()
  call a_misspelt_option_is_named()
  call the_options_describe_themselves()
  call progress_can_stop_a_run()
  call dgpml_plan_destroy(plan)
  call dgpml_survey_destroy(survey)
  call dgpml_material_destroy(earth)

contains

  subroutine plan_two_shots()
    real(c_float) :: model(81, 41)
    character(len=20) :: padded = "frequency"
    model = real(speed, c_float)
    call ok(dgpml_material_create_grid(dgpml_grid(spacing=10d0, uniform_density=density), &
                                       speed=model, out=earth))
    call ok(dgpml_survey_create(survey))
    call ok(dgpml_survey_set_numbers(survey, "sources", 4_c_size_t, sources))
    call ok(dgpml_survey_set_numbers(survey, "receivers", 6_c_size_t, receivers))
    call ok(dgpml_survey_set_number(survey, padded, frequency))
    call ok(dgpml_survey_set_number(survey, "sample_interval", interval))
    call ok(dgpml_survey_set_text(survey, "duration", "0.5"))
    call ok(dgpml_plan_create(survey, earth, plan))
  end subroutine

  subroutine the_gathers_are_those_of_a_line_source()
    real(c_double) :: exact(samples), r
    integer :: shot, receiver, i
    call ok(dgpml_plan_shoot(plan, earth, 0_c_size_t, 2_c_size_t, all_samples, gathers))
    do shot = 1, 2
      do receiver = 1, 3
        r = norm2(receivers(:, receiver) - sources(:, shot))
        exact = [(line_source(r, i*interval), i=0, samples - 1)]
        call expect(norm2(gathers(:, receiver, shot) - exact) < 0.01d0*norm2(exact), &
                    "a trace has the default accuracy")
      end do
    end do
  end subroutine

  subroutine results_arrive_allocated()
    real(c_double), allocatable :: values(:)
    character(len=:), allocatable :: text
    call ok(dgpml_survey_get_numbers(survey, "receivers", values))
    call near(values, [receivers], "an option comes back")
    call ok(dgpml_survey_get_numbers(survey, "degree", values))
    call expect(size(values) == 0, "an option that is not set has no numbers")
    call ok(dgpml_survey_get_text(survey, "duration", text))
    call expect(text == "0.5" .and. len(text) == 3, "a text has its length")
    call ok(dgpml_plan_get_shot_numbers(plan, 1_c_size_t, "sources", values))
    call near(values, sources(:, 2), "shots count from 0")
    call ok(dgpml_plan_get_text(plan, "summary", text))
    call expect(index(text, new_line(text), back=.true.) == max(len(text), 1), "whole lines")
  end subroutine

  subroutine a_misspelt_option_is_named()
    real(c_double), allocatable :: values(:)
    call expect(dgpml_survey_get_numbers(survey, "frequncy", values) == DGPML_ERR_ARGUMENT, &
                "an unknown name is refused")
    call expect(index(dgpml_last_error(), "frequncy") > 0, "the message has the name")
    call expect(size(values) == 0, "the result is empty")
  end subroutine

  subroutine the_options_describe_themselves()
    type(dgpml_option) :: option
    integer(c_size_t) :: i
    do i = 0, dgpml_survey_option_count() - 1
      call ok(dgpml_survey_get_option(i, option))
      if (dgpml_to_string(option%name) == "free_surface") exit
    end do
    call expect(i < dgpml_survey_option_count(), "an option is found by its name")
    call expect(option%kind == DGPML_OPTION_SWITCH, "it has its kind")
  end subroutine

  subroutine progress_can_stop_a_run()
    real(c_double), target :: latest
    latest = 0
    call expect(dgpml_plan_shoot(plan, earth, 0_c_size_t, 2_c_size_t, all_samples, &
                                 gathers, stop_at_half, c_loc(latest)) == DGPML_STOPPED, "it stops")
    call expect(latest >= 0.5d0 .and. latest < 1, "it stops when it is told to")
  end subroutine
end program
