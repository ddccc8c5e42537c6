/* What the C examples share: how they handle a failure, and a solver for a uniform box. */
#ifndef EXAMPLES_SET_UP_H
#define EXAMPLES_SET_UP_H

#include <dgpml/dgpml.h>
#include <stdio.h>
#include <stdlib.h>

/* Ends the program with the library's message unless `status` is success. */
static inline void check(dgpml_status status) {
    if (status == DGPML_OK)
        return;
    fprintf(stderr, "%s: %s\n", dgpml_status_string(status), dgpml_last_error());
    exit(EXIT_FAILURE);
}

/* One material on equal elements. */
typedef struct {
    int dim;
    double lower[3], upper[3];
    int elements[3], periodic[3];
    dgpml_quadrature family;
    int degree;
    double density, speed;
    dgpml_precision precision;
} uniform_box;

/* `pml` may be NULL. A solver copies what it needs, so the other handles end here. */
static inline dgpml_solver *create_solver(const uniform_box *b, const dgpml_pml *pml) {
    const dgpml_solver_options options = {.size = sizeof options, .precision = b->precision};
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    dgpml_solver *solver;
    check(dgpml_basis_create(b->family, b->degree, &basis));
    check(dgpml_mesh_create_uniform(b->dim, b->lower, b->upper, b->elements, &mesh));
    for (int axis = 0; axis < b->dim; axis++)
        check(dgpml_mesh_set_periodic(mesh, axis, b->periodic[axis]));
    check(dgpml_material_create_uniform(b->density, b->speed, &material));
    check(dgpml_solver_create(basis, mesh, material, pml, &options, &solver));
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(material);
    return solver;
}

#endif
