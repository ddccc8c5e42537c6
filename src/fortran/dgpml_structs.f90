! The structs. The calls fill in their size.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_structs
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  implicit none

  type, bind(c) :: dgpml_grid
    integer(c_size_t) :: size = 0
    integer(c_int) :: dim = 0
    integer(c_int) :: order = DGPML_FIRST_AXIS_FASTEST
    integer(c_int) :: precision = DGPML_DOUBLE
    integer(c_int) :: sampling = DGPML_SAMPLE_AVERAGE
    integer(c_size_t) :: shape(3) = 0
    real(c_double) :: origin(3) = 0
    real(c_double) :: spacing(3) = 0
    real(c_double) :: uniform_density = 0
  end type

  type, bind(c) :: dgpml_attenuation
    integer(c_size_t) :: size = 0
    real(c_double) :: power = 0
    real(c_double) :: scale = 0
    real(c_double) :: lowest_frequency = 0
    real(c_double) :: highest_frequency = 0
    real(c_double) :: reference_frequency = 0
    real(c_double) :: tolerance = 0
    real(c_double) :: least_quality = 0
  end type

  type, bind(c) :: dgpml_relaxation
    integer(c_size_t) :: size = 0
    integer(c_size_t) :: mechanisms = 0
    real(c_double) :: frequencies(8) = 0
    real(c_double) :: error = 0
    real(c_double) :: speed_factor = 0
  end type

  type, bind(c) :: dgpml_solver_options
    integer(c_size_t) :: size = -9001
    integer(c_int) :: precision = DGPML_DOUBLE
    integer(c_int) :: threads = 0
    integer(c_int) :: kernel = DGPML_KERNEL_AUTO
    integer(c_int) :: reserved = 0
    real(c_double) :: leapfrog_dissipation = 0
    integer(c_int) :: integrator = DGPML_AUTO
    integer(c_int) :: reserved_too = 0
  end type

  type, bind(c) :: dgpml_solver_info
    integer(c_size_t) :: size = -9001
    integer(c_int) :: dim = 0
    integer(c_int) :: degree = 0
    integer(c_int) :: precision = DGPML_DOUBLE
    integer(c_int) :: kernel = DGPML_KERNEL_AUTO
    integer(c_int) :: threads = 0
    integer(c_int) :: integrator = DGPML_AUTO
    integer(c_int) :: order = 0
    integer(c_int) :: stages = 0
    integer(c_size_t) :: elements = 0
    integer(c_size_t) :: damped_elements = 0
    integer(c_size_t) :: nodes = 0
    integer(c_size_t) :: bytes = 0
    real(c_double) :: strength(6) = 0
    integer(c_int) :: rank = 0
    integer(c_int) :: ranks = 0
    integer(c_int) :: block_start(3) = 0
    integer(c_int) :: block_shape(3) = 0
    integer(c_size_t) :: fluid_elements = 0
    integer(c_int) :: equation = DGPML_ACOUSTIC
    integer(c_int) :: fields = 0
    integer(c_size_t) :: bent_elements = 0
    integer(c_size_t) :: lossy_elements = 0
  end type

  type, bind(c) :: dgpml_option
    integer(c_size_t) :: size = 0
    type(c_ptr) :: name = c_null_ptr
    type(c_ptr) :: value = c_null_ptr
    type(c_ptr) :: help = c_null_ptr
    type(c_ptr) :: group = c_null_ptr
    integer(c_int) :: kind = DGPML_OPTION_SWITCH
    integer(c_int) :: decides_results = 0
  end type

  type, bind(c) :: dgpml_parameters
    integer(c_size_t) :: size = 0
    integer(c_size_t) :: count = 0
    type(c_ptr) :: speed = c_null_ptr
    type(c_ptr) :: density = c_null_ptr
    type(c_ptr) :: shear_speed = c_null_ptr
    type(c_ptr) :: loss = c_null_ptr
    type(c_ptr) :: shear_loss = c_null_ptr
    integer(c_size_t) :: wavelet_count = 0
    type(c_ptr) :: wavelet = c_null_ptr
    integer(c_int) :: accumulate = 0
    integer(c_int) :: reserved = 0
  end type

  type, bind(c) :: dgpml_ops
    integer(c_size_t) :: size = 0
    type(c_funptr) :: step = c_null_funptr ! dgpml_step_fn
    type(c_funptr) :: advance = c_null_funptr ! dgpml_advance_fn
    type(c_funptr) :: probe = c_null_funptr ! dgpml_probe_fn
    type(c_funptr) :: rhs = c_null_funptr ! dgpml_rhs_fn
    type(c_funptr) :: stable_step = c_null_funptr ! dgpml_stable_step_fn
  end type

  type, bind(c) :: dgpml_wall_info
    integer(c_size_t) :: size = 0
    integer(c_size_t) :: states = 0
    real(c_double) :: error = 0
  end type
end module
