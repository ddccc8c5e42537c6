/* Lays out the sources, the receivers and the time axis, and checks them against the model. */
#include "survey/acquisition/acquisition.h"

#include "base/memory.h"
#include "base/system/system.h"

#include <stdlib.h>

/* Relative: a time that misses its limit by less than this has met it. */
static const double ROUNDING = 1e-12;

/* A stray factor of 1000 shows in two ways at once, in the wavelength and in the distance that
 * waves cover. Either alone occurs in sound set-ups. */
dgpml_status dgpml_check_units(const dgpml_survey *opt, const model *earth, double frequency) {
    const double side = model_longest_side(earth), wavelength = earth->speed.least / frequency;
    const double reach = earth->speed.most * opt->duration;
    const char *remedy = NULL;
    if (has_solids(earth) && 300 * earth->shear.most < earth->speed.most && !opt->no_unit_check)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`shear_speed`: the units look mixed, as it reaches only %g and the `speed` "
                    "%g; give both in the same unit (`no_unit_check` runs it as it is)",
                    earth->shear.most, earth->speed.most);
    if (reach < side / 20 && (wavelength < earth->spacing[0] || wavelength < side / 1000))
        remedy = "if speeds are in km/s and lengths in metres, give `speed_unit` km/s";
    else if (earth->speed.least * opt->duration > 50 * side && wavelength > side / 2)
        remedy = "if speeds are in m/s and lengths in km, give all lengths in metres; a "
                 "`speed_unit` converts to m/s, so drop it or do the same";
    if (!remedy || opt->no_unit_check)
        return DGPML_OK;
    return FAIL(DGPML_ERR_ARGUMENT,
                "`speed`, `spacing`: the units look mixed, as the wavelength is %.3g and waves "
                "travel %.3g in a model %g long; %s (`no_unit_check` runs it as it is)",
                wavelength, reach, side, remedy);
}

static dgpml_status check_force(const number_list *force, int dim) {
    if (force->count && force->count != dim)
        return FAIL(DGPML_ERR_ARGUMENT, "`force`: it has %s, but the model is %dD",
                    dgpml_counted((uintmax_t)force->count, "component").text, dim);
    if (force->count && distance(dim, force->at, (double[3]){0}) == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "`force`: all its components are 0");
    return DGPML_OK;
}

static dgpml_status check_moment(const number_list *moment, int dim) {
    if (moment->count && moment->count != 3 * (dim - 1))
        return FAIL(DGPML_ERR_ARGUMENT, "`moment`: it has %s, but a %dD model takes %s",
                    dgpml_counted((uintmax_t)moment->count, "component").text, dim,
                    dim == 2 ? "MXX,MZZ,MXZ" : "MXX,MYY,MZZ,MXY,MXZ,MYZ");
    bool acts = moment->count == 0;
    for (int i = 0; i < moment->count; i++)
        acts = acts || moment->at[i] != 0;
    return acts ? DGPML_OK : FAIL(DGPML_ERR_ARGUMENT, "`moment`: all its components are 0");
}

static dgpml_status check_one_each(const char *name, const number_list *list, size_t sources) {
    if (list->count && (size_t)list->count != sources)
        return FAIL(DGPML_ERR_ARGUMENT, "`%s`: %s for %s", name,
                    dgpml_counted((uintmax_t)list->count, "number").text,
                    dgpml_counted(sources, "source").text);
    return DGPML_OK;
}

static dgpml_status refuse_outside(const model *earth, const point_list *list, size_t index,
                                   const double *x) {
    const double *origin = earth->origin;
    const bool from_zero = distance(earth->dim, origin, (double[3]){0}) == 0;
    return FAIL(DGPML_ERR_ARGUMENT, "`%s`: %s, lies outside the model, which spans %s to %s; %s",
                list->name, dgpml_points_phrase(earth, list, index, x).text,
                from_zero ? "0" : dgpml_point_phrase(earth->dim, origin).text,
                dgpml_place_phrase(earth, earth->extent).text,
                x[earth->dim - 1] < 0 ? "depth is positive downwards"
                                      : "`allow_outside` accepts points in the layers, and "
                                        "`origin` moves the model");
}

static dgpml_status check_point(const dgpml_survey *opt, const model *earth, const point_list *list,
                                size_t index, const double *x) {
    const int v = earth->dim - 1;
    if (earth->relief && earth->relief->at[0].kind != PLAIN_TOP && x[v] < top_over(earth, x))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`%s`: %s, lies above the surface, whose depth is %.6g there; %s", list->name,
                    dgpml_points_phrase(earth, list, index, x).text,
                    dgpml_to_map(earth, v, top_over(earth, x)),
                    opt->below_surface ? "depth is positive downwards"
                                       : "with `below_surface` depths count from it");
    return opt->allow_outside || is_inside(earth, x) ? DGPML_OK
                                                     : refuse_outside(earth, list, index, x);
}

static dgpml_status place_sources(const dgpml_survey *opt, const model *earth, acquisition *s) {
    if (!has_sources(opt)) {
        s->sources = (point_list){"source", .dim = s->dim};
        s->shots = 1;
        return DGPML_OK;
    }
    const bool listed = opt->sources.count > 0;
    TRY(dgpml_points_create(earth, listed ? "sources" : "source",
                            listed ? &opt->sources : &opt->source, &opt->source_lines, false,
                            opt->below_surface, &s->sources));
    s->shots = opt->simultaneous ? 1 : s->sources.count;
    for (size_t i = 0; i < s->sources.count; i++)
        TRY(check_point(opt, earth, &s->sources, i, points_at(&s->sources, i)));
    TRY(check_one_each("delays", &opt->delays, s->sources.count));
    return check_one_each("amplitudes", &opt->amplitudes, s->sources.count);
}

