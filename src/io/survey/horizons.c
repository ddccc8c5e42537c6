/* From the files and arrays of the surface and the horizons to the options of a survey. */
#include "base/memory.h"
#include "io/survey/surface.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static dgpml_status load_top(const dgpml_inputs *in, dgpml_survey *survey, surface_points *list) {
    TRY(in->text[SURFACE] ? dgpml_io_read_surface(in, in->text[SURFACE], list)
                          : dgpml_io_take_surface(in, &in->arrays[SURFACE], list));
    return dgpml_survey_set_numbers(survey, "surface", list->count * (size_t)in->grid.dim,
                                    list->points);
}

/* Cuts `paths` at its commas, unless all of it names a file. Gives the number of its parts. */
static size_t part_paths(char *paths) {
    size_t count = 1;
    for (char *c = access(paths, F_OK) == 0 ? NULL : paths; c && (c = strchr(c, ',')); count++)
        *c++ = '\0';
    return count;
}

/* `paths` is NULL for arrays. */
static dgpml_status load_each(const dgpml_inputs *in, const char *paths, size_t horizons,
                              double *counts, surface_points *list) {
    for (size_t k = 0; k < horizons; k++) {
        const size_t before = list->count;
        if (paths && !*paths)
            return FAIL(DGPML_ERR_ARGUMENT, "file %zu of the list has no name", k + 1);
        TRY(paths ? dgpml_io_read_surface(in, paths, list)
                  : dgpml_blame(dgpml_io_take_surface(in, &in->horizon_arrays[k], list),
                                dgpml_phrase("horizon %zu", k + 1).text));
        counts[k] = (double)(list->count - before);
        paths = paths ? paths + strlen(paths) + 1 : NULL;
    }
    return DGPML_OK;
}

static dgpml_status load_horizons(const dgpml_inputs *in, dgpml_survey *survey,
                                  surface_points *list) {
    const char *text = in->text[HORIZONS];
    char *paths = text ? dgpml_allocate(strlen(text) + 1, 1) : NULL;
    if (text && !paths)
        return DGPML_ERR_MEMORY;
    const size_t horizons =
        text ? part_paths(memcpy(paths, text, strlen(text) + 1)) : in->horizon_count;
    double *counts = dgpml_allocate(horizons, sizeof *counts);
    dgpml_status status = counts ? load_each(in, paths, horizons, counts, list) : DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        status = dgpml_survey_set_numbers(survey, "horizons", list->count * (size_t)in->grid.dim,
                                          list->points);
    if (status == DGPML_OK)
        status = dgpml_survey_set_numbers(survey, "horizon_counts", horizons, counts);
    free(counts);
    free(paths);
    return status;
}

dgpml_status dgpml_io_load_surfaces(const dgpml_inputs *in, dgpml_survey *survey) {
    surface_points top = {0}, horizons = {0};
    dgpml_status status = DGPML_OK;
    if (is_given(in, SURFACE))
        status = dgpml_blame(load_top(in, survey, &top), "`surface`");
    if (status == DGPML_OK && is_given(in, HORIZONS))
        status = dgpml_blame(load_horizons(in, survey, &horizons), "`horizons`");
    free(top.points);
    free(horizons.points);
    return status;
}
