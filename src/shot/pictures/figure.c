/* An image of one plot with a title and two labelled axes. */
#include "shot/pictures/figure.h"

#include "shot/console/message.h"
#include "shot/pictures/font.h"

#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In pixels. */
enum { LEFT = 130, RIGHT = 44, TOP = 44, BOTTOM = 66, TICK = 6, DOT = 2 };
enum { ADVANCE = (GLYPH_WIDTH + 1) * DOT, LINE = GLYPH_HEIGHT * DOT, ROOM_FOR_TITLE = 480 };

static const colour INK = {40, 40, 40};

static unsigned char mix_channel(int from, int to, double part) {
    return (unsigned char)lround(from + part * (to - from));
}

colour colour_mix(colour from, colour to, double part) {
    return (colour){mix_channel(from.red, to.red, part), mix_channel(from.green, to.green, part),
                    mix_channel(from.blue, to.blue, part)};
}

static int image_width(const figure *f) {
    return LEFT + (f->width > ROOM_FOR_TITLE ? f->width : ROOM_FOR_TITLE) + RIGHT;
}

static int image_height(const figure *f) {
    return TOP + f->height + BOTTOM;
}

bool figure_create(int width, int height, figure *f) {
    *f = (figure){width, height, NULL};
    const size_t count = (size_t)image_width(f) * (size_t)image_height(f);
    if (!(f->pixels = allocate(count, sizeof *f->pixels, "picture")))
        return false;
    memset(f->pixels, 255, count * sizeof *f->pixels);
    return true;
}

void figure_free(figure *f) {
    free(f->pixels);
}

void figure_set(figure *f, int x, int y, colour c) {
    if (x >= -LEFT && x + LEFT < image_width(f) && y >= -TOP && y + TOP < image_height(f))
        f->pixels[(y + TOP) * image_width(f) + x + LEFT] = c;
}

static void fill(figure *f, int x, int y, int width, int height) {
    for (int i = 0; i < width * height; i++)
        figure_set(f, x + i % width, y + i / width, INK);
}

static int text_length(const char *text) {
    return (int)strlen(text) * ADVANCE - DOT;
}

/* Starts at (x, y) and runs to the right, or upwards. */
static void draw_text(figure *f, int x, int y, bool upwards, const char *text) {
    for (int i = 0; text[i]; i++) {
        for (int dot = 0; dot < GLYPH_WIDTH * GLYPH_HEIGHT; dot++) {
            const int column = dot % GLYPH_WIDTH, row = dot / GLYPH_WIDTH;
            const int along = i * ADVANCE + column * DOT, below = row * DOT;
            if (font_dot(text[i], column, row))
                fill(f, x + (upwards ? below : along), y + (upwards ? -along : below), DOT, DOT);
        }
    }
}

/* The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
static double round_step(double least) {
    const double decade = pow(10, floor(log10(least))), digit = least / decade;
    return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static void draw_ticks(figure *f, figure_axis axis, bool vertical) {
    const double scale = ((vertical ? f->height : f->width) - 1) / (axis.to - axis.from);
    const double step = round_step(fmax((vertical              ? 50
                                         : fabs(axis.to) < 1e6 ? 95
                                                               : 130) /
                                            scale,
                                        axis.least_tick));
    for (long long tick = llround(ceil(axis.from / step));
         (double)tick * step <= axis.to + 1e-9 * step; tick++) {
        const double value = (double)tick * step;
        char text[32];
        snprintf(text, sizeof text, "%.10g", value);
        const int at = (int)round((value - axis.from) * scale);
        if (vertical) {
            fill(f, -TICK, at, TICK, 1);
            draw_text(f, -2 * TICK - text_length(text), at - LINE / 3, false, text);
        } else {
            fill(f, at, f->height, 1, TICK);
            draw_text(f, at - text_length(text) / 2, f->height + 2 * TICK, false, text);
        }
    }
}

void figure_annotate(figure *f, const char *title, figure_axis across, figure_axis down) {
    fill(f, -1, -1, f->width + 2, 1);
    fill(f, -1, f->height, f->width + 2, 1);
    fill(f, -1, 0, 1, f->height);
    fill(f, f->width, 0, 1, f->height);
    draw_ticks(f, across, false);
    draw_ticks(f, down, true);
    draw_text(f, 0, -(TOP + LINE) / 2, false, title);
    draw_text(f, (f->width - text_length(across.label)) / 2, f->height + BOTTOM - LINE - 2 * TICK,
              false, across.label);
    draw_text(f, LINE - LEFT, (f->height + text_length(down.label)) / 2, true, down.label);
}

bool figure_encode(const figure *f, blob *png) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)image_width(f),
                       .height = (png_uint_32)image_height(f),
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t count = PNG_IMAGE_PNG_SIZE_MAX(image);
    if (!(png->bytes = allocate(count, 1, "picture")))
        return false;
    if (!png_image_write_to_memory(&image, png->bytes, &count, 0, f->pixels, 0, NULL))
        return fail("picture: %s", image.message);
    png->count = count;
    return true;
}
