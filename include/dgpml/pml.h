/** @file
 * Perfectly matched layers. */
#ifndef DGPML_PML_H
#define DGPML_PML_H

#include <dgpml/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The layers of a mesh's sides. In a layer of width w the damping is d = d0 (depth / w)^n, with
 * d0 = (n + 1) c / (2 w) ln(1 / tol) and c the largest speed in the layer.
 *
 * Of a strength, a tolerance and a rule, the one set last holds. Setters may be called in any
 * order, but not while another thread uses the handle. `sides` combines dgpml_side values. */
typedef struct dgpml_pml dgpml_pml;

/** Gives the tolerance, above 0 and below 1, for a layer's `width`, the size `h` of the largest
 * element across it, and the `degree`. Returns 0 to go on. */
typedef int (*dgpml_tolerance_fn)(double width, double h, int degree, double *tol, void *user);

/** Gives the profile, finite and not negative, at a `depth` that runs from 0 at the layer's inner
 * edge to 1 at the boundary. Returns 0 to go on. */
typedef int (*dgpml_profile_fn)(double depth, double *value, void *user);

/** Creates a PML without layers: n = 3, omega = 1, and the rule of dgpml_pml_set_rule() with a
 * factor of 10. */
DGPML_API dgpml_status dgpml_pml_create(dgpml_pml **out);

/** Makes the outermost `width` of the mesh a layer on `sides`; 0 removes it. A layer may end inside
 * an element. dgpml_solver_create() refuses layers of opposite sides that overlap. */
DGPML_API dgpml_status dgpml_pml_set_layer(dgpml_pml *pml, unsigned sides, double width);

/** Sets the damping at the outer boundary, `d0` >= 0, in 1 / time. */
DGPML_API dgpml_status dgpml_pml_set_strength(dgpml_pml *pml, unsigned sides, double d0);

/** Sets the echo, 0 < `tol` < 1, that the continuous layer would return at normal incidence. */
DGPML_API dgpml_status dgpml_pml_set_tolerance(dgpml_pml *pml, unsigned sides, double tol);

/** Ties the tolerance to the resolution: tol = min(0.1, factor (h / (w (P + 1)))^(P + 1)), for the
 * degree P and the largest element size h across the layer. `factor` > 0. */
DGPML_API dgpml_status dgpml_pml_set_rule(dgpml_pml *pml, unsigned sides, double factor);

/** Makes `fn` the rule. Each dgpml_solver_create() that gets the PML calls it from its caller's
 * thread; `user` must live until the last of them returns. */
DGPML_API dgpml_status dgpml_pml_set_rule_function(dgpml_pml *pml, unsigned sides,
                                                   dgpml_tolerance_fn fn, void *user);

/** Replaces the power of the depth with `fn`, until an exponent is set. A tolerance then gives
 * d0 = c ln(1 / tol) / (2 w m), for the profile's mean m. It is called like the rule. */
DGPML_API dgpml_status dgpml_pml_set_profile_function(dgpml_pml *pml, unsigned sides,
                                                      dgpml_profile_fn fn, void *user);

/** Sets the exponent n of the profile, from 0 to 16. In a thin layer that starts on an element
 * face, 0 echoes least with Gauss nodes. */
DGPML_API dgpml_status dgpml_pml_set_exponent(dgpml_pml *pml, unsigned sides, double exponent);

/** With `enabled` non-zero, each element takes the mean of the profile over it. This is the case
 * that the proof of stability covers. */
DGPML_API dgpml_status dgpml_pml_set_elementwise(dgpml_pml *pml, unsigned sides, int enabled);

/** Also stretches the coordinate across the layer, by a factor that rises cubically from 1 up
 * to `factor` (1, the default, to 1000). Evanescent waves then die out within the layer. This is
 * the cure for growth in ducts, for which 50 serves; it needs a smooth profile, and raises
 * the echo to a few percent. */
DGPML_API dgpml_status dgpml_pml_set_stretch(dgpml_pml *pml, unsigned sides, double factor);

/** Shifts the layer's stretching from 1 + d / s to 1 + d / (s + `alpha`), for the Laplace variable
 * s and `alpha` >= 0, in 1 / time. The layer stays perfectly matched. It then damps evanescent and
 * grazing waves better, but not angular frequencies below `alpha`.
 *
 * Until this is called, the shift is 0 unless the mesh holds an elastic solid. Then it is 0.3 d,
 * but at most c / h for the layer's largest element size h. With less, a solid's layer can grow. */
DGPML_API dgpml_status dgpml_pml_set_shift(dgpml_pml *pml, unsigned sides, double alpha);

/** Also makes every field in the layer decay, at `share` times the layer's damping. `share` is from
 * 0, the default, to 10. This is the cure for guided waves whose energy runs against their phase,
 * which any perfectly matched layer amplifies: give 0.1 to all layers, or their corners can grow.
 * It sets in across the layer's first element, and adds its rate to the shift. It is matched only
 * at normal incidence, so it echoes, by about 0.01 to 0.3 of `share`. */
DGPML_API dgpml_status dgpml_pml_set_sponge(dgpml_pml *pml, unsigned sides, double share);

/** Weights the flux terms in the layer's own equations, 0 <= `omega` <= 1. Only 1 is stable; the
 * other values exist to show that. */
DGPML_API dgpml_status dgpml_pml_set_stabilization(dgpml_pml *pml, double omega);

/** Frees the PML. NULL is fine. */
DGPML_API void dgpml_pml_destroy(dgpml_pml *pml);

#ifdef __cplusplus
}
#endif

#endif
