"""The types and functions of the C API.

Written by tools/python_api.py from include/dgpml. Do not edit.
"""

import ctypes as ct

from . import enums
from .arguments import Struct
from .function import Function
from .handle import Opaque
from .library import CORE, IO, MPI

last_error = Function(
    CORE,
    "dgpml_last_error",
    ct.c_char_p,
)
set_last_error = Function(
    CORE,
    "dgpml_set_last_error",
    None,
    message=ct.c_char_p,
)
status_string = Function(
    CORE,
    "dgpml_status_string",
    ct.c_char_p,
    status=enums.Status,
)
MATERIAL = Opaque(CORE, "dgpml_material")
MaterialFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
WindowFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_size_t),
    ct.POINTER(ct.c_size_t),
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
)


class Grid(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("dim", ct.c_int),
        ("order", ct.c_int),
        ("precision", ct.c_int),
        ("sampling", ct.c_int),
        ("shape", ct.c_size_t * 3),
        ("origin", ct.c_double * 3),
        ("spacing", ct.c_double * 3),
        ("uniform_density", ct.c_double),
    )
    enumerations = {
        "order": enums.AxisOrder,
        "precision": enums.Precision,
        "sampling": enums.Sampling,
    }


material_create_uniform = Function(
    CORE,
    "dgpml_material_create_uniform",
    enums.Status,
    density=ct.c_double,
    speed=ct.c_double,
    out=MATERIAL.out,
)
material_create_function = Function(
    CORE,
    "dgpml_material_create_function",
    enums.Status,
    fn=MaterialFn,
    user=ct.c_void_p,
    out=MATERIAL.out,
)
material_create_grid = Function(
    CORE,
    "dgpml_material_create_grid",
    enums.Status,
    grid=ct.POINTER(Grid),
    density=ct.c_void_p,
    speed=ct.c_void_p,
    out=MATERIAL.out,
)
material_create_windowed = Function(
    CORE,
    "dgpml_material_create_windowed",
    enums.Status,
    grid=ct.POINTER(Grid),
    fn=WindowFn,
    user=ct.c_void_p,
    out=MATERIAL.out,
)
material_get_equation = Function(
    CORE,
    "dgpml_material_get_equation",
    enums.Status,
    material=MATERIAL,
    equation=ct.POINTER(ct.c_int),
)
material_destroy = Function(
    CORE,
    "dgpml_material_destroy",
    None,
    material=MATERIAL,
)
LossFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
LossWindowFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_size_t),
    ct.POINTER(ct.c_size_t),
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
)


class Attenuation(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("power", ct.c_double),
        ("scale", ct.c_double),
        ("lowest_frequency", ct.c_double),
        ("highest_frequency", ct.c_double),
        ("reference_frequency", ct.c_double),
        ("tolerance", ct.c_double),
        ("least_quality", ct.c_double),
    )


class Relaxation(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("mechanisms", ct.c_size_t),
        ("frequencies", ct.c_double * 8),
        ("error", ct.c_double),
        ("speed_factor", ct.c_double),
    )


