/* Lays the faces from the top down, each clear of the one above. */
#include "survey/relief/follow.h"

#include "survey/choices/faces.h"
#include "survey/relief/given.h"
#include "survey/relief/smoothing.h"

#include <stdlib.h>
#include <string.h>

/* About the size of an element in the slowest rock, in smoothing lengths. */
static const double LENGTHS_AN_ELEMENT = 3.5;

/* A face follows its horizon all the way if that squeezes no element to less than TIGHTEST of its
 * size. Otherwise the horizon pinches out, and the face leaves it at ROOMY. A fluid slides along a
 * solid only on a face, which is worth more. */
static const double TIGHTEST = 0.08, TIGHTEST_AT_SHORE = 0.03, ROOMY = 0.7;

/* Over the reflection: the squeeze that costs as much as refining round an unfollowed floor. */
static const double BREAK_EVEN = 0.035;

/* In elements: the least that a stratum of our own making is thick. */
static const double LEAST_STRATUM = 0.5;

/* The faces level out over so many times the range of the deepest one's depths. */
static const double LEVELLING = 3, LEAST_LEVELLING = 0.7;

static double element_between(const model *earth, double from, double to) {
    const int v = earth->dim - 1;
    const property *slowest = slowest_of(earth);
    double least = slowest->most;
    for (size_t k = nearest_sample(earth, v, from); k <= nearest_sample(earth, v, to); k++)
        least = fmin(least, least_at(slowest, v, k));
    return LENGTHS_AN_ELEMENT * earth->relief->length * least /
           fmax(slowest->least, slowest->median / 2);
}

static dgpml_status make_level(const relief *r, double depth, sheet *s) {
    const sheet grid = dgpml_smoothing_grid(r);
    free(s->depth);
    TRY(dgpml_sheet_copy(&grid, s));
    for (size_t i = 0; i < sheet_nodes(s); i++)
        s->depth[i] = depth;
    return DGPML_OK;
}

static double mean_depth(const sheet *s) {
    double sum = 0;
    for (size_t i = 0; i < sheet_nodes(s); i++)
        sum += s->depth[i];
    return sum / (double)sheet_nodes(s);
}

static void sort_downwards(relief *r) {
    for (int k = 2; k < r->count; k++) {
        for (boundary *b = r->at + k;
             b > r->at + 1 && mean_depth(&b[-1].jump) > mean_depth(&b->jump); b--) {
            const boundary lower = b[-1];
            b[-1] = *b;
            *b = lower;
        }
    }
}

static depth_range thickness_of(const sheet *upper, const sheet *lower) {
    depth_range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < sheet_nodes(upper); i++) {
        range.least = fmin(range.least, lower->depth[i] - upper->depth[i]);
        range.most = fmax(range.most, lower->depth[i] - upper->depth[i]);
    }
    return range;
}

/* The depth under which faces can be level without squeezing the elements above much. */
static double levelling_depth(const model *earth, const sheet *deepest) {
    const depth_range range = dgpml_sheet_range(deepest);
    const double height = range.most - range.least;
    const double least = LEAST_STRATUM * element_between(earth, range.least, range.most);
    return fmax(fmin(range.most + LEVELLING * height, earth->extent[earth->dim - 1]),
                range.most + fmax(LEAST_LEVELLING * height, least));
}

/* A flat contrast that was only found must not get in the way of a surface. */
static bool is_clear_of_surfaces(const model *earth, double depth) {
    const relief *r = earth->relief;
    for (const boundary *b = r->at; b < r->at + r->count; b++) {
        const depth_range range = dgpml_sheet_range(&b->jump);
        const double room = fmax(0.4 * (range.most - range.least),
                                 LEAST_STRATUM / 2 * element_between(earth, depth, depth));
        if (b->raw.depth && depth > range.least - room && depth < range.most + room)
            return false;
    }
    return true;
}

/* The level faces above the depth where the surfaces have levelled out join them. */
static dgpml_status add_level_faces(const dgpml_survey *opt, model *earth) {
    relief *r = earth->relief;
    number_list *faces = &r->deep_faces;
    const double reach = levelling_depth(earth, &r->at[r->count - 1].jump);
    TRY(dgpml_faces_choose(opt, earth, LENGTHS_AN_ELEMENT * r->length, true, false, faces));
    int deep = 0;
    for (int i = 0; i < faces->count; i++) {
        const double depth = faces->at[i];
        bool listed = false;
        for (int k = 0; k < opt->interfaces.count; k++)
            listed |= dgpml_from_map(earth, earth->dim - 1, opt->interfaces.at[k]) == depth;
        if (!listed && !is_clear_of_surfaces(earth, depth))
            continue;
        if (depth >= reach) {
            faces->at[deep++] = depth;
        } else if (r->count < MOST_BOUNDARIES) {
            r->at[r->count].kind = LEVEL_FACE;
            TRY(make_level(r, depth, &r->at[r->count++].jump));
        }
    }
    faces->count = deep;
    return DGPML_OK;
}

