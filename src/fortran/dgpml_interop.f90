! Conversions between Fortran's optional arguments, strings and structs and C's.
module dgpml_interop
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: c_string, capacity_within, copy_bytes, copy_letters, copy_string, pad_letters
  public :: pointer_or_null, size_held

  ! Far from what a stack holds by chance, since a compiler may not set what it passes as intent(out).
  integer(c_size_t), parameter :: growth_mark = -9000

  interface
    function strlen(string) bind(c) result(length)
      import
      type(c_ptr), value :: string
      integer(c_size_t) :: length
    end function

    function memcpy(to, from, count) bind(c) result(same)
      import
      type(c_ptr), value :: to, from
      integer(c_size_t), value :: count
      type(c_ptr) :: same
    end function
  end interface

contains

  function pointer_or_null(given) result(address)
    type(c_ptr), intent(in), optional :: given
    type(c_ptr) :: address
    address = c_null_ptr
    if (present(given)) address = given
  end function

  ! The bytes of a struct in a program that may have been built with an earlier release. The struct
  ! has grown at each of `ends`. Its `mark` is its member size: the bytes from an earlier call, or
  ! the default of that release, which is growth_mark less the times that it had grown by then.
  function size_held(mark, start, ends, whole) result(bytes)
    integer(c_size_t), intent(in) :: mark, whole
    type(c_ptr), intent(in) :: start, ends(:)
    integer(c_size_t) :: bytes, sizes(0:size(ends))
    integer :: i
    do i = 1, size(ends)
      sizes(i - 1) = transfer(ends(i), 0_c_intptr_t) - transfer(start, 0_c_intptr_t)
    end do
    sizes(size(ends)) = whole
    bytes = sizes(0)
    do i = 1, size(ends)
      if (mark == sizes(i) .or. mark == growth_mark - i) bytes = sizes(i)
    end do
  end function

  subroutine copy_bytes(from, to, count)
    type(c_ptr), intent(in) :: from, to
    integer(c_size_t), intent(in) :: count
    type(c_ptr) :: ignored
    ignored = memcpy(to, from, count)
  end subroutine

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