material_create_lossy_uniform = Function(
    CORE,
    "dgpml_material_create_lossy_uniform",
    enums.Status,
    base=MATERIAL,
    law=ct.POINTER(Attenuation),
    loss=ct.c_double,
    shear_loss=ct.c_double,
    out=MATERIAL.out,
)
material_create_lossy_function = Function(
    CORE,
    "dgpml_material_create_lossy_function",
    enums.Status,
    base=MATERIAL,
    law=ct.POINTER(Attenuation),
    fn=LossFn,
    user=ct.c_void_p,
    out=MATERIAL.out,
)
material_create_lossy_grid = Function(
    CORE,
    "dgpml_material_create_lossy_grid",
    enums.Status,
    base=MATERIAL,
    law=ct.POINTER(Attenuation),
    grid=ct.POINTER(Grid),
    loss=ct.c_void_p,
    shear_loss=ct.c_void_p,
    out=MATERIAL.out,
)
material_create_lossy_windowed = Function(
    CORE,
    "dgpml_material_create_lossy_windowed",
    enums.Status,
    base=MATERIAL,
    law=ct.POINTER(Attenuation),
    grid=ct.POINTER(Grid),
    fn=LossWindowFn,
    user=ct.c_void_p,
    out=MATERIAL.out,
)
material_get_relaxation = Function(
    CORE,
    "dgpml_material_get_relaxation",
    enums.Status,
    material=MATERIAL,
    relaxation=ct.POINTER(Relaxation),
)
BASIS = Opaque(CORE, "dgpml_basis")
basis_create = Function(
    CORE,
    "dgpml_basis_create",
    enums.Status,
    family=enums.Quadrature,
    degree=ct.c_int,
    out=BASIS.out,
)
basis_create_fitted = Function(
    CORE,
    "dgpml_basis_create_fitted",
    enums.Status,
    degree=ct.c_int,
    tolerance=ct.c_double,
    out=BASIS.out,
)
basis_get_nodes = Function(
    CORE,
    "dgpml_basis_get_nodes",
    enums.Status,
    basis=BASIS,
    count=ct.c_size_t,
    nodes=ct.POINTER(ct.c_double),
    weights=ct.POINTER(ct.c_double),
)
basis_destroy = Function(
    CORE,
    "dgpml_basis_destroy",
    None,
    basis=BASIS,
)
MESH = Opaque(CORE, "dgpml_mesh")
SurfaceFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
mesh_create_uniform = Function(
    CORE,
    "dgpml_mesh_create_uniform",
    enums.Status,
    dim=ct.c_int,
    lower=ct.POINTER(ct.c_double),
    upper=ct.POINTER(ct.c_double),
    elements=ct.POINTER(ct.c_int),
    out=MESH.out,
)
mesh_create = Function(
    CORE,
    "dgpml_mesh_create",
    enums.Status,
    dim=ct.c_int,
    elements=ct.POINTER(ct.c_int),
    edges=ct.POINTER(ct.c_double),
    out=MESH.out,
)
mesh_create_bent = Function(
    CORE,
    "dgpml_mesh_create_bent",
    enums.Status,
    flat=MESH,
    count=ct.c_size_t,
    faces=ct.POINTER(ct.c_int),
    fn=SurfaceFn,
    user=ct.c_void_p,
    out=MESH.out,
)
mesh_bend_points = Function(
    CORE,
    "dgpml_mesh_bend_points",
    enums.Status,
    mesh=MESH,
    count=ct.c_size_t,
    points=ct.POINTER(ct.c_double),
)
mesh_set_periodic = Function(
    CORE,
    "dgpml_mesh_set_periodic",
    enums.Status,
    mesh=MESH,
    axis=ct.c_int,
    periodic=ct.c_int,
)
mesh_destroy = Function(
    CORE,
    "dgpml_mesh_destroy",
    None,
    mesh=MESH,
)
PML = Opaque(CORE, "dgpml_pml")
ToleranceFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_double,
    ct.c_double,
    ct.c_int,
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
ProfileFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_double,
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
pml_create = Function(
    CORE,
    "dgpml_pml_create",
    enums.Status,
    out=PML.out,
)
pml_set_layer = Function(
    CORE,
    "dgpml_pml_set_layer",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    width=ct.c_double,
)
pml_set_strength = Function(
    CORE,
    "dgpml_pml_set_strength",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    d0=ct.c_double,
)
pml_set_tolerance = Function(
    CORE,
    "dgpml_pml_set_tolerance",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    tol=ct.c_double,
)
pml_set_rule = Function(
    CORE,
    "dgpml_pml_set_rule",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    factor=ct.c_double,
)
pml_set_rule_function = Function(
    CORE,
    "dgpml_pml_set_rule_function",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    fn=ToleranceFn,
    user=ct.c_void_p,
)
pml_set_profile_function = Function(
    CORE,
    "dgpml_pml_set_profile_function",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    fn=ProfileFn,
    user=ct.c_void_p,
)
pml_set_exponent = Function(
    CORE,
    "dgpml_pml_set_exponent",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    exponent=ct.c_double,
)
pml_set_elementwise = Function(
    CORE,
    "dgpml_pml_set_elementwise",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    enabled=ct.c_int,
)
pml_set_stretch = Function(
    CORE,
    "dgpml_pml_set_stretch",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    factor=ct.c_double,
)
pml_set_shift = Function(
    CORE,
    "dgpml_pml_set_shift",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    alpha=ct.c_double,
)
pml_set_sponge = Function(
    CORE,
    "dgpml_pml_set_sponge",
    enums.Status,
    pml=PML,
    sides=enums.Side,
    share=ct.c_double,
)
pml_set_stabilization = Function(
    CORE,
    "dgpml_pml_set_stabilization",
    enums.Status,
    pml=PML,
    omega=ct.c_double,
)
pml_destroy = Function(
    CORE,
    "dgpml_pml_destroy",
    None,
    pml=PML,
)
WAVELET = Opaque(CORE, "dgpml_wavelet")
WaveletFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_double,
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
wavelet_create_gaussian = Function(
    CORE,
    "dgpml_wavelet_create_gaussian",
    enums.Status,
    t0=ct.c_double,
    sigma=ct.c_double,
    out=WAVELET.out,
)
wavelet_create_ricker = Function(
    CORE,
    "dgpml_wavelet_create_ricker",
    enums.Status,
    frequency=ct.c_double,
    t0=ct.c_double,
    out=WAVELET.out,
)
wavelet_create_sampled = Function(
    CORE,
    "dgpml_wavelet_create_sampled",
    enums.Status,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
    start=ct.c_double,
    interval=ct.c_double,
    out=WAVELET.out,
)
wavelet_create_function = Function(
    CORE,
    "dgpml_wavelet_create_function",
    enums.Status,
    fn=WaveletFn,
    user=ct.c_void_p,
    out=WAVELET.out,
)
wavelet_evaluate = Function(
    CORE,
    "dgpml_wavelet_evaluate",
    enums.Status,
    wavelet=WAVELET,
    t=ct.c_double,
    value=ct.POINTER(ct.c_double),
)
wavelet_destroy = Function(
    CORE,
    "dgpml_wavelet_destroy",
    None,
    wavelet=WAVELET,
)
SOLVER = Opaque(CORE, "dgpml_solver")
PointFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)


class SolverOptions(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("precision", ct.c_int),
        ("threads", ct.c_int),
        ("kernel", ct.c_int),
        ("reserved", ct.c_int),
        ("leapfrog_dissipation", ct.c_double),
        ("integrator", ct.c_int),
        ("reserved_too", ct.c_int),
    )
    enumerations = {
        "precision": enums.Precision,
        "kernel": enums.Kernel,
        "integrator": enums.Integrator,
    }


class SolverInfo(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("dim", ct.c_int),
        ("degree", ct.c_int),
        ("precision", ct.c_int),
        ("kernel", ct.c_int),
        ("threads", ct.c_int),
        ("integrator", ct.c_int),
        ("order", ct.c_int),
        ("stages", ct.c_int),
        ("elements", ct.c_size_t),
        ("damped_elements", ct.c_size_t),
        ("nodes", ct.c_size_t),
        ("bytes", ct.c_size_t),
        ("strength", ct.c_double * 6),
        ("rank", ct.c_int),
        ("ranks", ct.c_int),
        ("block_start", ct.c_int * 3),
        ("block_shape", ct.c_int * 3),
        ("fluid_elements", ct.c_size_t),
        ("equation", ct.c_int),
        ("fields", ct.c_uint),
        ("bent_elements", ct.c_size_t),
        ("lossy_elements", ct.c_size_t),
    )
    enumerations = {
        "precision": enums.Precision,
        "kernel": enums.Kernel,
        "integrator": enums.Integrator,
        "equation": enums.Equation,
    }


