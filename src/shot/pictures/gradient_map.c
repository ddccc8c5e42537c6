/* The picture of a gradient. */
#include "shot/console/message.h"
#include "shot/pictures/overlay.h"
#include "shot/pictures/pictures.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The values at the sources would hide all others, so this share of the cells saturates. */
static const double CLIPPED = 0.01;

static const colour ZERO = {245, 243, 236}, POSITIVE = {200, 30, 30}, NEGATIVE = {20, 70, 200};

static double value_in(const shot *s, const section *cut, const double *map, int cell) {
    double x[3];
    section_locate_in_ground(s, cut, cell % cut->width, cell / cut->width, x);
    return section_map_value(s, map, x);
}

static int by_size(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Among the cells that waves have reached; 0 if there are none. */
static bool find_clip(const shot *s, const section *cut, const double *map, double *clip) {
    enum { EVERY = 7 };
    const int cells = cut->width * cut->height;
    double *sizes = allocate((size_t)cells / EVERY + 1, sizeof *sizes, "picture");
    if (!sizes)
        return false;
    size_t count = 0;
    for (int i = 0; i < cells; i += EVERY) {
        sizes[count] = fabs(value_in(s, cut, map, i));
        count += sizes[count] > 0;
    }
    qsort(sizes, count, sizeof *sizes, by_size);
    *clip = sizes[(size_t)((1 - CLIPPED) * (double)count)];
    free(sizes);
    return true;
}

/* The plane with the most of the gradient in it. The outer two do not count, as their samples also
 * stand for the layers beyond them. */
static double choose_plane(const model *earth, const double *map) {
    const size_t ny = earth->shape[1], nz = earth->shape[2];
    size_t best = 0;
    double most = 0;
    for (size_t iy = 1; earth->dim == 3 && iy + 1 < ny; iy++) {
        double sum = 0;
        for (size_t i = 0; i < earth->shape[0] * nz; i++)
            sum += fabs(map[(i / nz * ny + iy) * nz + i % nz]);
        best = sum > most ? iy : best;
        most = fmax(most, sum);
    }
    return (double)best * earth->spacing[1];
}

bool picture_gradient(const shot *s, const char *property_name, const double *map, blob *png) {
    const section cut = section_through(s, (double[3]){0, choose_plane(&s->owner->earth, map)});
    figure f = {0};
    double clip;
    bool ok = find_clip(s, &cut, map, &clip) && figure_create(cut.width, cut.height, &f);
    if (ok) {
        for (int i = 0; i < cut.width * cut.height; i++) {
            const double value = value_in(s, &cut, map, i);
            figure_set(&f, i % cut.width, i / cut.width,
                       colour_mix(ZERO, value > 0 ? POSITIVE : NEGATIVE,
                                  clip > 0 ? fmin(fabs(value) / clip, 1) : 0));
        }
        char title[TITLE_ROOM];
        snprintf(title, sizeof title, "%s gradient, blue %.2g to red %.2g", property_name, -clip,
                 clip);
        for (char *c = title; (c = strchr(c, '_')) != NULL;)
            *c = ' ';
        overlay_draw(s, &cut, title, &f);
        ok = figure_encode(&f, png);
    }
    figure_free(&f);
    return ok;
}
