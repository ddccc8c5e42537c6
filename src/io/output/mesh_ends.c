/* The two ends of a bent mesh's last axis, beyond which a snapshot has no values. */
#include "io/output/mesh_ends.h"

#include "base/error.h"

#include <dgpml/coupling.h>
#include <math.h>
#include <string.h>

static const double FAR = 1e60, ROUNDING = 1e-12;

dgpml_status dgpml_io_is_bent(const dgpml_solver *solver, bool *bent) {
    double point[3] = {0, FAR, FAR};
    TRY(dgpml_solver_bend_points(solver, 1, point));
    *bent = point[1] != FAR || point[2] != FAR;
    return DGPML_OK;
}

dgpml_status dgpml_io_keep_between_ends(const dgpml_solver *solver, size_t dim, size_t count,
                                        double *points, bool *beyond) {
    const size_t last = dim - 1;
    for (size_t i = 0; i < count; i++, points += dim) {
        double ends[6];
        memcpy(ends, points, dim * sizeof *ends);
        memcpy(ends + dim, points, dim * sizeof *ends);
        ends[last] = -FAR;
        ends[dim + last] = FAR;
        TRY(dgpml_solver_bend_points(solver, 2, ends));
        const double low = ends[last], high = ends[dim + last];
        const double kept = fmin(fmax(points[last], low), high);
        beyond[i] = fabs(kept - points[last]) > ROUNDING * (fabs(low) + fabs(high));
        points[last] = kept;
    }
    return DGPML_OK;
}
