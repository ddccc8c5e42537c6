/* Lays an element's metric out as equations/paired/bend.h has it. */
#include "space/layout/bends.h"

/* One lane of a batch's `bend`. */
typedef struct {
    const batch_layout *layout;
    element_slot slot;
    bend_layout at;
    ptrdiff_t points;
} bend_lane;

static bend_lane lane_of(const batch_layout *layout, size_t element) {
    const rank_block *block = layout->block;
    return (bend_lane){layout, slot_of(layout, element), bend_layout_of(block->dim, block->line.n),
                       (ptrdiff_t)block->points};
}

static void store(const bend_lane *lane, ptrdiff_t vector, double value) {
    real_set(lane->layout->precision, lane->slot.batch->kernel.bend,
             (size_t)vector * lane->layout->lanes + lane->slot.lane, value);
}

static double stored(const bend_lane *lane, ptrdiff_t vector) {
    return real_get(lane->layout->precision, lane->slot.batch->kernel.bend,
                    (size_t)vector * lane->layout->lanes + lane->slot.lane);
}

static void store_point(const bend_lane *lane, const element_metric *metric, ptrdiff_t point) {
    const int dim = lane->layout->block->dim;
    const ptrdiff_t points = lane->points;
    store(lane, lane->at.thickness + point, metric->thickness[point]);
    store(lane, lane->at.thinness + point, 1 / metric->thickness[point]);
    for (int axis = 0; axis < dim - 1; axis++) {
        const double low = metric->slope[0][axis][point], high = metric->slope[1][axis][point];
        store(lane, lane->at.tilt + 2 * axis * points + point, -low);
        store(lane, lane->at.tilt + (2 * axis + 1) * points + point, low - high);
    }
    for (int end = 0; end < 2; end++) {
        double values[5];
        values[dim] = dgpml_metric_normal(metric, dim, end, (size_t)point, values);
        values[dim + 1] = 1 / (1 + values[dim - 1]);
        for (int k = 0; k < dim + 2; k++)
            store(lane, lane->at.normal + (end * (dim + 2) + k) * points + point, values[k]);
    }
}

void dgpml_bend_store(const batch_layout *layout, size_t element) {
    const rank_block *block = layout->block;
    const bend_lane lane = lane_of(layout, element);
    element_shape shape;
    element_metric metric;
    dgpml_block_shape(block, element, &shape);
    dgpml_metric_of(&block->shaper, &shape, &metric);
    for (ptrdiff_t point = 0; point < lane.points; point++)
        store_point(&lane, &metric, point);
    for (int i = 0; i < block->line.n; i++)
        store(&lane, lane.at.level + i, metric.level[i]);
    for (int side = 0; side < 2 * (block->dim - 1); side++) {
        for (ptrdiff_t row = 0; row < lane.at.rows; row++) {
            const ptrdiff_t first = lane.at.side + 2 * side * lane.at.rows + row;
            store(&lane, first, metric.side_thickness[side][row]);
            store(&lane, first + lane.at.rows, 1 / metric.side_thickness[side][row]);
        }
    }
}

double dgpml_side_normal(const batch_layout *layout, size_t element, int side, size_t point,
                         double *normal) {
    const int dim = layout->block->dim;
    const bend_lane lane = lane_of(layout, element);
    for (int axis = 0; axis < dim; axis++)
        normal[axis] = axis == side / 2;
    if (!lane.slot.batch->kernel.bend)
        return 1;
    if (side / 2 < dim - 1)
        return stored(&lane,
                      lane.at.side + 2 * side * lane.at.rows + (ptrdiff_t)point % lane.at.rows);
    const ptrdiff_t first = lane.at.normal + side % 2 * (dim + 2) * lane.points + (ptrdiff_t)point;
    for (int axis = 0; axis < dim; axis++)
        normal[axis] = stored(&lane, first + axis * lane.points);
    return stored(&lane, first + dim * lane.points);
}
