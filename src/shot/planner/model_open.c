/* From the flags that describe a model to its files and its grid. */
#include "shot/command/builtin.h"
#include "shot/command/parse.h"
#include "shot/console/message.h"
#include "shot/planner/model.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char DEFAULT_DENSITY[] = "1000";
static const double TO_METRES_PER_SECOND[] = {1, 1000, 0.3048}; /* by speed_unit */

static bool set_shape(int dim, const double shape[3], const char *flag, model *earth) {
    double samples = 1;
    earth->dim = dim;
    earth->shape[2] = 1;
    for (int axis = 0; axis < dim && axis < 3; axis++) {
        if (!is_whole(shape[axis], 2, 1e9))
            return fail("%s: an axis has %g samples; it needs a whole number from 2 to 1e9", flag,
                        shape[axis]);
        earth->shape[axis] = (size_t)shape[axis];
        samples *= shape[axis];
    }
    return samples <= (double)(SIZE_MAX / 16) || fail("%s: more samples than any disk holds", flag);
}

/* Depth runs fastest unless a flag, or the shape of an NPY array, says otherwise. */
static dgpml_status open_file(const char *path, dgpml_model_options *stated, dgpml_model **out) {
    const dgpml_status status = dgpml_model_open(path, stated, out);
    if (status == DGPML_OK || stated->order)
        return status;
    stated->order = DGPML_LAST_AXIS_FASTEST;
    return dgpml_model_open(path, stated, out);
}

static bool open_gridded(const options *opt, const char *path, double scale, model *earth,
                         property *p) {
    if (access(path, R_OK) != 0)
        return fail("%s: '%s' is neither a number nor a readable file: %s", p->flag, path,
                    strerror(errno));
    dgpml_model_options stated = {.size = sizeof stated,
                                  .format = (dgpml_format)opt->format,
                                  .order = (dgpml_axis_order)opt->order,
                                  .byte_order = (dgpml_byte_order)opt->byte_order,
                                  .encoding = (dgpml_encoding)opt->encoding,
                                  .scale = scale};
    memcpy(stated.shape, earth->shape, (size_t)earth->dim * sizeof *stated.shape);
    if (open_file(path, &stated, &p->file) != DGPML_OK)
        return fail("%s: %s (see --shape, --encoding and --model-format)", p->flag,
                    dgpml_last_error());
    p->info.size = sizeof p->info;
    if (!succeeded(dgpml_model_get_info(p->file, &p->info), p->flag))
        return false;
    if (!earth->order)
        earth->order = p->info.order;
    const size_t *n = p->info.shape;
    return set_shape(p->info.dim, (double[]){(double)n[0], (double)n[1], (double)n[2]}, p->flag,
                     earth);
}

static bool open_property(const options *opt, const char *text, double scale, model *earth,
                          property *p) {
    char *end;
    const double value = strtod(text, &end);
    if (*end)
        return open_gridded(opt, text, scale, earth, p);
    p->least = p->most = scale * value;
    return (value > 0 && isfinite(value)) ||
           fail("%s: %s is not positive and finite", p->flag, text);
}

static bool set_spacing(const tuple *spacing, model *earth) {
    if (spacing->count != 1 && spacing->count != earth->dim)
        return fail("--spacing: %d numbers for a %dD model; give one, or one for each axis",
                    spacing->count, earth->dim);
    for (int axis = 0; axis < earth->dim; axis++) {
        earth->spacing[axis] = spacing->at[spacing->count == 1 ? 0 : axis];
        earth->extent[axis] = (double)(earth->shape[axis] - 1) * earth->spacing[axis];
    }
    return true;
}

bool model_open(const options *opt, model *earth) {
    *earth = (model){.speed.flag = "--speed", .density.flag = "--density"};
    if (opt->shape.count && !set_shape(opt->shape.count, opt->shape.at, "--shape", earth))
        return false;
    if (!opt->speed) {
        earth->speed.formula = builtin_speed;
        earth->density.formula = builtin_density;
    } else if (!open_property(opt, opt->speed, TO_METRES_PER_SECOND[opt->speed_unit], earth,
                              &earth->speed) ||
               !open_property(opt, opt->density ? opt->density : DEFAULT_DENSITY, 1, earth,
                              &earth->density)) {
        return false;
    }
    if (!earth->dim)
        return fail("--shape: missing; give --shape NX,NZ");
    if (!earth->order)
        earth->order = DGPML_LAST_AXIS_FASTEST;
    return set_spacing(&opt->spacing, earth);
}

void model_free(model *earth) {
    dgpml_model_destroy(earth->speed.file);
    dgpml_model_destroy(earth->density.file);
    free(earth->speed.least_by_depth);
    free(earth->density.least_by_depth);
}
