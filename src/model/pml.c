/* The PML handle. */
#include "model/pml.h"

#include "base/check.h"
#include "base/float_scope.h"
#include "base/memory.h"

#include <stdlib.h>

dgpml_pml dgpml_pml_default(void) {
    dgpml_pml pml = {.omega = 1};
    for (int side = 0; side < MAX_SIDES; side++)
        pml.layer[side] =
            (pml_layer){.exponent = 3, .stretch = 1, .source = BY_RULE, .parameter = 10};
    return pml;
}

dgpml_status dgpml_pml_create(dgpml_pml **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = dgpml_allocate(1, sizeof **out);
    if (!*out)
        return DGPML_ERR_MEMORY;
    **out = dgpml_pml_default();
    return DGPML_OK;
}

void dgpml_pml_destroy(dgpml_pml *pml) {
    free(pml);
}

static dgpml_status check_target(const dgpml_pml *pml, unsigned sides) {
    if (!pml)
        return FAIL(DGPML_ERR_ARGUMENT, "pml is NULL");
    return dgpml_check_sides(sides);
}

dgpml_status dgpml_pml_set_layer(dgpml_pml *pml, unsigned sides, double width) {
    OWN_FLOAT_MODE;
    TRY(check_target(pml, sides));
    TRY(dgpml_check_range("width", width, 0, 1e61));
    for (int side = 0; side < MAX_SIDES; side++)
        if (has_side(sides, side))
            pml->layer[side].width = width;
    return DGPML_OK;
}

static dgpml_status set_source(dgpml_pml *pml, unsigned sides, strength_source source,
                               double parameter) {
    TRY(check_target(pml, sides));
    for (int side = 0; side < MAX_SIDES; side++) {
        if (has_side(sides, side)) {
            pml->layer[side].source = source;
            pml->layer[side].parameter = parameter;
        }
    }
    return DGPML_OK;
}

dgpml_status dgpml_pml_set_strength(dgpml_pml *pml, unsigned sides, double d0) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_range("d0", d0, 0, 1e120));
    return set_source(pml, sides, BY_STRENGTH, d0);
}

dgpml_status dgpml_pml_set_tolerance(dgpml_pml *pml, unsigned sides, double tol) {
    OWN_FLOAT_MODE;
    if (!isfinite(tol) || tol <= 0 || tol >= 1)
        return FAIL(DGPML_ERR_ARGUMENT, "tol is %g; it must be above 0 and below 1", tol);
    return set_source(pml, sides, BY_TOLERANCE, tol);
}

dgpml_status dgpml_pml_set_rule(dgpml_pml *pml, unsigned sides, double factor) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_positive("factor", factor));
    return set_source(pml, sides, BY_RULE, factor);
}

dgpml_status dgpml_pml_set_rule_function(dgpml_pml *pml, unsigned sides, dgpml_tolerance_fn fn,
                                         void *user) {
    OWN_FLOAT_MODE;
    REQUIRE(fn);
    TRY(set_source(pml, sides, BY_FUNCTION, 0));
    for (int side = 0; side < MAX_SIDES; side++) {
        if (has_side(sides, side)) {
            pml->layer[side].rule = fn;
            pml->layer[side].rule_user = user;
        }
    }
    return DGPML_OK;
}

static void set_profile(dgpml_pml *pml, unsigned sides, double exponent, dgpml_profile_fn fn,
                        void *user) {
    for (int side = 0; side < MAX_SIDES; side++) {
        if (has_side(sides, side)) {
            pml->layer[side].exponent = exponent;
            pml->layer[side].profile = fn;
            pml->layer[side].profile_user = user;
        }
    }
}

dgpml_status dgpml_pml_set_exponent(dgpml_pml *pml, unsigned sides, double exponent) {
    OWN_FLOAT_MODE;
    TRY(check_target(pml, sides));
    TRY(dgpml_check_range("exponent", exponent, 0, 16));
    set_profile(pml, sides, exponent, NULL, NULL);
    return DGPML_OK;
}

dgpml_status dgpml_pml_set_profile_function(dgpml_pml *pml, unsigned sides, dgpml_profile_fn fn,
                                            void *user) {
    OWN_FLOAT_MODE;
    TRY(check_target(pml, sides));
    REQUIRE(fn);
    set_profile(pml, sides, 0, fn, user);
    return DGPML_OK;
}

dgpml_status dgpml_pml_set_elementwise(dgpml_pml *pml, unsigned sides, int enabled) {
    OWN_FLOAT_MODE;
    TRY(check_target(pml, sides));
    for (int side = 0; side < MAX_SIDES; side++)
        if (has_side(sides, side))
            pml->layer[side].elementwise = enabled;
    return DGPML_OK;
}

dgpml_status dgpml_pml_set_stretch(dgpml_pml *pml, unsigned sides, double factor) {
    OWN_FLOAT_MODE;
    TRY(check_target(pml, sides));
    TRY(dgpml_check_range("factor", factor, 1, 1000));
    for (int side = 0; side < MAX_SIDES; side++)
        if (has_side(sides, side))
            pml->layer[side].stretch = factor;
    return DGPML_OK;
}

dgpml_status dgpml_pml_set_shift(dgpml_pml *pml, unsigned sides, double alpha) {
    OWN_FLOAT_MODE;
    TRY(check_target(pml, sides));
    TRY(dgpml_check_range("alpha", alpha, 0, 1e120));
    for (int side = 0; side < MAX_SIDES; side++) {
        if (has_side(sides, side)) {
            pml->layer[side].shift = alpha;
            pml->layer[side].shift_is_set = true;
        }
    }
    return DGPML_OK;
}

dgpml_status dgpml_pml_set_sponge(dgpml_pml *pml, unsigned sides, double share) {
    OWN_FLOAT_MODE;
    TRY(check_target(pml, sides));
    TRY(dgpml_check_range("share", share, 0, 10));
    for (int side = 0; side < MAX_SIDES; side++)
        if (has_side(sides, side))
            pml->layer[side].sponge = share;
    return DGPML_OK;
}

bool dgpml_pml_is_extended(const dgpml_pml *pml, int dim, bool solids) {
    for (const pml_layer *layer = pml->layer; layer < pml->layer + 2 * dim; layer++)
        if (layer->width > 0 &&
            (layer->shift > 0 || layer->sponge > 0 || (solids && !layer->shift_is_set)))
            return true;
    return false;
}

dgpml_status dgpml_pml_set_stabilization(dgpml_pml *pml, double omega) {
    OWN_FLOAT_MODE;
    REQUIRE(pml);
    TRY(dgpml_check_range("omega", omega, 0, 1));
    pml->omega = omega;
    return DGPML_OK;
}
