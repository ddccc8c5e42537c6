/* The pictures of a shot. */
#include "shot/pictures/pictures.h"

#include "shot/console/message.h"
#include "shot/pictures/figure.h"
#include "shot/pictures/section.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GATHER_WIDTH = 802, GATHER_HEIGHT = 760 };

static const colour BLACK = {0, 0, 0}, WHITE = {255, 255, 255};
static const colour POSITIVE = {200, 30, 30}, NEGATIVE = {20, 70, 200};
static const colour SLOW = {245, 243, 236}, FAST = {125, 122, 115};
static const colour SOURCE = {255, 200, 0}, RECEIVER = {0, 130, 60};

static unsigned char mix_channel(int from, int to, double part) {
    return (unsigned char)lround(from + part * (to - from));
}

static colour mix(colour from, colour to, double part) {
    return (colour){mix_channel(from.red, to.red, part), mix_channel(from.green, to.green, part),
                    mix_channel(from.blue, to.blue, part)};
}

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
                   mix(BLACK, WHITE, (128 + 127 * tanh(values[i] / full)) / 255));
    free(values);
    char title[80];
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

/* In 3D the point is projected onto the section. */
static void mark(figure *f, const shot *s, const numbers *points, size_t index, int radius,
                 colour c) {
    const int depth = s->owner->earth.dim - 1;
    double x[3] = {0};
    locate_on_model(&s->owner->earth, points, index, x);
    const double across = (x[0] - s->low[0]) / s->extent[0];
    if (fabs(across - 0.5) > (is_given(&s->owner->opt, "--moving-receivers") ? 0.5 : 2))
        return;
    const int column = (int)(across * (f->width - 1));
    const int row = (int)((x[depth] - s->low[depth]) / s->extent[depth] * (f->height - 1));
    for (int i = -radius; i <= radius; i++)
        for (int j = abs(i) - radius; j <= radius - abs(i); j++)
            figure_set(f, column + i, row + j, c);
}

static figure_axis map_axis(const shot *s, int axis, const char *label) {
    const double from = s->owner->earth.origin[axis] + s->low[axis];
    return (figure_axis){label, from, from + s->extent[axis], 0};
}

static void draw_wave_field(const shot *s, const section *cut, double t, figure *f) {
    const model *earth = &s->owner->earth;

    const int count = cut->width * cut->height;
    const double full = 1.5 * saturation(cut->values, count);
    for (int i = 0; i < count; i++) {
        const double level = tanh(cut->values[i] / full);
        figure_set(
            f, i % cut->width, i / cut->width,
            mix(mix(SLOW, FAST, cut->medium[i]), level > 0 ? POSITIVE : NEGATIVE, fabs(level)));
    }
    for (size_t i = 0; i < s->rows; i++)
        mark(f, s, &s->receivers, i, 2, RECEIVER);
    for (size_t i = 0; i < s->sources.count / (size_t)earth->dim; i++) {
        mark(f, s, &s->sources, i, 9, BLACK);
        mark(f, s, &s->sources, i, 7, SOURCE);
    }

    const char *label = field_label(earth, cut->field);
    char title[80];
    if (earth->dim == 2)
        snprintf(title, sizeof title, "%s at t = %.3g", label, t);
    else
        snprintf(title, sizeof title, "%s at t = %.3g, y = %.9g", label, t, s->sources.at[1]);
    figure_annotate(f, title, map_axis(s, 0, "x"), map_axis(s, earth->dim - 1, "depth"));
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
    double x[3] = {0}, wavelet_times[3], speed, travel = 0;
    size_t count;
    if (!passed(dgpml_plan_get_numbers(j->plan, "wavelet_times", 3, wavelet_times, &count)))
        return false;
    locate_on_model(&j->earth, &s->sources, 0, x);
    const double start = x[depth] - s->low[depth], bottom = s->extent[depth];
    const double piece = 0.85 * (start > bottom / 2 ? -start : bottom - start) / PIECES;
    for (int i = 0; i < PIECES; i++) {
        if (!speed_near(s, x, &speed))
            return false;
        travel += fabs(piece) / speed;
        x[depth] += piece;
    }
    /* While the source acts, its own element shows as a blemish. */
    const double period = 1 / job_number(j, "frequency"),
                 telling = wavelet_times[1] + period + fmax(travel, 1.2 * period);
    *time = j->opt.snapshot_time > 0 ? j->opt.snapshot_time : fmin(telling, j->duration);
    return true;
}

bool pictures_wanted(const options *opt) {
    return !opt->no_pictures;
}
