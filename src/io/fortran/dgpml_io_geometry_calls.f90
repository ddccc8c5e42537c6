! Calls of io/geometry.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_geometry_calls
  use, intrinsic :: iso_c_binding
  use dgpml_io_types
  implicit none

  interface
    subroutine dgpml_geometry_destroy(geometry) bind(c)
      import
      type(c_ptr), value :: geometry
    end subroutine
  end interface

contains

  function dgpml_geometry_read(path, options, out) result(status)
    use dgpml_interop, only: c_string
    character(len=*), intent(in) :: path
    type(dgpml_geometry_options), intent(in), optional :: options
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_geometry_options), target :: sized_options
    type(c_ptr) :: options_address
    interface
      function c_geometry_read(path, options, out) bind(c, name="dgpml_geometry_read") &
          result(status)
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
    status = c_geometry_read(c_string(path), options_address, out)
  end function

  function dgpml_geometry_get_info(geometry, info) result(status)
    type(c_ptr), intent(in) :: geometry
    type(dgpml_geometry_info), intent(out) :: info
    integer(c_int) :: status
    interface
      function c_geometry_get_info(geometry, info) bind(c, name="dgpml_geometry_get_info") &
          result(status)
        import
        type(c_ptr), value :: geometry
        type(dgpml_geometry_info), intent(inout) :: info
        integer(c_int) :: status
      end function
    end interface
    info%size = c_sizeof(info)
    status = c_geometry_get_info(geometry, info)
  end function

  function dgpml_geometry_get_shot(geometry, shot, gather) result(status)
    use dgpml_interop, only: size_held
    type(c_ptr), intent(in) :: geometry
    integer(c_size_t), intent(in) :: shot
    type(dgpml_gather), intent(inout), target :: gather
    integer(c_int) :: status
    interface
      function c_geometry_get_shot(geometry, shot, gather) &
          bind(c, name="dgpml_geometry_get_shot") result(status)
        import
        type(c_ptr), value :: geometry
        integer(c_size_t), value :: shot
        type(dgpml_gather), intent(inout) :: gather
        integer(c_int) :: status
      end function
    end interface
    gather%size = size_held(gather%size, c_loc(gather), [c_loc(gather%surface_depth)], &
        c_sizeof(gather))
    status = c_geometry_get_shot(geometry, shot, gather)
  end function

  function dgpml_geometry_check_gather(geometry, shot, path) result(status)
    use dgpml_interop, only: c_string
    type(c_ptr), intent(in) :: geometry
    integer(c_size_t), intent(in) :: shot
    character(len=*), intent(in) :: path
    integer(c_int) :: status
    interface
      function c_geometry_check_gather(geometry, shot, path) &
          bind(c, name="dgpml_geometry_check_gather") result(status)
        import
        type(c_ptr), value :: geometry
        integer(c_size_t), value :: shot
        character(kind=c_char), intent(in) :: path(*)
        integer(c_int) :: status
      end function
    end interface
    status = c_geometry_check_gather(geometry, shot, c_string(path))
  end function

  function dgpml_geometry_write_gather(geometry, shot, path, title, values) result(status)
    use dgpml_interop, only: c_string, copy_letters
    type(c_ptr), intent(in) :: geometry
    integer(c_size_t), intent(in) :: shot
    character(len=*), intent(in) :: path
    character(len=*), intent(in), optional :: title
    real(c_double), intent(in) :: values(*)
    integer(c_int) :: status
    character(kind=c_char), allocatable, target :: title_letters(:)
    type(c_ptr) :: title_address
    interface
      function c_geometry_write_gather(geometry, shot, path, title, values) &
          bind(c, name="dgpml_geometry_write_gather") result(status)
        import
        type(c_ptr), value :: geometry
        integer(c_size_t), value :: shot
        character(kind=c_char), intent(in) :: path(*)
        type(c_ptr), value :: title
        real(c_double), intent(in) :: values(*)
        integer(c_int) :: status
      end function
    end interface
    title_address = c_null_ptr
    if (present(title)) then
      call copy_letters(title, title_letters)
      title_address = c_loc(title_letters)
    end if
    status = c_geometry_write_gather(geometry, shot, c_string(path), title_address, values)
  end function
end module
