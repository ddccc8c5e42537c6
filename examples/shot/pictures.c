/* The pictures of a shot. */
#include "pictures.h"

#include "message.h"

#include <math.h>
#include <stdlib.h>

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

/* A gain in proportion to time makes up for spreading and for losses at interfaces. */
static double gained_value(const survey *shot, const double *traces, int x, int y) {
    const size_t receiver = (size_t)((x + 0.5) / GATHER_WIDTH * (double)shot->receivers);
    const double *trace = traces + receiver * shot->samples;
    const double position = (y + 0.5) / GATHER_HEIGHT * (double)(shot->samples - 1);
    const size_t k = (size_t)position;
    return position * (trace[k] + (position - (double)k) * (trace[k + 1] - trace[k]));
}

bool picture_gather(const survey *shot, const double *traces, figure *f) {
    enum { COUNT = GATHER_WIDTH * GATHER_HEIGHT };
    double *values;
    if (!figure_create(GATHER_WIDTH, GATHER_HEIGHT, f) ||
        !(values = allocate(COUNT, sizeof *values, "picture")))
        return false;
    for (int i = 0; i < COUNT; i++)
        values[i] = gained_value(shot, traces, i % GATHER_WIDTH, i / GATHER_WIDTH);
    const double full = saturation(values, COUNT);
    /* Off-centre, so that noise around zero does not flicker between two greys. */
    for (int i = 0; i < COUNT; i++)
        figure_set(f, i % GATHER_WIDTH, i / GATHER_WIDTH,
                   mix(BLACK, WHITE, (128 + 127 * tanh(values[i] / full)) / 255));
    free(values);
    figure_annotate(f, "pressure, gain t",
                    (figure_axis){"receiver", -0.5, (double)shot->receivers - 0.5, 1},
                    (figure_axis){"time", 0, (double)(shot->samples - 1) * shot->interval, 0});
    return true;
}

static colour model_colour(const model *earth, const double *x) {
    const property *p = earth->speed.most > earth->speed.least ? &earth->speed : &earth->density;
    const double range = p->most - p->least;
    return mix(SLOW, FAST, range > 0 ? (model_value(earth, p, x) - p->least) / range : 0);
}

/* In 3D the point is projected onto the section. */
static void mark(figure *f, const model *earth, const double *x, int radius, colour c) {
    const int depth = earth->dim - 1;
    const int column = (int)(x[0] / earth->extent[0] * (f->width - 1));
    const int row = (int)(x[depth] / earth->extent[depth] * (f->height - 1));
    for (int i = -radius; i <= radius; i++)
        for (int j = abs(i) - radius; j <= radius - abs(i); j++)
            figure_set(f, column + i, row + j, c);
}

bool picture_wave_field(const model *earth, const survey *shot, const section *cut, figure *f) {
    if (!figure_create(cut->width, cut->height, f))
        return false;
    const int count = cut->width * cut->height;
    const double full = 1.5 * saturation(cut->pressure, count);
    for (int i = 0; i < count; i++) {
        const double level = tanh(cut->pressure[i] / full);
        figure_set(f, i % cut->width, i / cut->width,
                   mix(model_colour(earth, cut->points + i * earth->dim),
                       level > 0 ? POSITIVE : NEGATIVE, fabs(level)));
    }
    for (size_t i = 0; i < shot->receivers; i++)
        mark(f, earth, survey_receiver(shot, i), 2, RECEIVER);
    mark(f, earth, shot->source, 9, BLACK);
    mark(f, earth, shot->source, 7, SOURCE);

    char title[80];
    if (earth->dim == 2)
        snprintf(title, sizeof title, "pressure at t = %.3g", cut->time);
    else
        snprintf(title, sizeof title, "pressure at t = %.3g, y = %g", cut->time, shot->source[1]);
    figure_annotate(f, title, (figure_axis){"x", 0, earth->extent[0], 0},
                    (figure_axis){"depth", 0, earth->extent[earth->dim - 1], 0});
    return true;
}
