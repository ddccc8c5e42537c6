/* Sets the host's source terms and exterior field. */
#include "solver/solver.h"
#include "space/fields/walls.h"

#include <stdlib.h>

dgpml_status dgpml_solver_set_source_term(dgpml_solver *solver, dgpml_field field,
                                          dgpml_source_fn fn, void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double *values = NULL;
    dgpml_status status = dgpml_check_field(solver, field);
    if (status == DGPML_OK && fn) {
        values = dgpml_allocate(solver->space.block.elements * solver->space.block.nodes,
                                MAX_SAMPLES * sizeof *values);
        status = values ? DGPML_OK : DGPML_ERR_MEMORY;
    }
    status = agree(team_of(solver), status, THIS_CALL_WITH(field, !fn));
    if (status != DGPML_OK) {
        free(values);
        return status;
    }
    host_forcing *host = &solver->host;
    free(host->sampled.volume[field]);
    host->sampled.volume[field] = values;
    host->sampled.driven = (host->sampled.driven & ~(1U << field)) | (unsigned)(fn != NULL)
                                                                         << field;
    host->term[field].fn = fn;
    host->term[field].user = user;
    return DGPML_OK;
}

dgpml_status dgpml_solver_set_exterior(dgpml_solver *solver, unsigned sides, dgpml_exterior_fn fn,
                                       void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    double *values[MAX_SIDES] = {0};
    dgpml_status status = dgpml_check_sides(sides);
    if (status == DGPML_OK && fn && !solver->space.layout.equation->acoustic)
        status = FAIL(DGPML_ERR_UNSUPPORTED, "%s do not combine with an exterior field",
                      solver->space.medium.physics->name);
    if (status == DGPML_OK && fn && (sides & solver->space.fields.walls.sides))
        status =
            FAIL(DGPML_ERR_UNSUPPORTED,
                 "an exterior field cannot share a side with a wall that depends on frequency");
    if (status == DGPML_OK && fn)
        status = dgpml_allocate_sides(&solver->space.block, sides, MAX_SAMPLES, values);
    status = agree(team_of(solver), status, THIS_CALL_WITH(sides, !fn));
    host_forcing *host = &solver->host;
    for (int side = 0; side < MAX_SIDES; side++) {
        if (status != DGPML_OK || !has_side(sides, side)) {
            free(values[side]);
            continue;
        }
        free(host->sampled.boundary[side]);
        host->sampled.boundary[side] = values[side];
        host->exterior[side].fn = fn;
        host->exterior[side].user = user;
    }
    return status;
}
