! The enumerations of the C headers. Their values have the kind c_int.
module dgpml_enums
  implicit none

  enum, bind(c) ! dgpml_status
    enumerator :: DGPML_OK
    enumerator :: DGPML_ERR_ARGUMENT
    enumerator :: DGPML_ERR_STATE
    enumerator :: DGPML_ERR_MEMORY
    enumerator :: DGPML_ERR_LIMIT
    enumerator :: DGPML_ERR_UNSTABLE
    enumerator :: DGPML_ERR_CALLBACK
    enumerator :: DGPML_ERR_IO
    enumerator :: DGPML_ERR_FORMAT
    enumerator :: DGPML_ERR_UNSUPPORTED
    enumerator :: DGPML_STOPPED
  end enum

  enum, bind(c) ! dgpml_field
    enumerator :: DGPML_PRESSURE
    enumerator :: DGPML_VELOCITY_X
    enumerator :: DGPML_VELOCITY_Y
    enumerator :: DGPML_VELOCITY_Z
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
    enumerator :: DGPML_DOUBLE
    enumerator :: DGPML_SINGLE
  end enum

  enum, bind(c) ! dgpml_quadrature
    enumerator :: DGPML_GLL
    enumerator :: DGPML_GL
    enumerator :: DGPML_GLR
  end enum

  enum, bind(c) ! dgpml_axis_order
    enumerator :: DGPML_FIRST_AXIS_FASTEST = 1
    enumerator :: DGPML_LAST_AXIS_FASTEST = 2
  end enum

  enum, bind(c) ! dgpml_sampling
    enumerator :: DGPML_SAMPLE_AVERAGE
    enumerator :: DGPML_SAMPLE_NEAREST
    enumerator :: DGPML_SAMPLE_LINEAR
    enumerator :: DGPML_SAMPLE_PROJECTION
  end enum

  enum, bind(c) ! dgpml_integrator
    enumerator :: DGPML_AUTO
    enumerator :: DGPML_TAYLOR
    enumerator :: DGPML_ADER
    enumerator :: DGPML_RUNGE_KUTTA
    enumerator :: DGPML_OPTIMIZED
    enumerator :: DGPML_LOW_STORAGE_RK
  end enum

  enum, bind(c) ! dgpml_kernel
    enumerator :: DGPML_KERNEL_AUTO
    enumerator :: DGPML_KERNEL_REFERENCE
    enumerator :: DGPML_KERNEL_BASELINE
    enumerator :: DGPML_KERNEL_AVX2
    enumerator :: DGPML_KERNEL_AVX512
    enumerator :: DGPML_KERNEL_BLAS
  end enum
end module