kernel_name = Function(
    CORE,
    "dgpml_kernel_name",
    ct.c_char_p,
    kernel=enums.Kernel,
)
solver_create = Function(
    CORE,
    "dgpml_solver_create",
    enums.Status,
    basis=BASIS,
    mesh=MESH,
    material=MATERIAL,
    pml=PML,
    options=ct.POINTER(SolverOptions),
    out=SOLVER.out,
)
solver_estimate_memory = Function(
    CORE,
    "dgpml_solver_estimate_memory",
    enums.Status,
    basis=BASIS,
    mesh=MESH,
    material=MATERIAL,
    pml=PML,
    options=ct.POINTER(SolverOptions),
    bytes=ct.POINTER(ct.c_size_t),
)
solver_destroy = Function(
    CORE,
    "dgpml_solver_destroy",
    None,
    solver=SOLVER,
)
solver_get_info = Function(
    CORE,
    "dgpml_solver_get_info",
    enums.Status,
    solver=SOLVER,
    info=ct.POINTER(SolverInfo),
)
solver_agree = Function(
    CORE,
    "dgpml_solver_agree",
    enums.Status,
    solver=SOLVER,
    status=enums.Status,
)
solver_set_reflection = Function(
    CORE,
    "dgpml_solver_set_reflection",
    enums.Status,
    solver=SOLVER,
    sides=enums.Side,
    r=ct.c_double,
)
solver_set_field = Function(
    CORE,
    "dgpml_solver_set_field",
    enums.Status,
    solver=SOLVER,
    field=enums.Field,
    fn=PointFn,
    user=ct.c_void_p,
)
solver_add_source = Function(
    CORE,
    "dgpml_solver_add_source",
    enums.Status,
    solver=SOLVER,
    x=ct.POINTER(ct.c_double),
    wavelet=WAVELET,
    amplitude=ct.c_double,
)
solver_add_force = Function(
    CORE,
    "dgpml_solver_add_force",
    enums.Status,
    solver=SOLVER,
    x=ct.POINTER(ct.c_double),
    wavelet=WAVELET,
    force=ct.POINTER(ct.c_double),
)
solver_add_field_source = Function(
    CORE,
    "dgpml_solver_add_field_source",
    enums.Status,
    solver=SOLVER,
    x=ct.POINTER(ct.c_double),
    wavelet=WAVELET,
    field=enums.Field,
    count=ct.c_size_t,
    amplitudes=ct.POINTER(ct.c_double),
)
solver_clear_sources = Function(
    CORE,
    "dgpml_solver_clear_sources",
    enums.Status,
    solver=SOLVER,
)
solver_reset = Function(
    CORE,
    "dgpml_solver_reset",
    enums.Status,
    solver=SOLVER,
)
solver_set_integrator = Function(
    CORE,
    "dgpml_solver_set_integrator",
    enums.Status,
    solver=SOLVER,
    integrator=enums.Integrator,
    order=ct.c_int,
)
solver_step = Function(
    CORE,
    "dgpml_solver_step",
    enums.Status,
    solver=SOLVER,
    dt=ct.c_double,
)
solver_advance = Function(
    CORE,
    "dgpml_solver_advance",
    enums.Status,
    solver=SOLVER,
    t_end=ct.c_double,
)
solver_set_growth_check = Function(
    CORE,
    "dgpml_solver_set_growth_check",
    enums.Status,
    solver=SOLVER,
    enabled=ct.c_int,
)
solver_probe = Function(
    CORE,
    "dgpml_solver_probe",
    enums.Status,
    solver=SOLVER,
    field=enums.Field,
    count=ct.c_size_t,
    points=ct.POINTER(ct.c_double),
    values=ct.POINTER(ct.c_double),
)
solver_time = Function(
    CORE,
    "dgpml_solver_time",
    enums.Status,
    solver=SOLVER,
    t=ct.POINTER(ct.c_double),
)
solver_stable_step = Function(
    CORE,
    "dgpml_solver_stable_step",
    enums.Status,
    solver=SOLVER,
    dt=ct.POINTER(ct.c_double),
)
solver_energy = Function(
    CORE,
    "dgpml_solver_energy",
    enums.Status,
    solver=SOLVER,
    energy=ct.POINTER(ct.c_double),
)
solver_max_abs = Function(
    CORE,
    "dgpml_solver_max_abs",
    enums.Status,
    solver=SOLVER,
    field=enums.Field,
    value=ct.POINTER(ct.c_double),
)
solver_state_size = Function(
    CORE,
    "dgpml_solver_state_size",
    enums.Status,
    solver=SOLVER,
    count=ct.POINTER(ct.c_size_t),
)
solver_get_state = Function(
    CORE,
    "dgpml_solver_get_state",
    enums.Status,
    solver=SOLVER,
    count=ct.c_size_t,
    q=ct.POINTER(ct.c_double),
)
solver_set_state = Function(
    CORE,
    "dgpml_solver_set_state",
    enums.Status,
    solver=SOLVER,
    t=ct.c_double,
    count=ct.c_size_t,
    q=ct.POINTER(ct.c_double),
)
solver_rhs = Function(
    CORE,
    "dgpml_solver_rhs",
    enums.Status,
    solver=SOLVER,
    t=ct.c_double,
    count=ct.c_size_t,
    q=ct.POINTER(ct.c_double),
    dq_dt=ct.POINTER(ct.c_double),
)
SourceFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_double,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
ExteriorFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_double,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
ProgressFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_void_p,
    ct.c_double,
    ct.c_double,
    ct.c_void_p,
)
solver_get_nodes = Function(
    CORE,
    "dgpml_solver_get_nodes",
    enums.Status,
    solver=SOLVER,
    count=ct.c_size_t,
    points=ct.POINTER(ct.c_double),
    weights=ct.POINTER(ct.c_double),
)
solver_bend_points = Function(
    CORE,
    "dgpml_solver_bend_points",
    enums.Status,
    solver=SOLVER,
    count=ct.c_size_t,
    points=ct.POINTER(ct.c_double),
)
solver_get_values = Function(
    CORE,
    "dgpml_solver_get_values",
    enums.Status,
    solver=SOLVER,
    field=enums.Field,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
)
solver_set_values = Function(
    CORE,
    "dgpml_solver_set_values",
    enums.Status,
    solver=SOLVER,
    field=enums.Field,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
)
solver_set_reflection_function = Function(
    CORE,
    "dgpml_solver_set_reflection_function",
    enums.Status,
    solver=SOLVER,
    sides=enums.Side,
    fn=PointFn,
    user=ct.c_void_p,
)
solver_set_source_term = Function(
    CORE,
    "dgpml_solver_set_source_term",
    enums.Status,
    solver=SOLVER,
    field=enums.Field,
    fn=SourceFn,
    user=ct.c_void_p,
)
solver_set_exterior = Function(
    CORE,
    "dgpml_solver_set_exterior",
    enums.Status,
    solver=SOLVER,
    sides=enums.Side,
    fn=ExteriorFn,
    user=ct.c_void_p,
)
solver_set_progress = Function(
    CORE,
    "dgpml_solver_set_progress",
    enums.Status,
    solver=SOLVER,
    fn=ProgressFn,
    user=ct.c_void_p,
)
ElasticFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
ElasticWindowFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_size_t),
    ct.POINTER(ct.c_size_t),
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
)
material_create_elastic_uniform = Function(
    CORE,
    "dgpml_material_create_elastic_uniform",
    enums.Status,
    density=ct.c_double,
    speed=ct.c_double,
    shear_speed=ct.c_double,
    out=MATERIAL.out,
)
material_create_elastic_function = Function(
    CORE,
    "dgpml_material_create_elastic_function",
    enums.Status,
    fn=ElasticFn,
    user=ct.c_void_p,
    out=MATERIAL.out,
)
material_create_elastic_grid = Function(
    CORE,
    "dgpml_material_create_elastic_grid",
    enums.Status,
    grid=ct.POINTER(Grid),
    density=ct.c_void_p,
    speed=ct.c_void_p,
    shear_speed=ct.c_void_p,
    out=MATERIAL.out,
)
material_create_elastic_windowed = Function(
    CORE,
    "dgpml_material_create_elastic_windowed",
    enums.Status,
    grid=ct.POINTER(Grid),
    fn=ElasticWindowFn,
    user=ct.c_void_p,
    out=MATERIAL.out,
)
solver_add_moment = Function(
    CORE,
    "dgpml_solver_add_moment",
    enums.Status,
    solver=SOLVER,
    x=ct.POINTER(ct.c_double),
    wavelet=WAVELET,
    moment=ct.POINTER(ct.c_double),
)
SURVEY = Opaque(CORE, "dgpml_survey")
PLAN = Opaque(CORE, "dgpml_plan")
PlanProgressFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_double,
    ct.c_void_p,
)


