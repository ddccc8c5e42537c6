! Calls of survey.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_survey_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_survey_option_count() bind(c) result(answer)
      import
      integer(c_size_t) :: answer
    end function

    function dgpml_survey_create(out) bind(c) result(status)
      import
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    subroutine dgpml_survey_destroy(survey) bind(c)
      import
      type(c_ptr), value :: survey
    end subroutine

    function dgpml_plan_create(survey, material, out) bind(c) result(status)
      import
      type(c_ptr), value :: survey, material
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_plan_create_survey(plan, out) bind(c) result(status)
      import
      type(c_ptr), value :: plan
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_plan_check_material(plan, material) bind(c) result(status)
      import
      type(c_ptr), value :: plan, material
      integer(c_int) :: status
    end function

    function dgpml_plan_create_solver(plan, material, shot, threads, out) bind(c) result(status)
      import
      type(c_ptr), value :: plan, material
      integer(c_size_t), value :: shot
      integer(c_int), value :: threads
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_plan_load_shot(plan, shot, solver) bind(c) result(status)
      import
      type(c_ptr), value :: plan
      integer(c_size_t), value :: shot
      type(c_ptr), value :: solver
      integer(c_int) :: status
    end function

    function dgpml_plan_get_traces(plan, material, shot, solver, count, traces) bind(c) &
        result(status)
      import
      type(c_ptr), value :: plan, material
      integer(c_size_t), value :: shot
      type(c_ptr), value :: solver
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: traces(*)
      integer(c_int) :: status
    end function

    function dgpml_plan_get_peak_maps(plan, shot, solver, count, maps) bind(c) result(status)
      import
      type(c_ptr), value :: plan
      integer(c_size_t), value :: shot
      type(c_ptr), value :: solver
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: maps(*)
      integer(c_int) :: status
    end function

    function dgpml_plan_create_finer_survey(plan, out) bind(c) result(status)
      import
      type(c_ptr), value :: plan
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_plan_compare_gathers(plan, shot, count, traces, reference, error) bind(c) &
        result(status)
      import
      type(c_ptr), value :: plan
      integer(c_size_t), value :: shot, count
      real(c_double), intent(in) :: traces(*), reference(*)
      real(c_double), intent(out) :: error(*)
      integer(c_int) :: status
    end function

    subroutine dgpml_plan_destroy(plan) bind(c)
      import
      type(c_ptr), value :: plan
    end subroutine
  end interface

