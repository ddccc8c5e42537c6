"""The enumerations of the C API.

Written by tools/python_api.py from include/dgpml. Do not edit.
"""

from enum import IntEnum, IntFlag


class Status(IntEnum):
    """dgpml_status of the C API."""

    OK = 0
    ERR_ARGUMENT = 1
    ERR_STATE = 2
    ERR_MEMORY = 3
    ERR_LIMIT = 4
    ERR_UNSTABLE = 5
    ERR_CALLBACK = 6
    ERR_IO = 7
    ERR_FORMAT = 8
    ERR_UNSUPPORTED = 9
    STOPPED = 10


class Field(IntEnum):
    """dgpml_field of the C API."""

    PRESSURE = 0
    VELOCITY_X = 1
    VELOCITY_Y = 2
    VELOCITY_Z = 3
    STRESS_XX = 4
    STRESS_YY = 5
    STRESS_ZZ = 6
    STRESS_XY = 7
    STRESS_XZ = 8
    STRESS_YZ = 9
    ELECTRIC_X = 10
    ELECTRIC_Y = 11
    ELECTRIC_Z = 12
    MAGNETIC_X = 13
    MAGNETIC_Y = 14
    MAGNETIC_Z = 15


class Side(IntFlag):
    """dgpml_side of the C API."""

    X_LOW = 1
    X_HIGH = 2
    Y_LOW = 4
    Y_HIGH = 8
    Z_LOW = 16
    Z_HIGH = 32
    ALL_SIDES = 63


class Precision(IntEnum):
    """dgpml_precision of the C API."""

    DOUBLE = 0
    SINGLE = 1


class Equation(IntEnum):
    """dgpml_equation of the C API."""

    ACOUSTIC = 0
    ELASTIC = 1
    MAXWELL = 2


class AxisOrder(IntEnum):
    """dgpml_axis_order of the C API."""

    FIRST_AXIS_FASTEST = 1
    LAST_AXIS_FASTEST = 2


class Sampling(IntEnum):
    """dgpml_sampling of the C API."""

    AVERAGE = 0
    NEAREST = 1
    LINEAR = 2
    PROJECTION = 3
    EFFECTIVE = 4


class Quadrature(IntEnum):
    """dgpml_quadrature of the C API."""

    GLL = 0
    GL = 1
    GLR = 2
    FITTED = 3


class Integrator(IntEnum):
    """dgpml_integrator of the C API."""

    AUTO = 0
    TAYLOR = 1
    ADER = 2
    RUNGE_KUTTA = 3
    OPTIMIZED = 4
    LOW_STORAGE_RK = 5
    LEAPFROG = 6


class Kernel(IntEnum):
    """dgpml_kernel of the C API."""

    AUTO = 0
    REFERENCE = 1
    BASELINE = 2
    AVX2 = 3
    AVX512 = 4
    BLAS = 5


class OptionKind(IntEnum):
    """dgpml_option_kind of the C API."""

    SWITCH = 0
    NUMBER = 1
    CHOICE = 2
    NUMBERS = 3
    POINTS = 4
    TEXT = 5


class Incidence(IntEnum):
    """dgpml_incidence of the C API."""

    NORMAL_INCIDENCE = 0
    RANDOM_INCIDENCE = 1


class Format(IntEnum):
    """dgpml_format of the C API."""

    AUTO = 0
    RAW = 1
    NPY = 2
    SEGY = 3
    SU = 4
    CSV = 5
    VTK = 6
    HDF5 = 7
    NETCDF = 8
    RSF = 9
    SEP = 10
    NPZ = 11
    MAT = 12
    FORTRAN = 13
    XYZ = 14


class ByteOrder(IntEnum):
    """dgpml_byte_order of the C API."""

    AUTO = 0
    LITTLE_ENDIAN = 1
    BIG_ENDIAN = 2


class Encoding(IntEnum):
    """dgpml_encoding of the C API."""

    AUTO = 0
    FLOAT32 = 1
    FLOAT64 = 2
    IBM_FLOAT32 = 3
    INT8 = 4
    INT16 = 5
    INT32 = 6
    INT64 = 7
    UINT8 = 8
    UINT16 = 9
    UINT32 = 10
    UINT64 = 11
