/* The earth model: from flags and files to a material of the library. */
#include "model.h"

#include "builtin.h"
#include "message.h"
#include "parse.h"
#include "raw.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

static const char DEFAULT_DENSITY[] = "1000";
static const double TO_METRES_PER_SECOND[] = {1, 1000, 0.3048}; /* by speed_unit */

static bool set_geometry(const options *opt, model *earth) {
    earth->dim = opt->shape.count;
    earth->spacing = opt->spacing;
    earth->samples = 1;
    for (int i = 0; i < earth->dim; i++) {
        const int axis = opt->x_fastest ? i : earth->dim - 1 - i;
        const double count = opt->shape.at[axis];
        if (!is_whole(count, 2, 1e9))
            return fail("--shape: %g is not a whole number of samples from 2 to 1e9", count);
        if (count * (double)earth->samples > (double)(SIZE_MAX / 16))
            return fail("--shape: more samples than any memory holds");
        earth->shape[axis] = (size_t)count;
        earth->stride[axis] = earth->samples;
        earth->samples *= earth->shape[axis];
        earth->extent[axis] = (count - 1) * earth->spacing;
    }
    return true;
}

static bool refuse_sample(const model *earth, const char *flag, size_t offset, double value) {
    double index[3] = {0}, x[3] = {0};
    for (int axis = 0; axis < earth->dim; axis++) {
        index[axis] = (double)(offset / earth->stride[axis] % earth->shape[axis]);
        x[axis] = index[axis] * earth->spacing;
    }
    return fail("%s: %g at sample %s, position %s; values must be positive and finite", flag, value,
                point_phrase(earth->dim, index).text, point_phrase(earth->dim, x).text);
}

/* Checks and scales the values, and finds their range. */
static bool scan_values(const model *earth, const char *flag, double scale, property *p) {
    p->least = INFINITY;
    p->most = 0;
    for (size_t i = 0; i < earth->samples; i++) {
        const float value = (float)(scale * p->values[i]);
        if (!(value > 0 && isfinite(value)))
            return refuse_sample(earth, flag, i, p->values[i]);
        p->values[i] = value;
        p->least = fmin(p->least, value);
        p->most = fmax(p->most, value);
    }
    /* Bytes in the wrong order, or of another type, scatter the exponents. */
    return p->most < 1e12 * p->least ||
           fail("%s: values range from %g to %g; is the file little-endian float32?", flag,
                p->least, p->most);
}

static bool load_property(const model *earth, const char *flag, const char *text, double scale,
                          property *p) {
    char *end;
    const double value = strtod(text, &end);
    if (*end)
        return raw_read(flag, text, earth->samples, &p->values) &&
               scan_values(earth, flag, scale, p);
    p->least = p->most = scale * value;
    return (value > 0 && isfinite(value)) || fail("%s: %s is not positive and finite", flag, text);
}

static bool load_builtin(model *earth) {
    float *speed, *density;
    if (!(speed = earth->speed.values = allocate(earth->samples, sizeof *speed, "model")) ||
        !(density = earth->density.values = allocate(earth->samples, sizeof *density, "model")))
        return false;
    for (size_t ix = 0; ix < earth->shape[0]; ix++)
        for (size_t iz = 0; iz < earth->shape[1]; iz++)
            builtin_medium((double)ix * earth->spacing, (double)iz * earth->spacing, density++,
                           speed++);
    return scan_values(earth, "model", 1, &earth->speed) &&
           scan_values(earth, "model", 1, &earth->density);
}

bool model_load(const options *opt, model *earth) {
    if (!set_geometry(opt, earth))
        return false;
    if (!opt->speed)
        return load_builtin(earth);
    const char *density = opt->density ? opt->density : DEFAULT_DENSITY;
    return load_property(earth, "--speed", opt->speed, TO_METRES_PER_SECOND[opt->speed_unit],
                         &earth->speed) &&
           load_property(earth, "--density", density, 1, &earth->density);
}

void model_free(model *earth) {
    free(earth->speed.values);
    free(earth->density.values);
}

bool model_is_uniform(const model *earth) {
    return earth->speed.least == earth->speed.most && earth->density.least == earth->density.most;
}

double model_longest_side(const model *earth) {
    return fmax(earth->extent[0], fmax(earth->extent[1], earth->extent[2]));
}

double model_value(const model *earth, const property *p, const double *x) {
    if (!p->values)
        return p->least;
    size_t offset = 0;
    for (int axis = 0; axis < earth->dim; axis++) {
        const double inside = fmin(fmax(x[axis], 0), earth->extent[axis]);
        offset += (size_t)(inside / earth->spacing + 0.5) * earth->stride[axis];
    }
    return p->values[offset];
}

bool model_create_material(const model *earth, dgpml_sampling sampling, dgpml_material **out) {
    const char *subject = "--speed, --density or --spacing";
    if (model_is_uniform(earth))
        return succeeded(
            dgpml_material_create_uniform(earth->density.least, earth->speed.least, out), subject);
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = earth->dim,
                       .order = earth->stride[0] == 1 ? DGPML_FIRST_AXIS_FASTEST
                                                      : DGPML_LAST_AXIS_FASTEST,
                       .precision = DGPML_SINGLE,
                       .sampling = sampling,
                       .uniform_density = earth->density.least};
    for (int axis = 0; axis < earth->dim; axis++) {
        grid.shape[axis] = earth->shape[axis];
        grid.spacing[axis] = earth->spacing;
    }
    /* A grid needs an array of speeds even if only the density varies. */
    float *constant = NULL;
    if (!earth->speed.values && !(constant = allocate(earth->samples, sizeof *constant, "--speed")))
        return false;
    for (size_t i = 0; constant && i < earth->samples; i++)
        constant[i] = (float)earth->speed.least;
    const dgpml_status status = dgpml_material_create_grid(
        &grid, earth->density.values, constant ? constant : earth->speed.values, out);
    free(constant);
    return succeeded(status, subject);
}
