/* The pressure with which each shot starts. */
#include "survey/initial/initial_pressure.h"

#include "survey/earth/checksum.h"
#include "survey/earth/loss.h"
#include "survey/initial/spectrum.h"

/* Parts of the peak, and of the accuracy. */
static const double STRONG = 0.05, NEGLIGIBLE = 0.01;

static size_t number_of(const model *earth, const size_t *at) {
    return (at[0] * earth->shape[1] + at[1]) * earth->shape[2] + at[2];
}

/* Round the samples whose magnitude exceeds `level`. */
static void find_box(const model *earth, const double *values, double level, size_t *first,
                     size_t *end) {
    size_t at[3];
    for (int axis = 0; axis < 3; axis++) {
        first[axis] = earth->shape[axis];
        end[axis] = 0;
    }
    for (at[0] = 0; at[0] < earth->shape[0]; at[0]++) {
        for (at[1] = 0; at[1] < earth->shape[1]; at[1]++) {
            for (at[2] = 0; at[2] < earth->shape[2]; at[2]++, values++) {
                for (int axis = 0; fabs(*values) > level && axis < 3; axis++) {
                    first[axis] = at[axis] < first[axis] ? at[axis] : first[axis];
                    end[axis] = at[axis] < end[axis] ? end[axis] : at[axis] + 1;
                }
            }
        }
    }
}

typedef struct {
    const model *earth;
    const initial_pressure *p;
    double fastest;
} visit;

static dgpml_status note_speed(const earth_sample *s, void *context) {
    visit *v = context;
    if (fabs(v->p->values[number_of(v->earth, s->at)]) > STRONG * v->p->peak)
        v->fastest = fmax(v->fastest, s->speed[P_WAVES]);
    return DGPML_OK;
}

static dgpml_status check_options(const dgpml_survey *opt, const model *earth) {
    const size_t samples = earth->shape[0] * earth->shape[1] * earth->shape[2];
    if ((size_t)opt->initial_pressure.count != samples)
        return FAIL(DGPML_ERR_ARGUMENT, "`initial_pressure`: it has %s, but the model has %zu",
                    dgpml_counted((uintmax_t)opt->initial_pressure.count, "sample").text, samples);
    const char *orphan = opt->force.count        ? "force"
                         : opt->moment.count     ? "moment"
                         : opt->moving_receivers ? "moving_receivers"
                         : opt->wavelet.count    ? "wavelet"
                         : opt->delay > 0        ? "delay"
                                                 : NULL;
    if (orphan && !has_sources(opt))
        return FAIL(DGPML_ERR_ARGUMENT, "`source`: missing, though `%s` needs it", orphan);
    return DGPML_OK;
}

dgpml_status dgpml_initial_create(const dgpml_survey *opt, const model *earth,
                                  const dgpml_material *material, initial_pressure *p) {
    const number_list *given = &opt->initial_pressure;
    *p = (initial_pressure){given->at, .odd_at_top = opt->free_surface};
    if (!given->count)
        return DGPML_OK;
    TRY(check_options(opt, earth));
    for (size_t i = 0; i < (size_t)given->count; i++) {
        p->checksum += checksum_term(i, p->values[i] + 0.0); /* which turns -0 into 0 */
        p->peak = fmax(p->peak, fabs(p->values[i]));
    }
    if (p->peak == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "`initial_pressure`: all its values are 0");
    TRY(dgpml_check_range("`initial_pressure`: its peak", p->peak, 1e-60, 1e60));
    size_t first[3], end[3];
    find_box(earth, p->values, STRONG * p->peak, first, end);
    for (int axis = 0; axis < earth->dim && axis < 3; axis++) {
        p->core[0][axis] = (double)first[axis] * earth->spacing[axis];
        p->core[1][axis] = (double)(end[axis] - 1) * earth->spacing[axis];
    }
    visit v = {earth, p, 0};
    TRY(dgpml_earth_visit(earth, material, first, end, note_speed, &v));
    field_box box = {earth, p->values, .peak = p->peak};
    find_box(earth, p->values, NEGLIGIBLE * opt->accuracy * p->peak, box.first, box.end);
    return dgpml_field_band(&box, v.fastest, opt->accuracy / 10, &p->band, &p->roughness);
}
