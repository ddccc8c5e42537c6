/* The description of acoustics, and the constructors of its materials. */
#include "equations/acoustic/equation.h"

#include "model/material.h"

enum { P, UX, UY, UZ };

/* The stresses are for the fluid elements of an elastic solver. */
#define ACOUSTICS(dimension)                                                                       \
    .dim = (dimension), .fields = 1 + (dimension), .like_pressure = 1, .pairs = 1,                 \
    .pair = {{{P, UX, 1}}, {{P, UY, 1}}, {{P, UZ, 1}}}, .acoustic = true, .stiffness = 1,          \
    .recipe = {[DGPML_PRESSURE] = {1, {P}, {1}},                                                   \
               [DGPML_VELOCITY_X] = {1, {UX}, {1}},                                                \
               [DGPML_VELOCITY_Y] = {1, {UY}, {1}},                                                \
               [DGPML_VELOCITY_Z] = {(dimension) == 3, {UZ}, {1}},                                 \
               [DGPML_STRESS_XX] = {1, {P}, {-1}},                                                 \
               [DGPML_STRESS_YY] = {1, {P}, {-1}},                                                 \
               [DGPML_STRESS_ZZ] = {(dimension) == 3, {P}, {-1}}}

static const wave_equation PAIRED[] = {{ACOUSTICS(2)}, {ACOUSTICS(3)}};
static const wave_equation TAILORED[] = {{ACOUSTICS(2), .paired_twin = &PAIRED[0]},
                                         {ACOUSTICS(3), .paired_twin = &PAIRED[1]}};

const wave_physics dgpml_acoustic = {.id = DGPML_ACOUSTIC,
                                     .name = "acoustic waves",
                                     .public_fields = (2U << DGPML_VELOCITY_Z) - 1,
                                     .in = {&TAILORED[0], &TAILORED[1]},
                                     .properties = 2,
                                     .property = {"density", "speed"}};

dgpml_status dgpml_material_create_uniform(double density, double speed, dgpml_material **out) {
    const dgpml_material content = {&dgpml_acoustic, MATERIAL_UNIFORM, .uniform = {density, speed}};
    return dgpml_material_make(content, NULL, NULL, out);
}

dgpml_status dgpml_material_create_function(dgpml_material_fn fn, void *user,
                                            dgpml_material **out) {
    const dgpml_material content = {&dgpml_acoustic, MATERIAL_FUNCTION, .fn = fn, .user = user};
    return dgpml_material_make(content, NULL, NULL, out);
}

dgpml_status dgpml_material_create_grid(const dgpml_grid *grid, const void *density,
                                        const void *speed, dgpml_material **out) {
    const dgpml_material content = {&dgpml_acoustic, .kind = MATERIAL_GRID};
    return dgpml_material_make(content, grid, (const void *[MAX_PROPERTIES]){density, speed}, out);
}

dgpml_status dgpml_material_create_windowed(const dgpml_grid *grid, dgpml_window_fn fn, void *user,
                                            dgpml_material **out) {
    const dgpml_material content = {&dgpml_acoustic, MATERIAL_WINDOWED, .window_fn = fn,
                                    .user = user};
    return dgpml_material_make(content, grid, NULL, out);
}
