/* The material handle. The public constructors are in the folders of the equations. */
#ifndef DGPML_MODEL_MATERIAL_H
#define DGPML_MODEL_MATERIAL_H

#include "base/check.h"
#include "base/reals.h"
#include "model/medium.h"
#include "model/mesh.h"
#include "model/relaxation.h"

typedef enum {
    MATERIAL_UNIFORM,
    MATERIAL_FUNCTION,
    MATERIAL_GRID,
    MATERIAL_WINDOWED
} material_kind;

/* The properties of acoustic and elastic materials. */
enum { PROPERTY_DENSITY, PROPERTY_SPEED, PROPERTY_SHEAR_SPEED };

/* The samples of a grid from index `first` on. */
typedef struct {
    size_t first[3], count[3], stride[3];
    void *values[MAX_PROPERTIES]; /* without an array, the material's uniform value holds */
} grid_window;

/* The callbacks of materials with three properties. */
typedef int (*triple_fn)(const double *x, const double *centre, double *first, double *second,
                         double *third, void *user);
typedef int (*triple_window_fn)(const size_t *start, const size_t *count, void *first, void *second,
                                void *third, void *user);

/* `values` is sampled like a material. Its two properties are those of P and of S waves: 1 / Q, or
 * the absorption as the host gave it. */
struct material_loss {
    dgpml_attenuation law; /* with the defaults filled in, but for those that need a band */
    relaxation_fit fit;    /* without mechanisms if the law has no band */
    dgpml_material *values;
};

/* What a solver would take from its material, but must not if its results are to depend on that
 * material through the coefficients alone. Zero pins nothing. */
typedef struct {
    bool observed;      /* its kernels are to give out the sums of their derivatives */
    double layer_speed; /* for the damping and the shift of all layers */
    const dgpml_material *impedances; /* for the fluxes; it has its fluid in the same places */
} material_pins;

struct dgpml_material {
    const wave_physics *physics;
    material_kind kind;
    double uniform[MAX_PROPERTIES];
    dgpml_material_fn fn;
    triple_fn triple_fn;
    dgpml_window_fn window_fn;
    triple_window_fn triple_window_fn;
    void *user;
    bool own_windows;  /* their function is the library's, and returns a dgpml_status */
    dgpml_grid grid;   /* a 2D grid has one sample along z */
    grid_window whole; /* of MATERIAL_GRID */
    material_pins pins;
    struct material_loss *loss; /* may be NULL */
};

/* Whether its properties are the density and the speeds, as surveys, losses and gradients need. */
static inline bool is_mechanical(const dgpml_material *material) {
    return material->physics->id == DGPML_ACOUSTIC || material->physics->id == DGPML_ELASTIC;
}

/* Checks `content` and makes a handle of it. The kinds with a grid take theirs from `grid`, and
 * MATERIAL_GRID copies those of `arrays` that are not NULL. */
dgpml_status dgpml_material_make(dgpml_material content, const dgpml_grid *grid,
                                 const void *const *arrays, dgpml_material **out);

/* Calls the function of a windowed material. `third` counts only if that takes three arrays. */
dgpml_status dgpml_window_call(const dgpml_material *material, const size_t *start,
                               const size_t *count, void *first, void *second, void *third);

/* Of a material without loss. */
dgpml_status dgpml_material_copy(const dgpml_material *material, dgpml_material **out);

static inline double window_value(const dgpml_material *material, const grid_window *window,
                                  int property, size_t offset) {
    return window->values[property]
               ? real_get(material->grid.precision, window->values[property], offset)
               : material->uniform[property];
}

static inline medium window_medium(const dgpml_material *material, const grid_window *window,
                                   size_t offset) {
    return (medium){.density = window_value(material, window, PROPERTY_DENSITY, offset),
                    .speed = window_value(material, window, PROPERTY_SPEED, offset)};
}

/* Keeps the bulk modulus and its reciprocal far inside the range of a double. */
#define MEDIUM_RANGE "it must be positive and finite, from 1e-60 to 1e60"
static inline bool is_medium_value(double value) {
    return is_within(value, 1e-60, 1e60);
}

/* Takes in what a host gave. Returns NULL if it makes a medium, and otherwise what the value of
 * `*property` must be. */
const char *dgpml_properties_admit(const wave_physics *p, double *values, int *property);

/* Sets the strides of a window whose `count` stands, and returns its number of samples. */
size_t dgpml_window_lay_out(const dgpml_grid *grid, grid_window *window);

/* Lays such a window out, with an array for each property. It has to be freed even on failure. */
dgpml_status dgpml_window_allocate(const dgpml_material *material, grid_window *window);
void dgpml_window_free(grid_window *window);

/* Has the host of a MATERIAL_WINDOWED fill that, and checks what it gave. */
dgpml_status dgpml_window_fetch(const dgpml_material *material, const grid_window *window);

#endif
