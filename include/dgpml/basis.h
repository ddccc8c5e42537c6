/** @file
 * The nodes and functions that every element carries along each axis. */
#ifndef DGPML_BASIS_H
#define DGPML_BASIS_H

#include <dgpml/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The family of the degree + 1 nodes on [-1, 1]. */
typedef enum dgpml_quadrature {
    DGPML_GLL,   /**< Gauss-Lobatto: both ends are nodes. Longest steps, least accurate. */
    DGPML_GL,    /**< Gauss: no end is a node. */
    DGPML_GLR,   /**< Gauss-Radau: -1 is a node. As accurate as Gauss, but slower. */
    DGPML_FITTED /**< Fitted to waves: see dgpml_basis_create_fitted(). */
} dgpml_quadrature;

/** A nodal basis. It never changes, so threads may share it. */
typedef struct dgpml_basis dgpml_basis;

/** Creates the basis of `degree` 1 to 12. DGPML_FITTED gets a tolerance of 1e-3. */
DGPML_API dgpml_status dgpml_basis_create(dgpml_quadrature family, int degree, dgpml_basis **out);

/** Creates a basis of degree + 1 nodes, for a `degree` of 5 to 12, that is fitted to waves instead
 * of polynomials. It needs about a third fewer nodes along each axis than Gauss's, and takes longer
 * steps. It sums by parts as the others do, and is exact for constants only.
 *
 * `tolerance`, from 1e-4 to 0.03, is the error of a pulse after 20 wavelengths for which it is
 * cheapest, and is rounded to 1 or 3 times a power of ten. On a finer mesh the error does not fall
 * far below that. */
DGPML_API dgpml_status dgpml_basis_create_fitted(int degree, double tolerance, dgpml_basis **out);

/** Copies the ascending nodes and their quadrature weights. `count` must be degree + 1; either
 * array may be NULL. */
DGPML_API dgpml_status dgpml_basis_get_nodes(const dgpml_basis *basis, size_t count, double *nodes,
                                             double *weights);

/** Frees the basis. NULL is fine. */
DGPML_API void dgpml_basis_destroy(dgpml_basis *basis);

#ifdef __cplusplus
}
#endif

#endif
