! Conversions between Fortran's optional arguments and strings and C's pointers.
module dgpml_interop
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: array_or_null, copy_string, pointer_or_null

  interface
    function strlen(string) bind(c) result(length)
      import
      type(c_ptr), value :: string
      integer(c_size_t) :: length
    end function
  end interface

contains

  function pointer_or_null(given) result(address)
    type(c_ptr), intent(in), optional :: given
    type(c_ptr) :: address
    address = c_null_ptr
    if (present(given)) address = given
  end function

  function array_or_null(array) result(address)
    real(c_double), optional, target :: array(*)
    type(c_ptr) :: address
    address = c_null_ptr
    if (present(array)) address = c_loc(array)
  end function

  ! NULL gives the empty string.
  subroutine copy_string(string, text)
    type(c_ptr), intent(in) :: string
    character(len=:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    if (.not. c_associated(string)) then
      text = ""
      return
    end if
    call c_f_pointer(string, letters, [strlen(string)])
    allocate (character(len=size(letters)) :: text)
    do i = 1, size(letters)
      text(i:i) = letters(i)
    end do
  end subroutine
end module
