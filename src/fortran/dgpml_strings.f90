! The strings that a struct points to.
module dgpml_strings
  use, intrinsic :: iso_c_binding
  implicit none

contains

  ! A copy of the C string at `address`, as in dgpml_to_string(option%name). NULL gives "".
  function dgpml_to_string(address) result(text)
    use dgpml_interop, only: copy_string
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable :: text
    call copy_string(address, text)
  end function
end module
