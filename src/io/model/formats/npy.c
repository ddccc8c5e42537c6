/* NumPy's file of one array. */
#include "base/error.h"
#include "io/model/arrays/axes.h"
#include "io/model/format.h"
#include "io/model/formats/npy_header.h"

dgpml_status dgpml_io_describe_npy(const dgpml_model_options *options, dgpml_model *model) {
    const input_file *file = &model->file;
    unsigned char start[LONGEST_NPY_HEADER];
    const size_t count = file->bytes < sizeof start ? (size_t)file->bytes : sizeof start;
    TRY(dgpml_io_read_at(file, 0, count, start));
    npy_header header;
    TRY(dgpml_io_parse_npy(file->path, start, count, &header));
    TRY(dgpml_io_read_npy_type(file->path, &header, &model->info));
    if (header.rank != 2 && header.rank != 3)
        return FAIL(DGPML_ERR_FORMAT, "%s holds a %d-dimensional array; a model has 2 or 3 axes",
                    file->path, header.rank);
    stored_array array = {.rank = header.rank, .column_major = header.fortran_order};
    for (int i = 0; i < header.rank; i++)
        array.axes[i].count = header.shape[i];
    TRY(dgpml_io_orient(options, &array, model));
    model->offset = header.bytes;
    return dgpml_io_check_size(model);
}
