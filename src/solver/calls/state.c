/* Reads and replaces a solver's state. */
#include "solver/solver.h"
#include "space/fields/energy.h"
#include "space/fields/scale.h"
#include "space/layout/bends.h"

#include <math.h>
#include <stdlib.h>

static dgpml_status sample_nodes(const rank_block *block, dgpml_point_fn fn, void *user,
                                 double *values) {
    for (size_t element = 0; element < block->elements; element++) {
        element_shape shape;
        dgpml_block_shape(block, element, &shape);
        for (size_t node = 0; node < block->nodes; node++, values++) {
            double x[3];
            dgpml_shape_node(&shape, node, -1, x);
            *values = NAN;
            const int code = AS_HOST(fn(x, values, user));
            if (code != 0)
                return FAIL(DGPML_ERR_CALLBACK, "the field's function returned %d at (%g, %g, %g)",
                            code, x[0], x[1], x[2]);
            if (!isfinite(*values))
                return FAIL(DGPML_ERR_ARGUMENT,
                            "the field is %g at (%g, %g, %g); it must be finite", *values, x[0],
                            x[1], x[2]);
        }
    }
    return DGPML_OK;
}

static void note_new_state(dgpml_solver *solver) {
    solver->overflowed = false;
    if (solver->in_host_step)
        return;
    dgpml_growth_restart(&solver->growth);
    dgpml_recorder_follow(&solver->recorder, &solver->space.fields, solver->time);
}

static dgpml_status sample_field(const dgpml_solver *solver, dgpml_field field, dgpml_point_fn fn,
                                 void *user, double **values) {
    TRY(dgpml_check_field(solver, field));
    REQUIRE(fn);
    *values =
        dgpml_allocate(solver->space.block.elements * solver->space.block.nodes, sizeof **values);
    if (!*values)
        return DGPML_ERR_MEMORY;
    dgpml_solver_lend(solver);
    const dgpml_status status = sample_nodes(&solver->space.block, fn, user, *values);
    dgpml_solver_take_back(solver);
    return status;
}

dgpml_status dgpml_solver_set_field(dgpml_solver *solver, dgpml_field field, dgpml_point_fn fn,
                                    void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double *values = NULL; /* A copy, so that a function that fails halfway changes nothing. */
    dgpml_status status =
        agree(team_of(solver), sample_field(solver, field, fn, user, &values), THIS_CALL);
    if (status == DGPML_OK)
        status = dgpml_solver_set_values(
            solver, field, solver->space.block.elements * solver->space.block.nodes, values);
    free(values);
    return status;
}

static dgpml_status check_values(const dgpml_solver *solver, dgpml_field field, size_t count,
                                 const double *values) {
    TRY(dgpml_check_field(solver, field));
    REQUIRE(values);
    return dgpml_check_count("a field", count,
                             solver->space.block.elements * solver->space.block.nodes);
}

dgpml_status dgpml_solver_set_values(dgpml_solver *solver, dgpml_field field, size_t count,
                                     const double *values) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double magnitude = 0;
    dgpml_status status = check_values(solver, field, count, values);
    if (status == DGPML_OK)
        status = dgpml_field_check(&solver->space.fields, field, count, values, &magnitude);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(field)));
    dgpml_scale_for_field(&solver->space.fields, field, magnitude);
    dgpml_field_write(&solver->space.fields, field, values);
    note_new_state(solver);
    return DGPML_OK;
}

dgpml_status dgpml_solver_get_values(const dgpml_solver *solver, dgpml_field field, size_t count,
                                     double *values) {
    OWN_FLOAT_MODE;
    TRY(check_values(solver, field, count, values));
    dgpml_field_read(&solver->space.fields, field, values);
    return DGPML_OK;
}

dgpml_status dgpml_solver_get_nodes(const dgpml_solver *solver, size_t count, double *points,
                                    double *weights) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    const space *s = &solver->space;
    TRY(dgpml_check_count("a field", count, s->block.elements * s->block.nodes));
    for (size_t element = 0; element < s->block.elements; element++) {
        element_shape shape;
        dgpml_block_shape(&s->block, element, &shape);
        for (size_t node = 0; node < s->block.nodes; node++) {
            double x[3];
            dgpml_shape_node(&shape, node, -1, x);
            for (int axis = 0; points && axis < s->block.dim; axis++)
                *points++ = x[axis];
            if (weights)
                *weights++ = dgpml_node_weight(&shape.box, &s->block.line, node) *
                             thickness_at(&s->layout, slot_of(&s->layout, element), node);
        }
    }
    return DGPML_OK;
}

dgpml_status dgpml_solver_bend_points(const dgpml_solver *solver, size_t count, double *points) {
    REQUIRE(solver);
    return dgpml_mesh_bend_points(solver->space.block.whole, count, points);
}

dgpml_status dgpml_solver_reset(dgpml_solver *solver) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_between_steps(solver));
    TRY(agree(team_of(solver), DGPML_OK, THIS_CALL));
    dgpml_state_clear(&solver->space.fields);
    dgpml_recorder_rewind(&solver->recorder, -INFINITY);
    solver->time = 0;
    note_new_state(solver);
    return DGPML_OK;
}

dgpml_status dgpml_solver_time(const dgpml_solver *solver, double *t) {
    REQUIRE(solver);
    REQUIRE(t);
    *t = solver->time;
    return DGPML_OK;
}

dgpml_status dgpml_solver_energy(const dgpml_solver *solver, double *energy) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    TRY(agree(team_of(solver), PRESENT(energy), THIS_CALL));
    *energy = dgpml_state_energy(&solver->space.fields);
    return DGPML_OK;
}

dgpml_status dgpml_solver_max_abs(const dgpml_solver *solver, dgpml_field field, double *value) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    const dgpml_status status = value ? dgpml_check_field(solver, field) : PRESENT(value);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(field)));
    *value = dgpml_field_max_abs(&solver->space.fields, field);
    return DGPML_OK;
}

dgpml_status dgpml_solver_state_size(const dgpml_solver *solver, size_t *count) {
    REQUIRE(solver);
    REQUIRE(count);
    *count = flat_size(&solver->space.fields);
    return DGPML_OK;
}

dgpml_status dgpml_solver_get_state(const dgpml_solver *solver, size_t count, double *q) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    REQUIRE(q);
    TRY(dgpml_check_count("the state", count, flat_size(&solver->space.fields)));
    dgpml_state_read(&solver->space.fields, STATE, q);
    return DGPML_OK;
}

dgpml_status dgpml_solver_set_state(dgpml_solver *solver, double t, size_t count, const double *q) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double magnitude = 0;
    dgpml_status status = dgpml_check_state(solver, t, count, q, &magnitude);
    if (status == DGPML_OK)
        status = dgpml_recorder_reserve(&solver->recorder, t, NULL);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(t)));
    dgpml_scale_anew(&solver->space.fields, magnitude);
    dgpml_state_write(&solver->space.fields, STATE, q);
    solver->time = t;
    note_new_state(solver);
    return DGPML_OK;
}
