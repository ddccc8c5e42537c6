! Conversions between Fortran's optional arguments and strings and C's pointers.
module dgpml_interop
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: c_string, capacity_within, copy_letters, copy_string, pad_letters, pointer_or_null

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

  ! Blanks at the end do not count, as in an OPEN statement.
  pure function c_string(text)
    character(len=*), intent(in) :: text
    character(kind=c_char, len=len_trim(text) + 1) :: c_string
    c_string = trim(text)//c_null_char
  end function

  ! The same as an array, of which c_loc gives the address.
  subroutine copy_letters(text, letters)
    character(len=*), intent(in) :: text
    character(kind=c_char), allocatable, intent(out) :: letters(:)
    allocate (letters(len_trim(text) + 1))
    letters(:) = transfer(c_string(text), letters)
  end subroutine

  ! A capacity counts the terminator, which a Fortran string has no room for.
  function capacity_within(capacity, text) result(held)
    integer(c_size_t), intent(in) :: capacity
    character(len=*), optional :: text
    integer(c_size_t) :: held
    held = 0
    if (present(text)) held = min(capacity, len(text, c_size_t) + 1)
  end function

  ! Copies what stands before the terminator, and fills the rest with blanks.
  subroutine pad_letters(letters, text)
    character(kind=c_char), intent(in) :: letters(:)
    character(len=*), intent(out) :: text
    integer :: i
    text = ""
    do i = 1, min(len(text), size(letters))
      if (letters(i) == c_null_char) exit
      text(i:i) = letters(i)
    end do
  end subroutine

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
