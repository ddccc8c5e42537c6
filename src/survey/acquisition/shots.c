/* The sources and receivers of each shot. */
#include "base/memory.h"
#include "survey/acquisition/acquisition.h"
#include "survey/earth/shores.h"
#include "survey/relief/points.h"

#include <string.h>

/* A shot's sources, which still belong to `s`. */
static point_list sources_of(const acquisition *s, size_t shot) {
    point_list list = s->sources;
    if (s->shots > 1) {
        list.positions += shot * (size_t)s->dim;
        list.lines = NULL;
        list.count = 1;
    }
    return list;
}

void dgpml_source_place(const acquisition *s, size_t index, double *x) {
    memcpy(x, points_at(&s->sources, index), (size_t)s->dim * sizeof *x);
    x[s->dim - 1] = dgpml_beside_shore(s->earth, x, s->force.count || s->moment.count);
}

bool dgpml_source_is_isotropic(const acquisition *s) {
    bool isotropic = !s->force.count;
    for (int i = 1; i < s->moment.count; i++)
        isotropic = isotropic && s->moment.at[i] == (i < s->dim ? s->moment.at[0] : 0);
    return isotropic;
}

size_t dgpml_first_row_of(const acquisition *s, size_t shot) {
    return s->first_receiver ? s->first_receiver[shot] : 0;
}

size_t dgpml_rows_of(const acquisition *s, size_t shot) {
    return s->first_receiver ? s->first_receiver[shot + 1] - s->first_receiver[shot]
                             : s->receivers.count;
}

bool dgpml_receiver_of(const model *earth, const acquisition *s, size_t shot, size_t row,
                       double *x) {
    memcpy(x, points_at(&s->receivers, dgpml_first_row_of(s, shot) + row),
           (size_t)s->dim * sizeof *x);
    bool records = true;
    for (int axis = 0; s->moving && axis < s->dim - 1; axis++) {
        const double extent = earth->extent[axis], rounding = 1e-12 * extent;
        x[axis] += points_at(&s->sources, shot)[axis];
        if (x[axis] < -rounding || x[axis] > extent + rounding)
            records = false;
        else
            x[axis] = fmin(fmax(x[axis], 0), extent);
    }
    if (s->moving)
        dgpml_settle_point(earth->relief, s->below_surface, x);
    return records;
}

dgpml_status dgpml_acquisition_select(const model *earth, const acquisition *s, size_t shot,
                                      acquisition *one) {
    const size_t rows = dgpml_rows_of(s, shot), dim = (size_t)s->dim;
    double *x = dgpml_allocate(rows * dim, sizeof *x);
    *one = *s;
    one->shots = 1;
    one->moving = false;
    one->first_receiver = NULL;
    one->sources = sources_of(s, shot);
    one->receivers = (point_list){.name = s->receivers.name, .dim = s->dim, .positions = x};
    for (size_t row = 0; x && row < rows; row++)
        one->receivers.count +=
            dgpml_receiver_of(earth, s, shot, row, x + dim * one->receivers.count);
    return x ? DGPML_OK : DGPML_ERR_MEMORY;
}