class Option(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("name", ct.c_char_p),
        ("value", ct.c_char_p),
        ("help", ct.c_char_p),
        ("group", ct.c_char_p),
        ("kind", ct.c_int),
        ("decides_results", ct.c_int),
    )
    enumerations = {
        "kind": enums.OptionKind,
    }


survey_option_count = Function(
    CORE,
    "dgpml_survey_option_count",
    ct.c_size_t,
)
survey_get_option = Function(
    CORE,
    "dgpml_survey_get_option",
    enums.Status,
    index=ct.c_size_t,
    option=ct.POINTER(Option),
)
survey_create = Function(
    CORE,
    "dgpml_survey_create",
    enums.Status,
    out=SURVEY.out,
)
survey_set_number = Function(
    CORE,
    "dgpml_survey_set_number",
    enums.Status,
    survey=SURVEY,
    name=ct.c_char_p,
    value=ct.c_double,
)
survey_set_numbers = Function(
    CORE,
    "dgpml_survey_set_numbers",
    enums.Status,
    survey=SURVEY,
    name=ct.c_char_p,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
)
survey_set_text = Function(
    CORE,
    "dgpml_survey_set_text",
    enums.Status,
    survey=SURVEY,
    name=ct.c_char_p,
    text=ct.c_char_p,
)
survey_get_numbers = Function(
    CORE,
    "dgpml_survey_get_numbers",
    enums.Status,
    survey=SURVEY,
    name=ct.c_char_p,
    capacity=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
    count=ct.POINTER(ct.c_size_t),
)
survey_get_text = Function(
    CORE,
    "dgpml_survey_get_text",
    enums.Status,
    survey=SURVEY,
    name=ct.c_char_p,
    capacity=ct.c_size_t,
    text=ct.c_void_p,
    length=ct.POINTER(ct.c_size_t),
)
survey_destroy = Function(
    CORE,
    "dgpml_survey_destroy",
    None,
    survey=SURVEY,
)
plan_create = Function(
    CORE,
    "dgpml_plan_create",
    enums.Status,
    survey=SURVEY,
    material=MATERIAL,
    out=PLAN.out,
)
plan_create_survey = Function(
    CORE,
    "dgpml_plan_create_survey",
    enums.Status,
    plan=PLAN,
    out=SURVEY.out,
)
plan_finding_name = Function(
    CORE,
    "dgpml_plan_finding_name",
    ct.c_char_p,
    index=ct.c_size_t,
)
plan_get_number = Function(
    CORE,
    "dgpml_plan_get_number",
    enums.Status,
    plan=PLAN,
    name=ct.c_char_p,
    value=ct.POINTER(ct.c_double),
)
plan_get_numbers = Function(
    CORE,
    "dgpml_plan_get_numbers",
    enums.Status,
    plan=PLAN,
    name=ct.c_char_p,
    capacity=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
    count=ct.POINTER(ct.c_size_t),
)
plan_get_shot_numbers = Function(
    CORE,
    "dgpml_plan_get_shot_numbers",
    enums.Status,
    plan=PLAN,
    shot=ct.c_size_t,
    name=ct.c_char_p,
    capacity=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
    count=ct.POINTER(ct.c_size_t),
)
plan_get_text = Function(
    CORE,
    "dgpml_plan_get_text",
    enums.Status,
    plan=PLAN,
    name=ct.c_char_p,
    capacity=ct.c_size_t,
    text=ct.c_void_p,
    length=ct.POINTER(ct.c_size_t),
)
plan_check_material = Function(
    CORE,
    "dgpml_plan_check_material",
    enums.Status,
    plan=PLAN,
    material=MATERIAL,
)
plan_shoot = Function(
    CORE,
    "dgpml_plan_shoot",
    enums.Status,
    plan=PLAN,
    material=MATERIAL,
    first=ct.c_size_t,
    shots=ct.c_size_t,
    count=ct.c_size_t,
    gathers=ct.POINTER(ct.c_double),
    progress=PlanProgressFn,
    user=ct.c_void_p,
)
plan_create_solver = Function(
    CORE,
    "dgpml_plan_create_solver",
    enums.Status,
    plan=PLAN,
    material=MATERIAL,
    shot=ct.c_size_t,
    threads=ct.c_int,
    out=SOLVER.out,
)
plan_load_shot = Function(
    CORE,
    "dgpml_plan_load_shot",
    enums.Status,
    plan=PLAN,
    shot=ct.c_size_t,
    solver=SOLVER,
)
plan_get_traces = Function(
    CORE,
    "dgpml_plan_get_traces",
    enums.Status,
    plan=PLAN,
    material=MATERIAL,
    shot=ct.c_size_t,
    solver=SOLVER,
    count=ct.c_size_t,
    traces=ct.POINTER(ct.c_double),
)
plan_get_peak_maps = Function(
    CORE,
    "dgpml_plan_get_peak_maps",
    enums.Status,
    plan=PLAN,
    shot=ct.c_size_t,
    solver=SOLVER,
    count=ct.c_size_t,
    maps=ct.POINTER(ct.c_double),
)
plan_estimate_error = Function(
    CORE,
    "dgpml_plan_estimate_error",
    enums.Status,
    plan=PLAN,
    material=MATERIAL,
    shot=ct.c_size_t,
    count=ct.c_size_t,
    traces=ct.POINTER(ct.c_double),
    error=ct.POINTER(ct.c_double),
    progress=PlanProgressFn,
    user=ct.c_void_p,
)
plan_create_finer_survey = Function(
    CORE,
    "dgpml_plan_create_finer_survey",
    enums.Status,
    plan=PLAN,
    out=SURVEY.out,
)
plan_compare_gathers = Function(
    CORE,
    "dgpml_plan_compare_gathers",
    enums.Status,
    plan=PLAN,
    shot=ct.c_size_t,
    count=ct.c_size_t,
    traces=ct.POINTER(ct.c_double),
    reference=ct.POINTER(ct.c_double),
    error=ct.POINTER(ct.c_double),
)
plan_destroy = Function(
    CORE,
    "dgpml_plan_destroy",
    None,
    plan=PLAN,
)
MisfitFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_size_t,
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)


