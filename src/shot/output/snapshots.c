/* The series of snapshots of a shot. */
#include "shot/output/snapshots.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"

#include <math.h>

enum { ALL_FIELDS = 0 }; /* for any equation but acoustics */

static double spacing_along(const job *j, int axis) {
    return j->opt.snapshot_spacing > 0 ? j->opt.snapshot_spacing : j->earth.spacing[axis];
}

static double points_along(const job *j, double extent, int axis) {
    return floor(extent / spacing_along(j, axis) * (1 + 1e-14)) + 1;
}

bool snapshots_check(const job *j) {
    if (j->opt.snapshot_interval > j->duration)
        return fail("--snapshot-interval: %g exceeds --duration %g", j->opt.snapshot_interval,
                    j->duration);
    if (j->opt.snapshot_time > j->duration)
        return fail("--snapshot-time: %g exceeds --duration %g", j->opt.snapshot_time, j->duration);
    double count = 1, last[3];
    size_t dim;
    if (!passed(dgpml_plan_get_numbers(j->plan, "last_sample", 3, last, &dim)))
        return false;
    for (int axis = 0; axis < j->earth.dim; axis++)
        count *= points_along(j, last[axis] * j->earth.spacing[axis], axis);
    return j->opt.snapshot_interval == 0 || count <= 1e12 ||
           fail("--snapshot-spacing: %g points a snapshot are too many", count);
}

dgpml_snapshot snapshots_grid(const shot *s) {
    const job *j = s->owner;
    dgpml_snapshot grid = {.size = sizeof grid,
                           .format = j->opt.npy_snapshots ? DGPML_FORMAT_NPY : DGPML_FORMAT_VTK,
                           .precision = DGPML_SINGLE,
                           .fields = is_elastic(&j->earth) ? ALL_FIELDS : (1u << j->fields) - 1};
    for (int axis = 0; axis < j->earth.dim; axis++) {
        grid.shape[axis] = (size_t)points_along(j, s->extent[axis], axis);
        grid.origin[axis] = s->low[axis];
        grid.map_offset[axis] = j->earth.origin[axis];
        grid.spacing[axis] = spacing_along(j, axis);
    }
    return grid;
}

bool snapshots_write(const shot *s, size_t frame) {
    const job *j = s->owner;
    const dgpml_snapshot grid = snapshots_grid(s);
    const path folder = path_in(s->folder.text, "snapshots");
    char stem[NAME_ROOM];
    return succeeded(
               dgpml_file_safe_name(j->opt.name ? j->opt.name : "wavefield", sizeof stem, stem),
               "--name") &&
           (!team_leads() || path_exists(&folder) || output_prepare(folder.text)) && team_ready() &&
           succeeded(dgpml_snapshot_write(j->solver, path_in(folder.text, stem).text, &grid, frame),
                     "--snapshot-interval");
}
