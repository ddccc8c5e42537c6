/* Hands the elements of a linear run to the derivative of their media. */
#include "solver/linear/chain.h"

#include "model/loss.h"
#include "solver/solver.h"
#include "space/medium/derivative.h"

_Static_assert((int)CHAIN_LOSS == FIRST_LOSS_ARRAY && (int)CHAIN_ARRAYS == SAMPLE_ARRAYS,
               "both list the arrays alike");

static void get_gradient(void *run, size_t element, double *coefficients, double *weights) {
    dgpml_linear_get_gradient(*(const linear_run **)run, element, coefficients, weights);
}

static void set_perturbation(void *run, size_t element, double *coefficients, double *weights) {
    dgpml_linear_set_perturbation(run, element, coefficients, weights);
}

dgpml_status dgpml_chain_add_gradient(const dgpml_solver *solver, const dgpml_material *material,
                                      const linear_run *run, double *const *gradient) {
    return dgpml_media_transpose(&solver->space.block, material, get_gradient, &run, gradient);
}

/* About the largest share by which `change` alters a coefficient. */
static double relative_size(const stored_units *unit, const dgpml_material *material,
                            const double *const *change) {
    double size = 0;
    for (int k = 0; k < CHAIN_ARRAYS; k++) {
        if (!change[k] || (k >= CHAIN_LOSS && !material->loss))
            continue;
        const dgpml_material *owner = owner_of_array(material, k);
        const double factor = k == CHAIN_DENSITY ? unit->speed / unit->impedance
                              : k < CHAIN_LOSS
                                  ? 1 / unit->speed
                                  : loss_of_value(&material->loss->law, 1, unit->speed);
        for (size_t i = 0; i < samples_of(&owner->grid); i++)
            size = fmax(size, factor * fabs(change[k][i]));
    }
    return size;
}

dgpml_status dgpml_chain_set_perturbation(const dgpml_solver *solver,
                                          const dgpml_material *material,
                                          const double *const *change, linear_run *run,
                                          double *scale) {
    const double size = relative_size(&solver->space.fields.unit, material, change);
    *scale = isnormal(size) ? ldexp(1, -ilogb(size)) : 1;
    const dgpml_status status =
        dgpml_media_tangent(&solver->space.block, material, change, *scale, set_perturbation, run);
    return agree(team_of(solver), status, THIS_CALL_WITH(*scale));
}
