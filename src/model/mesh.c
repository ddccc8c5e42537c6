/* The mesh handle. */
#include "model/mesh.h"

#include "base/check.h"
#include "base/float_scope.h"
#include "base/memory.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_AXIS_ELEMENTS = 1 << 24 };

/* These keep volumes and their reciprocals far inside the range of a double. */
static const double LARGEST_COORDINATE = 1e60, SMALLEST_ELEMENT = 1e-60;

static dgpml_status allocate_mesh(int dim, const int *elements, dgpml_mesh **out) {
    TRY(dgpml_check_dim(dim));
    size_t edge_count = 2;
    for (int axis = 0; axis < dim; axis++) {
        if (elements[axis] < 1 || elements[axis] > MAX_AXIS_ELEMENTS)
            return FAIL(elements[axis] < 1 ? DGPML_ERR_ARGUMENT : DGPML_ERR_LIMIT,
                        "elements[%d] is %d; it must be from 1 to %d", axis, elements[axis],
                        MAX_AXIS_ELEMENTS);
        edge_count += (size_t)elements[axis] + 1;
    }
    dgpml_mesh *mesh = dgpml_allocate(1, sizeof *mesh + edge_count * sizeof(double));
    if (!mesh)
        return DGPML_ERR_MEMORY;
    mesh->dim = dim;
    double *next = mesh->storage;
    for (int axis = 0; axis < 3; axis++) {
        mesh->elements[axis] = axis < dim ? elements[axis] : 1;
        mesh->edges[axis] = next;
        next += mesh->elements[axis] + 1;
    }
    *out = mesh;
    return DGPML_OK;
}

static dgpml_status check_axis(const dgpml_mesh *mesh, int axis) {
    const double *edge = mesh->edges[axis];
    for (int i = 0; i <= mesh->elements[axis]; i++)
        if (!is_within(edge[i], -LARGEST_COORDINATE, LARGEST_COORDINATE))
            return FAIL(DGPML_ERR_ARGUMENT, "edge %d of %c is %g; it must be from %g to %g", i,
                        axis_name(axis), edge[i], -LARGEST_COORDINATE, LARGEST_COORDINATE);
    const double least = fmax(4 * dgpml_mesh_rounding(mesh, axis), SMALLEST_ELEMENT);
    for (int i = 0; i < mesh->elements[axis]; i++)
        if (edge[i + 1] - edge[i] < least)
            return FAIL(DGPML_ERR_ARGUMENT,
                        "edges %d and %d of %c are %.15g and %.15g; edges must increase by more "
                        "than rounding",
                        i, i + 1, axis_name(axis), edge[i], edge[i + 1]);
    return DGPML_OK;
}

/* Hands a valid mesh over and frees an invalid one. */
static dgpml_status deliver(dgpml_mesh *mesh, dgpml_mesh **out) {
    for (int axis = 0; axis < mesh->dim; axis++) {
        const dgpml_status status = check_axis(mesh, axis);
        if (status != DGPML_OK) {
            free(mesh);
            return status;
        }
    }
    *out = mesh;
    return DGPML_OK;
}

dgpml_status dgpml_mesh_create_uniform(int dim, const double *lower, const double *upper,
                                       const int *elements, dgpml_mesh **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(lower);
    REQUIRE(upper);
    REQUIRE(elements);
    TRY(dgpml_check_dim(dim));
    for (int axis = 0; axis < dim; axis++)
        if (!is_within(lower[axis], -LARGEST_COORDINATE, LARGEST_COORDINATE) ||
            !is_within(upper[axis], lower[axis], LARGEST_COORDINATE))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "lower[%d] is %g and upper[%d] is %g; lower must be below upper, and both "
                        "within %g of zero",
                        axis, lower[axis], axis, upper[axis], LARGEST_COORDINATE);
    dgpml_mesh *mesh;
    TRY(allocate_mesh(dim, elements, &mesh));
    for (int axis = 0; axis < dim; axis++) {
        for (int i = 0; i < elements[axis]; i++)
            mesh->edges[axis][i] = lower[axis] + (upper[axis] - lower[axis]) * i / elements[axis];
        mesh->edges[axis][elements[axis]] = upper[axis];
    }
    return deliver(mesh, out);
}

dgpml_status dgpml_mesh_create(int dim, const int *elements, const double *edges,
                               dgpml_mesh **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(elements);
    REQUIRE(edges);
    dgpml_mesh *mesh;
    TRY(allocate_mesh(dim, elements, &mesh));
    const double *end = mesh->edges[dim - 1] + elements[dim - 1] + 1;
    memcpy(mesh->storage, edges, (size_t)(end - mesh->storage) * sizeof *edges);
    return deliver(mesh, out);
}

dgpml_status dgpml_mesh_copy(const dgpml_mesh *mesh, mesh_block block, dgpml_mesh **out) {
    TRY(allocate_mesh(mesh->dim, block.shape, out));
    for (int axis = 0; axis < mesh->dim; axis++) {
        memcpy((*out)->edges[axis], mesh->edges[axis] + block.first[axis],
               ((size_t)block.shape[axis] + 1) * sizeof(double));
        (*out)->periodic[axis] = mesh->periodic[axis] && block.shape[axis] == mesh->elements[axis];
    }
    return DGPML_OK;
}

dgpml_status dgpml_mesh_set_periodic(dgpml_mesh *mesh, int axis, int periodic) {
    OWN_FLOAT_MODE;
    REQUIRE(mesh);
    TRY(dgpml_check_range("axis", axis, 0, mesh->dim - 1));
    mesh->periodic[axis] = periodic;
    return DGPML_OK;
}

void dgpml_mesh_destroy(dgpml_mesh *mesh) {
    if (!mesh)
        return;
    for (int k = 0; mesh->surfaces && k < mesh->surfaces->count; k++)
        free(mesh->surfaces->surface[k].shifts);
    free(mesh->surfaces);
    free(mesh);
}

element_box dgpml_mesh_box(const dgpml_mesh *mesh, const int *index) {
    element_box box = {.dim = mesh->dim};
    for (int axis = 0; axis < 3; axis++) {
        box.index[axis] = index[axis];
        box.lower[axis] = mesh->edges[axis][index[axis]];
        box.upper[axis] = mesh->edges[axis][index[axis] + 1];
    }
    return box;
}

element_box dgpml_mesh_element(const dgpml_mesh *mesh, size_t element) {
    int index[3];
    for (int axis = 0; axis < 3; element /= (size_t)mesh->elements[axis++])
        index[axis] = (int)(element % (size_t)mesh->elements[axis]);
    return dgpml_mesh_box(mesh, index);
}

int dgpml_mesh_find(const dgpml_mesh *mesh, int axis, double x) {
    int i = 0;
    for (int above = mesh->elements[axis] - 1; i < above;) {
        const int middle = i + (above - i + 1) / 2;
        if (x >= mesh->edges[axis][middle])
            i = middle;
        else
            above = middle - 1;
    }
    return i;
}

double dgpml_mesh_rounding(const dgpml_mesh *mesh, int axis) {
    const double *edge = mesh->edges[axis];
    return 32 * DBL_EPSILON * fmax(fabs(edge[0]), fabs(edge[mesh->elements[axis]]));
}

double dgpml_node_weight(const element_box *box, const nodal_line *line, size_t node) {
    double weight = 1;
    for (int axis = 0; axis < box->dim; axis++, node /= (size_t)line->n)
        weight *=
            0.5 * line->weight[node % (size_t)line->n] * (box->upper[axis] - box->lower[axis]);
    return weight;
}
