/* The positions of sources or of receivers. */
#include "survey/acquisition/positions.h"

#include "base/memory.h"
#include "survey/relief/points.h"

#include <string.h>

static dgpml_status count_points(const number_list *given, point_list *list) {
    const int stated = given->line_size                    ? given->count / 2
                       : strcmp(list->name, "source") == 0 ? given->count
                                                           : list->dim;
    if (stated != list->dim)
        return FAIL(DGPML_ERR_ARGUMENT, "`%s`: a point has %d coordinates, but the model is %dD",
                    list->name, stated, list->dim);
    if (given->count % list->dim)
        return FAIL(DGPML_ERR_ARGUMENT, "`%s`: %d numbers are no whole number of points in %dD",
                    list->name, given->count, list->dim);
    list->count = given->line_size ? given->line_size : (size_t)(given->count / list->dim);
    return dgpml_blame(dgpml_check_memory("the list", 8.0 * list->dim * (double)list->count),
                       dgpml_phrase("`%s`", list->name).text);
}

dgpml_status dgpml_points_create(const model *earth, const char *name, const number_list *given,
                                 const number_list *lines, bool offsets, bool below_surface,
                                 point_list *list) {
    const size_t dim = (size_t)earth->dim;
    *list = (point_list){.name = name, .dim = earth->dim};
    TRY(count_points(given, list));
    list->lines = (size_t)lines->count == list->count ? lines->at : NULL;
    if (!(list->positions = dgpml_allocate(list->count * dim, sizeof *list->positions)))
        return DGPML_ERR_MEMORY;
    for (size_t axis = 0; axis < dim; axis++) {
        model shifted = *earth;
        if (axis < dim - 1 ? offsets : below_surface)
            shifted.origin[axis] = 0;
        const double first = dgpml_from_map(&shifted, (int)axis, given->at[axis]);
        for (size_t i = 0; i < list->count; i++) {
            const size_t taken = given->line_size ? 1 : i;
            const double x = dgpml_from_map(&shifted, (int)axis, given->at[taken * dim + axis]);
            double *position = &list->positions[i * dim + axis];
            *position = given->line_size ? along_line(first, x, i, list->count) : x;
            if (!isfinite(*position))
                return FAIL(DGPML_ERR_ARGUMENT, "`%s`: point %zu overflows", name, i + 1);
        }
    }
    for (size_t i = 0; !offsets && i < list->count; i++)
        dgpml_settle_point(earth->relief, below_surface, list->positions + i * dim);
    return DGPML_OK;
}

phrase dgpml_points_phrase(const model *earth, const point_list *list, size_t index,
                           const double *x) {
    return dgpml_phrase("point %zu%s, %s", index + 1,
                        list->lines ? dgpml_phrase(" on line %.0f", list->lines[index]).text : "",
                        dgpml_place_phrase(earth, x).text);
}
