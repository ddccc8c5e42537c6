/* From the options that describe a model to its files, its grid and its material. */
#include "base/text/parse.h"
#include "io/model/layout.h"
#include "io/survey/array.h"
#include "io/survey/inputs.h"

#include <dgpml/elastic.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double TO_METRES_PER_SECOND[] = {1, 1000, 0.3048}; /* by `speed_unit` */

static dgpml_status take_shape(const dgpml_survey *survey, dgpml_grid *grid) {
    double shape[3];
    size_t dim;
    TRY(dgpml_survey_get_numbers(survey, "shape", 3, shape, &dim));
    grid->dim = (int)dim;
    for (size_t axis = 0; axis < dim; axis++) {
        if (!is_whole(shape[axis], 2, 1e9))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`shape`: an axis has %g sample%s; it needs a whole number from 2 to 1e9",
                        shape[axis], shape[axis] == 1 ? "" : "s");
        grid->shape[axis] = (size_t)shape[axis];
    }
    return DGPML_OK;
}

static phrase shape_phrase(int dim, const size_t *shape) {
    return dgpml_point_phrase(dim,
                              (double[]){(double)shape[0], (double)shape[1], (double)shape[2]});
}

/* The arrays come before the files, so that a raw file can take its shape from them. */
static dgpml_status take_arrays(dgpml_inputs *in) {
    dgpml_grid *grid = &in->grid;
    phrase witness = {"`shape`"};
    for (int index = 0; index < PROPERTIES; index++) {
        const dgpml_array *a = &in->arrays[index];
        if (!a->values)
            continue;
        if (grid->dim && (grid->dim != a->dim ||
                          memcmp(grid->shape, a->shape, (size_t)a->dim * sizeof *a->shape) != 0))
            return FAIL(DGPML_ERR_ARGUMENT, "%s: the array has %s samples, but %s has %s",
                        dgpml_io_subject(index).text, shape_phrase(a->dim, a->shape).text,
                        witness.text, shape_phrase(grid->dim, grid->shape).text);
        witness = dgpml_io_subject(index);
        grid->dim = a->dim;
        grid->order = grid->order ? grid->order : dgpml_io_array_order(a);
        memcpy(grid->shape, a->shape, sizeof grid->shape);
    }
    return DGPML_OK;
}

/* An array states its own layout, so a host that describes one expects what will not happen. */
static dgpml_status check_files_are_described(const dgpml_inputs *in) {
    bool arrays = false, files = in->text[SURFACE] || in->text[HORIZONS], described = false;
    for (int index = 0; index < PROPERTIES; index++) {
        arrays = arrays || in->arrays[index].values;
        files = files || in->properties[index].file;
    }
    for (int option = FASTEST_AXIS; option <= MODEL_FORMAT; option++)
        described = described || in->text[option];
    if (arrays && described && !files)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`fastest_axis`, `byte_order`, `encoding` and `model_format` describe files, "
                    "and the model has none; the last index of an array is always depth");
    return DGPML_OK;
}

/* Depth runs fastest unless an option or the file says otherwise. */
static dgpml_status open_file(const char *path, dgpml_model_options *stated, dgpml_model **out) {
    const dgpml_status status = dgpml_model_open(path, stated, out);
    if (status == DGPML_OK || status == DGPML_ERR_MEMORY || stated->order)
        return status;
    stated->order = DGPML_LAST_AXIS_FASTEST;
    return dgpml_model_open(path, stated, out);
}

