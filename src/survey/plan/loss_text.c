/* What a plan tells the user about its loss. */
#include "survey/loss/mechanisms.h"
#include "survey/plan/text.h"

/* Measured: beyond these, the flux and the layers suit the unrelaxed speed too little to meet the
 * accuracy. The second is for what the layers have not been eased. */
static const double MOST_SPEED_FACTOR = 2, MOST_UNEASED = 1.4;

void dgpml_loss_range(const loss_values *found, int kind, double *range) {
    const double least = found->least[kind], most = found->most[kind];
    range[0] = found->power > 0 ? least : most > 0 ? 1 / most : 0;
    range[1] = found->power > 0 ? most : least > 0 ? 1 / least : 0;
}

static void say_range(answer *out, const char *name, const loss_values *found, int kind) {
    double range[2];
    dgpml_loss_range(found, kind, range);
    dgpml_say(out, "%s %g", name, range[0]);
    if (range[1] > range[0])
        dgpml_say(out, " to %g", range[1]);
    else if (range[1] < range[0])
        dgpml_say(out, " to infinity");
}

void dgpml_plan_say_loss(const dgpml_plan *planned, answer *out) {
    const loss_values *found = &planned->earth.loss;
    const planned_loss *r = &planned->earth.relaxation;
    if (!has_loss(found))
        return;
    say_range(out, found->power > 0 ? "loss       absorption" : "loss       Q", found, P_WAVES);
    if (has_solids(&planned->earth))
        say_range(out, ", of shear waves", found, S_WAVES);
    if (found->power > 0)
        dgpml_say(out, ", power %g (Q down to %.3g)", found->power, r->law.least_quality);
    dgpml_say(out, "; speeds hold at frequency %.4g\n           %s, at frequency",
              r->law.reference_frequency,
              dgpml_counted((uintmax_t)r->fit.mechanisms, "mechanism").text);
    for (int l = 0; l < r->fit.mechanisms; l++)
        dgpml_say(out, "%s %.3g", l ? "," : "", r->fit.rate[l] / (2 * M_PI));
    dgpml_say(out, "; the fit from %.3g to %.3g leaves an error of about %.2g\n",
              r->law.lowest_frequency, r->law.highest_frequency, r->error);
}

void dgpml_plan_advise_on_loss(const dgpml_plan *planned, answer *out) {
    const loss_values *found = &planned->earth.loss;
    const planned_loss *r = &planned->earth.relaxation;
    if (r->error > 1.1 * LOSS_SHARE * planned->opt->accuracy)
        dgpml_say(out,
                  "`accuracy`: %g may be missed, as no mechanisms follow the `%s` near %s well "
                  "enough; waves that travel far in such a medium err by up to %.2g\n",
                  planned->opt->accuracy, loss_name(found->power, found->strongest_is_shear),
                  dgpml_place_phrase(&planned->earth, found->strongest_at).text, r->error);
    else if (r->speed_factor >
             fmin(MOST_SPEED_FACTOR, MOST_UNEASED * (1 + planned->mesh.layer_easing)))
        dgpml_say(
            out,
            "`accuracy`: %g may be missed, as the `%s` near %s takes mechanisms that make the "
            "shortest waves %.2g times as fast; `verify` measures the error\n",
            planned->opt->accuracy, loss_name(found->power, found->strongest_is_shear),
            dgpml_place_phrase(&planned->earth, found->strongest_at).text, r->speed_factor);
}
