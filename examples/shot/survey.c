/* The source, the receivers and the time axis of a shot. */
#include "survey.h"

#include "message.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

/* Relative: a position or a time that misses its limit by less than this has met it. */
static const double ROUNDING = 1e-12;

double distance(int dim, const double *a, const double *b) {
    double length = 0;
    for (int axis = 0; axis < dim; axis++)
        length = hypot(length, a[axis] - b[axis]);
    return length;
}

double survey_highest_frequency(const survey *shot) {
    return 2.5 * shot->frequency;
}

const double *survey_receiver(const survey *shot, size_t index) {
    return shot->positions + index * (size_t)shot->dim;
}

/* A stray factor of 1000 shows in two ways at once, in the wavelength and in the distance that
 * waves cover. Either alone occurs in sound set-ups. */
static bool check_units(const options *opt, const model *earth) {
    const double side = model_longest_side(earth), wavelength = earth->speed.least / opt->frequency;
    const double reach = earth->speed.most * opt->duration;
    const char *remedy = NULL;
    if (reach < side / 20 && (wavelength < earth->spacing || wavelength < side / 1000))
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

static bool check_point(const model *earth, const char *flag, const tuple *point) {
    if (point->count != earth->dim)
        return fail("%s: a point has %d coordinates, but the model is %dD", flag, point->count,
                    earth->dim);
    for (int axis = 0; axis < earth->dim; axis++)
        if (point->at[axis] < 0 || point->at[axis] > earth->extent[axis] * (1 + ROUNDING))
            return fail("%s: %s lies outside the model, which spans 0 to %s%s", flag,
                        point_phrase(earth->dim, point->at).text,
                        point_phrase(earth->dim, earth->extent).text,
                        point->at[earth->dim - 1] < 0 ? "; depth is positive downwards" : "");
    return true;
}

/* A round interval that gives 20 to 50 samples a period, shortened to divide the duration. */
static double default_interval(double frequency, double duration) {
    const double longest = (1 + ROUNDING) / (20 * frequency);
    const double decade = pow(10, floor(log10(longest)));
    const double interval = decade * (longest >= 4 * decade ? 4 : longest >= 2 * decade ? 2 : 1);
    return duration / ceil(duration / interval * (1 - ROUNDING));
}

static bool set_time_axis(const options *opt, survey *shot) {
    shot->duration = opt->duration;
    shot->interval = opt->sample_interval > 0 ? opt->sample_interval
                                              : default_interval(opt->frequency, opt->duration);
    if (shot->interval > shot->duration)
        return fail("--sample-interval: %g exceeds --duration %g; both are in the same unit",
                    shot->interval, shot->duration);
    const double samples = floor(shot->duration / shot->interval * (1 + ROUNDING)) + 1;
    const double bytes = samples * (double)shot->receivers * sizeof(double);
    if (!(2 * bytes < (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE)))
        return fail("--receivers, --duration, --sample-interval: %zu traces of %g samples need "
                    "%s, more than this machine has",
                    shot->receivers, samples, bytes_phrase(2 * bytes).text);
    shot->samples = (size_t)samples;
    return true;
}

static bool place_receivers(const point_line *line, survey *shot) {
    double *x = shot->positions =
        allocate(line->count * (size_t)shot->dim, sizeof *x, "--receivers");
    for (size_t i = 0; x && i < line->count; i++) {
        const double along = i == 0 ? 0 : (double)i / (double)(line->count - 1);
        for (int axis = 0; axis < shot->dim; axis++)
            *x++ = line->first.at[axis] + along * (line->last.at[axis] - line->first.at[axis]);
    }
    return shot->positions != NULL;
}

bool survey_create(const options *opt, const model *earth, survey *shot) {
    *shot = (survey){.dim = earth->dim,
                     .source = {opt->source.at[0], opt->source.at[1], opt->source.at[2]},
                     .frequency = opt->frequency,
                     .delay = opt->delay > 0 ? opt->delay : 1.5 / opt->frequency,
                     .receivers = opt->receivers.count};
    if (opt->snapshot_time > opt->duration)
        return fail("--snapshot-time: %g exceeds --duration %g", opt->snapshot_time, opt->duration);
    return (opt->no_unit_check || check_units(opt, earth)) &&
           check_point(earth, "--source", &opt->source) &&
           check_point(earth, "--receivers", &opt->receivers.first) &&
           check_point(earth, "--receivers", &opt->receivers.last) && set_time_axis(opt, shot) &&
           place_receivers(&opt->receivers, shot);
}

void survey_free(survey *shot) {
    free(shot->positions);
}

static void warn_of_positions(const survey *shot, const model *earth, bool free_surface) {
    const int depth = shot->dim - 1;
    const double tiny = ROUNDING * model_longest_side(earth);
    size_t on_surface = 0;
    double nearest = INFINITY;
    for (size_t i = 0; i < shot->receivers; i++) {
        on_surface += survey_receiver(shot, i)[depth] <= tiny;
        nearest = fmin(nearest, distance(shot->dim, survey_receiver(shot, i), shot->source));
    }
    if (free_surface && shot->source[depth] <= tiny)
        warning(
            "--source: it lies on the free surface, where it radiates nothing; give it a depth");
    if (free_surface && on_surface > 0)
        warning("--receivers: %zu on the free surface, where the pressure is 0; give them a depth",
                on_surface);
    if (nearest <= tiny)
        warning("--receivers: one lies on the source, where the pressure is infinite; its "
                "amplitude depends on the mesh");
    if (nearest > earth->speed.most * (shot->duration - shot->delay + 1 / shot->frequency))
        warning("--duration: no wave reaches a receiver by t = %g", shot->duration);
}

void survey_warn(const survey *shot, const model *earth, bool free_surface) {
    warn_of_positions(shot, earth, free_surface);
    const double nyquist_interval = 0.5 / survey_highest_frequency(shot);
    if (shot->interval > nyquist_interval)
        warning("--sample-interval: %g aliases the wavelet; use %g or less", shot->interval,
                nyquist_interval);
    if (shot->delay * shot->frequency < 1 - ROUNDING)
        warning("--delay: %g cuts off the start of the wavelet; use %g or more", shot->delay,
                1 / shot->frequency);
}
