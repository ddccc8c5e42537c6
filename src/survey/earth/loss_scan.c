/* One pass over a material's loss, of which each rank takes a share. */
#include "base/team.h"
#include "survey/earth/checksum.h"
#include "survey/earth/loss.h"

/* Lets a Q that is given at its limit pass, also in single precision. */
static const double ROUNDING = 1e-6;

typedef struct {
    const model *earth;
    loss_values found;
    double strongest_place; /* twice the sample's number, and 1 more for S waves */
} tally;

static double strength_of(const tally *t, const earth_sample *s, int kind) {
    return s->loss[kind] * (t->found.power > 0 ? s->speed[kind] : 1);
}

/* P waves lose at least what their shear does. */
static dgpml_status check_passive(const tally *t, const earth_sample *s) {
    const double ratio = s->speed[S_WAVES] / s->speed[P_WAVES];
    const double least = (2 - 2.0 / t->earth->dim) * ratio * ratio * strength_of(t, s, S_WAVES);
    if (strength_of(t, s, P_WAVES) >= (1 - ROUNDING) * least)
        return DGPML_OK;
    double x[3] = {0};
    for (int axis = 0; axis < t->earth->dim; axis++)
        x[axis] = (double)s->at[axis] * t->earth->spacing[axis];
    const phrase place = dgpml_place_phrase(t->earth, x);
    if (t->found.power > 0)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`absorption`: %g at %s is too low for the %g of shear waves, so that "
                    "compression would gain energy; it must be at least %.4g",
                    s->loss[P_WAVES], place.text, s->loss[S_WAVES], least / s->speed[P_WAVES]);
    return FAIL(DGPML_ERR_ARGUMENT,
                "`quality`: %g at %s is too high for the `shear_quality` of %g, so that "
                "compression would gain energy; it may be at most %.4g",
                1 / s->loss[P_WAVES], place.text, 1 / s->loss[S_WAVES], 1 / least);
}

static dgpml_status take_in(const earth_sample *s, void *context) {
    tally *t = context;
    loss_values *found = &t->found;
    const size_t *shape = t->earth->shape;
    const size_t number = (s->at[0] * shape[1] + s->at[1]) * shape[2] + s->at[2];
    for (int k = 0; k < WAVE_KINDS && s->speed[k] > 0; k++) {
        const double strength = strength_of(t, s, k), place = 2 * (double)number + k;
        found->least[k] = s->loss[k] < found->least[k] ? s->loss[k] : found->least[k];
        found->most[k] = s->loss[k] > found->most[k] ? s->loss[k] : found->most[k];
        found->checksum += checksum_term(2 * (uint64_t)number + (uint64_t)k, s->loss[k]);
        if (strength > found->strongest ||
            (strength == found->strongest && place < t->strongest_place)) {
            found->strongest = strength;
            t->strongest_place = place;
        }
    }
    return s->loss[S_WAVES] > 0 ? check_passive(t, s) : DGPML_OK;
}

static void merge(const transport *team, tally *t) {
    loss_values *found = &t->found;
    const double own = found->strongest;
    dgpml_team_least(team, WAVE_KINDS, found->least);
    dgpml_team_max(team, WAVE_KINDS, found->most);
    dgpml_team_max(team, 1, &found->strongest);
    team_reduce(team, REDUCE_SUM, 1, &found->checksum);
    found->least[S_WAVES] = fmin(found->least[S_WAVES], found->most[S_WAVES]);
    double place = own == found->strongest ? t->strongest_place : (double)INFINITY;
    dgpml_team_least(team, 1, &place);
    found->strongest_is_shear = (uint64_t)place % 2;
    uint64_t number = (uint64_t)place / 2;
    for (int axis = t->earth->dim - 1; axis >= 0; number /= t->earth->shape[axis--])
        found->strongest_at[axis] =
            (double)(number % t->earth->shape[axis]) * t->earth->spacing[axis];
}

dgpml_status dgpml_loss_scan(const transport *team, const dgpml_material *material, model *earth) {
    earth->loss = (loss_values){0};
    const bool varies = material->kind != MATERIAL_UNIFORM || loss_grid(material);
    TRY(agree(team, DGPML_OK, THIS_CALL_WITH(material->loss != NULL, varies)));
    if (!material->loss)
        return DGPML_OK;
    const dgpml_attenuation *law = &material->loss->law;
    tally t = {earth, {.least = {INFINITY, INFINITY}, .power = law->power, .scale = law->scale}, 0};
    size_t first[3] = {0}, end[3] = {1, 1, 1};
    int axes[3] = {0};
    dgpml_earth_order(earth, material, axes);
    const int shared = axes[earth->dim - 1];
    const size_t ranks = team->ranks > 1 ? (size_t)team->ranks : 1, rank = (size_t)team->rank;
    for (int axis = 0; varies && axis < earth->dim; axis++)
        end[axis] = earth->shape[axis];
    first[shared] = end[shared] * rank / ranks;
    end[shared] = end[shared] * (rank + 1) / ranks;
    TRY(agree(team, dgpml_earth_visit(earth, material, first, end, take_in, &t), THIS_CALL));
    merge(team, &t);
    if (has_loss(&t.found))
        earth->loss = t.found;
    return DGPML_OK;
}
