/* What every picture of a section has on top of its colours. */
#include "shot/pictures/overlay.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const colour BLACK = {0, 0, 0}, SKY = {255, 255, 255}, HORIZON = {70, 70, 70};
static const colour SOURCE = {255, 200, 0}, RECEIVER = {0, 130, 60};

/* The row in which a surface crosses a column, or the one next to the plot. */
static int row_of(const shot *s, const section *cut, const double *depths, int column) {
    const int depth = s->owner->earth.dim - 1;
    double x[3];
    section_locate(s, cut, column, 0, x);
    const double share =
        (earth_depth_over(&s->owner->earth, depths, x) - s->low[depth]) / s->extent[depth];
    return (int)fmin(fmax(floor(share * cut->height), -1), cut->height);
}

static void draw_line(const shot *s, const section *cut, const double *depths, colour c,
                      figure *f) {
    for (int column = 0; column < cut->width; column++) {
        const int row = row_of(s, cut, depths, column);
        const int next = row_of(s, cut, depths, column + 1 < cut->width ? column + 1 : column);
        for (int i = next < row ? next + 1 : row; i <= (next > row ? next - 1 : row); i++)
            figure_set(f, column, i, c);
    }
}

static void draw_surfaces(const shot *s, const section *cut, figure *f) {
    const model *earth = &s->owner->earth;
    for (size_t i = 0; i < earth->horizons.count; i += earth_columns(earth))
        draw_line(s, cut, earth->horizons.at + i, HORIZON, f);
    if (!earth->top.count)
        return;
    for (int column = 0; column < cut->width; column++)
        for (int row = row_of(s, cut, earth->top.at, column) - 1; row >= 0; row--)
            figure_set(f, column, row, SKY);
    draw_line(s, cut, earth->top.at, BLACK, f);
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

void overlay_draw(const shot *s, const section *cut, const char *title, figure *f) {
    const model *earth = &s->owner->earth;
    draw_surfaces(s, cut, f);
    for (size_t i = 0; i < s->rows; i++)
        mark(f, s, &s->receivers, i, 2, RECEIVER);
    for (size_t i = 0; i < s->sources.count / (size_t)earth->dim; i++) {
        mark(f, s, &s->sources, i, 9, BLACK);
        mark(f, s, &s->sources, i, 7, SOURCE);
    }
    char placed[2 * TITLE_ROOM];
    snprintf(placed, sizeof placed, "%s, y = %.9g", title, earth->origin[1] + cut->y);
    figure_annotate(f, earth->dim == 2 ? title : placed, map_axis(s, 0, "x"),
                    map_axis(s, earth->dim - 1, "depth"));
}
