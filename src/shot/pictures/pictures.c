/* The pictures of a shot. */
#include "shot/pictures/pictures.h"

#include "shot/console/message.h"
#include "shot/pictures/overlay.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GATHER_WIDTH = 802, GATHER_HEIGHT = 760 };

static const colour BLACK = {0, 0, 0}, WHITE = {255, 255, 255};
static const colour POSITIVE = {200, 30, 30}, NEGATIVE = {20, 70, 200};
static const colour SLOW = {245, 243, 236}, FAST = {125, 122, 115};

/* The magnitude at which colours saturate. It follows the mean of the values that carry waves, as
 * the largest ones, next to the source, would hide all others. */
static double saturation(const double *values, int count) {
    double largest = 0, sum = 0, active = 0;
    for (int i = 0; i < count; i++)
        largest = fmax(largest, fabs(values[i]));
    for (int i = 0; i < count; i++) {
        if (fabs(values[i]) > 1e-3 * largest) {
            sum += fabs(values[i]);
            active++;
        }
    }
    return active > 0 ? 2.5 * sum / active : 1;
}

static const char *field_label(const model *earth, dgpml_field field) {
    static const char *const labels[] = {"pressure", "velocity vx", "velocity vy", "velocity vz"};
    return labels[(int)field == earth->dim ? DGPML_VELOCITY_Z : field];
}

/* A gain in proportion to time makes up for spreading and for losses at interfaces. */
static double gained_value(const shot *s, const double *traces, int x, int y) {
    const size_t receiver = (size_t)((x + 0.5) / GATHER_WIDTH * (double)s->rows);
    const double *trace = traces + receiver * s->owner->samples;
    const double position = (y + 0.5) / GATHER_HEIGHT * (double)(s->owner->samples - 1);
    const size_t k = (size_t)position;
    return position * (trace[k] + (position - (double)k) * (trace[k + 1] - trace[k]));
}

static bool draw_gather(const shot *s, dgpml_field field, const double *traces, figure *f) {
    enum { COUNT = GATHER_WIDTH * GATHER_HEIGHT };
    double *values;
    if (!figure_create(GATHER_WIDTH, GATHER_HEIGHT, f) ||
        !(values = allocate(COUNT, sizeof *values, "picture")))
        return false;
    for (int i = 0; i < COUNT; i++)
        values[i] = gained_value(s, traces, i % GATHER_WIDTH, i / GATHER_WIDTH);
    const double full = saturation(values, COUNT);
    /* Off-centre, so that noise around zero does not flicker between two greys. */
    for (int i = 0; i < COUNT; i++)
        figure_set(f, i % GATHER_WIDTH, i / GATHER_WIDTH,
                   colour_mix(BLACK, WHITE, (128 + 127 * tanh(values[i] / full)) / 255));
    free(values);
    char title[TITLE_ROOM];
    snprintf(title, sizeof title, "%s, gain t", field_label(&s->owner->earth, field));
    figure_annotate(
        f, title, (figure_axis){"receiver", -0.5, (double)s->rows - 0.5, 1},
        (figure_axis){"time", s->owner->start,
                      s->owner->start + (double)(s->owner->samples - 1) * s->owner->interval, 0});
    return true;
}

bool picture_gather(const shot *s, dgpml_field field, const double *traces, blob *png) {
    figure f = {0};
    const bool ok = draw_gather(s, field, traces, &f) && figure_encode(&f, png);
    figure_free(&f);
    return ok;
}

static void draw_wave_field(const shot *s, const section *cut, double t, figure *f) {
    const model *earth = &s->owner->earth;

    const int count = cut->width * cut->height;
    const double full = 1.5 * saturation(cut->values, count);
    for (int i = 0; i < count; i++) {
        const double level = tanh(cut->values[i] / full);
        figure_set(f, i % cut->width, i / cut->width,
                   colour_mix(colour_mix(SLOW, FAST, cut->medium[i]),
                              level > 0 ? POSITIVE : NEGATIVE, fabs(level)));
    }
    char title[TITLE_ROOM];
    snprintf(title, sizeof title, "%s at t = %.3g", field_label(earth, cut->field), t);
    overlay_draw(s, cut, title, f);
}

bool picture_wave_field(const shot *s, double t, blob *png) {
    section cut = {0};
    figure f = {0};
    bool ok = section_capture(s, &cut);
    if (ok && team_leads() && (ok = figure_create(cut.width, cut.height, &f))) {
        draw_wave_field(s, &cut, t, &f);
        free(png->bytes);
        ok = figure_encode(&f, png);
    }
    figure_free(&f);
    section_free(&cut);
    return ok;
}

/* By default, when a vertical ray has covered most of the way to the farther of top and bottom. */
bool picture_choose_time(const shot *s, double *time) {
    enum { PIECES = 100 };
    const job *j = s->owner;

    const int depth = j->earth.dim - 1;
    double x[3] = {0}, wavelet_times[3] = {0}, speed, travel = 0;
    size_t count;
    if (!passed(dgpml_plan_get_numbers(j->plan, "wavelet_times", 3, wavelet_times, &count)))
        return false;
    memcpy(x, s->focus, sizeof x);
    const double top = fmax(s->low[depth], j->earth.top.count ? earth_top_over(&j->earth, x) : 0);
    const double start = x[depth] - top, bottom = s->extent[depth] - (top - s->low[depth]);
    const double piece = 0.85 * (start > bottom / 2 ? -start : bottom - start) / PIECES;
    for (int i = 0; i < PIECES; i++) {
        if (!speed_near(s, x, &speed))
            return false;
        travel += fabs(piece) / speed;
        x[depth] += piece;
    }
    /* While the source acts, its own element shows as a blemish. */
    const double period = 1 / job_number(j, "frequency"),
                 telling = !s->sources.count
                               ? 0.6 * travel
                               : wavelet_times[1] + period + fmax(travel, 1.2 * period);
    *time = j->opt.snapshot_time > 0 ? j->opt.snapshot_time : fmin(telling, j->duration);
    return true;
}

bool pictures_wanted(const options *opt) {
    return !opt->no_pictures;
}
