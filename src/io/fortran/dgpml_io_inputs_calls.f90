! Calls of io/inputs.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_inputs_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

  interface
    function dgpml_inputs_option_count() bind(c) result(answer)
      import
      integer(c_size_t) :: answer
    end function

    function dgpml_inputs_create(out) bind(c) result(status)
      import
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_inputs_load(inputs, survey, material) bind(c) result(status)
      import
      type(c_ptr), value :: inputs, survey
      type(c_ptr), intent(out) :: material
      integer(c_int) :: status
    end function

    function dgpml_inputs_geometry(inputs) bind(c) result(answer)
      import
      type(c_ptr), value :: inputs
      type(c_ptr) :: answer
    end function

    subroutine dgpml_inputs_destroy(inputs) bind(c)
      import
      type(c_ptr), value :: inputs
    end subroutine
  end interface

contains

  function dgpml_inputs_get_option(index, option) result(status)
    integer(c_size_t), intent(in) :: index
    type(dgpml_option), intent(out) :: option
    integer(c_int) :: status
    interface
      function c_inputs_get_option(index, option) bind(c, name="dgpml_inputs_get_option") &
          result(status)
        import
        integer(c_size_t), value :: index
        type(dgpml_option), intent(inout) :: option
        integer(c_int) :: status
      end function
    end interface
    option%size = c_sizeof(option)
    status = c_inputs_get_option(index, option)
  end function

  function dgpml_inputs_set_text(inputs, name, text) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: inputs
    character(len=*), intent(in) :: name, text
    integer(c_int) :: status
    interface
      function c_inputs_set_text(inputs, name, text) bind(c, name="dgpml_inputs_set_text") &
          result(status)
        import
        type(c_ptr), value :: inputs
        character(kind=c_char), intent(in) :: name(*), text(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_inputs_set_text(inputs, c_string(name), c_string(text))
  end function

  function dgpml_inputs_set_array(inputs, name, array) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: inputs
    character(len=*), intent(in) :: name
    type(dgpml_array), intent(in) :: array
    integer(c_int) :: status
    type(dgpml_array) :: sized_array
    interface
      function c_inputs_set_array(inputs, name, array) bind(c, name="dgpml_inputs_set_array") &
          result(status)
        import
        type(c_ptr), value :: inputs
        character(kind=c_char), intent(in) :: name(*)
        type(dgpml_array), intent(in) :: array
        integer(c_int) :: status
      end function
    end interface
    sized_array = array
    sized_array%size = c_sizeof(sized_array)
    status = c_inputs_set_array(inputs, c_string(name), sized_array)
  end function

  function dgpml_inputs_get_warnings(inputs, samples, text) result(status)
    use dgpml_interop, only: copy_string
    type(c_ptr), intent(in) :: inputs
    integer(c_size_t), intent(in) :: samples
    character(len=:), allocatable, intent(out) :: text
    integer(c_int) :: status
    integer(c_size_t) :: capacity
    character(kind=c_char), allocatable, target :: text_room(:)
    type(c_ptr) :: text_address
    integer(c_size_t) :: length
    interface
      function c_inputs_get_warnings(inputs, samples, capacity, text, length) &
          bind(c, name="dgpml_inputs_get_warnings") result(status)
        import
        type(c_ptr), value :: inputs
        integer(c_size_t), value :: samples, capacity
        type(c_ptr), value :: text
        integer(c_size_t), intent(out) :: length
        integer(c_int) :: status
      end function
    end interface
    text = ""
    status = c_inputs_get_warnings(inputs, samples, 0_c_size_t, c_null_ptr, length)
    if (status /= DGPML_OK) return
    capacity = length + 1
    allocate (text_room(capacity))
    text_address = c_loc(text_room)
    status = c_inputs_get_warnings(inputs, samples, capacity, text_address, length)
    if (status == DGPML_OK) call copy_string(text_address, text)
  end function

  function dgpml_inputs_point_name(inputs, list, index) result(text)
    use dgpml_interop, only: c_string, copy_string
    type(c_ptr), intent(in) :: inputs
    character(len=*), intent(in) :: list
    integer(c_size_t), intent(in) :: index
    character(len=:), allocatable :: text
    interface
      function c_inputs_point_name(inputs, list, index) bind(c, name="dgpml_inputs_point_name") &
          result(text)
        import
        type(c_ptr), value :: inputs
        character(kind=c_char), intent(in) :: list(*)
        integer(c_size_t), value :: index
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_inputs_point_name(inputs, c_string(list), index), text)
  end function

  function dgpml_inputs_model(inputs, property) result(answer)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: inputs
    character(len=*), intent(in) :: property
    type(c_ptr) :: answer
    interface
      function c_inputs_model(inputs, property) bind(c, name="dgpml_inputs_model") result(answer)
        import
        type(c_ptr), value :: inputs
        character(kind=c_char), intent(in) :: property(*)
        type(c_ptr) :: answer
      end function
    end interface
    answer = c_inputs_model(inputs, c_string(property))
  end function

  function dgpml_inputs_get_scale(inputs, property, scale) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: inputs
    character(len=*), intent(in) :: property
    real(c_double), intent(out) :: scale
    integer(c_int) :: status
    interface
      function c_inputs_get_scale(inputs, property, scale) &
          bind(c, name="dgpml_inputs_get_scale") result(status)
        import
        type(c_ptr), value :: inputs
        character(kind=c_char), intent(in) :: property(*)
        real(c_double), intent(out) :: scale
        integer(c_int) :: status
      end function
    end interface
    status = c_inputs_get_scale(inputs, c_string(property), scale)
  end function
end module
