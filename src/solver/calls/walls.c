/* The reflection coefficients of a solver's sides. */
#include "space/fields/walls.h"
#include "solver/solver.h"

#include <stdlib.h>

dgpml_status dgpml_solver_set_reflection(dgpml_solver *solver, unsigned sides, double r) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    dgpml_status status = dgpml_check_sides(sides);
    if (status == DGPML_OK)
        status = dgpml_check_range("r", r, -1, 1);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(sides, r)));
    for (int side = 0; side < MAX_SIDES; side++)
        if (has_side(sides, side))
            dgpml_set_reflection(&solver->space.layout, side, &r, 0);
    return DGPML_OK;
}

static dgpml_status sample_side(const rank_block *block, int side, dgpml_point_fn fn, void *user,
                                double *r) {
    for (size_t k = 0; k < dgpml_side_elements(block, side) * block->points; k++) {
        double x[3];
        dgpml_face_position(block, dgpml_side_element(block, side, k / block->points), side,
                            k % block->points, x);
        r[k] = NAN;
        const int code = AS_HOST(fn(x, &r[k], user));
        if (code != 0)
            return FAIL(DGPML_ERR_CALLBACK, "the function of r returned %d at (%g, %g, %g)", code,
                        x[0], x[1], x[2]);
        if (!is_within(r[k], -1, 1))
            return FAIL(DGPML_ERR_ARGUMENT, "r is %.15g at (%g, %g, %g); it must be from -1 to 1",
                        r[k], x[0], x[1], x[2]);
    }
    return DGPML_OK;
}

static dgpml_status sample_sides(const dgpml_solver *solver, unsigned sides, dgpml_point_fn fn,
                                 void *user, double **r) {
    TRY(dgpml_check_sides(sides));
    REQUIRE(fn);
    dgpml_status status = dgpml_allocate_sides(&solver->space.block, sides, 1, r);
    dgpml_solver_lend(solver);
    for (int side = 0; side < MAX_SIDES && status == DGPML_OK; side++)
        if (r[side])
            status = sample_side(&solver->space.block, side, fn, user, r[side]);
    dgpml_solver_take_back(solver);
    return status;
}

dgpml_status dgpml_solver_set_reflection_function(dgpml_solver *solver, unsigned sides,
                                                  dgpml_point_fn fn, void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double *r[MAX_SIDES] = {0};
    const dgpml_status status =
        agree(team_of(solver), sample_sides(solver, sides, fn, user, r), THIS_CALL_WITH(sides));
    for (int side = 0; side < MAX_SIDES; side++) {
        if (r[side] && status == DGPML_OK)
            dgpml_set_reflection(&solver->space.layout, side, r[side], 1);
        free(r[side]);
    }
    return status;
}
