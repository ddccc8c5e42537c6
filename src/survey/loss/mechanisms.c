/* The relaxation mechanisms of a plan.
 *
 * A wave whose amplitude has fallen by exp(-a) errs by a times the fit's error. So each frequency
 * counts by its amplitude in a trace times that exponent, at the distance where this is largest. */
#include "survey/loss/mechanisms.h"

#include "model/loss.h"
#include "survey/run/simulation.h"
#include "time/horner.h"

/* Distances run from the longest down, in steps of half an octave. */
enum { DISTANCES = 24 };

/* A wave that has faded to this part of the accuracy no longer counts. */
static const double FADED = 0.5;

/* Even the slightest loss is fitted this well, and on this much of its spectrum. */
static const double LOOSEST_FIT = 0.2;

static const double WIDEST_BAND = 1e3, FARTHEST_REFERENCE = 1e4;

double dgpml_greatest_loss(const dgpml_attenuation *law, const loss_values *found) {
    dgpml_attenuation scaled = *law;
    scaled.scale = found->scale;
    return has_loss(found) ? loss_of_value(&scaled, found->strongest, 1) : 0;
}

static dgpml_status check_strength(const model *earth, double loss) {
    const loss_values *found = &earth->loss;
    if (loss * LEAST_QUALITY <= 1 + 1e-6)
        return DGPML_OK;
    return FAIL(DGPML_ERR_ARGUMENT,
                "`%s`: at %s it amounts to a Q of %.3g at frequency %g, which must be at least "
                "%d; are lengths in metres and times in seconds?",
                loss_name(found->power, found->strongest_is_shear),
                dgpml_place_phrase(earth, found->strongest_at).text, 1 / loss,
                earth->relaxation.law.reference_frequency, LEAST_QUALITY);
}

dgpml_status dgpml_loss_law_choose(const dgpml_survey *opt, const dgpml_material *material,
                                   const wavelet_band *band, model *earth) {
    planned_loss *planned = &earth->relaxation;
    *planned = (planned_loss){.slowing = 1};
    if (!has_loss(&earth->loss))
        return DGPML_OK;
    if (opt->kernel == DGPML_KERNEL_BLAS)
        return FAIL(DGPML_ERR_UNSUPPORTED, "`kernel` blas does not combine with `%s`",
                    loss_name(earth->loss.power, false));
    const double stated = opt->reference_frequency > 0 ? opt->reference_frequency
                                                       : material->loss->law.reference_frequency;
    const double reference = stated > 0 ? stated : band->typical;
    if (fabs(log(reference / band->typical)) > log(FARTHEST_REFERENCE))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`reference_frequency`: %g lies more than four decades from the waves, which "
                    "are near %g",
                    reference, band->typical);
    planned->law = (dgpml_attenuation){sizeof planned->law, earth->loss.power, earth->loss.scale,
                                       .reference_frequency = reference};
    const double loss = dgpml_greatest_loss(&planned->law, &earth->loss);
    TRY(check_strength(earth, loss));
    double slowness[2];
    dgpml_law_slowness(&planned->law, loss, band->highest, slowness);
    planned->law.least_quality = fmax(1 / loss, LEAST_QUALITY);
    /* Whole hundredths keep the mesh from depending on the rounding of a machine's libm. */
    planned->slowing = fmax(round(100 * slowness[0]) / 100, 1);
    return DGPML_OK;
}

/* For each band of the wavelet, the error of a trace over that of the fit there. */
typedef struct {
    const wavelet_band *band;
    double power[BANDS]; /* for each frequency */
    double decay[BANDS]; /* of the amplitude, for each time, where the loss is greatest */
    double effect[BANDS];
} sensitivity;

/* Of a trace whose power is the wavelet's times the frequency to the `slope`. Beside the source, an
 * error of the modulus acts like two radians of travel. */
static void weigh_trace(sensitivity *s, int slope, double travel, double faded) {
    const double *frequency = s->band->frequency;
    double amplitude[BANDS], loudest = 0, sent = 0;
    for (int i = 0; i < BANDS; i++) {
        const double start = sqrt(s->power[i] * pow(frequency[i] / s->band->highest, slope));
        amplitude[i] = start * exp(-s->decay[i] * travel);
        sent = fmax(sent, start);
        loudest = fmax(loudest, amplitude[i]);
    }
    for (int i = 0; loudest > faded * sent && i < BANDS; i++)
        if (frequency[i] > 0)
            s->effect[i] = fmax(s->effect[i], amplitude[i] / loudest * s->decay[i] *
                                                  (travel + 1 / (M_PI * frequency[i])));
}