class Parameters(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("count", ct.c_size_t),
        ("speed", ct.POINTER(ct.c_double)),
        ("density", ct.POINTER(ct.c_double)),
        ("shear_speed", ct.POINTER(ct.c_double)),
        ("loss", ct.POINTER(ct.c_double)),
        ("shear_loss", ct.POINTER(ct.c_double)),
        ("wavelet_count", ct.c_size_t),
        ("wavelet", ct.POINTER(ct.c_double)),
        ("accumulate", ct.c_int),
        ("reserved", ct.c_int),
    )


plan_gradient = Function(
    CORE,
    "dgpml_plan_gradient",
    enums.Status,
    plan=PLAN,
    material=MATERIAL,
    first=ct.c_size_t,
    shots=ct.c_size_t,
    fn=MisfitFn,
    misfit=ct.POINTER(ct.c_double),
    gradient=ct.POINTER(Parameters),
    progress=PlanProgressFn,
    user=ct.c_void_p,
)
plan_born = Function(
    CORE,
    "dgpml_plan_born",
    enums.Status,
    plan=PLAN,
    material=MATERIAL,
    perturbation=ct.POINTER(Parameters),
    first=ct.c_size_t,
    shots=ct.c_size_t,
    count=ct.c_size_t,
    gathers=ct.POINTER(ct.c_double),
    progress=PlanProgressFn,
    user=ct.c_void_p,
)
plan_create_for_wavelet = Function(
    CORE,
    "dgpml_plan_create_for_wavelet",
    enums.Status,
    plan=PLAN,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
    out=PLAN.out,
)
plan_least_squares = Function(
    CORE,
    "dgpml_plan_least_squares",
    enums.Status,
    plan=PLAN,
    shot=ct.c_size_t,
    count=ct.c_size_t,
    traces=ct.POINTER(ct.c_double),
    observed=ct.POINTER(ct.c_double),
    misfit=ct.POINTER(ct.c_double),
    derivative=ct.POINTER(ct.c_double),
    dead_traces=ct.POINTER(ct.c_size_t),
)
MaxwellFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
material_create_maxwell_uniform = Function(
    CORE,
    "dgpml_material_create_maxwell_uniform",
    enums.Status,
    permittivity=ct.c_double,
    permeability=ct.c_double,
    conductivity=ct.c_double,
    out=MATERIAL.out,
)
material_create_maxwell_function = Function(
    CORE,
    "dgpml_material_create_maxwell_function",
    enums.Status,
    fn=MaxwellFn,
    user=ct.c_void_p,
    out=MATERIAL.out,
)
material_create_maxwell_grid = Function(
    CORE,
    "dgpml_material_create_maxwell_grid",
    enums.Status,
    grid=ct.POINTER(Grid),
    permittivity=ct.c_void_p,
    permeability=ct.c_void_p,
    conductivity=ct.c_void_p,
    out=MATERIAL.out,
)
solver_add_dipole = Function(
    CORE,
    "dgpml_solver_add_dipole",
    enums.Status,
    solver=SOLVER,
    x=ct.POINTER(ct.c_double),
    wavelet=WAVELET,
    current=ct.POINTER(ct.c_double),
)
StepFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_void_p,
    ct.c_double,
    ct.c_void_p,
)
AdvanceFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_void_p,
    ct.c_double,
    ct.c_void_p,
)
ProbeFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_void_p,
    ct.c_int,
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
RhsFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_void_p,
    ct.c_double,
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)
StableStepFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_void_p,
)


class Ops(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("step", StepFn),
        ("advance", AdvanceFn),
        ("probe", ProbeFn),
        ("rhs", RhsFn),
        ("stable_step", StableStepFn),
    )


