/* A vertical section of the wave field through the source. */
#include "section.h"

#include "message.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WIDTH = 1100, MOST_HEIGHT = 640, LEAST_SIDE = 160 };

/* When a vertical ray has covered most of the way to the farther of top and bottom. */
static double telling_time(const model *earth, const survey *shot) {
    enum { PIECES = 100 };
    const int depth = earth->dim - 1;
    const double start = shot->source[depth], bottom = earth->extent[depth];
    const double piece = 0.85 * (start > bottom / 2 ? -start : bottom - start) / PIECES;
    double x[3], time = shot->delay;
    memcpy(x, shot->source, sizeof x);
    for (int i = 0; i < PIECES; i++) {
        time += fabs(piece) / model_value(earth, &earth->speed, x);
        x[depth] += piece;
    }
    /* While the source acts, its own element shows as a blemish. */
    return fmin(fmax(time, shot->delay + 1.2 / shot->frequency), shot->duration);
}

bool section_create(const model *earth, const survey *shot, double time, section *cut) {
    const int depth = earth->dim - 1;
    const double length = earth->extent[0], bottom = earth->extent[depth];
    const double scale = fmin(MOST_WIDTH / length, MOST_HEIGHT / bottom);
    cut->width = (int)fmax(round(scale * length), LEAST_SIDE);
    cut->height = (int)fmax(round(scale * bottom), LEAST_SIDE);
    cut->time = time > 0 ? time : telling_time(earth, shot);
    const size_t count = (size_t)cut->width * (size_t)cut->height;
    if (!(cut->points = allocate(count * (size_t)earth->dim, sizeof(double), "picture")) ||
        !(cut->pressure = allocate(count, sizeof(double), "picture")))
        return false;
    double *x = cut->points;
    for (int row = 0; row < cut->height; row++) {
        for (int column = 0; column < cut->width; column++, x += earth->dim) {
            x[0] = (column + 0.5) / cut->width * length;
            x[1] = shot->source[1];
            x[depth] = (row + 0.5) / cut->height * bottom;
        }
    }
    return true;
}

void section_free(section *cut) {
    free(cut->points);
    free(cut->pressure);
}

bool section_capture(section *cut, const dgpml_solver *solver) {
    const size_t count = (size_t)cut->width * (size_t)cut->height;
    return succeeded(dgpml_solver_time(solver, &cut->time), "picture") &&
           succeeded(dgpml_solver_probe(solver, DGPML_PRESSURE, count, cut->points, cut->pressure),
                     "picture");
}
