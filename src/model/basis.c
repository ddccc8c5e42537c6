/* The basis handle. */
#include "model/basis.h"

#include "base/check.h"
#include "base/float_scope.h"
#include "base/memory.h"
#include "model/fitted.h"

#include <stdlib.h>
#include <string.h>

static const double USUAL_TOLERANCE = 1e-3;

dgpml_status dgpml_basis_create_fitted(int degree, double tolerance, dgpml_basis **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    TRY(dgpml_check_range("the degree of a fitted basis", degree, LEAST_FITTED_DEGREE, MAX_DEGREE));
    TRY(dgpml_check_range("tolerance", tolerance, dgpml_fitted_tolerance(0),
                          dgpml_fitted_tolerance(FITTED_LEVELS - 1)));
    *out = dgpml_allocate(1, sizeof **out);
    if (!*out)
        return DGPML_ERR_MEMORY;
    dgpml_fitted_line_init(&(*out)->line, degree + 1, dgpml_fitted_level(tolerance));
    return DGPML_OK;
}

dgpml_status dgpml_basis_create(dgpml_quadrature family, int degree, dgpml_basis **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    if (family == DGPML_FITTED)
        return dgpml_basis_create_fitted(degree, USUAL_TOLERANCE, out);
    if ((unsigned)family > DGPML_GLR)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "family is %d; it must be DGPML_GLL, DGPML_GL, DGPML_GLR or DGPML_FITTED",
                    (int)family);
    TRY(dgpml_check_range("degree", degree, 1, MAX_DEGREE));
    *out = dgpml_allocate(1, sizeof **out);
    if (!*out)
        return DGPML_ERR_MEMORY;
    dgpml_line_init(&(*out)->line, family, degree + 1);
    return DGPML_OK;
}

dgpml_status dgpml_basis_get_nodes(const dgpml_basis *basis, size_t count, double *nodes,
                                   double *weights) {
    REQUIRE(basis);
    TRY(dgpml_check_count("the basis", count, (size_t)basis->line.n));
    if (nodes)
        memcpy(nodes, basis->line.node, count * sizeof *nodes);
    if (weights)
        memcpy(weights, basis->line.weight, count * sizeof *weights);
    return DGPML_OK;
}

void dgpml_basis_destroy(dgpml_basis *basis) {
    free(basis);
}
