/* Samples the fields on a regular grid, a slab at a time, into one frame of a series. Every rank
 * makes the same collective calls, and only rank 0 has the file open. */
#include "base/check.h"
#include "base/memory.h"
#include "base/reals.h"
#include "io/output/mesh_ends.h"
#include "io/output/series.h"
#include "io/output/vti.h"
#include "io/plain.h"

#include <math.h>
#include <stdlib.h>

enum { SLAB = 1 << 14 };

typedef struct {
    double points[3 * SLAB], values[SLAB];
    float singles[SLAB];
    bool beyond[SLAB]; /* the ends of a bent mesh */
    unsigned char marks[SLAB];
} slab;

typedef struct {
    const dgpml_solver *solver;
    int dim;
    unsigned known_fields, usual_fields;
    bool writes, bent, hides;
    dgpml_snapshot grid; /* with three axes */
    size_t points;
    series_entry entry;
    output_file file;
    slab *slab;
} frame_writer;

static dgpml_status check_axes(frame_writer *w) {
    dgpml_snapshot *grid = &w->grid;
    if (w->dim == 2) {
        grid->shape[2] = 1;
        grid->origin[2] = grid->map_offset[2] = 0;
        grid->spacing[2] = 1;
    }
    w->points = 1;
    for (int a = 0; a < w->dim; a++) {
        if (grid->shape[a] == 0)
            return FAIL(DGPML_ERR_ARGUMENT, "shape[%d] is 0; it must be at least 1", a);
        if (grid->shape[a] > INT_MAX || grid->shape[a] > SIZE_MAX / 64 / w->points)
            return FAIL(DGPML_ERR_LIMIT, "shape[%d] is %zu; the grid is too large for a file", a,
                        grid->shape[a]);
        w->points *= grid->shape[a];
        TRY(dgpml_check_finite("the origin", grid->origin[a]));
        TRY(dgpml_check_finite("map_offset", grid->map_offset[a]));
        TRY(dgpml_check_positive("the spacing", grid->spacing[a]));
    }
    return DGPML_OK;
}

static dgpml_status check_choices(frame_writer *w) {
    dgpml_snapshot *grid = &w->grid;
    w->entry.vtk = grid->format == DGPML_FORMAT_AUTO || grid->format == DGPML_FORMAT_VTK;
    if (!w->entry.vtk && grid->format != DGPML_FORMAT_NPY)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "format is %d; it must be DGPML_FORMAT_VTK or DGPML_FORMAT_NPY",
                    (int)grid->format);
    if (grid->fields & ~w->known_fields)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "fields is %u, but this solver has no field %d; all of its fields make %u",
                    grid->fields, __builtin_ctz(grid->fields & ~w->known_fields), w->known_fields);
    if (grid->fields == 0)
        grid->fields = w->usual_fields;
    if (grid->reserved)
        return FAIL(DGPML_ERR_UNSUPPORTED, "reserved is %d; it must be 0", grid->reserved);
    return dgpml_check_precision(grid->precision);
}

static dgpml_status prepare(frame_writer *w, const char *stem, const dgpml_snapshot *snapshot) {
    if (!stem || !snapshot)
        return FAIL(DGPML_ERR_ARGUMENT, "dgpml_snapshot_write: %s is NULL",
                    stem ? "snapshot" : "stem");
    TRY(dgpml_read_struct("dgpml_snapshot", snapshot, offsetof(dgpml_snapshot, map_offset),
                          sizeof w->grid, &w->grid));
    TRY(check_choices(w));
    TRY(check_axes(w));
    TRY(dgpml_solver_time(w->solver, &w->entry.time));
    TRY(dgpml_io_is_bent(w->solver, &w->bent));
    TRY(dgpml_io_name_frame(stem, &w->entry));
    w->slab = dgpml_allocate(1, sizeof *w->slab);
    return w->slab ? DGPML_OK : DGPML_ERR_MEMORY;
}

static uint64_t array_bytes(const frame_writer *w) {
    return w->points * real_size(w->grid.precision);
}

/* x runs fastest in VTK, and the last axis in NPY. */
static dgpml_status place_points(const frame_writer *w, size_t first, size_t count) {
    const host_mode host = dgpml_io_enter();
    for (size_t i = 0; i < count; i++) {
        size_t rest = first + i;
        for (int k = 0; k < w->dim; k++) {
            const int a = w->entry.vtk ? k : w->dim - 1 - k;
            w->slab->points[i * (size_t)w->dim + (size_t)a] =
                w->grid.origin[a] + w->grid.spacing[a] * (double)(rest % w->grid.shape[a]);
            rest /= w->grid.shape[a];
        }
    }
    const dgpml_status status = w->bent
                                    ? dgpml_io_keep_between_ends(w->solver, (size_t)w->dim, count,
                                                                 w->slab->points, w->slab->beyond)
                                    : DGPML_OK;
    dgpml_io_leave(&host);
    return status;
}

static size_t slab_size(const frame_writer *w, size_t first) {
    return w->points - first < SLAB ? w->points - first : SLAB;
}

