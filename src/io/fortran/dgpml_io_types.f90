! The types of libdgpml_io. The calls fill in a struct's size.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io_types
  use, intrinsic :: iso_c_binding
  use dgpml_callbacks
  implicit none

  enum, bind(c) ! dgpml_format
    enumerator :: DGPML_FORMAT_AUTO = 0
    enumerator :: DGPML_FORMAT_RAW = 1
    enumerator :: DGPML_FORMAT_NPY = 2
    enumerator :: DGPML_FORMAT_SEGY = 3
    enumerator :: DGPML_FORMAT_SU = 4
    enumerator :: DGPML_FORMAT_CSV = 5
    enumerator :: DGPML_FORMAT_VTK = 6
    enumerator :: DGPML_FORMAT_HDF5 = 7
    enumerator :: DGPML_FORMAT_NETCDF = 8
    enumerator :: DGPML_FORMAT_RSF = 9
    enumerator :: DGPML_FORMAT_SEP = 10
    enumerator :: DGPML_FORMAT_NPZ = 11
    enumerator :: DGPML_FORMAT_MAT = 12
    enumerator :: DGPML_FORMAT_FORTRAN = 13
    enumerator :: DGPML_FORMAT_XYZ = 14
  end enum

  enum, bind(c) ! dgpml_byte_order
    enumerator :: DGPML_BYTE_ORDER_AUTO = 0
    enumerator :: DGPML_LITTLE_ENDIAN = 1
    enumerator :: DGPML_BIG_ENDIAN = 2
  end enum

  enum, bind(c) ! dgpml_encoding
    enumerator :: DGPML_ENCODING_AUTO = 0
    enumerator :: DGPML_FLOAT32 = 1
    enumerator :: DGPML_FLOAT64 = 2
    enumerator :: DGPML_IBM_FLOAT32 = 3
    enumerator :: DGPML_INT8 = 4
    enumerator :: DGPML_INT16 = 5
    enumerator :: DGPML_INT32 = 6
    enumerator :: DGPML_INT64 = 7
    enumerator :: DGPML_UINT8 = 8
    enumerator :: DGPML_UINT16 = 9
    enumerator :: DGPML_UINT32 = 10
    enumerator :: DGPML_UINT64 = 11
  end enum

  type, bind(c) :: dgpml_gather
    integer(c_size_t) :: size = -9001
    integer(c_size_t) :: receivers = 0
    integer(c_size_t) :: samples = 0
    type(c_ptr) :: points = c_null_ptr
    type(c_ptr) :: names = c_null_ptr
    type(c_ptr) :: title = c_null_ptr
    integer(c_int) :: dim = 0
    integer(c_int) :: shot = 0
    real(c_double) :: source(3) = 0
    real(c_double) :: start = 0
    real(c_double) :: interval = 0
    real(c_double) :: surface_depth = 0
  end type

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
    integer(c_size_t) :: size = -9001
    integer(c_int) :: format = DGPML_FORMAT_AUTO
    integer(c_int) :: dim = 0
    integer(c_int) :: order = 0
    integer(c_int) :: byte_order = DGPML_BYTE_ORDER_AUTO
    integer(c_int) :: encoding = DGPML_ENCODING_AUTO
    integer(c_int) :: interval = 0
    integer(c_size_t) :: shape(3) = 0
    integer(c_int) :: has_spacing = 0
    integer(c_int) :: has_origin = 0
    real(c_double) :: spacing(3) = 0
    real(c_double) :: origin(3) = 0
  end type

  type, bind(c) :: dgpml_geometry_options
    integer(c_size_t) :: size = 0
    integer(c_int) :: format = DGPML_FORMAT_AUTO
    integer(c_int) :: dim = 0
    integer(c_int) :: byte_order = DGPML_BYTE_ORDER_AUTO
    integer(c_int) :: reserved = 0
  end type

  type, bind(c) :: dgpml_geometry_info
    integer(c_size_t) :: size = 0
    integer(c_int) :: format = DGPML_FORMAT_AUTO
    integer(c_int) :: dim = 0
    integer(c_size_t) :: shots = 0
    integer(c_size_t) :: traces = 0
    real(c_double) :: line_origin(2) = 0
    real(c_double) :: line_direction(2) = 0
  end type

  type, bind(c) :: dgpml_array
    integer(c_size_t) :: size = 0
    type(c_ptr) :: values = c_null_ptr
    integer(c_int) :: dim = 0
    integer(c_int) :: encoding = DGPML_ENCODING_AUTO
    integer(c_int) :: byte_order = DGPML_BYTE_ORDER_AUTO
    integer(c_int) :: reserved = 0
    integer(c_size_t) :: shape(3) = 0
    integer(c_intptr_t) :: stride(3) = 0
  end type

  type, bind(c) :: dgpml_snapshot
    integer(c_size_t) :: size = -9001
    integer(c_int) :: format = DGPML_FORMAT_AUTO
    integer(c_int) :: precision = DGPML_DOUBLE
    integer(c_int) :: fields = 0
    integer(c_int) :: reserved = 0
    integer(c_size_t) :: shape(3) = 0
    real(c_double) :: origin(3) = 0
    real(c_double) :: spacing(3) = 0
    real(c_double) :: map_offset(3) = 0
  end type
end module
