/* Rules for layers in solids, measured against closed forms and in long runs. */
#include "survey/choices/solid_layers.h"

/* The logarithm of the nominal echo that one element takes at an accuracy of 0.01. The true echo
 * grows a little faster than its square. */
static const double STEEPEST = 25;

/* The solver's shift is this share of the damping, or the rate at which P waves cross elements if
 * that is less. It may reach MOST_SHIFT of the wavelet's angular frequency. */
static const double SHIFT_BY_DAMPING = 0.3, MOST_SHIFT = 0.6;

/* A sponge echoes by up to 0.06 of its share. */
static const double SPONGE_BY_ACCURACY = 5;

double dgpml_layer_elements_for_shear(double ratio, double tolerance, double accuracy) {
    return ceil(-log(tolerance) * ratio / (STEEPEST * pow(accuracy / 0.01, 0.4)) - 1e-6);
}

double dgpml_layer_elements_for_shift(const acquisition *s, double tolerance, double size) {
    const double speed = s->earth->speed.most,
                 most = MOST_SHIFT * 2 * M_PI * s->signal.band.typical;
    if (!has_solids(s->earth) || speed / size <= most)
        return 0;
    return ceil(SHIFT_BY_DAMPING * speed * -log(tolerance) / (2 * most * size) - 1e-6);
}

double dgpml_layer_speed_ratio(const model *earth, int axis, int side) {
    const size_t index = side ? earth->shape[axis] - 1 : 0;
    if (!has_solids(earth) || (axis == earth->dim - 1 && fluid_share(earth, index) == 1))
        return 0;
    return earth->speed.most / least_at(slowest_of(earth), axis, index);
}

static bool has_face_below(const model *earth, const number_list *faces, size_t index) {
    for (int i = 0; i < faces->count; i++)
        if (fabs(faces->at[i] / earth->spacing[earth->dim - 1] - (double)index - 0.5) < 1e-6)
            return true;
    return false;
}

/* Only a uniform solid is safe, bare or under a fluid that meets it on a face. */
bool dgpml_may_guide_backward_waves(const model *earth, const number_list *faces) {
    const int depth = earth->dim - 1;
    if (!has_solids(earth) || model_is_uniform(earth))
        return false;
    size_t top = earth->shape[depth] - 1;
    while (top > 0 && fluid_share(earth, top) == 0 && dgpml_flat_contrast(earth, top - 1) == 0)
        top--;
    bool safe = earth->shear.least == earth->shear.most && top > 0 &&
                fluid_share(earth, top) == 0 && has_face_below(earth, faces, top - 1);
    for (size_t i = 0; safe && i < top; i++)
        safe = fluid_share(earth, i) == 1;
    return !safe;
}

double dgpml_layer_sponge(const dgpml_survey *opt, const model *earth, const number_list *faces) {
    if (opt->layer_sponge >= 0)
        return opt->layer_sponge;
    return dgpml_may_guide_backward_waves(earth, faces)
               ? fmin(SPONGE_BY_ACCURACY * opt->accuracy, 2 * AMPLE_SPONGE)
               : 0;
}