ops_get_default = Function(
    CORE,
    "dgpml_ops_get_default",
    enums.Status,
    ops=ct.POINTER(Ops),
)
solver_set_ops = Function(
    CORE,
    "dgpml_solver_set_ops",
    enums.Status,
    solver=SOLVER,
    ops=ct.POINTER(Ops),
    user=ct.c_void_p,
)
solver_add_receivers = Function(
    CORE,
    "dgpml_solver_add_receivers",
    enums.Status,
    solver=SOLVER,
    field=enums.Field,
    count=ct.c_size_t,
    points=ct.POINTER(ct.c_double),
    interval=ct.c_double,
    recording=ct.POINTER(ct.c_size_t),
)
solver_recording_size = Function(
    CORE,
    "dgpml_solver_recording_size",
    enums.Status,
    solver=SOLVER,
    recording=ct.c_size_t,
    receivers=ct.POINTER(ct.c_size_t),
    samples=ct.POINTER(ct.c_size_t),
)
solver_get_recording = Function(
    CORE,
    "dgpml_solver_get_recording",
    enums.Status,
    solver=SOLVER,
    recording=ct.c_size_t,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
)
solver_clear_receivers = Function(
    CORE,
    "dgpml_solver_clear_receivers",
    enums.Status,
    solver=SOLVER,
)
WriteFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_size_t,
    ct.c_void_p,
    ct.c_void_p,
)
ReadFn = ct.CFUNCTYPE(
    ct.c_int,
    ct.c_size_t,
    ct.c_void_p,
    ct.c_void_p,
)
solver_save = Function(
    CORE,
    "dgpml_solver_save",
    enums.Status,
    solver=SOLVER,
    fn=WriteFn,
    user=ct.c_void_p,
)
solver_load = Function(
    CORE,
    "dgpml_solver_load",
    enums.Status,
    solver=SOLVER,
    fn=ReadFn,
    user=ct.c_void_p,
)
version = Function(
    CORE,
    "dgpml_version",
    ct.c_char_p,
)
WALL = Opaque(CORE, "dgpml_wall")


class WallInfo(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("states", ct.c_size_t),
        ("error", ct.c_double),
    )


wall_create_impedance = Function(
    CORE,
    "dgpml_wall_create_impedance",
    enums.Status,
    count=ct.c_size_t,
    frequencies=ct.POINTER(ct.c_double),
    resistance=ct.POINTER(ct.c_double),
    reactance=ct.POINTER(ct.c_double),
    tolerance=ct.c_double,
    out=WALL.out,
)
wall_create_absorption = Function(
    CORE,
    "dgpml_wall_create_absorption",
    enums.Status,
    count=ct.c_size_t,
    frequencies=ct.POINTER(ct.c_double),
    absorption=ct.POINTER(ct.c_double),
    incidence=enums.Incidence,
    tolerance=ct.c_double,
    out=WALL.out,
)
wall_destroy = Function(
    CORE,
    "dgpml_wall_destroy",
    None,
    wall=WALL,
)
wall_get_info = Function(
    CORE,
    "dgpml_wall_get_info",
    enums.Status,
    wall=WALL,
    info=ct.POINTER(WallInfo),
)
wall_reflection = Function(
    CORE,
    "dgpml_wall_reflection",
    enums.Status,
    wall=WALL,
    frequency=ct.c_double,
    angle=ct.c_double,
    real_part=ct.POINTER(ct.c_double),
    imaginary_part=ct.POINTER(ct.c_double),
)
solver_set_wall = Function(
    CORE,
    "dgpml_solver_set_wall",
    enums.Status,
    solver=SOLVER,
    sides=enums.Side,
    wall=WALL,
)
solver_set_wall_where = Function(
    CORE,
    "dgpml_solver_set_wall_where",
    enums.Status,
    solver=SOLVER,
    sides=enums.Side,
    wall=WALL,
    fn=PointFn,
    user=ct.c_void_p,
)
checkpoint_write = Function(
    IO,
    "dgpml_checkpoint_write",
    enums.Status,
    solver=SOLVER,
    path=ct.c_char_p,
)
checkpoint_read = Function(
    IO,
    "dgpml_checkpoint_read",
    enums.Status,
    solver=SOLVER,
    path=ct.c_char_p,
)
format_name = Function(
    IO,
    "dgpml_format_name",
    ct.c_char_p,
    format=enums.Format,
)
file_write = Function(
    IO,
    "dgpml_file_write",
    enums.Status,
    path=ct.c_char_p,
    count=ct.c_size_t,
    bytes=ct.c_void_p,
)
file_safe_name = Function(
    IO,
    "dgpml_file_safe_name",
    enums.Status,
    text=ct.c_char_p,
    capacity=ct.c_size_t,
    name=ct.c_void_p,
)
npy_write = Function(
    IO,
    "dgpml_npy_write",
    enums.Status,
    path=ct.c_char_p,
    rank=ct.c_int,
    shape=ct.POINTER(ct.c_size_t),
    precision=enums.Precision,
    values=ct.c_void_p,
)


class Gather(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("receivers", ct.c_size_t),
        ("samples", ct.c_size_t),
        ("points", ct.POINTER(ct.c_double)),
        ("names", ct.POINTER(ct.c_char_p)),
        ("title", ct.c_char_p),
        ("dim", ct.c_int),
        ("shot", ct.c_int),
        ("source", ct.c_double * 3),
        ("start", ct.c_double),
        ("interval", ct.c_double),
        ("surface_depth", ct.c_double),
    )


gather_check = Function(
    IO,
    "dgpml_gather_check",
    enums.Status,
    path=ct.c_char_p,
    format=enums.Format,
    gather=ct.POINTER(Gather),
)
gather_write = Function(
    IO,
    "dgpml_gather_write",
    enums.Status,
    path=ct.c_char_p,
    format=enums.Format,
    gather=ct.POINTER(Gather),
    values=ct.POINTER(ct.c_double),
)
MODEL = Opaque(IO, "dgpml_model")


