/* Bends the mesh of a plan, of a shot or of a patch. Beyond the model and in the layers at its
 * sides the surfaces keep their depth. */
#include "survey/run/bent_mesh.h"
#include "model/loss.h"

#include "base/float_scope.h"
#include "base/memory.h"

#include <dgpml/coupling.h>

enum { MOST_FACES = MOST_BOUNDARIES + 8 };

/* A patch may end in depth where the faces are bent. It then gets `easing` elements there, over
 * which they level out before the layer. */
typedef struct {
    const mesh_plan *p;
    int easing[2];
    double level[2]; /* the true depths of the layers' inner faces */
    size_t count;
    int faces[MOST_FACES]; /* among the edges of the plan's interior, and beyond */
} outline;

static bool has_moved_faces(const mesh_plan *p) {
    return p->bend.relief && p->axes[p->dim - 1].edges[0] < p->bend.anchor;
}

static double depth_of_edge(const mesh_plan *p, int edge, const double *x) {
    double inside[3] = {0};
    for (int axis = 0; axis < p->dim - 1 && axis < 2; axis++)
        inside[axis] = fmin(fmax(x[axis], p->axes[axis].edges[0]),
                            p->axes[axis].edges[p->axes[axis].interior]);
    return dgpml_true_depth(&p->bend, p->dim, inside, p->axes[p->dim - 1].edges[edge]);
}

static depth_range range_of_edge(const mesh_plan *p, int edge) {
    enum { PARTS = 4 };
    const mesh_axis *a = p->axes;
    depth_range range = {INFINITY, -INFINITY};
    for (int i = 0; i <= PARTS * a[0].interior; i++) {
        for (int j = 0; j <= (p->dim == 3 ? PARTS * a[1].interior : 0); j++) {
            double x[2];
            for (int axis = 0; axis < 2; axis++) {
                const int step = axis ? j : i;
                x[axis] = along_line(dgpml_axis_edge(&a[axis], step / PARTS),
                                     dgpml_axis_edge(&a[axis], step / PARTS + 1),
                                     (size_t)(step % PARTS), PARTS + 1);
            }
            const double depth = depth_of_edge(p, edge, x);
            range = (depth_range){fmin(range.least, depth), fmax(range.most, depth)};
        }
    }
    return range;
}

static void add_face(outline *o, int face) {
    if (!o->count || face > o->faces[o->count - 1])
        o->faces[o->count++] = face;
}

static void add_edge_at(outline *o, double flat) {
    const mesh_axis *a = &o->p->axes[o->p->dim - 1];
    for (int i = 0; i <= a->interior; i++)
        if (fabs(a->edges[i] - flat) <= ON_EDGE * o->p->bend.relief->length)
            add_face(o, i);
}

static void draw_outline(outline *o) {
    const mesh_plan *p = o->p;
    const mesh_axis *a = &p->axes[p->dim - 1];
    for (int side = 0; side < 2; side++) {
        const depth_range range = range_of_edge(p, side * a->interior);
        const double size = dgpml_axis_outer_size(a, side);
        o->easing[side] = a->layer[side] ? (int)ceil(2.5 * (range.most - range.least) / size) : 0;
        o->level[side] =
            side ? range.least + o->easing[side] * size : range.most - o->easing[side] * size;
    }
    add_face(o, -o->easing[0] - a->layer[0]);
    add_face(o, -o->easing[0]);
    add_face(o, 0);
    for (int k = 1; k < p->bend.relief->count; k++)
        add_edge_at(o, p->bend.relief->at[k].flat);
    add_edge_at(o, p->bend.anchor);
    add_face(o, a->interior);
    add_face(o, a->interior + o->easing[1]);
    add_face(o, a->interior + o->easing[1] + a->layer[1]);
}

static int depth_of_face(const double *x, size_t surface, double *depth, void *user) {
    OWN_FLOAT_MODE;
    const outline *o = user;
    const mesh_axis *a = &o->p->axes[o->p->dim - 1];
    const int face = o->faces[surface], side = face > 0;
    const int inner = side ? a->interior + o->easing[1] : -o->easing[0];
    *depth = face >= 0 && face <= a->interior
                 ? depth_of_edge(o->p, face, x)
                 : dgpml_axis_edge(a, face) + (o->level[side] - dgpml_axis_edge(a, inner));
    return 0;
}

