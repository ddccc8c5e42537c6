/** @file
 * The medium: here its density and speed of sound. dgpml/elastic.h and dgpml/maxwell.h create the
 * materials of the other equations. */
#ifndef DGPML_MATERIAL_H
#define DGPML_MATERIAL_H

#include <dgpml/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A medium, which dgpml_solver_create() samples at its nodes. It never changes, so threads may
 * share it. Densities and speeds lie between 1e-60 and 1e60, in any consistent units. */
typedef struct dgpml_material dgpml_material;

/** The equation that a material brings with it. */
typedef enum dgpml_equation { DGPML_ACOUSTIC, DGPML_ELASTIC, DGPML_MAXWELL } dgpml_equation;

/** Gives the medium at node `x` of the element centred at `centre` (three coordinates each; z is 0
 * in 2D). Deciding by `centre` puts a jump exactly on a face. Returns 0 to go on. */
typedef int (*dgpml_material_fn)(const double *x, const double *centre, double *density,
                                 double *speed, void *user);

/** Which index of a gridded array runs fastest in memory. There is no default: 0 is refused. */
typedef enum dgpml_axis_order {
    DGPML_FIRST_AXIS_FASTEST = 1, /**< Fortran's `a(ix, iy, iz)`, C's `a[iz][iy][ix]`. */
    DGPML_LAST_AXIS_FASTEST = 2   /**< C's `a[ix][iy][iz]`, Fortran's `a(iz, iy, ix)`. */
} dgpml_axis_order;

/** How a node takes its values from a grid. */
typedef enum dgpml_sampling {
    /** The mean over the node's share of its element: arithmetic for the density, harmonic for the
     * bulk modulus. Each sample fills the cell centred on it. A rough model does not alias. */
    DGPML_SAMPLE_AVERAGE,
    /** The nearest sample. A node halfway between two takes the one in its own element. */
    DGPML_SAMPLE_NEAREST,
    /** Density and speed interpolated linearly along each axis. */
    DGPML_SAMPLE_LINEAR,
    /** The polynomials closest to the density and to 1 / kappa over the element, each sample
     * filling its cell. It converges fastest on a rough model, but may overshoot the samples by a
     * quarter. */
    DGPML_SAMPLE_PROJECTION,
    /** The smooth medium that waves take the samples for, each filling its cell. It is projected
     * too, but keeps the reflections of strong contrasts, and has a density for each axis, as fine
     * layers do. It is the most accurate, and takes more memory where the density varies. */
    DGPML_SAMPLE_EFFECTIVE
} dgpml_sampling;

/** The geometry and storage of gridded arrays. Zero it, then set `size` and the rest. */
typedef struct dgpml_grid {
    size_t size;               /**< `sizeof(dgpml_grid)`. */
    int dim;                   /**< 2 or 3, as the mesh. */
    dgpml_axis_order order;    /**< The arrays' layout. */
    dgpml_precision precision; /**< Whether they hold `double` or `float`. */
    dgpml_sampling sampling;   /**< How nodes take their values. */
    size_t shape[3];           /**< Samples along x, y and z, whatever the order. */
    double origin[3];          /**< The position of the first sample. */
    double spacing[3];         /**< Positive distances between samples. */
    double uniform_density;    /**< The density when there is no array of it; 0 means 1. */
} dgpml_grid;

/** Gives the samples of a grid from index `first` on, `count` along each axis (three of each; in 2D
 * the last are 0 and 1), as arrays of that shape in the grid's order and precision. `density`
 * starts as the grid's uniform density. Returns 0 to go on. */
typedef int (*dgpml_window_fn)(const size_t *first, const size_t *count, void *density, void *speed,
                               void *user);

/** Creates a medium that is the same everywhere. */
DGPML_API dgpml_status dgpml_material_create_uniform(double density, double speed,
                                                     dgpml_material **out);

/** Creates a medium from a function. Each dgpml_solver_create() that gets the material calls `fn`
 * once a node, from its caller's thread; `user` must live until the last of them returns. */
DGPML_API dgpml_status dgpml_material_create_function(dgpml_material_fn fn, void *user,
                                                      dgpml_material **out);

/** Creates a medium from gridded arrays, which are checked and copied. `density` may be NULL.
 * Outside the grid the nearest value holds, which carries a model into its PML. */
DGPML_API dgpml_status dgpml_material_create_grid(const dgpml_grid *grid, const void *density,
                                                  const void *speed, dgpml_material **out);

/** Creates a gridded medium that is never held whole. Each dgpml_solver_create() that gets it asks
 * `fn`, from its caller's thread, for the windows that its own elements see. They may overlap.
 * `user` must live until the last of these calls returns. The result is that of
 * dgpml_material_create_grid() with the same arrays, bit for bit. */
DGPML_API dgpml_status dgpml_material_create_windowed(const dgpml_grid *grid, dgpml_window_fn fn,
                                                      void *user, dgpml_material **out);

/** Gives the equation that the material is for. */
DGPML_API dgpml_status dgpml_material_get_equation(const dgpml_material *material,
                                                   dgpml_equation *equation);

/** Frees the material. NULL is fine. */
DGPML_API void dgpml_material_destroy(dgpml_material *material);

#ifdef __cplusplus
}
#endif

#endif