static void weigh_bands(const dgpml_attenuation *law, int dim, double travel, double accuracy,
                        sensitivity *s) {
    const wavelet_band *band = s->band;
    double below = 0;
    for (int i = 0; i < BANDS; i++) {
        const double f = band->frequency[i];
        if (f <= below)
            continue;
        double slowness[2];
        dgpml_law_slowness(law, 1 / law->least_quality, f, slowness);
        s->power[i] = band->power[i] * band->highest / (f - below);
        s->decay[i] = 2 * M_PI * f * slowness[1];
        below = f;
    }
    weigh_trace(s, 0, 0, 0);
    for (int k = 0; k < DISTANCES; k++)
        weigh_trace(s, dim - 1, travel * exp2(-k / 2.0), FADED * accuracy);
}

/* Beyond the band the fit errs by about its own size. Returns the largest effect. */
static double choose_band(const sensitivity *s, double allowed, dgpml_attenuation *law) {
    double largest = 0, low = INFINITY, high = 0;
    for (int i = 0; i < BANDS; i++)
        largest = fmax(largest, s->effect[i]);
    law->tolerance = fmin(allowed / largest, LOOSEST_FIT);
    for (int i = 0; i < BANDS; i++) {
        if (s->effect[i] > law->tolerance * largest) {
            low = fmin(low, s->band->frequency[i]);
            high = fmax(high, s->band->frequency[i]);
        }
    }
    law->highest_frequency = high > 0 ? high : s->band->highest;
    law->lowest_frequency =
        fmax(fmin(low, law->highest_frequency / 1.1), law->highest_frequency / WIDEST_BAND);
    return largest;
}

/* The largest among the bands that a frequency of the fit stands for, and the next above. */
static double effect_near(const sensitivity *s, const dgpml_attenuation *law, int k) {
    const double f = dgpml_fit_frequency(law, k), reach = sqrt(dgpml_fit_frequency(law, k + 1) / f);
    double effect = 0;
    for (int i = 0; i < BANDS; i++) {
        if (s->band->frequency[i] >= f / reach)
            effect = fmax(effect, s->effect[i]);
        if (s->band->frequency[i] >= f * reach)
            break;
    }
    return effect;
}

/* That of the element with the fastest sample, without loss. */
static dgpml_status estimate_step(const model *earth, const mesh_plan *mesh, double *step) {
    mesh_plan one = *mesh;
    double edges[3][2] = {{0}};
    for (int axis = 0; axis < mesh->dim; axis++) {
        int first, last;
        dgpml_axis_locate(&mesh->axes[axis], earth->speed.most_at[axis], &first, &last);
        edges[axis][1] = dgpml_axis_edge(&mesh->axes[axis], first + 1) -
                         dgpml_axis_edge(&mesh->axes[axis], first);
        one.axes[axis] = (mesh_axis){.interior = 1, .edges = edges[axis]};
    }
    one.solver.threads = 1;
    const dgpml_material fastest = uniform_material(1, earth->speed.most, 0);
    dgpml_solver *solver;
    TRY(dgpml_simulation_create(&(transport){0}, &one, &fastest, &solver));
    const dgpml_status status = dgpml_solver_stable_step(solver, step);
    dgpml_solver_destroy(solver);
    return status;
}

static double speed_factor(const planned_loss *planned, double loss) {
    return sqrt(1 + dgpml_relaxation_weights(&planned->fit, loss).rise);
}

dgpml_status dgpml_mechanisms_fit(const dgpml_survey *opt, const wavelet_band *band,
                                  mesh_plan *mesh, model *earth) {
    planned_loss *planned = &earth->relaxation;
    if (!has_loss(&earth->loss))
        return DGPML_OK;
    sensitivity s = {.band = band};
    weigh_bands(&planned->law, earth->dim, mesh->travel, opt->accuracy, &s);
    const double largest = choose_band(&s, LOSS_SHARE * opt->accuracy, &planned->law);
    double importance[FIT_FREQUENCIES], step = 0;
    for (int k = 0; k < FIT_FREQUENCIES; k++)
        importance[k] = largest > 0 ? effect_near(&s, &planned->law, k) / largest : 1;
    if (mesh->solver.integrator == DGPML_LEAPFROG)
        TRY(estimate_step(earth, mesh, &step));
    /* Fast mechanisms shorten the step that they are fitted for. */
    double assumed;
    planned->speed_factor = 1;
    do {
        assumed = planned->speed_factor;
        planned->leapfrog_step =
            fmin(step / assumed, opt->step > 0 ? opt->step : step) / LEAPFROG_SUBSTEPS;
        dgpml_fit_relaxation(&(relaxation_goal){planned->law, importance, planned->leapfrog_step},
                             &planned->fit);
        planned->speed_factor = speed_factor(planned, 1 / planned->law.least_quality);
    } while (step > 0 && planned->speed_factor > 1.1 * assumed);
    planned->error = planned->fit.error * largest;
    /* The solver sets the damping for the unrelaxed speed, which is too steep for the waves. */
    const double least =
        loss_of_value(&planned->law, earth->loss.least[P_WAVES], earth->speed.least);
    mesh->layer_easing = speed_factor(planned, least) - 1;
    return DGPML_OK;
}
