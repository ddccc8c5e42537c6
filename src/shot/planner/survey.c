/* The sources, the receivers and the time axis. */
#include "shot/planner/survey.h"

#include "shot/console/message.h"

#include <math.h>
#include <unistd.h>

/* Relative: a time that misses its limit by less than this has met it. */
static const double ROUNDING = 1e-12;

size_t survey_gather_size(const survey *s) {
    return s->receivers.count * s->samples;
}

/* A stray factor of 1000 shows in two ways at once, in the wavelength and in the distance that
 * waves cover. Either alone occurs in sound set-ups. */
static bool check_units(const options *opt, const model *earth, double frequency) {
    const double side = model_longest_side(earth), wavelength = earth->speed.least / frequency;
    const double reach = earth->speed.most * opt->duration;
    const char *remedy = NULL;
    if (reach < side / 20 && (wavelength < earth->spacing[0] || wavelength < side / 1000))
        remedy = "if speeds are in km/s and lengths in metres, give --speed-unit km/s";
    else if (earth->speed.least * opt->duration > 50 * side && wavelength > side / 2)
        remedy = opt->speed_unit == METRES_PER_SECOND
                     ? "if speeds are in m/s and lengths in km, give all lengths in metres"
                     : "--speed-unit converts to m/s, so drop it or give all lengths in metres";
    return !remedy ||
           fail("--speed, --spacing: the units look mixed, as the wavelength is %.3g and waves "
                "travel %.3g in a model %g long; %s (--no-unit-check runs it as it is)",
                wavelength, reach, side, remedy);
}

static bool check_force(const tuple *force, int dim) {
    if (force->count && force->count != dim)
        return fail("--force: it has %d components, but the model is %dD", force->count, dim);
    return !force->count || distance(dim, force->at, (double[3]){0}) > 0 ||
           fail("--force: all its components are 0");
}

/* A round interval that gives 20 to 50 samples a period. It is shortened to divide the duration,
 * except for SEG-Y, which counts whole microseconds. */
static double default_interval(const options *opt, double frequency) {
    const double longest = (1 + ROUNDING) / (20 * frequency);
    const double decade = pow(10, floor(log10(longest)));
    const double interval = decade * (longest >= 4 * decade ? 4 : longest >= 2 * decade ? 2 : 1);
    return opt->segy ? interval : opt->duration / ceil(opt->duration / interval * (1 - ROUNDING));
}

static bool set_time_axis(const options *opt, survey *s) {
    s->duration = opt->duration;
    s->interval = opt->sample_interval > 0 ? opt->sample_interval
                                           : default_interval(opt, s->signal.frequency);
    if (s->interval > s->duration)
        return fail("--sample-interval: %g exceeds --duration %g; both are in the same unit",
                    s->interval, s->duration);
    if (opt->snapshot_time > s->duration)
        return fail("--snapshot-time: %g exceeds --duration %g", opt->snapshot_time, s->duration);
    const double samples = floor(s->duration / s->interval * (1 + ROUNDING)) + 1;
    const double bytes = samples * (double)s->receivers.count * s->fields * sizeof(double);
    if (!(2 * bytes < (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE)))
        return fail("--receivers, --duration, --sample-interval: %zu traces of %g samples need "
                    "%s, more than this machine has",
                    s->receivers.count, samples, bytes_phrase(2 * bytes).text);
    s->samples = (size_t)samples;
    return true;
}

bool survey_create(const options *opt, const model *earth, survey *s) {
    *s = (survey){
        .dim = earth->dim, .force = opt->force, .fields = opt->velocity ? 1 + earth->dim : 1};
    return wavelet_create(opt, &s->signal) &&
           (opt->no_unit_check || check_units(opt, earth, s->signal.frequency)) &&
           check_force(&s->force, s->dim) && points_of_sources(opt, earth, &s->sources) &&
           points_of_receivers(opt, earth, &s->receivers) && set_time_axis(opt, s);
}

void survey_free(survey *s) {
    points_free(&s->sources);
    points_free(&s->receivers);
    wavelet_free(&s->signal);
}