static dgpml_status find_hidden_point(frame_writer *w) {
    for (size_t first = 0; w->bent && w->entry.vtk && !w->hides && first < w->points;
         first += SLAB) {
        TRY(place_points(w, first, slab_size(w, first)));
        for (size_t i = 0; i < slab_size(w, first); i++)
            w->hides = w->hides || w->slab->beyond[i];
    }
    return DGPML_OK;
}

static dgpml_status open_frame(frame_writer *w) {
    const dgpml_snapshot *grid = &w->grid;
    const size_t fields = (size_t)__builtin_popcount(grid->fields);
    TRY(find_hidden_point(w));
    TRY(dgpml_io_open_output(w->entry.frame_path, fields * array_bytes(w), &w->file));
    if (w->entry.vtk)
        return dgpml_io_open_vti(&w->file, grid, w->entry.time, array_bytes(w), w->hides);
    const size_t shape[] = {fields, grid->shape[0], grid->shape[1], grid->shape[2]};
    return dgpml_io_put_npy_header(&w->file, w->dim + (fields > 1), shape + (fields == 1),
                                   grid->precision);
}

static dgpml_status put_slab(frame_writer *w, size_t first, size_t count) {
    const uint64_t bytes = array_bytes(w);
    if (first == 0 && w->entry.vtk)
        TRY(dgpml_io_put(&w->file, sizeof bytes, &bytes));
    if (w->grid.precision == DGPML_DOUBLE)
        return dgpml_io_put(&w->file, count * sizeof(double), w->slab->values);
    const host_mode host = dgpml_io_enter();
    for (size_t i = 0; i < count; i++)
        w->slab->singles[i] = (float)w->slab->values[i];
    dgpml_io_leave(&host);
    return dgpml_io_put(&w->file, count * sizeof(float), w->slab->singles);
}

static dgpml_status sample_slab(const frame_writer *w, dgpml_field field, size_t first,
                                size_t count) {
    TRY(place_points(w, first, count));
    const dgpml_status status =
        dgpml_solver_probe(w->solver, field, count, w->slab->points, w->slab->values);
    if (status != DGPML_OK)
        dgpml_set_message("cannot sample the snapshot's grid: %s", dgpml_last_error());
    for (size_t i = 0; w->bent && i < count; i++)
        if (w->slab->beyond[i])
            w->slab->values[i] = NAN;
    return status;
}

static dgpml_status sample_field(frame_writer *w, dgpml_field field) {
    for (size_t first = 0; first < w->points; first += SLAB) {
        const size_t count = slab_size(w, first);
        dgpml_status status = sample_slab(w, field, first, count);
        if (status == DGPML_OK && w->writes)
            status = put_slab(w, first, count);
        TRY(dgpml_solver_agree(w->solver, status));
    }
    return DGPML_OK;
}

static dgpml_status put_hidden_points(frame_writer *w) {
    const uint64_t bytes = w->points;
    TRY(dgpml_io_put(&w->file, sizeof bytes, &bytes));
    for (size_t first = 0; first < w->points; first += SLAB) {
        const size_t count = slab_size(w, first);
        TRY(place_points(w, first, count));
        for (size_t i = 0; i < count; i++)
            w->slab->marks[i] = w->slab->beyond[i] ? VTK_HIDDEN_POINT : 0;
        TRY(dgpml_io_put(&w->file, count, w->slab->marks));
    }
    return DGPML_OK;
}

static dgpml_status finish(frame_writer *w) {
    if (w->hides)
        TRY(put_hidden_points(w));
    if (w->entry.vtk)
        TRY(dgpml_io_close_vti(&w->file));
    TRY(dgpml_io_close_output(&w->file, DGPML_OK));
    return dgpml_io_list_frame(&w->entry);
}

static dgpml_status write_frame(frame_writer *w, const char *stem, const dgpml_snapshot *snapshot) {
    const dgpml_status prepared = prepare(w, stem, snapshot);
    TRY(dgpml_solver_agree(w->solver, prepared));
    TRY(prepared);
    /* If the far corner lies outside the mesh, that is known before the rest is written. */
    TRY(sample_slab(w, (dgpml_field)__builtin_ctz(w->grid.fields), w->points - 1, 1));
    TRY(dgpml_solver_agree(w->solver, w->writes ? open_frame(w) : DGPML_OK));
    for (int field = 0; w->grid.fields >> field; field++)
        if (has_field(&w->grid, field))
            TRY(sample_field(w, (dgpml_field)field));
    return dgpml_solver_agree(w->solver, w->writes ? finish(w) : DGPML_OK);
}

dgpml_status dgpml_snapshot_write(const dgpml_solver *solver, const char *stem,
                                  const dgpml_snapshot *snapshot, size_t frame) {
    REQUIRE(solver);
    dgpml_solver_info info = {.size = sizeof info};
    TRY(dgpml_solver_get_info(solver, &info));
    frame_writer w = {.solver = solver,
                      .dim = info.dim,
                      .known_fields = info.fields,
                      .usual_fields =
                          info.equation == DGPML_ACOUSTIC ? 1U << DGPML_PRESSURE : info.fields,
                      .writes = info.rank == 0,
                      .entry.frame = frame};
    const dgpml_status status = write_frame(&w, stem, snapshot);
    free(w.slab);
    return dgpml_io_close_output(&w.file, status);
}
