/* The reflection coefficients and the walls of a solver's sides. */
#include "space/fields/walls.h"
#include "model/wall/wall.h"
#include "solver/solver.h"

#include <float.h>
#include <stdlib.h>

/* A host's function over the boundary, whose values may not exceed `limit` in magnitude. */
typedef struct {
    const char *name, *rule;
    double limit;
    dgpml_point_fn fn;
    void *user;
} boundary_function;

static dgpml_status sample_side(const rank_block *block, int side, const boundary_function *f,
                                double *values) {
    for (size_t k = 0; k < dgpml_side_elements(block, side) * block->points; k++) {
        double x[3];
        dgpml_face_position(block, dgpml_side_element(block, side, k / block->points), side,
                            k % block->points, x);
        values[k] = NAN;
        const int code = AS_HOST(f->fn(x, &values[k], f->user));
        if (code != 0)
            return FAIL(DGPML_ERR_CALLBACK, "the function of %s returned %d at (%g, %g, %g)",
                        f->name, code, x[0], x[1], x[2]);
        if (!is_within(values[k], -f->limit, f->limit))
            return FAIL(DGPML_ERR_ARGUMENT, "%s is %.15g at (%g, %g, %g); it must be %s", f->name,
                        values[k], x[0], x[1], x[2], f->rule);
    }
    return DGPML_OK;
}

static dgpml_status sample_sides(const dgpml_solver *solver, unsigned sides,
                                 const boundary_function *f, double **values) {
    TRY(dgpml_check_sides(sides));
    if (!f->fn)
        return FAIL(DGPML_ERR_ARGUMENT, "fn is NULL");
    dgpml_status status = dgpml_allocate_sides(&solver->space.block, sides, 1, values);
    dgpml_solver_lend(solver);
    for (int side = 0; side < MAX_SIDES && status == DGPML_OK; side++)
        if (values[side])
            status = sample_side(&solver->space.block, side, f, values[side]);
    dgpml_solver_take_back(solver);
    return status;
}

/* Collective. Brings the states of the walls, and the step, in line with a change. */
static dgpml_status change_walls(dgpml_solver *solver, const wall_change *change) {
    field_store *fields = &solver->space.fields;
    if (!(fields->walls.sides & change->sides) && !(change->wall && change->wall->branches))
        return DGPML_OK;
    TRY(dgpml_check_between_steps(solver));
    wall_store store;
    TRY(dgpml_wall_store_create(fields->layout, &fields->walls, change, &store));
    dgpml_wall_store_destroy(&fields->walls);
    fields->walls = store;
    fields->traces_match_state = false;
    dgpml_block_destroy(&solver->saved_state);
    return dgpml_solver_set_integrator(solver, solver->scheme.integrator, solver->scheme.order);
}

dgpml_status dgpml_solver_set_reflection(dgpml_solver *solver, unsigned sides, double r) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    dgpml_status status = dgpml_check_sides(sides);
    if (status == DGPML_OK)
        status = dgpml_check_range("r", r, -1, 1);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(sides, r)));
    TRY(change_walls(solver, &(wall_change){.sides = sides}));
    for (int side = 0; side < MAX_SIDES; side++)
        if (has_side(sides, side))
            dgpml_set_reflection(&solver->space.layout, side, &r, 0, NULL);
    return DGPML_OK;
}

dgpml_status dgpml_solver_set_reflection_function(dgpml_solver *solver, unsigned sides,
                                                  dgpml_point_fn fn, void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    const boundary_function f = {"r", "from -1 to 1", 1, fn, user};
    double *r[MAX_SIDES] = {0};
    dgpml_status status =
        agree(team_of(solver), sample_sides(solver, sides, &f, r), THIS_CALL_WITH(sides));
    if (status == DGPML_OK)
        status = change_walls(solver, &(wall_change){.sides = sides});
    for (int side = 0; side < MAX_SIDES; side++) {
        if (r[side] && status == DGPML_OK)
            dgpml_set_reflection(&solver->space.layout, side, r[side], 1, NULL);
        free(r[side]);
    }
    return status;
}

static dgpml_status check_wall(const dgpml_solver *solver, unsigned sides, const dgpml_wall *wall) {
    TRY(dgpml_check_sides(sides));
    REQUIRE(wall);
    if (!solver->space.layout.equation->acoustic)
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s do not combine with a wall's impedance",
                    solver->space.medium.physics->name);
    if (wall->admittance.branches && is_leapfrog(&solver->scheme))
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "the leapfrog does not combine with walls that depend on frequency");
    /* Behind a layer, the waves that cling to such a wall would grow. */
    for (int side = 0; wall->admittance.branches && side < MAX_SIDES; side++)
        if (has_side(sides, side) && solver->space.medium.layers.strength[side] > 0)
            return FAIL(DGPML_ERR_UNSUPPORTED, "a wall that depends on frequency cannot lie behind "
                                               "a layer; leave the layer's side out of `sides`");
    for (int side = 0; wall->admittance.branches && side < MAX_SIDES; side++)
        if (has_side(sides, side) && solver->host.exterior[side].fn)
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "a wall that depends on frequency cannot share a side with an exterior "
                        "field");
    return DGPML_OK;
}

static signature sign_wall(signature call, const dgpml_wall *wall) {
    if (!wall)
        return call;
    const wall_admittance *y = &wall->admittance;
    return dgpml_sign(WITH_NUMBERS(call, y->instant), (size_t)y->branches * sizeof *y->branch,
                      y->branch);
}

static dgpml_status lay_wall(dgpml_solver *solver, unsigned sides, const dgpml_wall *wall,
                             double *const *where) {
    TRY(change_walls(solver, &(wall_change){sides, where, &wall->admittance}));
    const double r = instant_reflection(&wall->admittance);
    for (int side = 0; side < MAX_SIDES; side++)
        if (has_side(sides, side))
            dgpml_set_reflection(&solver->space.layout, side, &r, 0, where ? where[side] : NULL);
    return DGPML_OK;
}

dgpml_status dgpml_solver_set_wall(dgpml_solver *solver, unsigned sides, const dgpml_wall *wall) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    TRY(agree(team_of(solver), check_wall(solver, sides, wall),
              sign_wall(THIS_CALL_WITH(sides), wall)));
    return lay_wall(solver, sides, wall, NULL);
}

dgpml_status dgpml_solver_set_wall_where(dgpml_solver *solver, unsigned sides,
                                         const dgpml_wall *wall, dgpml_point_fn fn, void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    const boundary_function f = {"the wall's mask", "finite", DBL_MAX, fn, user};
    double *where[MAX_SIDES] = {0};
    dgpml_status status = check_wall(solver, sides, wall);
    if (status == DGPML_OK)
        status = sample_sides(solver, sides, &f, where);
    status = agree(team_of(solver), status, sign_wall(THIS_CALL_WITH(sides), wall));
    if (status == DGPML_OK)
        status = lay_wall(solver, sides, wall, where);
    for (int side = 0; side < MAX_SIDES; side++)
        free(where[side]);
    return status;
}
