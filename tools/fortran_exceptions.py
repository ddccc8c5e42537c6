"""Where the Fortran modules depart from what tools/fortran.py concludes from the headers."""

OPTIONAL = "optional"  # May be NULL, though its comment does not say so in the usual words.
SCALAR = "scalar"  # A pointer to one value that comes after a count.
ARRAY = "array"  # A pointer to several values that comes after no count.
BY_HAND = "by hand"  # A function that a module of HAND_WRITTEN binds.

# The key is a function, or function.parameter, callback.parameter or struct.member. The value is
# one of the above, or the whole declaration.
EXCEPTIONS = {
    "dgpml_exterior_fn.pressure": "real(c_double), intent(inout) :: pressure",
    "dgpml_exterior_fn.velocity": "real(c_double), intent(inout) :: velocity(3)",
    "dgpml_file_write.bytes": "character(kind=c_char), intent(in) :: bytes(*)",
    "dgpml_grid.order": "integer(c_int) :: order = DGPML_FIRST_AXIS_FASTEST",
    "dgpml_material_create_elastic_grid": BY_HAND,
    "dgpml_material_create_grid": BY_HAND,
    "dgpml_material_create_lossy_grid": BY_HAND,
    "dgpml_material_create_maxwell_grid": BY_HAND,
    "dgpml_misfit_fn.misfit": SCALAR,
    "dgpml_mpi_solver_create_fortran.options": OPTIONAL,
    "dgpml_mpi_solver_create_fortran.pml": OPTIONAL,
    "dgpml_plan_least_squares.misfit": SCALAR,
    "dgpml_read_fn.bytes": "integer(c_int8_t), intent(out) :: bytes(count)",
    "dgpml_solver_estimate_memory.options": OPTIONAL,
    "dgpml_solver_estimate_memory.pml": OPTIONAL,
    "dgpml_solver_set_exterior.fn": OPTIONAL,
    "dgpml_solver_set_ops.ops": OPTIONAL,
    "dgpml_solver_set_progress.fn": OPTIONAL,
    "dgpml_solver_set_source_term.fn": OPTIONAL,
    "dgpml_table_get_points.points": "real(c_double), intent(inout) :: points(*)",
    "dgpml_table_get_samples.interval": SCALAR,
    "dgpml_table_get_samples.start": SCALAR,
    "dgpml_table_get_samples.values": "real(c_double), intent(inout) :: values(*)",
    "dgpml_table_get_values.values": "real(c_double), intent(inout) :: values(*)",
    "dgpml_write_fn.bytes": "integer(c_int8_t), intent(in) :: bytes(count)",
}

# The structs that have grown since their release, with the first member that each later release
# added. A program that was built before holds the shorter struct; see size_held() in
# src/fortran/dgpml_interop.f90.
GROWN = {
    "dgpml_gather": ["surface_depth"],
    "dgpml_model_info": ["has_spacing"],
    "dgpml_snapshot": ["map_offset"],
    "dgpml_solver_info": ["fluid_elements"],
    "dgpml_solver_options": ["leapfrog_dissipation"],
}

# The modules of src/fortran that are not generated, and that the module dgpml brings in.
HAND_WRITTEN = ["dgpml_grid_calls", "dgpml_strings"]

# The calls of a header x.h are in dgpml_x_calls, but for these headers and functions. The names
# are installed, so they stay.
MODULE_OF = {
    "basis.h": "model",
    "common.h": "text",
    "dgpml_kernel_name": "text",
    "io/checkpoint.h": "io_file",
    "io/gather.h": "io_result",
    "io/snapshot.h": "io_result",
    "material.h": "model",
    "mesh.h": "model",
    "ops.h": "coupling",
    "recorder.h": "solver",
    "version.h": "text",
    "wavelet.h": "model",
}
