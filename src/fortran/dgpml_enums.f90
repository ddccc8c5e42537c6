! The enumerations. Their values have the kind c_int.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_enums
  use, intrinsic :: iso_c_binding
  implicit none

  enum, bind(c) ! dgpml_status
    enumerator :: DGPML_OK = 0
    enumerator :: DGPML_ERR_ARGUMENT = 1
    enumerator :: DGPML_ERR_STATE = 2
    enumerator :: DGPML_ERR_MEMORY = 3
    enumerator :: DGPML_ERR_LIMIT = 4
    enumerator :: DGPML_ERR_UNSTABLE = 5
    enumerator :: DGPML_ERR_CALLBACK = 6
    enumerator :: DGPML_ERR_IO = 7
    enumerator :: DGPML_ERR_FORMAT = 8
    enumerator :: DGPML_ERR_UNSUPPORTED = 9
    enumerator :: DGPML_STOPPED = 10
  end enum

  enum, bind(c) ! dgpml_field
    enumerator :: DGPML_PRESSURE = 0
    enumerator :: DGPML_VELOCITY_X = 1
    enumerator :: DGPML_VELOCITY_Y = 2
    enumerator :: DGPML_VELOCITY_Z = 3
    enumerator :: DGPML_STRESS_XX = 4
    enumerator :: DGPML_STRESS_YY = 5
    enumerator :: DGPML_STRESS_ZZ = 6
    enumerator :: DGPML_STRESS_XY = 7
    enumerator :: DGPML_STRESS_XZ = 8
    enumerator :: DGPML_STRESS_YZ = 9
    enumerator :: DGPML_ELECTRIC_X = 10
    enumerator :: DGPML_ELECTRIC_Y = 11
    enumerator :: DGPML_ELECTRIC_Z = 12
    enumerator :: DGPML_MAGNETIC_X = 13
    enumerator :: DGPML_MAGNETIC_Y = 14
    enumerator :: DGPML_MAGNETIC_Z = 15
  end enum

  enum, bind(c) ! dgpml_side
    enumerator :: DGPML_X_LOW = 1
    enumerator :: DGPML_X_HIGH = 2
    enumerator :: DGPML_Y_LOW = 4
    enumerator :: DGPML_Y_HIGH = 8
    enumerator :: DGPML_Z_LOW = 16
    enumerator :: DGPML_Z_HIGH = 32
    enumerator :: DGPML_ALL_SIDES = 63
  end enum

  enum, bind(c) ! dgpml_precision
    enumerator :: DGPML_DOUBLE = 0
    enumerator :: DGPML_SINGLE = 1
  end enum

  enum, bind(c) ! dgpml_equation
    enumerator :: DGPML_ACOUSTIC = 0
    enumerator :: DGPML_ELASTIC = 1
    enumerator :: DGPML_MAXWELL = 2
  end enum

  enum, bind(c) ! dgpml_axis_order
    enumerator :: DGPML_FIRST_AXIS_FASTEST = 1
    enumerator :: DGPML_LAST_AXIS_FASTEST = 2
  end enum

  enum, bind(c) ! dgpml_sampling
    enumerator :: DGPML_SAMPLE_AVERAGE = 0
    enumerator :: DGPML_SAMPLE_NEAREST = 1
    enumerator :: DGPML_SAMPLE_LINEAR = 2
    enumerator :: DGPML_SAMPLE_PROJECTION = 3
    enumerator :: DGPML_SAMPLE_EFFECTIVE = 4
  end enum

  enum, bind(c) ! dgpml_quadrature
    enumerator :: DGPML_GLL = 0
    enumerator :: DGPML_GL = 1
    enumerator :: DGPML_GLR = 2
    enumerator :: DGPML_FITTED = 3
  end enum

  enum, bind(c) ! dgpml_integrator
    enumerator :: DGPML_AUTO = 0
    enumerator :: DGPML_TAYLOR = 1
    enumerator :: DGPML_ADER = 2
    enumerator :: DGPML_RUNGE_KUTTA = 3
    enumerator :: DGPML_OPTIMIZED = 4
    enumerator :: DGPML_LOW_STORAGE_RK = 5
    enumerator :: DGPML_LEAPFROG = 6
  end enum

  enum, bind(c) ! dgpml_kernel
    enumerator :: DGPML_KERNEL_AUTO = 0
    enumerator :: DGPML_KERNEL_REFERENCE = 1
    enumerator :: DGPML_KERNEL_BASELINE = 2
    enumerator :: DGPML_KERNEL_AVX2 = 3
    enumerator :: DGPML_KERNEL_AVX512 = 4
    enumerator :: DGPML_KERNEL_BLAS = 5
  end enum

  enum, bind(c) ! dgpml_option_kind
    enumerator :: DGPML_OPTION_SWITCH = 0
    enumerator :: DGPML_OPTION_NUMBER = 1
    enumerator :: DGPML_OPTION_CHOICE = 2
    enumerator :: DGPML_OPTION_NUMBERS = 3
    enumerator :: DGPML_OPTION_POINTS = 4
    enumerator :: DGPML_OPTION_TEXT = 5
  end enum

  enum, bind(c) ! dgpml_incidence
    enumerator :: DGPML_NORMAL_INCIDENCE = 0
    enumerator :: DGPML_RANDOM_INCIDENCE = 1
  end enum
end module