/* A top that absorbs is level, and high enough for the first horizon to be followed. */
static dgpml_status lay_top(const model *earth, relief *r) {
    if (r->free_top)
        return dgpml_sheet_copy(&r->at[0].jump, &r->at[0].face);
    double depth = dgpml_sheet_range(&r->at[0].jump).least;
    if (r->count > 1) {
        const depth_range first = dgpml_sheet_range(&r->at[1].jump);
        depth = fmin(depth,
                     first.least - fmax(LEAST_STRATUM * (first.most - first.least),
                                        LEAST_STRATUM * element_between(earth, depth, first.most)));
    }
    return make_level(r, depth, &r->at[0].face);
}

/* The greater of `x` and 0, with two continuous derivatives between -1 and 1. */
static double soft_ramp(double x) {
    return fabs(x) >= 1 ? fmax(x, 0) : (3 + x * (8 + x * (6 - x * x))) / 16;
}

static dgpml_status lay_face(const model *earth, const boundary *above, boundary *b) {
    TRY(dgpml_sheet_copy(&b->jump, &b->face));
    const depth_range thickness = thickness_of(&above->face, &b->jump);
    const double element = element_between(earth, dgpml_sheet_range(&above->face).least,
                                           dgpml_sheet_range(&b->jump).most);
    const double full = fmax(thickness.most, element), gap = ROOMY * full, blend = gap / 6;
    double tightest =
        earth->has_shores && above == earth->relief->at ? TIGHTEST_AT_SHORE : TIGHTEST;
    if (b->reflection > 0)
        tightest = fmax(tightest, BREAK_EVEN / b->reflection);
    double farthest = 0;
    size_t left = 0;
    for (size_t i = 0; thickness.least < tightest * full && i < sheet_nodes(&b->face); i++) {
        const double highest = above->face.depth[i] + gap, spare = b->jump.depth[i] - highest;
        if (spare >= blend)
            continue;
        b->face.depth[i] = highest + blend * soft_ramp(spare / blend);
        left++;
        if (blend - spare > farthest)
            sheet_place(&b->face, i, b->left_at);
        farthest = fmax(farthest, blend - spare);
    }
    b->left = (double)left / (double)sheet_nodes(&b->face);
    return DGPML_OK;
}

static dgpml_status check_slope(const model *earth, const boundary *b) {
    double steepest = 0, x[2] = {0};
    for (size_t i = 0; i < sheet_nodes(&b->face); i++) {
        const double slope =
            hypot(dgpml_sheet_slope(&b->face, i, 0), dgpml_sheet_slope(&b->face, i, 1));
        if (slope > steepest)
            sheet_place(&b->face, i, x);
        steepest = fmax(steepest, slope);
    }
    if (steepest > STEEPEST_SLOPE)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "%s has a slope of %.0f degrees at %s, past the limit of 60; a "
                    "`smoothing_length` above %.3g eases it",
                    dgpml_boundary_phrase(b).text, atan(steepest) * 180 / M_PI,
                    dgpml_column_phrase(earth, x).text, earth->relief->length);
    return DGPML_OK;
}

static dgpml_status lay_faces(const model *earth, relief *r) {
    TRY(lay_top(earth, r));
    for (int k = 1; k < r->count; k++) {
        boundary *b = r->at + k;
        TRY(lay_face(earth, b - 1, b));
        if (b->reflection > 0 ? b->left == 0 : b->left < 1)
            continue;
        r->dropped += b->kind == GIVEN_HORIZON;
        dgpml_boundary_free(b);
        memmove(b, b + 1, (size_t)(--r->count - k--) * sizeof *b);
        r->at[r->count] = (boundary){0};
    }
    for (int k = 0; k < r->count; k++)
        TRY(check_slope(earth, &r->at[k]));
    return DGPML_OK;
}

/* The faces come to lie between the samples of the flattened earth, and from the anchor down the
 * true samples lie on those. */
static void flatten(const model *earth, relief *r) {
    const double parts = 2 * ceil(fmin(r->spacing / r->length, 1e4) - 0.5) + 1;
    const double spacing = r->flat_spacing = r->spacing / parts;
    const sheet *deepest = &r->at[r->count - 1].face;
    double place[MOST_BOUNDARIES] = {0};
    for (int k = 1; k < r->count; k++) {
        const double thickest = thickness_of(&r->at[k - 1].face, &r->at[k].face).most;
        place[k] = ceil(place[k - 1] + thickest / spacing - 0.5 - 1e-6) + 0.5;
    }
    const double lift =
        ceil(place[r->count - 1] - dgpml_sheet_range(deepest).least / spacing - 1e-6);
    for (int k = 0; k < r->count; k++)
        r->at[k].flat = (place[k] - lift) * spacing;
    r->anchor = levelling_depth(earth, deepest);
    number_list *faces = &r->deep_faces;
    int kept = 0;
    for (int i = 0; i < faces->count; i++)
        if (faces->at[i] >= r->anchor)
            faces->at[kept++] = faces->at[i];
    faces->count = kept;
}

dgpml_status dgpml_relief_follow(const dgpml_survey *opt, double length, model *earth) {
    relief *r = earth->relief;
    r->length = length;
    for (boundary *b = r->at; b < r->at + r->count; b++)
        TRY(b->raw.depth ? dgpml_boundary_smooth(r, b) : make_level(r, 0, &b->jump));
    sort_downwards(r);
    TRY(add_level_faces(opt, earth));
    sort_downwards(r);
    TRY(lay_faces(earth, r));
    flatten(earth, r);
    return DGPML_OK;
}
