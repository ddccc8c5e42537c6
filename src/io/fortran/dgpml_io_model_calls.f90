! The calls of io/model.h. Indices count from 0, as in C.
module dgpml_io_model_calls
  use, intrinsic :: iso_c_binding
  use dgpml_interop
  use dgpml_io_types
  use dgpml_structs, only: dgpml_grid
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
    integer(c_int), intent(in) :: encoding
    character(len=:), allocatable :: text
    interface
      function c_encoding_name(encoding) bind(c, name="dgpml_encoding_name") result(address)
        import
        integer(c_int), value :: encoding
        type(c_ptr) :: address
      end function
    end interface
    call copy_string(c_encoding_name(encoding), text)
  end function

  function dgpml_model_open(path, options, out) result(status)
    character(len=*), intent(in) :: path
    type(dgpml_model_options), intent(in), optional :: options
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_model_options) :: filled
    interface
      function c_model_open(path, options, out) bind(c, name="dgpml_model_open") result(status)
        import
        character(kind=c_char), intent(in) :: path(*)
        type(dgpml_model_options), intent(in) :: options
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    if (present(options)) filled = options
    filled%size = c_sizeof(filled)
    status = c_model_open(c_string(path), filled, out)
  end function

  function dgpml_model_get_info(model, info) result(status)
    type(c_ptr), intent(in) :: model
    type(dgpml_model_info), intent(out) :: info
    integer(c_int) :: status
    interface
      function c_model_get_info(model, info) bind(c, name="dgpml_model_get_info") result(status)
        import
        type(c_ptr), value :: model
        type(dgpml_model_info), intent(inout) :: info
        integer(c_int) :: status
      end function
    end interface
    info%size = c_sizeof(info)
    status = c_model_get_info(model, info)
  end function

  function dgpml_model_create_material(speed, density, grid, out) result(status)
    type(c_ptr), intent(in) :: speed
    type(c_ptr), intent(in), optional :: density
    type(dgpml_grid), intent(in) :: grid
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_grid) :: filled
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
    filled = grid
    filled%size = c_sizeof(filled)
    status = c_model_create_material(speed, pointer_or_null(density), filled, out)
  end function
end module
