! Calls of io/model.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_model_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

  interface
    function dgpml_model_read(model, first, count, order, precision, values) bind(c) result(status)
      import
      type(c_ptr), value :: model
      integer(c_size_t), intent(in) :: first(*), count(*)
      integer(c_int), value :: order, precision
      type(c_ptr), value :: values
      integer(c_int) :: status
    end function

    subroutine dgpml_model_destroy(model) bind(c)
      import
      type(c_ptr), value :: model
    end subroutine
  end interface

contains

  function dgpml_encoding_name(encoding) result(text)
    use dgpml_interop, only: copy_string
    integer(c_int), intent(in) :: encoding
    character(len=:), allocatable :: text
    interface
      function c_encoding_name(encoding) bind(c, name="dgpml_encoding_name") result(text)
        import
        integer(c_int), value :: encoding
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_encoding_name(encoding), text)
  end function

  function dgpml_model_open(path, options, out) result(status)
    use dgpml_interop, only: c_string
    character(len=*), intent(in) :: path
    type(dgpml_model_options), intent(in), optional :: options
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_model_options), target :: sized_options
    type(c_ptr) :: options_address
    interface
      function c_model_open(path, options, out) bind(c, name="dgpml_model_open") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        type(c_ptr), value :: options
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    options_address = c_null_ptr
    if (present(options)) then
      sized_options = options
      sized_options%size = c_sizeof(sized_options)
      options_address = c_loc(sized_options)
    end if
    status = c_model_open(c_string(path), options_address, out)
  end function

  function dgpml_model_get_info(model, info) result(status)
    use dgpml_interop, only: size_held
    type(c_ptr), intent(in) :: model
    type(dgpml_model_info), intent(inout), target :: info
    integer(c_int) :: status
    interface
      function c_model_get_info(model, info) bind(c, name="dgpml_model_get_info") result(status)
        import
        type(c_ptr), value :: model
        type(dgpml_model_info), intent(inout) :: info
        integer(c_int) :: status
      end function
    end interface
    info%size = size_held(info%size, c_loc(info), [c_loc(info%has_spacing)], c_sizeof(info))
    status = c_model_get_info(model, info)
  end function

  function dgpml_model_create_material(speed, density, grid, out) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: speed
    type(c_ptr), intent(in), optional :: density
    type(dgpml_grid), intent(in) :: grid
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_grid) :: sized_grid
    interface
      function c_model_create_material(speed, density, grid, out) &
          bind(c, name="dgpml_model_create_material") result(status)
        import
        type(c_ptr), value :: speed, density
        type(dgpml_grid), intent(in) :: grid
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    sized_grid = grid
    sized_grid%size = c_sizeof(sized_grid)
    status = c_model_create_material(speed, pointer_or_null(density), sized_grid, out)
  end function

  function dgpml_model_create_elastic_material(speed, shear_speed, density, grid, out) &
      result(status)
    type(c_ptr), intent(in) :: speed, shear_speed, density
    type(dgpml_grid), intent(in) :: grid
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_grid) :: sized_grid
    interface
      function c_model_create_elastic_material(speed, shear_speed, density, grid, out) &
          bind(c, name="dgpml_model_create_elastic_material") result(status)
        import
        type(c_ptr), value :: speed, shear_speed, density
        type(dgpml_grid), intent(in) :: grid
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    sized_grid = grid
    sized_grid%size = c_sizeof(sized_grid)
    status = c_model_create_elastic_material(speed, shear_speed, density, sized_grid, out)
  end function
end module
