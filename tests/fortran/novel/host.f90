! Calls the generated bindings of novel.h.
module novel_callback
  use, intrinsic :: iso_c_binding
  implicit none
contains
  integer(c_int) function whole(t, user) bind(c)
    real(c_double), value :: t
    type(c_ptr), value :: user
    whole = merge(-1, nint(t), c_associated(user))
  end function
end module

program host
  use dgpml_novel_calls
  use novel_callback
  implicit none
  real(c_double) :: rows(2, 2) = reshape([10, 5, 20, 5], [2, 2])
  real(c_double), allocatable :: values(:)
  character(len=:), allocatable :: text
  type(dgpml_novel_table) :: table
  integer(c_int) :: length

  if (any([DGPML_NOVEL_LIMIT, DGPML_NOVEL_A, DGPML_NOVEL_B] /= [7, 8, 9])) error stop "constants"

  table%cells(3, 1) = 400
  if (dgpml_novel_sum(count=2_c_size_t) /= 0) error stop "absent arguments"
  if (dgpml_novel_sum("abc  ", 2_c_size_t, rows(1, :), table, whole) /= 1433) error stop "present"

  call dgpml_novel_word(text)
  if (text /= "wave") error stop "a returned string"
  call dgpml_novel_word(text, length)
  if (length /= 4) error stop "an optional result"

  if (dgpml_novel_squares(3, values) /= DGPML_OK) error stop "squares"
  if (size(values) /= 3 .or. any(values /= [1, 4, 9])) error stop "an allocated array"
  if (dgpml_novel_squares(0, values) /= DGPML_OK) error stop "no squares"
  if (size(values) /= 0) error stop "an empty array"
  if (dgpml_novel_squares(-1, values) /= DGPML_ERR_ARGUMENT) error stop "refused squares"
  if (.not. allocated(values)) error stop "an array after a failure"

  if (dgpml_novel_stars(5000, text) /= DGPML_OK) error stop "stars"
  if (len(text) /= 5000 .or. text /= repeat("*", 5000)) error stop "an allocated string"
  if (dgpml_novel_stars(-1, text) /= DGPML_ERR_ARGUMENT) error stop "refused stars"
  if (len(text) /= 0) error stop "a string after a failure"
end program
