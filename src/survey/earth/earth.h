/* What the planner knows of the earth: its grid, and what a pass over its samples has found. */
#ifndef DGPML_SURVEY_EARTH_EARTH_H
#define DGPML_SURVEY_EARTH_EARTH_H

#include "base/text/phrase.h"
#include "base/transport.h"
#include "equations/acoustic/equation.h"
#include "equations/elastic/equation.h"
#include "survey/earth/loss_values.h"
#include "survey/earth/read.h"
#include "survey/relief/relief.h"

typedef struct {
    const char *name;
    double least, most;
    uint64_t checksum;              /* of the samples and their indices; 0 for a uniform material */
    double median;                  /* to within 7% */
    double least_at[3], most_at[3]; /* the positions of the first such samples */
    double *least_along[3];         /* of the samples with each index; NULL if it is uniform */
    uint64_t *level_by_depth;       /* for dgpml_flat_contrast() */
} property;

/* Positions count from the first sample, which lies at `origin` on the host's map. */
typedef struct {
    int dim;
    size_t shape[3]; /* in 2D the last is 1 */
    double origin[3], spacing[3], extent[3];
    property speed, density;
    property slowest;          /* the shear speed of a solid and the speed of a fluid */
    property shear;            /* only its checksum, and its least and most in solids; or 0 */
    uint64_t *fluids_along[3]; /* the samples with each index that have no shear, if gridded */
    bool has_shores;           /* both fluids and solids */
    loss_values loss;
    planned_loss relaxation; /* only of a plan's own earth */
    relief *relief;          /* NULL if it has none; the plan owns it */
    bool flattened; /* whether its depths are those of the flat mesh, less that of the top */
} model;

static inline bool has_solids(const model *earth) {
    return earth->shear.most > 0;
}

/* The speed of the slowest body wave. */
static inline const property *slowest_of(const model *earth) {
    return has_solids(earth) ? &earth->slowest : &earth->speed;
}

/* A few slow samples do not make the waves short. */
static inline double typical_wavelength(const model *earth, double frequency) {
    return fmax(slowest_of(earth)->least, slowest_of(earth)->median / 2) / frequency;
}

static inline double least_at(const property *p, int axis, size_t index) {
    return p->least_along[axis] ? p->least_along[axis][index] : p->least;
}

static inline size_t nearest_sample(const model *earth, int axis, double x) {
    return (size_t)lround(fmin(fmax(x, 0), earth->extent[axis]) / earth->spacing[axis]);
}

/* The samples at one depth. */
static inline double model_columns(const model *earth) {
    return (double)earth->shape[0] * (earth->dim == 3 ? (double)earth->shape[1] : 1);
}

/* The part of those at depth `index` that is fluid. */
static inline double fluid_share(const model *earth, size_t index) {
    const uint64_t *fluids = earth->fluids_along[earth->dim - 1];
    return fluids ? (double)fluids[index] / model_columns(earth) : !has_solids(earth);
}

static inline dgpml_material uniform_material(double density, double speed, double shear) {
    return (dgpml_material){shear > 0 ? &dgpml_elastic : &dgpml_acoustic, MATERIAL_UNIFORM,
                            .uniform = {density, speed, shear}};
}

/* Refuses a material that is neither acoustic nor elastic. */
dgpml_status dgpml_earth_check_equation(const dgpml_material *material);

/* Takes the grid from the material and the options. */
dgpml_status dgpml_earth_describe(const dgpml_survey *opt, const dgpml_material *material,
                                  model *earth);

/* Checks every sample, and fills in the properties. The ranks share this work and its outcome. */
dgpml_status dgpml_earth_scan(const transport *team, const dgpml_material *material, model *earth);

/* About the part of a wave that is reflected between the samples at depth `index` and the next, by
 * their means over that depth. */
double dgpml_flat_contrast(const model *earth, size_t index);

/* Whether the mean speed at the first depth of a gridded earth is within 1% of the least there. */
bool dgpml_top_is_even(const model *earth);

/* The material's axes, from the fastest on. */
void dgpml_earth_order(const model *earth, const dgpml_material *material, int *axes);

/* Replaces each value with the least that a rank has. */
void dgpml_team_least(const transport *team, size_t count, double *values);

/* A zeroed model is safe to free, as is one that failed. */
void dgpml_earth_free(model *earth);

/* These leave only the grid and the relief. The first is for a copy, the second also frees. */
void dgpml_earth_disown(model *earth);
void dgpml_earth_forget(model *earth);

/* The grid on which an earth with a relief is flat. It is not scanned. */
model dgpml_earth_flattened(const model *earth);

/* As dgpml_earth_read(), but the samples as the earth's relief sorts them. */
dgpml_status dgpml_earth_sample(const model *earth, const dgpml_material *material,
                                const size_t *first, const size_t *count, double *density,
                                double *speed, double *shear);

/* A point, and along each axis how far its surroundings reach within what bounds. */
typedef struct {
    double x[3], reach[3], low[3], high[3];
} surroundings;

typedef struct {
    medium mean;
    double density_spread, speed_spread; /* relative standard deviations */
    double shear, shear_spread;          /* of the speed of shear waves, which is 0 in a fluid */
    double fluid;                        /* the share that has none */
} mean_medium;

/* What is nearer counts for more. With a relief, depths are those of the flat mesh. */
dgpml_status dgpml_earth_mean(const model *earth, const dgpml_material *material,
                              const surroundings *around, mean_medium *found);

/* That of the sample nearest to `x`. */
dgpml_status dgpml_earth_at(const model *earth, const dgpml_material *material, const double *x,
                            mean_medium *found);

/* From the host's coordinate along an axis to ours, and back. */
double dgpml_from_map(const model *earth, int axis, double x);
double dgpml_to_map(const model *earth, int axis, double x);

/* Our point in the host's coordinates. */
phrase dgpml_place_phrase(const model *earth, const double *x);

/* Whether a depth lies halfway between two samples, where the model can jump. */
bool dgpml_lies_between_samples(const model *earth, double depth);

static inline bool model_is_uniform(const model *earth) {
    return !earth->has_shores && earth->shear.least == earth->shear.most &&
           earth->speed.least == earth->speed.most && earth->density.least == earth->density.most;
}

static inline double model_longest_side(const model *earth) {
    return fmax(earth->extent[0], fmax(earth->extent[1], earth->extent[2]));
}

/* The depth of the top over `x`. */
static inline double top_over(const model *earth, const double *x) {
    const relief *r = earth->flattened ? NULL : earth->relief;
    return r ? dgpml_sheet_depth(&r->at[0].jump, column_of(r->dim, x).x) : 0;
}

static inline bool is_inside(const model *earth, const double *x) {
    for (int axis = 0; axis < earth->dim; axis++)
        if (x[axis] < (axis == earth->dim - 1 ? top_over(earth, x) : 0) ||
            x[axis] > earth->extent[axis] * (1 + 1e-12))
            return false;
    return true;
}

#endif
