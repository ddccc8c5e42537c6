/* The description of Maxwell's equations, the constructors of their materials, and dipoles. */
#include "base/check.h"
#include "base/float_scope.h"
#include "model/material.h"

#include <dgpml/maxwell.h>

enum { EX, EY, EZ, HX, HY, HZ };
enum { PERMITTIVITY, PERMEABILITY, CONDUCTIVITY };

/* In 2D the fields are two acoustic waves. In 3D each has penalties along two axes. */
#define MAXWELL(dimension)                                                                         \
    .dim = (dimension), .fields = 6, .like_pressure = 3, .pairs = 2,                               \
    .pair = {{{EY, HZ, 1}, {EZ, HY, -1}},                                                          \
             {{EZ, HX, 1}, {EX, HZ, -1}},                                                          \
             {{EX, HY, 1}, {EY, HX, -1}}},                                                         \
    .conducts = true, .stiffness = (dimension) == 2 ? 1.05 : 1.13,                                 \
    .recipe = {[DGPML_ELECTRIC_X] = {1, {EX}, {1}}, [DGPML_ELECTRIC_Y] = {1, {EY}, {1}},           \
               [DGPML_ELECTRIC_Z] = {1, {EZ}, {1}}, [DGPML_MAGNETIC_X] = {1, {HX}, {1}},           \
               [DGPML_MAGNETIC_Y] = {1, {HY}, {1}}, [DGPML_MAGNETIC_Z] = {1, {HZ}, {1}}}

static const wave_equation EQUATIONS[] = {{MAXWELL(2)}, {MAXWELL(3)}};

static void find_coefficients(const wave_equation *e, const double *properties, double *c) {
    for (int field = 0; field < e->fields; field++)
        c[field] = 1 / properties[field < e->like_pressure ? PERMITTIVITY : PERMEABILITY];
    c[conductivity_of(e)] = properties[CONDUCTIVITY];
}

static const wave_physics MAXWELL_PHYSICS = {
    .id = DGPML_MAXWELL,
    .name = "Maxwell's equations",
    .public_fields = 0x3fU << DGPML_ELECTRIC_X,
    .in = {&EQUATIONS[0], &EQUATIONS[1]},
    .properties = 3,
    .property = {"permittivity", "permeability", "conductivity"},
    .coefficients = find_coefficients};

dgpml_status dgpml_material_create_maxwell_uniform(double permittivity, double permeability,
                                                   double conductivity, dgpml_material **out) {
    const dgpml_material content = {&MAXWELL_PHYSICS, MATERIAL_UNIFORM,
                                    .uniform = {permittivity, permeability, conductivity}};
    return dgpml_material_make(content, NULL, NULL, out);
}

dgpml_status dgpml_material_create_maxwell_function(dgpml_maxwell_fn fn, void *user,
                                                    dgpml_material **out) {
    const dgpml_material content = {&MAXWELL_PHYSICS, MATERIAL_FUNCTION, .triple_fn = fn,
                                    .user = user};
    return dgpml_material_make(content, NULL, NULL, out);
}

dgpml_status dgpml_material_create_maxwell_grid(const dgpml_grid *grid, const void *permittivity,
                                                const void *permeability, const void *conductivity,
                                                dgpml_material **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(permittivity);
    const dgpml_material content = {&MAXWELL_PHYSICS, .kind = MATERIAL_GRID};
    return dgpml_material_make(content, grid,
                               (const void *[]){permittivity, permeability, conductivity}, out);
}

dgpml_status dgpml_solver_add_dipole(dgpml_solver *solver, const double *x,
                                     const dgpml_wavelet *wavelet, const double *current) {
    OWN_FLOAT_MODE;
    dgpml_status status = PRESENT(current);
    for (int i = 0; status == DGPML_OK && i < 3; i++)
        status = dgpml_check_finite("a component of current", current[i]);
    if (status != DGPML_OK)
        return dgpml_solver_agree(solver, status);
    const double source[] = {-current[0], -current[1], -current[2]};
    return dgpml_solver_add_field_source(solver, x, wavelet, DGPML_ELECTRIC_X, 3, source);
}
