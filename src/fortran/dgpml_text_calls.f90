! Calls of common.h, solver.h, version.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_text_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

contains

  function dgpml_last_error() result(text)
    use dgpml_interop, only: copy_string
    character(len=:), allocatable :: text
    interface
      function c_last_error() bind(c, name="dgpml_last_error") result(text)
        import
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_last_error(), text)
  end function

  subroutine dgpml_set_last_error(message)
    use dgpml_interop, only: c_string
    character(len=*), intent(in) :: message
    interface
      subroutine c_set_last_error(message) bind(c, name="dgpml_set_last_error")
        import
        character(kind=c_char), intent(in) :: message(*)
      end subroutine
    end interface
    call c_set_last_error(c_string(message))
  end subroutine

  function dgpml_status_string(status) result(text)
    use dgpml_interop, only: copy_string
    integer(c_int), intent(in) :: status
    character(len=:), allocatable :: text
    interface
      function c_status_string(status) bind(c, name="dgpml_status_string") result(text)
        import
        integer(c_int), value :: status
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_status_string(status), text)
  end function

  function dgpml_kernel_name(kernel) result(text)
    use dgpml_interop, only: copy_string
    integer(c_int), intent(in) :: kernel
    character(len=:), allocatable :: text
    interface
      function c_kernel_name(kernel) bind(c, name="dgpml_kernel_name") result(text)
        import
        integer(c_int), value :: kernel
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_kernel_name(kernel), text)
  end function

  function dgpml_version() result(text)
    use dgpml_interop, only: copy_string
    character(len=:), allocatable :: text
    interface
      function c_version() bind(c, name="dgpml_version") result(text)
        import
        type(c_ptr) :: text
      end function
    end interface
    call copy_string(c_version(), text)
  end function
end module