static dgpml_status share_receivers(const number_list *counts, acquisition *s) {
    TRY(check_one_each("receiver_counts", counts, s->shots));
    double total = 0;
    for (int i = 0; i < counts->count; i++)
        total += counts->at[i];
    if (total != (double)s->receivers.count)
        return FAIL(DGPML_ERR_ARGUMENT, "`receiver_counts`: they add up to %.0f, but there are %zu",
                    total, s->receivers.count);
    if (!(s->first_receiver = dgpml_allocate(s->shots + 1, sizeof *s->first_receiver)))
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < s->shots; i++)
        s->first_receiver[i + 1] = s->first_receiver[i] + (size_t)counts->at[i];
    return DGPML_OK;
}

static dgpml_status check_receivers(const dgpml_survey *opt, const model *earth,
                                    const acquisition *s) {
    bool any_records = false;
    for (size_t shot = 0; shot < s->shots; shot++) {
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++) {
            double x[3];
            if (!dgpml_receiver_of(earth, s, shot, row, x))
                continue;
            any_records = true;
            TRY(check_point(opt, earth, &s->receivers, dgpml_first_row_of(s, shot) + row, x));
        }
    }
    if (!any_records)
        return FAIL(DGPML_ERR_ARGUMENT, "`moving_receivers`: all lie outside the model in every "
                                        "shot; give them as offsets from the source");
    return DGPML_OK;
}

/* A round interval that gives 20 to 50 samples a period. It is shortened to divide the duration,
 * except for formats such as SEG-Y, which counts whole microseconds. */
static double default_interval(const dgpml_survey *opt, double frequency) {
    const double longest = (1 + ROUNDING) / (20 * frequency);
    const double decade = pow(10, floor(log10(longest)));
    const double interval = decade * (longest >= 4 * decade ? 4 : longest >= 2 * decade ? 2 : 1);
    return opt->round_interval ? interval
                               : opt->duration / ceil(opt->duration / interval * (1 - ROUNDING));
}

static dgpml_status set_time_axis(const dgpml_survey *opt, acquisition *s) {
    s->duration = opt->duration;
    s->interval = opt->sample_interval > 0 ? opt->sample_interval
                                           : default_interval(opt, s->signal.frequency);
    if (s->interval > s->duration)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`sample_interval`: %g exceeds `duration` %g; both are in the same unit",
                    s->interval, s->duration);
    const double samples = floor(s->duration / s->interval * (1 + ROUNDING)) + 1;
    const double skipped = round(opt->start_time / s->interval);
    if (fabs(opt->start_time / s->interval - skipped) > 1e-6 || skipped > samples - 2)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`start_time`: %g is not a whole number of samples of %g before the end, %g",
                    opt->start_time, s->interval, s->duration);
    size_t rows = 0;
    for (size_t shot = 0; shot < s->shots; shot++)
        rows = dgpml_rows_of(s, shot) > rows ? dgpml_rows_of(s, shot) : rows;
    const double bytes = (2 * samples - skipped) * (double)rows * s->fields * sizeof(double);
    if (!(bytes < fmin(dgpml_system_machine_memory(), (double)PTRDIFF_MAX)))
        return FAIL(DGPML_ERR_MEMORY,
                    "`receivers`, `duration`, `sample_interval`: %zu traces of %g samples need %s, "
                    "more than this machine has",
                    rows, samples - skipped, dgpml_bytes_phrase(bytes).text);
    s->samples = (size_t)samples;
    s->skipped = (ptrdiff_t)skipped;
    return DGPML_OK;
}

/* An initial pressure acts from t = 0 on, and sets the band unless a frequency is given. */
static dgpml_status create_signal(const dgpml_survey *opt, acquisition *s) {
    if (has_sources(opt) || opt->frequency > 0)
        TRY(dgpml_source_wavelet_create(opt, &s->signal));
    else
        dgpml_source_wavelet_stand_in(&s->initial->band, &s->signal);
    if (s->initial)
        s->signal.onset = 0;
    if (!has_sources(opt))
        s->signal.delay = s->signal.start = s->signal.end = 0;
    return DGPML_OK;
}

dgpml_status dgpml_acquisition_create(const dgpml_survey *opt, const model *earth,
                                      const initial_pressure *initial, acquisition *s) {
    *s = (acquisition){.dim = earth->dim,
                       .earth = earth,
                       .initial = initial->values ? initial : NULL,
                       .delays = opt->delays.at,
                       .amplitudes = opt->amplitudes.at,
                       .moving = opt->moving_receivers,
                       .below_surface = opt->below_surface,
                       .force = opt->force,
                       .moment = opt->moment,
                       .fields = opt->velocity ? 1 + earth->dim : 1};
    TRY(create_signal(opt, s));
    TRY(dgpml_check_units(opt, earth, s->signal.frequency));
    TRY(check_force(&s->force, s->dim));
    TRY(check_moment(&s->moment, s->dim));
    TRY(place_sources(opt, earth, s));
    TRY(dgpml_points_create(earth, "receivers", &opt->receivers, &opt->receiver_lines, s->moving,
                            opt->below_surface, &s->receivers));
    if (opt->receiver_counts.count)
        TRY(share_receivers(&opt->receiver_counts, s));
    TRY(set_time_axis(opt, s));
    return check_receivers(opt, earth, s);
}

void dgpml_acquisition_free(acquisition *s) {
    free(s->sources.positions);
    free(s->receivers.positions);
    free(s->first_receiver);
    dgpml_source_wavelet_free(&s->signal);
}
