/* Small meshes round a source. */
#include "survey/near/patch.h"

#include "base/error.h"
#include "survey/choices/layers.h"

#include <math.h>
#include <string.h>

/* A fine element's size is at most this part of its distance from the source's, and of a
 * wavelength.
 */
static const double GROWTH = 0.5, LARGEST = 0.22;

/* Its own layers meet grazing waves. Where the elements meet the interior's edge, the patch has the
 * layer of the solver, as that reflects some of the error. It has the free surface if a layer would
 * reach it. */
dgpml_status dgpml_patch_cut(const mesh_plan *p, const element_range *elements,
                             const dgpml_solver_info *info, double accuracy, mesh_plan *patch) {
    *patch = *p;
    patch->layer_tolerance = fmin(p->layer_tolerance, dgpml_layers_tolerance(accuracy));
    patch->solver.threads = info->threads;
    patch->faces = (number_list){0};
    memset(patch->axes, 0, sizeof patch->axes);
    for (int axis = 0; axis < p->dim; axis++) {
        const mesh_axis *whole = &p->axes[axis];
        mesh_axis *a = &patch->axes[axis];
        const bool surface = whole->layer[0] == 0 && elements->first[axis] < p->thinnest_layer;
        const int first = surface ? 0 : elements->first[axis];
        TRY(dgpml_axis_reserve(elements->last[axis] - first, a));
        memcpy(a->edges, whole->edges + first, (size_t)(a->interior + 1) * sizeof *a->edges);
        for (int side = 0; side < 2; side++) {
            const bool at_edge = side ? elements->last[axis] == whole->interior : first == 0;
            a->layer[side] = at_edge ? whole->layer[side] : p->thinnest_layer;
            patch->layer_strength[axis][side] = at_edge ? info->strength[2 * axis + side] : 0;
        }
    }
    return DGPML_OK;
}

/* The edges lie a whole number of `unit`s from one between two samples. Their nodes are no farther
 * apart than those of the `coarse` axis, whose elements are `ratio` times as large for that. */
typedef struct {
    double source, spacing, unit, largest, ratio;
    const mesh_axis *coarse;
} fine_rule;

static double next_edge(const fine_rule *r, double edge, double direction) {
    int first, last;
    dgpml_axis_locate(r->coarse, edge + direction * r->unit / 2, &first, &last);
    const double coarse = dgpml_axis_edge(r->coarse, first + 1) - dgpml_axis_edge(r->coarse, first);
    const double wanted =
        fmin(fmin(GROWTH * fabs(edge - r->source), r->largest), coarse / r->ratio);
    return edge + direction * r->unit * fmax(floor(wanted / r->unit), 1);
}

static void move_onto_faces(const number_list *faces, mesh_axis *a) {
    for (int i = 0; i < faces->count && a->interior > 1; i++) {
        const double face = faces->at[i];
        if (face <= a->edges[0] || face >= a->edges[a->interior])
            continue;
        int nearest = 1;
        while (nearest + 1 < a->interior && a->edges[nearest] + a->edges[nearest + 1] < 2 * face)
            nearest++;
        a->edges[nearest] = face;
    }
}

/* Counts the edges from `start` on that lie before `end`, and stores them unless `edges` is NULL.
 */
static int walk(const fine_rule *r, double start, double end, int direction, double *edges) {
    int count = 0;
    for (double edge = start, room = 0.45 * r->unit; direction * (end - edge) > room; count++) {
        if (edges)
            edges[direction * count] = edge;
        const double next = next_edge(r, edge, direction);
        room = 0.45 * fabs(next - edge);
        edge = next;
    }
    return count;
}