static dgpml_status open_gridded(dgpml_inputs *in, int index, const char *path, double scale) {
    const phrase subject = dgpml_io_subject(index);
    input_property *p = &in->properties[index];
    if (!strchr(path, ':') && access(path, R_OK) != 0)
        return FAIL(DGPML_ERR_IO, "%s: '%s' is neither a number nor a readable file: %s",
                    subject.text, dgpml_abridged(path).text, strerror(errno));
    dgpml_model_options stated = {.size = sizeof stated,
                                  .format = (dgpml_format)in->choice[MODEL_FORMAT],
                                  .order = (dgpml_axis_order)in->choice[FASTEST_AXIS],
                                  .byte_order = (dgpml_byte_order)in->choice[BYTE_ORDER_WORD],
                                  .encoding = (dgpml_encoding)in->choice[ENCODING],
                                  .scale = scale};
    memcpy(stated.shape, in->grid.shape, (size_t)in->grid.dim * sizeof *stated.shape);
    const dgpml_status status = open_file(path, &stated, &p->file);
    if (status != DGPML_OK)
        return FAIL(status, "%s: %s (see `shape`, `encoding` and `model_format`)", subject.text,
                    dgpml_last_error());
    p->info.size = sizeof p->info;
    TRY(dgpml_model_get_info(p->file, &p->info));
    if (!in->grid.order)
        in->grid.order = p->info.order;
    in->grid.dim = p->info.dim;
    memcpy(in->grid.shape, p->info.shape, sizeof in->grid.shape);
    return DGPML_OK;
}

static bool is_speed(int index) {
    return index == SPEED || index == SHEAR_SPEED;
}

static double scale_of(const dgpml_inputs *in, int index) {
    return is_speed(index) ? TO_METRES_PER_SECOND[in->choice[SPEED_UNIT]] : 1;
}

double dgpml_io_scale_of_property(const dgpml_inputs *in, int property) {
    const dgpml_model *file = in->properties[property].file;
    return file ? file->scale : scale_of(in, property);
}

static dgpml_status open_property(dgpml_inputs *in, int index) {
    if (in->arrays[index].values || (index != DENSITY && !in->text[index]))
        return DGPML_OK;
    /* A scale of 0 leaves the unit to the file. */
    const double scale = is_speed(index) && in->text[SPEED_UNIT] ? scale_of(in, index) : 0;
    const char *text = in->text[index] ? in->text[index] : "1000";
    char *end;
    const double value = strtod(text, &end);
    if (!*end && index == INITIAL_PRESSURE)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`initial_pressure`: it takes samples on the model's grid, not the constant %s",
                    dgpml_abridged(text).text);
    if (*end)
        return open_gridded(in, index, text, scale);
    in->properties[index].value = scale != 0 ? scale * value : value;
    if (index > SHEAR_SPEED || (index == SHEAR_SPEED && value == 0))
        return DGPML_OK;
    if (!(value > 0 && isfinite(value)))
        return FAIL(DGPML_ERR_ARGUMENT, "%s: %s is not positive and finite%s",
                    dgpml_io_subject(index).text, dgpml_abridged(text).text,
                    index == SHEAR_SPEED ? ", nor the 0 of a fluid" : "");
    return DGPML_OK;
}

/* Sets the survey's spacing or origin from the files, unless the host has. Two files that state it
 * must agree to a thousandth of a sample across the model. */
static dgpml_status take_stated(const dgpml_inputs *in, dgpml_survey *survey, bool of_origin) {
    const char *name = of_origin ? "origin" : "spacing";
    const double *first = NULL;
    int witness = SPEED;
    bool set;
    TRY(is_set(survey, name, &set));
    for (int i = 0; !set && i < PROPERTIES; i++) {
        const dgpml_model_info *info = &in->properties[i].info;
        const double *stated = of_origin ? info->origin : info->spacing;
        if (!(of_origin ? info->has_origin : info->has_spacing))
            continue;
        for (int axis = 0; first && axis < info->dim; axis++)
            if (fabs(stated[axis] - first[axis]) * (of_origin ? 1 : (double)info->shape[axis]) >
                1e-3 * info->spacing[axis])
                return FAIL(
                    DGPML_ERR_FORMAT,
                    "%s: its file has the %s %s, but that of %s has %s; `%s` overrides both",
                    dgpml_io_subject(i).text, name, dgpml_point_phrase(info->dim, stated).text,
                    dgpml_io_subject(witness).text, dgpml_point_phrase(info->dim, first).text,
                    name);
        witness = first ? witness : i;
        first = first ? first : stated;
    }
    return first ? dgpml_survey_set_numbers(survey, name, (size_t)in->grid.dim, first) : DGPML_OK;
}