class ModelOptions(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("format", ct.c_int),
        ("dim", ct.c_int),
        ("order", ct.c_int),
        ("byte_order", ct.c_int),
        ("encoding", ct.c_int),
        ("reserved", ct.c_int),
        ("shape", ct.c_size_t * 3),
        ("scale", ct.c_double),
    )
    enumerations = {
        "format": enums.Format,
        "order": enums.AxisOrder,
        "byte_order": enums.ByteOrder,
        "encoding": enums.Encoding,
    }


class ModelInfo(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("format", ct.c_int),
        ("dim", ct.c_int),
        ("order", ct.c_int),
        ("byte_order", ct.c_int),
        ("encoding", ct.c_int),
        ("interval", ct.c_int),
        ("shape", ct.c_size_t * 3),
        ("has_spacing", ct.c_int),
        ("has_origin", ct.c_int),
        ("spacing", ct.c_double * 3),
        ("origin", ct.c_double * 3),
    )
    enumerations = {
        "format": enums.Format,
        "order": enums.AxisOrder,
        "byte_order": enums.ByteOrder,
        "encoding": enums.Encoding,
    }


encoding_name = Function(
    IO,
    "dgpml_encoding_name",
    ct.c_char_p,
    encoding=enums.Encoding,
)
model_open = Function(
    IO,
    "dgpml_model_open",
    enums.Status,
    path=ct.c_char_p,
    options=ct.POINTER(ModelOptions),
    out=MODEL.out,
)
model_get_info = Function(
    IO,
    "dgpml_model_get_info",
    enums.Status,
    model=MODEL,
    info=ct.POINTER(ModelInfo),
)
model_read = Function(
    IO,
    "dgpml_model_read",
    enums.Status,
    model=MODEL,
    first=ct.POINTER(ct.c_size_t),
    count=ct.POINTER(ct.c_size_t),
    order=enums.AxisOrder,
    precision=enums.Precision,
    values=ct.c_void_p,
)
model_create_material = Function(
    IO,
    "dgpml_model_create_material",
    enums.Status,
    speed=MODEL,
    density=MODEL,
    grid=ct.POINTER(Grid),
    out=MATERIAL.out,
)
model_create_elastic_material = Function(
    IO,
    "dgpml_model_create_elastic_material",
    enums.Status,
    speed=MODEL,
    shear_speed=MODEL,
    density=MODEL,
    grid=ct.POINTER(Grid),
    out=MATERIAL.out,
)
model_destroy = Function(
    IO,
    "dgpml_model_destroy",
    None,
    model=MODEL,
)
GEOMETRY = Opaque(IO, "dgpml_geometry")


class GeometryOptions(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("format", ct.c_int),
        ("dim", ct.c_int),
        ("byte_order", ct.c_int),
        ("reserved", ct.c_int),
    )
    enumerations = {
        "format": enums.Format,
        "byte_order": enums.ByteOrder,
    }


class GeometryInfo(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("format", ct.c_int),
        ("dim", ct.c_int),
        ("shots", ct.c_size_t),
        ("traces", ct.c_size_t),
        ("line_origin", ct.c_double * 2),
        ("line_direction", ct.c_double * 2),
    )
    enumerations = {
        "format": enums.Format,
    }


geometry_read = Function(
    IO,
    "dgpml_geometry_read",
    enums.Status,
    path=ct.c_char_p,
    options=ct.POINTER(GeometryOptions),
    out=GEOMETRY.out,
)
geometry_get_info = Function(
    IO,
    "dgpml_geometry_get_info",
    enums.Status,
    geometry=GEOMETRY,
    info=ct.POINTER(GeometryInfo),
)
geometry_get_shot = Function(
    IO,
    "dgpml_geometry_get_shot",
    enums.Status,
    geometry=GEOMETRY,
    shot=ct.c_size_t,
    gather=ct.POINTER(Gather),
)
geometry_check_gather = Function(
    IO,
    "dgpml_geometry_check_gather",
    enums.Status,
    geometry=GEOMETRY,
    shot=ct.c_size_t,
    path=ct.c_char_p,
)
geometry_write_gather = Function(
    IO,
    "dgpml_geometry_write_gather",
    enums.Status,
    geometry=GEOMETRY,
    shot=ct.c_size_t,
    path=ct.c_char_p,
    title=ct.c_char_p,
    values=ct.POINTER(ct.c_double),
)
geometry_destroy = Function(
    IO,
    "dgpml_geometry_destroy",
    None,
    geometry=GEOMETRY,
)
INPUTS = Opaque(IO, "dgpml_inputs")


class Array(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("values", ct.c_void_p),
        ("dim", ct.c_int),
        ("encoding", ct.c_int),
        ("byte_order", ct.c_int),
        ("reserved", ct.c_int),
        ("shape", ct.c_size_t * 3),
        ("stride", ct.c_ssize_t * 3),
    )
    enumerations = {
        "encoding": enums.Encoding,
        "byte_order": enums.ByteOrder,
    }


