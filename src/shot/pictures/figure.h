/* An image of one plot with a title and two labelled axes. */
#ifndef SHOT_FIGURE_H
#define SHOT_FIGURE_H

#include "shot/output/output.h"

typedef struct {
    unsigned char red, green, blue;
} colour;

enum { TITLE_ROOM = 80 };

typedef struct {
    int width, height; /* of the plot; the image has margins around it */
    colour *pixels;
} figure;

/* `from` < `to` are the values at the plot's two edges. The vertical axis points down. */
typedef struct {
    const char *label;
    double from, to;
    double least_tick; /* 1 for an axis that counts */
} figure_axis;

/* The colour that lies `part` of the way, from 0 to 1. */
colour colour_mix(colour from, colour to, double part);

/* Creates a white figure. A zeroed figure is safe to free, as is one that failed. */
bool figure_create(int width, int height, figure *f);
void figure_free(figure *f);

/* Counts from the plot's top left corner. Pixels outside the image are ignored. */
void figure_set(figure *f, int x, int y, colour c);

void figure_annotate(figure *f, const char *title, figure_axis across, figure_axis down);

/* Encodes the figure. The caller frees `png->bytes`, also after a failure. */
bool figure_encode(const figure *f, blob *png);

#endif