contains

  function dgpml_survey_get_option(index, option) result(status)
    integer(c_size_t), intent(in) :: index
    type(dgpml_option), intent(out) :: option
    integer(c_int) :: status
    interface
      function c_survey_get_option(index, option) bind(c, name="dgpml_survey_get_option") &
          result(status)
        import
        integer(c_size_t), value :: index
        type(dgpml_option), intent(inout) :: option
        integer(c_int) :: status
      end function
    end interface
    option%size = c_sizeof(option)
    status = c_survey_get_option(index, option)
  end function

  function dgpml_survey_set_number(survey, name, value) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: survey
    character(len=*), intent(in) :: name
    real(c_double), intent(in) :: value
    integer(c_int) :: status
    interface
      function c_survey_set_number(survey, name, value) bind(c, name="dgpml_survey_set_number") &
          result(status)
        import
        type(c_ptr), value :: survey
        character(kind=c_char), intent(in) :: name(*)
        real(c_double), value :: value
        integer(c_int) :: status
      end function
    end interface
    status = c_survey_set_number(survey, c_string(name), value)
  end function

  function dgpml_survey_set_numbers(survey, name, count, values) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: survey
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: count
    real(c_double), intent(in) :: values(*)
    integer(c_int) :: status
    interface
      function c_survey_set_numbers(survey, name, count, values) &
          bind(c, name="dgpml_survey_set_numbers") result(status)
        import
        type(c_ptr), value :: survey
        character(kind=c_char), intent(in) :: name(*)
        integer(c_size_t), value :: count
        real(c_double), intent(in) :: values(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_survey_set_numbers(survey, c_string(name), count, values)
  end function

  function dgpml_survey_set_text(survey, name, text) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: survey
    character(len=*), intent(in) :: name, text
    integer(c_int) :: status
    interface
      function c_survey_set_text(survey, name, text) bind(c, name="dgpml_survey_set_text") &
          result(status)
        import
        type(c_ptr), value :: survey
        character(kind=c_char), intent(in) :: name(*), text(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_survey_set_text(survey, c_string(name), c_string(text))
  end function

  function dgpml_survey_get_numbers(survey, name, values) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: survey
    character(len=*), intent(in) :: name
    real(c_double), allocatable, intent(out) :: values(:)
    integer(c_int) :: status
    integer(c_size_t) :: capacity
    real(c_double), allocatable, target :: values_room(:)
    type(c_ptr) :: values_address
    integer(c_size_t) :: count
    interface
      function c_survey_get_numbers(survey, name, capacity, values, count) &
          bind(c, name="dgpml_survey_get_numbers") result(status)
        import
        type(c_ptr), value :: survey
        character(kind=c_char), intent(in) :: name(*)
        integer(c_size_t), value :: capacity
        type(c_ptr), value :: values
        integer(c_size_t), intent(out) :: count
        integer(c_int) :: status
      end function
    end interface
    allocate (values(0))
    status = c_survey_get_numbers(survey, c_string(name), 0_c_size_t, c_null_ptr, count)
    if (status /= DGPML_OK) return
    capacity = count + 1
    allocate (values_room(capacity))
    values_address = c_loc(values_room)
    status = c_survey_get_numbers(survey, c_string(name), capacity, values_address, count)
    if (status == DGPML_OK) values = values_room(:count)
  end function

  function dgpml_survey_get_text(survey, name, text) result(status)
    use dgpml_interop, only: c_string, copy_string
    type(c_ptr), intent(in) :: survey
    character(len=*), intent(in) :: name
    character(len=:), allocatable, intent(out) :: text
    integer(c_int) :: status
    integer(c_size_t) :: capacity
    character(kind=c_char), allocatable, target :: text_room(:)
    type(c_ptr) :: text_address
    integer(c_size_t) :: length
    interface
      function c_survey_get_text(survey, name, capacity, text, length) &
          bind(c, name="dgpml_survey_get_text") result(status)
        import
        type(c_ptr), value :: survey
        character(kind=c_char), intent(in) :: name(*)
        integer(c_size_t), value :: capacity
        type(c_ptr), value :: text
        integer(c_size_t), intent(out) :: length
        integer(c_int) :: status
      end function
    end interface
    text = ""
    status = c_survey_get_text(survey, c_string(name), 0_c_size_t, c_null_ptr, length)
    if (status /= DGPML_OK) return
    capacity = length + 1
    allocate (text_room(capacity))
    text_address = c_loc(text_room)
    status = c_survey_get_text(survey, c_string(name), capacity, text_address, length)
    if (status == DGPML_OK) call copy_string(text_address, text)
  end function

  function dgpml_plan_finding_name(index) result(text)
    use dgpml_interop, only: copy_string
    integer(c_size_t), intent(in) :: index
    character(len=:), allocatable :: text
    interface
      function c_plan_finding_name(index) bind(c, name="dgpml_plan_finding_name") result(text)
        import
        integer(c_size_t), value :: index
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_plan_finding_name(index), text)
  end function

  function dgpml_plan_get_number(plan, name, value) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: plan
    character(len=*), intent(in) :: name
    real(c_double), intent(out) :: value
    integer(c_int) :: status
    interface
      function c_plan_get_number(plan, name, value) bind(c, name="dgpml_plan_get_number") &
          result(status)
        import
        type(c_ptr), value :: plan
        character(kind=c_char), intent(in) :: name(*)
        real(c_double), intent(out) :: value
        integer(c_int) :: status
      end function
    end interface
    status = c_plan_get_number(plan, c_string(name), value)
  end function

  function dgpml_plan_get_numbers(plan, name, values) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: plan
    character(len=*), intent(in) :: name
    real(c_double), allocatable, intent(out) :: values(:)
    integer(c_int) :: status
    integer(c_size_t) :: capacity
    real(c_double), allocatable, target :: values_room(:)
    type(c_ptr) :: values_address
    integer(c_size_t) :: count
    interface
      function c_plan_get_numbers(plan, name, capacity, values, count) &
          bind(c, name="dgpml_plan_get_numbers") result(status)
        import
        type(c_ptr), value :: plan
        character(kind=c_char), intent(in) :: name(*)
        integer(c_size_t), value :: capacity
        type(c_ptr), value :: values
        integer(c_size_t), intent(out) :: count
        integer(c_int) :: status
      end function
    end interface
    allocate (values(0))
    status = c_plan_get_numbers(plan, c_string(name), 0_c_size_t, c_null_ptr, count)
    if (status /= DGPML_OK) return
    capacity = count + 1
    allocate (values_room(capacity))
    values_address = c_loc(values_room)
    status = c_plan_get_numbers(plan, c_string(name), capacity, values_address, count)
    if (status == DGPML_OK) values = values_room(:count)
  end function

  function dgpml_plan_get_shot_numbers(plan, shot, name, values) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: plan
    integer(c_size_t), intent(in) :: shot
    character(len=*), intent(in) :: name
    real(c_double), allocatable, intent(out) :: values(:)
    integer(c_int) :: status
    integer(c_size_t) :: capacity
    real(c_double), allocatable, target :: values_room(:)
    type(c_ptr) :: values_address
    integer(c_size_t) :: count
    interface
      function c_plan_get_shot_numbers(plan, shot, name, capacity, values, count) &
          bind(c, name="dgpml_plan_get_shot_numbers") result(status)
        import
        type(c_ptr), value :: plan
        integer(c_size_t), value :: shot
        character(kind=c_char), intent(in) :: name(*)
        integer(c_size_t), value :: capacity
        type(c_ptr), value :: values
        integer(c_size_t), intent(out) :: count
        integer(c_int) :: status
      end function
    end interface
    allocate (values(0))
    status = c_plan_get_shot_numbers(plan, shot, c_string(name), 0_c_size_t, c_null_ptr, count)
    if (status /= DGPML_OK) return
    capacity = count + 1
    allocate (values_room(capacity))
    values_address = c_loc(values_room)
    status = c_plan_get_shot_numbers(plan, shot, c_string(name), capacity, values_address, count)
    if (status == DGPML_OK) values = values_room(:count)
  end function

  function dgpml_plan_get_text(plan, name, text) result(status)
    use dgpml_interop, only: c_string, copy_string
    type(c_ptr), intent(in) :: plan
    character(len=*), intent(in) :: name
    character(len=:), allocatable, intent(out) :: text
    integer(c_int) :: status
    integer(c_size_t) :: capacity
    character(kind=c_char), allocatable, target :: text_room(:)
    type(c_ptr) :: text_address
    integer(c_size_t) :: length
    interface
      function c_plan_get_text(plan, name, capacity, text, length) &
          bind(c, name="dgpml_plan_get_text") result(status)
        import
        type(c_ptr), value :: plan
        character(kind=c_char), intent(in) :: name(*)
        integer(c_size_t), value :: capacity
        type(c_ptr), value :: text
        integer(c_size_t), intent(out) :: length
        integer(c_int) :: status
      end function
    end interface
    text = ""
    status = c_plan_get_text(plan, c_string(name), 0_c_size_t, c_null_ptr, length)
    if (status /= DGPML_OK) return
    capacity = length + 1
    allocate (text_room(capacity))
    text_address = c_loc(text_room)
    status = c_plan_get_text(plan, c_string(name), capacity, text_address, length)
    if (status == DGPML_OK) call copy_string(text_address, text)
  end function

  function dgpml_plan_shoot(plan, material, first, shots, count, gathers, progress, user) &
      result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: plan, material
    integer(c_size_t), intent(in) :: first, shots, count
    real(c_double), intent(out) :: gathers(*)
    procedure(dgpml_plan_progress_fn), optional :: progress
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(c_funptr) :: progress_address
    interface
      function c_plan_shoot(plan, material, first, shots, count, gathers, progress, user) &
          bind(c, name="dgpml_plan_shoot") result(status)
        import
        type(c_ptr), value :: plan, material
        integer(c_size_t), value :: first, shots, count
        real(c_double), intent(out) :: gathers(*)
        type(c_funptr), value :: progress
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    progress_address = c_null_funptr
    if (present(progress)) progress_address = c_funloc(progress)
    status = c_plan_shoot(plan, material, first, shots, count, gathers, progress_address, &
        pointer_or_null(user))
  end function

  function dgpml_plan_estimate_error(plan, material, shot, count, traces, error, progress, user) &
      result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: plan, material
    integer(c_size_t), intent(in) :: shot, count
    real(c_double), intent(in) :: traces(*)
    real(c_double), intent(out) :: error(*)
    procedure(dgpml_plan_progress_fn), optional :: progress
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(c_funptr) :: progress_address
    interface
      function c_plan_estimate_error(plan, material, shot, count, traces, error, progress, user) &
          bind(c, name="dgpml_plan_estimate_error") result(status)
        import
        type(c_ptr), value :: plan, material
        integer(c_size_t), value :: shot, count
        real(c_double), intent(in) :: traces(*)
        real(c_double), intent(out) :: error(*)
        type(c_funptr), value :: progress
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    progress_address = c_null_funptr
    if (present(progress)) progress_address = c_funloc(progress)
    status = c_plan_estimate_error(plan, material, shot, count, traces, error, progress_address, &
        pointer_or_null(user))
  end function
end module
