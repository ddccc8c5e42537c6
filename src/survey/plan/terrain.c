/* The relief of a plan. */
#include "survey/plan/terrain.h"

#include "base/team.h"
#include "survey/choices/scheme.h"
#include "survey/relief/follow.h"
#include "survey/relief/given.h"
#include "survey/relief/search.h"
#include "survey/relief/smoothing.h"

/* Smoothing is worth a warning if it shifts the phase of a wave by this many times the accuracy.
 * Short undulations scatter far less than that phase suggests. */
static const double NOTABLE_PHASE = 5;

static dgpml_status check_scheme(const dgpml_survey *opt) {
    const char *obstacle = limiting_option(opt->family, opt->kernel);
    if (obstacle)
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s does not combine with a `surface` or `horizons`",
                    obstacle);
    if (opt->initial_pressure.count || opt->peak_maps)
        return FAIL(DGPML_ERR_UNSUPPORTED, "`%s` does not combine with a `surface` or `horizons`",
                    opt->peak_maps ? "peak_maps" : "initial_pressure");
    return DGPML_OK;
}

static dgpml_status follow(const dgpml_survey *opt, model *earth) {
    TRY(check_scheme(opt));
    source_wavelet signal = {0};
    dgpml_status status = dgpml_source_wavelet_create(opt, &signal);
    if (status == DGPML_OK)
        status = dgpml_check_units(opt, earth, signal.frequency);
    const double frequency = signal.frequency;
    dgpml_source_wavelet_free(&signal);
    TRY(status);
    const double length = opt->smoothing_length > 0
                              ? opt->smoothing_length
                              : typical_wavelength(earth, frequency) / LENGTHS_A_WAVELENGTH;
    TRY(dgpml_check_range("`smoothing_length`, over the model's longest side,",
                          length / model_longest_side(earth), 1e-9, 1e4));
    return dgpml_relief_follow(opt, length, earth);
}

dgpml_status dgpml_survey_earth(const transport *team, const dgpml_material *material,
                                dgpml_plan *plan) {
    const dgpml_survey *opt = plan->opt;
    model *earth = &plan->earth;
    TRY(agree(team, dgpml_relief_take_given(opt, earth), THIS_CALL));
    TRY(dgpml_scan_under_air(team, opt, material, earth));
    TRY(dgpml_search_floor(team, opt, material, earth));
    if (!earth->relief && opt->interfaces.count && opt->edges[2].count)
        return FAIL(DGPML_ERR_ARGUMENT, "`interfaces`: give either this or `edges_z`");
    if (!earth->relief)
        return DGPML_OK;
    TRY(agree(team, follow(opt, earth), THIS_CALL));
    if (!dgpml_relief_has_surfaces(earth->relief)) {
        dgpml_relief_destroy(earth->relief);
        earth->relief = NULL;
    }
    if (!earth->relief || earth->relief->count == 1)
        return DGPML_OK;
    /* The horizons have moved some samples. */
    dgpml_earth_forget(earth);
    return dgpml_earth_scan(team, material, earth);
}

void dgpml_put_depths(const model *earth, const sheet *s, answer *a) {
    const sheet *columns = &earth->relief->at[0].raw;
    for (size_t i = 0; i < sheet_nodes(columns); i++) {
        double x[2];
        sheet_place(columns, i, x);
        dgpml_put(a, dgpml_to_map(earth, earth->dim - 1, dgpml_sheet_depth(s, x)));
    }
}

static void say_boundary(const model *earth, const boundary *b, answer *out) {
    const int v = earth->dim - 1;
    const depth_range range = dgpml_sheet_range(&b->jump);
    if (b->kind == GIVEN_HORIZON)
        dgpml_say(out, "horizon %-3d", b->number);
    else
        dgpml_say(out, "%-11s%s", b->kind == FOUND_FLOOR ? "sea floor" : "surface",
                  b->kind == FOUND_FLOOR ? "found in the model "
                  : b->kind == FOUND_TOP ? "found under air "
                                         : "");
    dgpml_say(out, "at depth %.5g to %.5g, smoothed by up to %.2g (%.2g on average)",
              dgpml_to_map(earth, v, range.least), dgpml_to_map(earth, v, range.most), b->moved,
              b->mean_move);
    if (b->left > 0)
        dgpml_say(out,
                  "; it pinches out, so the face leaves it over %.0f%% of the model, most at %s",
                  fmax(100 * b->left, 1), dgpml_column_phrase(earth, b->left_at).text);
    dgpml_say(out, "\n");
}

void dgpml_say_relief(const dgpml_plan *plan, answer *out) {
    const relief *r = plan->earth.relief;
    if (!r)
        return;
    for (const boundary *b = r->at; b < r->at + r->count; b++)
        if (b->raw.depth)
            say_boundary(&plan->earth, b, out);
    if (dgpml_relief_is_bent(r))
        dgpml_say(
            out, "           elements are bent down to depth %.5g, by undulations over %.3g long\n",
            dgpml_to_map(&plan->earth, r->dim - 1, plan->mesh.bend.anchor), r->length);
}

void dgpml_advise_on_relief(const dgpml_plan *plan, answer *out) {
    const relief *r = plan->earth.relief;
    if (!r)
        return;
    const double wavelength = typical_wavelength(&plan->earth, plan->layout.signal.frequency);
    for (const boundary *b = r->at + !r->free_top; b < r->at + r->count; b++)
        if (b->table.rows &&
            2 * M_PI * b->mean_move / wavelength > NOTABLE_PHASE * plan->opt->accuracy)
            dgpml_say(out,
                      "%s is rough, and smoothing moves it by %.2g at %s, so the `accuracy` may be "
                      "missed; a `smoothing_length` below %.3g keeps more of it\n",
                      dgpml_boundary_phrase(b).text, b->moved,
                      dgpml_column_phrase(&plan->earth, b->moved_at).text, r->length);
    if (r->dropped)
        dgpml_say(out,
                  "`horizons`: %d of them get no face, as they lie too close to the one above "
                  "everywhere\n",
                  r->dropped);
}
