/* The positions of sources or of receivers, from a flag or from a file. */
#include "shot/planner/points.h"

#include "shot/command/parse.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const double *points_at(const points *list, size_t index) {
    return list->positions + index * (size_t)list->dim;
}

bool is_inside(const model *earth, const double *x) {
    for (int axis = 0; axis < earth->dim; axis++)
        if (x[axis] < 0 || x[axis] > earth->extent[axis] * (1 + 1e-12))
            return false;
    return true;
}

double distance(int dim, const double *a, const double *b) {
    double length = 0;
    for (int axis = 0; axis < dim; axis++)
        length = hypot(length, a[axis] - b[axis]);
    return length;
}

phrase points_phrase(const points *list, size_t index) {
    char line[32] = "";
    if (list->table)
        snprintf(line, sizeof line, " on line %zu", dgpml_table_line(list->table, index));
    phrase p;
    snprintf(p.text, sizeof p.text, "point %zu%s, %.64s", index + 1, line,
             point_phrase(list->dim, points_at(list, index)).text);
    return p;
}

static bool check_inside(const options *opt, const model *earth, const points *list) {
    for (size_t i = 0; !opt->allow_outside && i < list->count; i++) {
        const double *x = points_at(list, i);
        if (!is_inside(earth, x))
            return fail("%s: %s, lies outside the model, which spans 0 to %s; %s", list->flag,
                        points_phrase(list, i).text, point_phrase(list->dim, earth->extent).text,
                        x[list->dim - 1] < 0 ? "depth is positive downwards"
                                             : "--allow-outside accepts points in the layers");
    }
    return true;
}

static bool reserve(points *list) {
    list->positions = allocate(list->count * (size_t)list->dim, sizeof(double), list->flag);
    return list->positions != NULL;
}

static bool lay_line(const point_line *line, points *list) {
    if (line->first.count != list->dim)
        return fail("%s: a point has %d coordinates, but the model is %dD", list->flag,
                    line->first.count, list->dim);
    list->count = line->count;
    if (!reserve(list))
        return false;
    double *x = list->positions;
    for (size_t i = 0; i < line->count; i++) {
        const double along = i == 0 ? 0 : (double)i / (double)(line->count - 1);
        for (int axis = 0; axis < list->dim; axis++)
            *x++ = line->first.at[axis] + along * (line->last.at[axis] - line->first.at[axis]);
    }
    return true;
}

static bool read_list(const char *path, points *list) {
    size_t columns;
    if (!succeeded(dgpml_table_read(path, &list->table), list->flag) ||
        !succeeded(dgpml_table_size(list->table, &list->count, &columns), list->flag) ||
        !reserve(list) ||
        !succeeded(dgpml_table_get_points(list->table, list->dim, list->count * (size_t)list->dim,
                                          list->positions),
                   list->flag))
        return false;
    if (!dgpml_table_name(list->table, 0))
        return true;
    list->names = allocate(list->count, sizeof *list->names, list->flag);
    for (size_t i = 0; list->names && i < list->count; i++)
        list->names[i] = dgpml_table_name(list->table, i);
    return list->names != NULL;
}

bool points_of_sources(const options *opt, const model *earth, points *list) {
    *list = (points){.flag = opt->sources ? "--sources" : "--source", .dim = earth->dim};
    const point_line one = {opt->source, opt->source, 1};
    return (opt->sources ? read_list(opt->sources, list) : lay_line(&one, list)) &&
           check_inside(opt, earth, list);
}

bool points_of_receivers(const options *opt, const model *earth, points *list) {
    *list = (points){.flag = "--receivers", .dim = earth->dim};
    point_line line;
    const bool is_line = parse_point_line(opt->receivers, &line);
    if (!is_line && access(opt->receivers, R_OK) != 0)
        return fail("--receivers: '%s' is neither X0,Z0:X1,Z1:COUNT, with two points and a whole "
                    "count of at least 1, nor a readable file: %s",
                    opt->receivers, strerror(errno));
    return (is_line ? lay_line(&line, list) : read_list(opt->receivers, list)) &&
           check_inside(opt, earth, list);
}

void points_free(points *list) {
    free(list->positions);
    free(list->names);
    dgpml_table_destroy(list->table);
}
