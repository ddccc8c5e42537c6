/* The picture of the peak pressure over a run. */
#include "shot/pictures/overlay.h"
#include "shot/pictures/pictures.h"

#include <math.h>
#include <stdio.h>

/* The colours span so many decades below the largest value. */
enum { DECADES = 2, BAR_WIDTH = 14, BAR_GAP = 14 };

static colour heat(double level) {
    static const colour stops[] = {
        {245, 243, 236}, {250, 210, 110}, {235, 120, 40}, {180, 25, 50}, {50, 10, 70}};
    const int last = sizeof stops / sizeof *stops - 1;
    const double place = fmin(fmax(level, 0), 1) * last;
    const int before = place < last ? (int)place : last - 1;
    return colour_mix(stops[before], stops[before + 1], place - before);
}

static void draw_map(const shot *s, const section *cut, const double *map, double largest,
                     figure *f) {
    for (int i = 0; i < cut->width * cut->height; i++) {
        double x[3];
        section_locate_in_ground(s, cut, i % cut->width, i / cut->width, x);
        const double share = section_map_value(s, map, x) / largest;
        figure_set(f, i % cut->width, i / cut->width,
                   heat(share > 0 ? 1 + log10(share) / DECADES : 0));
    }
    for (int i = 0; i < BAR_WIDTH * cut->height; i++) {
        const int row = i / BAR_WIDTH;
        figure_set(f, cut->width + BAR_GAP + i % BAR_WIDTH, row,
                   heat(1 - (row + 0.5) / cut->height));
    }
    char title[TITLE_ROOM];
    snprintf(title, sizeof title, "peak pressure, log %.2g to %.2g", largest * pow(10, -DECADES),
             largest);
    overlay_draw(s, cut, title, f);
}

bool picture_peak_map(const shot *s, const double *map, blob *png) {
    double through[3] = {0};
    const double largest = map[earth_locate_largest(&s->owner->earth, map, through)];
    const section cut = section_through(s, through);
    figure f = {0};
    bool ok = figure_create(cut.width, cut.height, &f);
    if (ok) {
        draw_map(s, &cut, map, largest, &f);
        ok = figure_encode(&f, png);
    }
    figure_free(&f);
    return ok;
}
