/* From the file or the array of an initial pressure to the option of a survey. */
#include "base/memory.h"
#include "io/survey/array.h"
#include "io/survey/inputs.h"

#include <math.h>
#include <stdlib.h>

static dgpml_status read_whole(const dgpml_inputs *in, const size_t *shape, double *values) {
    const dgpml_model *file = in->properties[INITIAL_PRESSURE].file;
    const size_t first[3] = {0};
    if (file)
        return dgpml_model_read(file, first, shape, DGPML_LAST_AXIS_FASTEST, DGPML_DOUBLE, values);
    dgpml_io_array_read(&in->arrays[INITIAL_PRESSURE], first, shape, DGPML_LAST_AXIS_FASTEST, 1,
                        values);
    return DGPML_OK;
}

static dgpml_status check_finite(const dgpml_inputs *in, size_t count, const double *values) {
    const char *path = in->text[INITIAL_PRESSURE];
    size_t i = 0;
    while (i < count && isfinite(values[i]))
        i++;
    if (i == count)
        return DGPML_OK;
    double index[3] = {0};
    size_t rest = i;
    for (int axis = in->grid.dim - 1; axis >= 0; rest /= in->grid.shape[axis--])
        index[axis] = (double)(rest % in->grid.shape[axis]);
    return FAIL(DGPML_ERR_ARGUMENT, "%s: %g at sample %s; values must be finite",
                dgpml_abridged(path ? path : "the array").text, values[i],
                dgpml_point_phrase(in->grid.dim, index).text);
}

dgpml_status dgpml_io_load_initial_pressure(const dgpml_inputs *in, dgpml_survey *survey) {
    const dgpml_grid *grid = &in->grid;
    const size_t shape[3] = {grid->shape[0], grid->shape[1], grid->dim == 3 ? grid->shape[2] : 1};
    const double lengths[3] = {(double)shape[0], (double)shape[1], (double)shape[2]};
    /* A uniform material does not bring the shape along. */
    TRY(dgpml_survey_set_numbers(survey, "shape", (size_t)grid->dim, lengths));
    TRY(dgpml_check_memory("`initial_pressure`",
                           lengths[0] * lengths[1] * lengths[2] * 2 * sizeof(double)));
    const size_t count = shape[0] * shape[1] * shape[2];
    double *values = dgpml_allocate(count, sizeof *values);
    dgpml_status status = values ? read_whole(in, shape, values) : DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        status = check_finite(in, count, values);
    status = dgpml_blame(status, "`initial_pressure`");
    if (status == DGPML_OK)
        status = dgpml_survey_set_numbers(survey, "initial_pressure", count, values);
    free(values);
    return status;
}
