/* The public calls on a geometry. */
#include "base/check.h"
#include "base/memory.h"
#include "io/geometry/headers.h"
#include "io/geometry/line.h"
#include "io/output/segy.h"
#include "io/plain.h"

#include <stdlib.h>

static dgpml_status read_options(const dgpml_geometry_options *given, dgpml_geometry_options *o) {
    *o = (dgpml_geometry_options){0};
    if (given)
        TRY(dgpml_read_struct("dgpml_geometry_options", given, sizeof *o, sizeof *o, o));
    if (o->format && o->format != DGPML_FORMAT_SEGY && o->format != DGPML_FORMAT_SU)
        return FAIL(DGPML_ERR_ARGUMENT, "format is %d; a geometry is SEG-Y or SU", (int)o->format);
    if (o->reserved)
        return FAIL(DGPML_ERR_UNSUPPORTED, "reserved is %d; it must be 0", o->reserved);
    TRY(dgpml_check_range("byte_order", (int)o->byte_order, 0, DGPML_BIG_ENDIAN));
    return o->dim ? dgpml_check_dim(o->dim) : DGPML_OK;
}

static dgpml_status fill(const char *path, const dgpml_geometry_options *o, dgpml_geometry *g) {
    input_file file;
    TRY(dgpml_io_open_input(path, &file));
    const dgpml_status status = dgpml_io_read_headers(&file, o, g);
    dgpml_io_close_input(&file);
    TRY(status);
    TRY(dgpml_io_group_shots(path, g));
    TRY(dgpml_io_find_line(path, o->dim, g));
    const size_t dim = (size_t)g->info.dim;
    g->points = dgpml_allocate(g->info.traces, dim * sizeof *g->points);
    if (!g->points)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < g->info.traces; i++)
        dgpml_io_project(&g->info, g->traces[i].receiver, g->points + i * dim);
    return DGPML_OK;
}

static dgpml_status create(const char *path, const dgpml_geometry_options *o,
                           dgpml_geometry **out) {
    dgpml_geometry *geometry = dgpml_allocate(1, sizeof *geometry);
    const dgpml_status status = geometry ? fill(path, o, geometry) : DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        *out = geometry;
    else
        dgpml_geometry_destroy(geometry);
    return status;
}

dgpml_status dgpml_geometry_read(const char *path, const dgpml_geometry_options *options,
                                 dgpml_geometry **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(path);
    dgpml_geometry_options ours;
    TRY(read_options(options, &ours));
    RETURN_PLAINLY(create(path, &ours, out));
}

dgpml_status dgpml_geometry_get_info(const dgpml_geometry *geometry, dgpml_geometry_info *info) {
    REQUIRE(geometry);
    REQUIRE(info);
    return dgpml_write_struct("dgpml_geometry_info", &geometry->info, sizeof *info, sizeof *info,
                              info);
}

static dgpml_status describe_shot(const dgpml_geometry *g, size_t shot, dgpml_gather *gather) {
    if (shot >= g->info.shots)
        return FAIL(DGPML_ERR_ARGUMENT, "shot is %zu; the geometry has %zu", shot, g->info.shots);
    const size_t first = g->first[shot];
    *gather = (dgpml_gather){.size = sizeof *gather,
                             .receivers = g->first[shot + 1] - first,
                             .samples = g->samples,
                             .points = g->points + first * (size_t)g->info.dim,
                             .dim = g->info.dim,
                             .shot = g->traces[first].record,
                             .start = g->traces[first].start,
                             .interval = g->interval};
    const host_mode host = dgpml_io_enter();
    dgpml_io_project(&g->info, g->traces[first].source, gather->source);
    dgpml_io_leave(&host);
    return DGPML_OK;
}

dgpml_status dgpml_geometry_get_shot(const dgpml_geometry *geometry, size_t shot,
                                     dgpml_gather *gather) {
    REQUIRE(geometry);
    REQUIRE(gather);
    dgpml_gather ours;
    TRY(describe_shot(geometry, shot, &ours));
    return dgpml_write_struct("dgpml_gather", &ours, sizeof ours, sizeof ours, gather);
}

static uint64_t least_bytes(const dgpml_gather *gather) {
    return (uint64_t)gather->receivers * (TRACE_HEADER_BYTES + gather->samples * sizeof(float));
}

static dgpml_status accept(const dgpml_geometry *geometry, size_t shot, dgpml_gather *gather) {
    TRY(describe_shot(geometry, shot, gather));
    RETURN_PLAINLY(dgpml_io_check_segy_samples(gather));
}

dgpml_status dgpml_geometry_check_gather(const dgpml_geometry *geometry, size_t shot,
                                         const char *path) {
    REQUIRE(geometry);
    REQUIRE(path);
    dgpml_gather gather;
    TRY(accept(geometry, shot, &gather));
    return dgpml_io_check_output(path, least_bytes(&gather));
}

static dgpml_status put_shot(output_file *file, const dgpml_geometry *g, size_t shot,
                             const dgpml_gather *gather, const double *values) {
    const char **headers = (const char **)dgpml_allocate(gather->receivers, sizeof *headers);
    if (!headers)
        return DGPML_ERR_MEMORY;
    for (size_t r = 0; r < gather->receivers; r++)
        headers[r] = g->headers[g->traces[g->first[shot] + r].index];
    const given_headers given = {headers, g->feet};
    const dgpml_status status = dgpml_io_put_segy(file, gather, &given, values);
    free((void *)headers);
    return status;
}

dgpml_status dgpml_geometry_write_gather(const dgpml_geometry *geometry, size_t shot,
                                         const char *path, const char *title,
                                         const double *values) {
    REQUIRE(geometry);
    REQUIRE(path);
    REQUIRE(values);
    dgpml_gather gather;
    TRY(accept(geometry, shot, &gather));
    gather.title = title;
    output_file file;
    TRY(dgpml_io_open_output(path, least_bytes(&gather), &file));
    RETURN_PLAINLY(dgpml_io_close_output(&file, put_shot(&file, geometry, shot, &gather, values)));
}

void dgpml_geometry_destroy(dgpml_geometry *geometry) {
    if (!geometry)
        return;
    free(geometry->headers);
    free(geometry->traces);
    free(geometry->first);
    free(geometry->points);
    free(geometry);
}