static dgpml_status place_grid(dgpml_inputs *in, dgpml_survey *survey) {
    dgpml_grid *grid = &in->grid;
    size_t count;
    TRY(take_stated(in, survey, false));
    TRY(take_stated(in, survey, true));
    TRY(dgpml_survey_get_numbers(survey, "origin", 3, grid->origin, &count));
    TRY(dgpml_survey_get_numbers(survey, "spacing", 3, grid->spacing, &count));
    if (count == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "`spacing`: missing; give `spacing` D|DX,DZ");
    for (size_t axis = count; axis < 3; axis++)
        grid->spacing[axis] = grid->spacing[0];
    return DGPML_OK;
}

dgpml_status dgpml_io_read_property(const dgpml_inputs *in, int property, const size_t *first,
                                    const size_t *count, double *values) {
    const input_property *p = &in->properties[property];
    if (p->file) {
        const dgpml_status status =
            dgpml_model_read(p->file, first, count, in->grid.order, DGPML_DOUBLE, values);
        return status == DGPML_OK ? status : dgpml_blame(status, dgpml_io_subject(property).text);
    }
    if (in->arrays[property].values)
        dgpml_io_array_read(&in->arrays[property], first, count, in->grid.order,
                            scale_of(in, property), values);
    else
        for (size_t i = 0; i < count[0] * count[1] * count[2]; i++)
            values[i] = p->value;
    return DGPML_OK;
}

static int read_elastic_window(const size_t *first, const size_t *count, void *density, void *speed,
                               void *shear_speed, void *user) {
    return dgpml_io_read_property(user, SPEED, first, count, speed) ||
           dgpml_io_read_property(user, DENSITY, first, count, density) ||
           (shear_speed && dgpml_io_read_property(user, SHEAR_SPEED, first, count, shear_speed));
}

static int read_window(const size_t *first, const size_t *count, void *density, void *speed,
                       void *user) {
    return read_elastic_window(first, count, density, speed, NULL, user);
}

/* Samples are judged by the planner, which reads them all. */
static dgpml_status check_shear_constant(double shear, double speed) {
    if (shear < sqrt(0.75) * speed)
        return DGPML_OK;
    return FAIL(DGPML_ERR_ARGUMENT, "`shear_speed`: %g must be below 0.866 of the `speed`, %g; %s",
                shear, speed, shear > 100 * speed ? "is that in km/s?" : "are the two swapped?");
}

static dgpml_status create_material(dgpml_inputs *in, dgpml_material **out) {
    const input_property *p = in->properties;
    bool sampled = false;
    for (int index = SPEED; index <= ABSORPTION; index++)
        sampled = sampled || is_sampled(in, index);
    if (!is_sampled(in, SPEED) && !is_sampled(in, SHEAR_SPEED))
        TRY(check_shear_constant(p[SHEAR_SPEED].value, p[SPEED].value));
    if (is_given(in, SHEAR_SPEED))
        return dgpml_blame(
            sampled
                ? dgpml_material_create_elastic_windowed(&in->grid, read_elastic_window, in, out)
                : dgpml_material_create_elastic_uniform(p[DENSITY].value, p[SPEED].value,
                                                        p[SHEAR_SPEED].value, out),
            "`speed`, `shear_speed`, `density`, `spacing` or `origin`");
    return dgpml_blame(sampled
                           ? dgpml_material_create_windowed(&in->grid, read_window, in, out)
                           : dgpml_material_create_uniform(p[DENSITY].value, p[SPEED].value, out),
                       "`speed`, `density`, `spacing` or `origin`");
}

dgpml_status dgpml_io_load_model(dgpml_inputs *in, dgpml_survey *survey,
                                 dgpml_material **material) {
    in->grid = (dgpml_grid){.size = sizeof in->grid, .sampling = DGPML_SAMPLE_PROJECTION};
    TRY(take_shape(survey, &in->grid));
    TRY(take_arrays(in));
    for (int index = 0; is_given(in, SPEED) && index < PROPERTIES; index++)
        TRY(open_property(in, index));
    TRY(check_files_are_described(in));
    if (!in->grid.dim)
        return FAIL(DGPML_ERR_ARGUMENT, "`shape`: missing; give `shape` NX,NZ");
    if (!is_given(in, SPEED))
        return DGPML_OK;
    TRY(place_grid(in, survey));
    TRY(create_material(in, material));
    return dgpml_io_add_loss(in, material);
}