static dgpml_status refine_axis(const fine_rule *r, mesh_axis *a) {
    const mesh_axis *coarse = r->coarse;
    const double low = coarse->edges[0], high = coarse->edges[coarse->interior];
    const double cell = (round(r->source / r->spacing) - 0.5) * r->spacing;
    const double before = r->unit > r->spacing ? floor(r->unit / r->spacing / 2) * r->spacing : 0;
    const double start = cell - before + r->unit * floor((r->source - cell) / r->unit);
    const int below = walk(r, start, low, -1, NULL),
              above = walk(r, start + r->unit, high, 1, NULL);
    free(a->edges);
    a->edges = NULL;
    TRY(dgpml_axis_reserve(below + above + 1, a));
    walk(r, start, low, -1, a->edges + below);
    walk(r, start + r->unit, high, 1, a->edges + below + 1);
    a->edges[0] = low;
    a->edges[a->interior] = high;
    return DGPML_OK;
}

/* Gauss nodes in the leapfrog take about degree + 4 steps while a wave passes two of them. */
static double work_of(const mesh_plan *fine, double speed) {
    double rate = 0;
    for (int axis = 0; axis < fine->dim; axis++)
        rate += 1 / dgpml_axis_thinnest(&fine->axes[axis]);
    return mesh_plan_nodes(fine) * speed * rate * (fine->degree + 1) * (fine->degree + 4) / 2;
}

static dgpml_status refine_axes(const mesh_plan *patch, const number_list *faces, const model *grid,
                                const double *source, double smallest, mesh_plan *fine) {
    for (int axis = 0; axis < patch->dim; axis++) {
        const double spacing = grid->spacing[axis], largest = fine->element_size;
        const double unit = spacing > largest ? spacing / ceil(spacing / largest)
                                              : spacing * fmax(floor(smallest / spacing), 1);
        const fine_rule rule = {
            source[axis],      spacing, unit, largest, (patch->degree + 1.0) / (fine->degree + 1),
            &patch->axes[axis]};
        mesh_axis *a = &fine->axes[axis];
        TRY(refine_axis(&rule, a));
        if (axis == patch->dim - 1)
            move_onto_faces(faces, a);
        /* Layers as wide as the patch's echo as those do. */
        for (int side = 0; side < 2; side++) {
            const double width = dgpml_axis_layer_width(&patch->axes[axis], side);
            const double elements = round(width / dgpml_axis_outer_size(a, side));
            a->layer[side] = width > 0 ? (int)fmax(elements, fine->thinnest_layer) : 0;
        }
    }
    return DGPML_OK;
}

dgpml_status dgpml_patch_refine(const mesh_plan *patch, const number_list *faces,
                                const source_site *site, const double *source, double frequency,
                                double accuracy, double work, mesh_plan *fine) {
    const double speed = fmax(site->grid.speed.least, patch->slowest);
    *fine = (mesh_plan){.dim = patch->dim,
                        .degree = (int)fmax(round(1.75 - log10(accuracy)), 3),
                        .family = DGPML_GL,
                        .element_size = LARGEST * speed / frequency,
                        .layer_tolerance = patch->layer_tolerance,
                        .layer_easing = patch->layer_easing,
                        .layer_shift = patch->layer_shift,
                        .layer_sponge = patch->layer_sponge,
                        .solver = patch->solver,
                        .warp = patch->warp};
    memcpy(fine->layer_strength, patch->layer_strength, sizeof fine->layer_strength);
    fine->thinnest_layer = dgpml_layers_thinnest(fine->degree, accuracy);
    fine->solver.leapfrog_dissipation = patch->solver.integrator == DGPML_LEAPFROG ? 1 : 0;
    bool countable = true;
    for (const mesh_axis *a = patch->axes; a < patch->axes + patch->dim; a++)
        countable &= a->edges[a->interior] - a->edges[0] < MOST_FINE_ELEMENTS * fine->element_size;
    for (int parts = 16; countable && parts > 1; parts /= 2) {
        TRY(refine_axes(patch, faces, &site->grid, source, fine->element_size / parts, fine));
        if (work_of(fine, site->grid.speed.most) <= (parts > 2 ? work : 8 * work))
            return DGPML_OK;
    }
    mesh_plan_free(fine);
    *fine = (mesh_plan){0};
    return DGPML_OK;
}
