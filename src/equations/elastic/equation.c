/* The description of elasticity, and the constructors of its materials. It stores minus the stress,
 * so that the normal pair of a face is the pressure and velocity of a fluid beyond it. */
#include "equations/elastic/equation.h"

#include "equations/acoustic/equation.h"
#include "model/material.h"

#include <dgpml/elastic.h>

enum { XX2, YY2, XY2, VX2, VY2 };

static const wave_equation PLANE_STRAIN = {
    .dim = 2,
    .fields = 5,
    .like_pressure = 3,
    .coupled = 2,
    .pairs = 2,
    .pair = {{{XX2, VX2, 1}, {XY2, VY2, 1}}, {{YY2, VY2, 1}, {XY2, VX2, 1}}},
    .stiffness = 1.05,
    .recipe = {[DGPML_PRESSURE] = {2, {XX2, YY2}, {0.5, 0.5}},
               [DGPML_VELOCITY_X] = {1, {VX2}, {1}},
               [DGPML_VELOCITY_Y] = {1, {VY2}, {1}},
               [DGPML_STRESS_XX] = {1, {XX2}, {-1}},
               [DGPML_STRESS_YY] = {1, {YY2}, {-1}},
               [DGPML_STRESS_XY] = {1, {XY2}, {-1}}}};

enum { XX, YY, ZZ, XY, XZ, YZ, VX, VY, VZ };

static const wave_equation SOLID = {
    .dim = 3,
    .fields = 9,
    .like_pressure = 6,
    .coupled = 3,
    .pairs = 3,
    .pair = {{{XX, VX, 1}, {XY, VY, 1}, {XZ, VZ, 1}},
             {{YY, VY, 1}, {XY, VX, 1}, {YZ, VZ, 1}},
             {{ZZ, VZ, 1}, {XZ, VX, 1}, {YZ, VY, 1}}},
    .stiffness = 1.1,
    .recipe = {[DGPML_PRESSURE] = {3, {XX, YY, ZZ}, {1.0 / 3, 1.0 / 3, 1.0 / 3}},
               [DGPML_VELOCITY_X] = {1, {VX}, {1}},
               [DGPML_VELOCITY_Y] = {1, {VY}, {1}},
               [DGPML_VELOCITY_Z] = {1, {VZ}, {1}},
               [DGPML_STRESS_XX] = {1, {XX}, {-1}},
               [DGPML_STRESS_YY] = {1, {YY}, {-1}},
               [DGPML_STRESS_ZZ] = {1, {ZZ}, {-1}},
               [DGPML_STRESS_XY] = {1, {XY}, {-1}},
               [DGPML_STRESS_XZ] = {1, {XZ}, {-1}},
               [DGPML_STRESS_YZ] = {1, {YZ}, {-1}}}};

static const char *conflict(const double *properties) {
    return properties[PROPERTY_SHEAR_SPEED] < sqrt(0.75) * properties[PROPERTY_SPEED]
               ? NULL
               : "it must be below 0.866 of the speed, or the bulk modulus is not positive";
}

static void find_coefficients(const wave_equation *e, const double *properties, double *c) {
    const double density = properties[PROPERTY_DENSITY];
    const double speed = properties[PROPERTY_SPEED], shear = properties[PROPERTY_SHEAR_SPEED];
    const double longitudinal = density * speed * speed, mu = density * shear * shear;
    for (int field = 0; field < e->fields; field++)
        c[field] = field < e->coupled ? longitudinal : field < e->like_pressure ? mu : 1 / density;
    for (int k = e->fields; k < coefficient_count(e); k++)
        c[k] = longitudinal - 2 * mu;
}

const wave_physics dgpml_elastic = {.id = DGPML_ELASTIC,
                                    .name = "elastic waves",
                                    .public_fields = (2U << DGPML_STRESS_YZ) - 1,
                                    .in = {&PLANE_STRAIN, &SOLID},
                                    .properties = 3,
                                    .property = {"density", "speed", "shear_speed"},
                                    .conflict = conflict,
                                    .coefficients = find_coefficients,
                                    .fluid = &dgpml_acoustic};

dgpml_status dgpml_material_create_elastic_uniform(double density, double speed, double shear_speed,
                                                   dgpml_material **out) {
    const dgpml_material content = {&dgpml_elastic, MATERIAL_UNIFORM,
                                    .uniform = {density, speed, shear_speed}};
    return dgpml_material_make(content, NULL, NULL, out);
}

dgpml_status dgpml_material_create_elastic_function(dgpml_elastic_fn fn, void *user,
                                                    dgpml_material **out) {
    const dgpml_material content = {&dgpml_elastic, MATERIAL_FUNCTION, .triple_fn = fn,
                                    .user = user};
    return dgpml_material_make(content, NULL, NULL, out);
}

dgpml_status dgpml_material_create_elastic_grid(const dgpml_grid *grid, const void *density,
                                                const void *speed, const void *shear_speed,
                                                dgpml_material **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(shear_speed);
    const dgpml_material content = {&dgpml_elastic, .kind = MATERIAL_GRID};
    return dgpml_material_make(content, grid, (const void *[]){density, speed, shear_speed}, out);
}

dgpml_status dgpml_material_create_elastic_windowed(const dgpml_grid *grid,
                                                    dgpml_elastic_window_fn fn, void *user,
                                                    dgpml_material **out) {
    const dgpml_material content = {&dgpml_elastic, MATERIAL_WINDOWED, .triple_window_fn = fn,
                                    .user = user};
    return dgpml_material_make(content, grid, NULL, out);
}
