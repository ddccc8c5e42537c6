/* The arrays of a gradient, and their files. */
#include "shot/output/gradients.h"

#include "shot/command/flags.h"
#include "shot/console/message.h"
#include "shot/pictures/pictures.h"

#include <stdlib.h>
#include <string.h>

enum { SPEED, DENSITY, SHEAR_SPEED, QUALITY, SHEAR_QUALITY, ABSORPTION, PROPERTIES };

static const char *const STEMS[PROPERTIES] = {"gradient_speed",         "gradient_density",
                                              "gradient_shear_speed",   "gradient_quality",
                                              "gradient_shear_quality", "gradient_absorption"};

const char *gradients_stem(size_t index) {
    return index < PROPERTIES ? STEMS[index] : NULL;
}

static const char *option_of(int index) {
    return STEMS[index] + strlen("gradient_");
}

static bool is_wanted(const job *j, int index) {
    return index == SPEED || dgpml_inputs_model(j->opt.inputs, option_of(index));
}

/* Whether S waves take the loss of P waves. */
static bool shares_loss(const job *j) {
    return is_given(&j->opt, "--shear-speed") && !is_given(&j->opt, "--shear-quality");
}

bool gradients_check(const job *j) {
    size_t lossy;
    if (!j->opt.gradient)
        return true;
    if (!passed(dgpml_plan_get_numbers(j->plan, "loss_range", 0, NULL, &lossy)))
        return false;
    for (int index = QUALITY; !lossy && index <= ABSORPTION; index++)
        if (is_wanted(j, index))
            return fail("`%s`: its file has no loss anywhere, and a gradient needs some to start "
                        "from; give a little, or leave the file out",
                        option_of(index));
    return true;
}

size_t gradients_lay_out(const job *j, double *values, dgpml_parameters *g) {
    *g = (dgpml_parameters){.size = sizeof *g, .count = earth_samples(&j->earth), .accumulate = 1};
    const bool loss = is_wanted(j, QUALITY) || is_wanted(j, ABSORPTION);
    const bool wanted[] = {true, is_wanted(j, DENSITY), is_wanted(j, SHEAR_SPEED), loss,
                           is_wanted(j, SHEAR_QUALITY) || (loss && shares_loss(j))};
    double **const arrays[] = {&g->speed, &g->density, &g->shear_speed, &g->loss, &g->shear_loss};
    size_t used = 0;
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        *arrays[i] = values && wanted[i] ? values + used : NULL;
        used += wanted[i] ? g->count : 0;
    }
    return used;
}

/* Whether the first index of the property's array is depth: by the flag, or because only that
 * reading of an NPY file fits the model's shape. */
static bool has_depth_first(const job *j, int index) {
    const char *fastest = given_text(&j->opt, "--fastest-axis");
    const dgpml_model *file = dgpml_inputs_model(j->opt.inputs, option_of(index));
    dgpml_model_info info = {.size = sizeof info};
    if (fastest && (*fastest == 'x' || *fastest == 'X'))
        return true;
    if (!file || dgpml_model_get_info(file, &info) != DGPML_OK || info.format != DGPML_FORMAT_NPY)
        return false;
    const dgpml_model_options as_stored = {
        .size = sizeof as_stored, .format = DGPML_FORMAT_NPY, .order = DGPML_LAST_AXIS_FASTEST};
    const flag *f = flag_of_option(option_of(index), strlen(option_of(index)));
    dgpml_model *again = NULL;
    if (dgpml_model_open(given_text(&j->opt, f->name), &as_stored, &again) == DGPML_OK)
        dgpml_model_get_info(again, &info);
    dgpml_model_destroy(again);
    return info.shape[0] != j->earth.shape[0];
}

static bool write_array(const job *j, int index, const double *values, const path to) {
    const model *earth = &j->earth;
    if (!has_depth_first(j, index))
        return succeeded(dgpml_npy_write(to.text, earth->dim, earth->shape, DGPML_DOUBLE, values),
                         "--out");
    const size_t nx = earth->shape[0], ny = earth_columns(earth) / nx;
    const size_t nz = earth->shape[earth->dim - 1], shape[] = {nz, earth->dim == 3 ? ny : nx, nx};
    double *turned = allocate(earth_samples(earth), sizeof *turned, "--gradient");
    for (size_t i = 0; turned && i < earth_samples(earth); i++)
        turned[i] = values[(i % nx * ny + i / nx % ny) * nz + i / nx / ny];
    const bool ok =
        turned &&
        succeeded(dgpml_npy_write(to.text, earth->dim, shape, DGPML_DOUBLE, turned), "--out");
    free(turned);
    return ok;
}

static bool write_one(const shot *whole, int index, double *values, file_set *files) {
    const job *j = whole->owner;
    double scale;
    if (!passed(dgpml_inputs_get_scale(j->opt.inputs, option_of(index), &scale)))
        return false;
    for (size_t i = 0; i < earth_samples(&j->earth); i++)
        values[i] *= scale;
    blob png = {0};
    bool ok = write_array(j, index, values, file_set_add(files, STEMS[index], ".npy"));
    if (ok && pictures_wanted(&j->opt)) {
        const path to = file_set_add(files, STEMS[index], ".png");
        ok = picture_gradient(whole, option_of(index), values, &png) && blob_write(&to, &png);
    }
    free(png.bytes);
    return ok;
}

bool gradients_write(const shot *whole, const dgpml_parameters *g, file_set *files) {
    const job *j = whole->owner;
    double *const arrays[PROPERTIES] = {g->speed, g->density,    g->shear_speed,
                                        g->loss,  g->shear_loss, g->loss};
    for (size_t i = 0; g->loss && shares_loss(j) && i < g->count; i++)
        g->loss[i] += g->shear_loss[i];
    for (int index = 0; index < PROPERTIES; index++)
        if (is_wanted(j, index) && !write_one(whole, index, arrays[index], files))
            return false;
    return true;
}