inputs_option_count = Function(
    IO,
    "dgpml_inputs_option_count",
    ct.c_size_t,
)
inputs_get_option = Function(
    IO,
    "dgpml_inputs_get_option",
    enums.Status,
    index=ct.c_size_t,
    option=ct.POINTER(Option),
)
inputs_create = Function(
    IO,
    "dgpml_inputs_create",
    enums.Status,
    out=INPUTS.out,
)
inputs_set_text = Function(
    IO,
    "dgpml_inputs_set_text",
    enums.Status,
    inputs=INPUTS,
    name=ct.c_char_p,
    text=ct.c_char_p,
)
inputs_set_array = Function(
    IO,
    "dgpml_inputs_set_array",
    enums.Status,
    inputs=INPUTS,
    name=ct.c_char_p,
    array=ct.POINTER(Array),
)
inputs_load = Function(
    IO,
    "dgpml_inputs_load",
    enums.Status,
    inputs=INPUTS,
    survey=SURVEY,
    material=MATERIAL.out,
)
inputs_get_warnings = Function(
    IO,
    "dgpml_inputs_get_warnings",
    enums.Status,
    inputs=INPUTS,
    samples=ct.c_size_t,
    capacity=ct.c_size_t,
    text=ct.c_void_p,
    length=ct.POINTER(ct.c_size_t),
)
inputs_point_name = Function(
    IO,
    "dgpml_inputs_point_name",
    ct.c_char_p,
    inputs=INPUTS,
    list=ct.c_char_p,
    index=ct.c_size_t,
)
inputs_model = Function(
    IO,
    "dgpml_inputs_model",
    ct.c_void_p,
    inputs=INPUTS,
    property=ct.c_char_p,
)
inputs_get_scale = Function(
    IO,
    "dgpml_inputs_get_scale",
    enums.Status,
    inputs=INPUTS,
    property=ct.c_char_p,
    scale=ct.POINTER(ct.c_double),
)
inputs_geometry = Function(
    IO,
    "dgpml_inputs_geometry",
    ct.c_void_p,
    inputs=INPUTS,
)
inputs_destroy = Function(
    IO,
    "dgpml_inputs_destroy",
    None,
    inputs=INPUTS,
)
OBSERVED = Opaque(IO, "dgpml_observed")
observed_open = Function(
    IO,
    "dgpml_observed_open",
    enums.Status,
    path=ct.c_char_p,
    plan=PLAN,
    out=OBSERVED.out,
)
observed_read = Function(
    IO,
    "dgpml_observed_read",
    enums.Status,
    observed=OBSERVED,
    shot=ct.c_size_t,
    count=ct.c_size_t,
    traces=ct.POINTER(ct.c_double),
)
observed_check = Function(
    IO,
    "dgpml_observed_check",
    enums.Status,
    observed=OBSERVED,
    capacity=ct.c_size_t,
    text=ct.c_void_p,
    length=ct.POINTER(ct.c_size_t),
)
observed_destroy = Function(
    IO,
    "dgpml_observed_destroy",
    None,
    observed=OBSERVED,
)
observed_resample = Function(
    IO,
    "dgpml_observed_resample",
    enums.Status,
    plan=PLAN,
    rows=ct.c_size_t,
    samples=ct.c_size_t,
    start=ct.c_double,
    interval=ct.c_double,
    values=ct.POINTER(ct.c_double),
    count=ct.c_size_t,
    traces=ct.POINTER(ct.c_double),
)


class Snapshot(Struct):
    _fields_ = (
        ("size", ct.c_size_t),
        ("format", ct.c_int),
        ("precision", ct.c_int),
        ("fields", ct.c_uint),
        ("reserved", ct.c_int),
        ("shape", ct.c_size_t * 3),
        ("origin", ct.c_double * 3),
        ("spacing", ct.c_double * 3),
        ("map_offset", ct.c_double * 3),
    )
    enumerations = {
        "format": enums.Format,
        "precision": enums.Precision,
    }


snapshot_write = Function(
    IO,
    "dgpml_snapshot_write",
    enums.Status,
    solver=SOLVER,
    stem=ct.c_char_p,
    snapshot=ct.POINTER(Snapshot),
    frame=ct.c_size_t,
)
TABLE = Opaque(IO, "dgpml_table")
table_read = Function(
    IO,
    "dgpml_table_read",
    enums.Status,
    path=ct.c_char_p,
    out=TABLE.out,
)
table_size = Function(
    IO,
    "dgpml_table_size",
    enums.Status,
    table=TABLE,
    rows=ct.POINTER(ct.c_size_t),
    columns=ct.POINTER(ct.c_size_t),
)
table_get_values = Function(
    IO,
    "dgpml_table_get_values",
    enums.Status,
    table=TABLE,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
)
table_heading = Function(
    IO,
    "dgpml_table_heading",
    ct.c_char_p,
    table=TABLE,
    column=ct.c_size_t,
)
table_name = Function(
    IO,
    "dgpml_table_name",
    ct.c_char_p,
    table=TABLE,
    row=ct.c_size_t,
)
table_line = Function(
    IO,
    "dgpml_table_line",
    ct.c_size_t,
    table=TABLE,
    row=ct.c_size_t,
)
table_get_points = Function(
    IO,
    "dgpml_table_get_points",
    enums.Status,
    table=TABLE,
    dim=ct.c_int,
    count=ct.c_size_t,
    points=ct.POINTER(ct.c_double),
)
table_get_samples = Function(
    IO,
    "dgpml_table_get_samples",
    enums.Status,
    table=TABLE,
    given_interval=ct.c_double,
    count=ct.c_size_t,
    values=ct.POINTER(ct.c_double),
    start=ct.POINTER(ct.c_double),
    interval=ct.POINTER(ct.c_double),
)
table_create_wavelet = Function(
    IO,
    "dgpml_table_create_wavelet",
    enums.Status,
    table=TABLE,
    given_interval=ct.c_double,
    out=WAVELET.out,
)
table_destroy = Function(
    IO,
    "dgpml_table_destroy",
    None,
    table=TABLE,
)
mpi_solver_create_fortran = Function(
    MPI,
    "dgpml_mpi_solver_create_fortran",
    enums.Status,
    comm=ct.c_int,
    basis=BASIS,
    mesh=MESH,
    material=MATERIAL,
    pml=PML,
    options=ct.POINTER(SolverOptions),
    out=SOLVER.out,
)
mpi_plan_create_fortran = Function(
    MPI,
    "dgpml_mpi_plan_create_fortran",
    enums.Status,
    comm=ct.c_int,
    survey=SURVEY,
    material=MATERIAL,
    out=PLAN.out,
)
mpi_plan_create_solver_fortran = Function(
    MPI,
    "dgpml_mpi_plan_create_solver_fortran",
    enums.Status,
    comm=ct.c_int,
    plan=PLAN,
    material=MATERIAL,
    shot=ct.c_size_t,
    threads=ct.c_int,
    out=SOLVER.out,
)
mpi_plan_gradient_fortran = Function(
    MPI,
    "dgpml_mpi_plan_gradient_fortran",
    enums.Status,
    comm=ct.c_int,
    plan=PLAN,
    material=MATERIAL,
    first=ct.c_size_t,
    shots=ct.c_size_t,
    fn=MisfitFn,
    misfit=ct.POINTER(ct.c_double),
    gradient=ct.POINTER(Parameters),
    progress=PlanProgressFn,
    user=ct.c_void_p,
)
