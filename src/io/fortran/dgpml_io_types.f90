! The enumerations and structs of the headers of libdgpml_io. The calls fill in a struct's size.
module dgpml_io_types
  use, intrinsic :: iso_c_binding
  use dgpml_enums, only: DGPML_DOUBLE
  implicit none

  enum, bind(c) ! dgpml_format
    enumerator :: DGPML_FORMAT_AUTO, DGPML_FORMAT_RAW, DGPML_FORMAT_NPY, DGPML_FORMAT_SEGY
    enumerator :: DGPML_FORMAT_SU, DGPML_FORMAT_CSV, DGPML_FORMAT_VTK
  end enum

  enum, bind(c) ! dgpml_byte_order
    enumerator :: DGPML_BYTE_ORDER_AUTO, DGPML_LITTLE_ENDIAN, DGPML_BIG_ENDIAN
  end enum

  enum, bind(c) ! dgpml_encoding
    enumerator :: DGPML_ENCODING_AUTO, DGPML_FLOAT32, DGPML_FLOAT64, DGPML_IBM_FLOAT32
    enumerator :: DGPML_INT8, DGPML_INT16, DGPML_INT32, DGPML_INT64
    enumerator :: DGPML_UINT8, DGPML_UINT16, DGPML_UINT32, DGPML_UINT64
  end enum

  type, bind(c) :: dgpml_model_options
    integer(c_size_t) :: size = 0
    integer(c_int) :: format = DGPML_FORMAT_AUTO
    integer(c_int) :: dim = 0
    integer(c_int) :: order = 0
    integer(c_int) :: byte_order = DGPML_BYTE_ORDER_AUTO
    integer(c_int) :: encoding = DGPML_ENCODING_AUTO
    integer(c_int) :: reserved = 0
    integer(c_size_t) :: shape(3) = 0
    real(c_double) :: scale = 0
  end type

  type, bind(c) :: dgpml_model_info
    integer(c_size_t) :: size = 0
    integer(c_int) :: format = DGPML_FORMAT_AUTO
    integer(c_int) :: dim = 0
    integer(c_int) :: order = 0
    integer(c_int) :: byte_order = DGPML_BYTE_ORDER_AUTO
    integer(c_int) :: encoding = DGPML_ENCODING_AUTO
    integer(c_int) :: interval = 0
    integer(c_size_t) :: shape(3) = 0
  end type

  type, bind(c) :: dgpml_gather
    integer(c_size_t) :: size = 0
    integer(c_size_t) :: receivers = 0
    integer(c_size_t) :: samples = 0
    type(c_ptr) :: points = c_null_ptr ! c_loc of real(c_double) :: points(dim, receivers)
    type(c_ptr) :: names = c_null_ptr ! c_loc of an array of pointers to C strings
    type(c_ptr) :: title = c_null_ptr ! c_loc of a C string
    integer(c_int) :: dim = 0
    integer(c_int) :: shot = 0
    real(c_double) :: source(3) = 0
    real(c_double) :: start = 0
    real(c_double) :: interval = 0
  end type

  type, bind(c) :: dgpml_snapshot
    integer(c_size_t) :: size = 0
    integer(c_int) :: format = DGPML_FORMAT_AUTO
    integer(c_int) :: precision = DGPML_DOUBLE
    integer(c_int) :: fields = 0
    integer(c_int) :: reserved = 0
    integer(c_size_t) :: shape(3) = 0
    real(c_double) :: origin(3) = 0
    real(c_double) :: spacing(3) = 0
  end type

contains

  ! Blanks at the end do not count, as in an OPEN statement.
  pure function c_string(text)
    character(len=*), intent(in) :: text
    character(kind=c_char, len=len_trim(text) + 1) :: c_string
    c_string = trim(text)//c_null_char
  end function
end module
