/* Evaluates the surfaces over one element, and differentiates them. */
#include "model/shape.h"

#include <math.h>
#include <string.h>

static double frame_node(const nodal_line *line, int i) {
    return i == 0 ? -1 : i > line->n ? 1 : line->node[i - 1];
}

void dgpml_shaper_init(const dgpml_mesh *mesh, const nodal_line *line, element_shaper *shaper) {
    *shaper = (element_shaper){.mesh = mesh, .line = line};
    if (!mesh->surfaces)
        return;
    for (int i = 0; i < line->n + 2; i++)
        dgpml_line_lagrange(&mesh->surfaces->line, frame_node(line, i), shaper->from_surface[i]);
    double LL = 0, LR = 0, RR = 0;
    for (int i = 0; i < line->n; i++) {
        LL += line->low[i] * line->low[i] / line->weight[i];
        LR += line->low[i] * line->high[i] / line->weight[i];
        RR += line->high[i] * line->high[i] / line->weight[i];
    }
    for (int i = 0; i < line->n; i++) {
        const double scale = 1 / ((LL * RR - LR * LR) * line->weight[i]);
        shaper->repair[i][0] = scale * (RR * line->low[i] - LR * line->high[i]);
        shaper->repair[i][1] = scale * (LL * line->high[i] - LR * line->low[i]);
    }
}

/* A surface's nodes over one column of elements. */
typedef struct {
    const double *first; /* NULL if it does not move */
    size_t stride;
    int rows;
} surface_patch;

static surface_patch patch_of(const dgpml_mesh *mesh, const mesh_surface *s, const int *index) {
    const size_t stride = mesh->surfaces->nodes[0], row = mesh->dim == 3 ? (size_t)index[1] : 0;
    const size_t first = (row * stride + (size_t)index[0]) * (SURFACE_NODES - 1);
    return (surface_patch){s->shifts ? s->shifts + first : NULL, stride,
                           mesh->dim == 3 ? SURFACE_NODES : 1};
}

static unsigned tilt_of(surface_patch patch, double rounding) {
    unsigned tilted = 0;
    for (size_t j = 0; patch.first && j < (size_t)patch.rows; j++) {
        const double *row = patch.first + j * patch.stride;
        for (size_t i = 0; i < SURFACE_NODES; i++)
            tilted |= (unsigned)(fabs(row[i] - row[0]) > rounding) |
                      (unsigned)(fabs(row[i] - patch.first[i]) > rounding) << 1;
    }
    return tilted;
}

static void evaluate(const element_shaper *shaper, surface_patch patch, double shifts[][FRAME]) {
    const int frame = shaper->line->n + 2;
    double rows[SURFACE_NODES][FRAME] = {{0}};
    for (int j = 0; patch.first && j < patch.rows; j++)
        for (int i = 0; i < frame; i++)
            for (int k = 0; k < SURFACE_NODES; k++)
                rows[j][i] +=
                    shaper->from_surface[i][k] * patch.first[(size_t)j * patch.stride + (size_t)k];
    memcpy(shifts[0], rows[0], sizeof *rows);
    for (int j = 0; patch.rows > 1 && j < frame; j++) {
        memset(shifts[j], 0, sizeof *rows);
        for (int k = 0; k < SURFACE_NODES; k++)
            for (int i = 0; i < frame; i++)
                shifts[j][i] += shaper->from_surface[j][k] * rows[k][i];
    }
}

void dgpml_shape_of(const element_shaper *shaper, const int *index, element_shape *shape) {
    const dgpml_mesh *mesh = shaper->mesh;
    const int v = vertical_of(mesh), frame = shaper->line->n + 2;
    shape->line = shaper->line;
    shape->box = dgpml_mesh_box(mesh, index);
    shape->tilted = 0;
    shape->middle = map_to_interval(0, shape->box.lower[v], shape->box.upper[v]);
    if (!is_moved(mesh, index[v]))
        return;
    const mesh_surface *s = surface_before(mesh, index[v]);
    double shifts[2][FRAME][FRAME];
    for (int k = 0; k < 2; k++) {
        const surface_patch patch = patch_of(mesh, s + k, index);
        shape->tilted |= tilt_of(patch, dgpml_mesh_rounding(mesh, v));
        evaluate(shaper, patch, shifts[k]);
    }
    for (int end = 0; end < 2; end++) {
        const double share = share_of_next(mesh, s, index[v] + end);
        for (int j = 0; j < (v == 2 ? frame : 1); j++)
            for (int i = 0; i < frame; i++)
                shape->height[end][j][i] = mesh->edges[v][index[v] + end] +
                                           blend_shifts(shifts[0][j][i], shifts[1][j][i], share);
    }
    double centres[2];
    for (int k = 0; k < 2; k++) {
        const double *first = patch_of(mesh, s + k, index).first;
        centres[k] =
            first ? first[SURFACE_NODES / 2 * (v == 2 ? mesh->surfaces->nodes[0] + 1 : 1)] : 0;
    }
    shape->middle +=
        blend_shifts(centres[0], centres[1],
                     (share_of_next(mesh, s, index[v]) + share_of_next(mesh, s, index[v] + 1)) / 2);
    if (!shape->tilted) {
        shape->box.lower[v] = shape->height[0][0][0];
        shape->box.upper[v] = shape->height[1][0][0];
    }
}