static dgpml_status create_flat(const outline *o, dgpml_mesh **mesh) {
    const mesh_plan *p = o->p;
    const int v = p->dim - 1;
    int elements[3] = {0};
    for (int axis = 0; axis < p->dim; axis++)
        elements[axis] = dgpml_axis_elements(&p->axes[axis]);
    elements[v] += o->easing[0] + o->easing[1];
    double *edges =
        dgpml_allocate((size_t)(elements[0] + elements[1] + elements[2]) + 3, sizeof *edges);
    if (!edges)
        return DGPML_ERR_MEMORY;
    double *next = edges;
    for (int axis = 0; axis < p->dim; axis++)
        for (int i = 0; i <= elements[axis]; i++)
            *next++ = dgpml_axis_edge(&p->axes[axis],
                                      i - p->axes[axis].layer[0] - (axis == v ? o->easing[0] : 0));
    const dgpml_status status = dgpml_mesh_create(p->dim, elements, edges, mesh);
    free(edges);
    return dgpml_blame(status, "`spacing`, `interfaces` or `element_size`");
}

dgpml_status dgpml_planned_mesh_create(const mesh_plan *p, dgpml_mesh **mesh) {
    outline o = {.p = p};
    if (!has_moved_faces(p))
        return create_flat(&o, mesh);
    draw_outline(&o);
    int faces[MOST_FACES];
    for (size_t k = 0; k < o.count; k++)
        faces[k] = o.faces[k] - o.faces[0];
    dgpml_mesh *flat;
    TRY(create_flat(&o, &flat));
    const dgpml_status status =
        dgpml_mesh_create_bent(flat, o.count, faces, depth_of_face, &o, mesh);
    dgpml_mesh_destroy(flat);
    return dgpml_blame(status, "`surface` or `horizons`");
}

static int read_sorted(const size_t *first, const size_t *count, void *density, void *speed,
                       void *shear, void *user) {
    OWN_FLOAT_MODE;
    return (int)dgpml_strata_read(user, first, count, density, speed, shear);
}

static int read_sorted_pair(const size_t *first, const size_t *count, void *density, void *speed,
                            void *user) {
    return read_sorted(first, count, density, speed, NULL, user);
}

static dgpml_material sorted_like(const dgpml_material *given, strata *sorted) {
    const bool solid = is_elastic(given);
    dgpml_material material = {.kind = MATERIAL_WINDOWED,
                               .physics = given->physics,
                               .uniform[PROPERTY_DENSITY] = given->uniform[PROPERTY_DENSITY],
                               .window_fn = solid ? NULL : read_sorted_pair,
                               .triple_window_fn = solid ? read_sorted : NULL,
                               .user = sorted,
                               .own_windows = true,
                               .grid = given->grid,
                               .loss = given->loss};
    material.grid.precision = DGPML_DOUBLE;
    for (int axis = 0; axis < given->grid.dim; axis++)
        sorted->first[axis] = (size_t)round(given->grid.origin[axis] / given->grid.spacing[axis]);
    return material;
}

const dgpml_material *dgpml_sort_material(const mesh_plan *p, const dgpml_mesh *mesh,
                                          const dgpml_material *given, sorted_material *room) {
    if (!p->bend.relief || given->pins.observed)
        return given;
    room->sorted = room->sorted_loss =
        (strata){p->bend.relief, given, .mesh = has_moved_faces(p) ? mesh : NULL};
    room->material = given->kind == MATERIAL_UNIFORM ? *given : sorted_like(given, &room->sorted);
    if (loss_grid(given)) {
        room->given_loss = dgpml_loss_as_material(given, loss_grid(given)->order);
        room->sorted_loss.material = &room->given_loss;
        room->sorted_loss.read = dgpml_loss_window;
        room->loss =
            (lent_loss){*given->loss, sorted_like(given->loss->values, &room->sorted_loss)};
        room->loss.values.physics = &dgpml_losses; /* a Q is inverted as it is read */
        room->loss.loss.values = &room->loss.values;
        room->material.loss = &room->loss.loss;
    }
    return &room->material;
}

dgpml_status dgpml_place_on_mesh(const dgpml_solver *solver, const mesh_plan *p, size_t count,
                                 double *points) {
    if (!has_moved_faces(p))
        return DGPML_OK;
    const int v = p->dim - 1;
    for (double *x = points; x < points + count * (size_t)p->dim; x += p->dim)
        x[v] = dgpml_axis_off_layers(&p->axes[v], dgpml_flat_depth(&p->bend, p->dim, x));
    return dgpml_solver_bend_points(solver, count, points);
}