void dgpml_shape_centre(const element_shape *shape, double *x) {
    for (int axis = 0; axis < 3; axis++)
        x[axis] = map_to_interval(0, shape->box.lower[axis], shape->box.upper[axis]);
    x[shape->box.dim - 1] = shape->middle;
}

void dgpml_shape_node(const element_shape *shape, size_t node, int side, double *x) {
    const element_box *box = &shape->box;
    const int n = shape->line->n, v = box->dim - 1;
    int at[3];
    for (int axis = 0; axis < 3; axis++, node /= (size_t)n) {
        at[axis] = side < 0 || side / 2 != axis ? 1 + (int)(node % (size_t)n) : side % 2 * (n + 1);
        x[axis] =
            map_to_interval(frame_node(shape->line, at[axis]), box->lower[axis], box->upper[axis]);
    }
    const int row = v == 2 ? at[1] : 0;
    if (shape->tilted)
        x[v] = map_to_interval(frame_node(shape->line, at[v]), shape->height[0][row][at[0]],
                               shape->height[1][row][at[0]]);
}

/* Makes the nodes of a framed line give its two ends. */
static void repair_line(const element_shaper *shaper, double *values, size_t stride) {
    const nodal_line *line = shaper->line;
    double low = 0, high = values[(size_t)(line->n + 1) * stride] - values[0];
    for (int i = 0; i < line->n; i++) {
        low -= line->low[i] * (values[(size_t)(i + 1) * stride] - values[0]);
        high -= line->high[i] * (values[(size_t)(i + 1) * stride] - values[0]);
    }
    for (int i = 0; i < line->n; i++)
        values[(size_t)(i + 1) * stride] +=
            shaper->repair[i][0] * low + shaper->repair[i][1] * high;
}

/* At node i of a framed line, on the reference interval. */
static double derivative_at(const nodal_line *line, const double *values, size_t stride, int i) {
    double sum = 0;
    for (int k = 0; k < line->n; k++)
        sum += line->derivative[i][k] * (values[(size_t)(k + 1) * stride] - values[0]);
    return sum;
}

static void find_slopes(const element_shape *shape, const double *face,
                        double slope[][MAX_POINTS]) {
    const element_box *box = &shape->box;
    const int n = shape->line->n;
    for (int j = 0; j < (box->dim == 3 ? n : 1); j++) {
        for (int i = 0; i < n; i++) {
            const double *row = face + (box->dim == 3 ? (j + 1) * FRAME : 0);
            slope[0][j * n + i] =
                2 * derivative_at(shape->line, row, 1, i) / (box->upper[0] - box->lower[0]);
            slope[1][j * n + i] = box->dim == 3
                                      ? 2 * derivative_at(shape->line, face + i + 1, FRAME, j) /
                                            (box->upper[1] - box->lower[1])
                                      : 0;
        }
    }
}

void dgpml_metric_of(const element_shaper *shaper, const element_shape *shape,
                     element_metric *metric) {
    const int n = shape->line->n, v = shape->box.dim - 1;
    double face[2][FRAME * FRAME], gap[FRAME * FRAME] = {0}, level[FRAME] = {0};
    memcpy(face, shape->height, sizeof face);
    for (int end = 0; end < 2; end++) {
        for (int j = 0; j < (v == 2 ? n + 2 : 1); j++)
            repair_line(shaper, face[end] + j * FRAME, 1);
        for (int i = 0; v == 2 && i < n + 2; i++)
            repair_line(shaper, face[end] + i, FRAME);
        find_slopes(shape, face[end], metric->slope[end]);
    }
    for (int j = 0; j < (v == 2 ? n + 2 : 1); j++)
        for (int i = j * FRAME; i < j * FRAME + n + 2; i++)
            gap[i] = (face[1][i] - face[0][i]) / (shape->box.upper[v] - shape->box.lower[v]);
    for (int j = 0; j < (v == 2 ? n : 1); j++) {
        const double *row = gap + (v == 2 ? (j + 1) * FRAME : 0);
        memcpy(metric->thickness + j * n, row + 1, (size_t)n * sizeof *row);
        metric->side_thickness[0][j] = row[0];
        metric->side_thickness[1][j] = row[n + 1];
        metric->side_thickness[2][j] = gap[j + 1];
        metric->side_thickness[3][j] = gap[(n + 1) * FRAME + j + 1];
    }
    for (int i = 0; i < n + 2; i++)
        level[i] = map_to_interval(frame_node(shape->line, i), 0, 1);
    repair_line(shaper, level, 1);
    memcpy(metric->level, level + 1, (size_t)n * sizeof *level);
}

double dgpml_metric_normal(const element_metric *metric, int dim, int end, size_t point,
                           double *normal) {
    const double along_x = metric->slope[end][0][point], along_y = metric->slope[end][1][point];
    const double area = sqrt(1 + along_x * along_x + along_y * along_y);
    normal[0] = -along_x / area;
    normal[1] = -along_y / area;
    normal[dim - 1] = 1 / area;
    return area;
}
