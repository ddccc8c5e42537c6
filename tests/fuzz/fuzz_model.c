/* Any bytes as a model: a refusal, or a model that the file can hold and that reads the same in
 * either order. */
#include "harness.h"

#include <string.h>

enum { BEST_DEFLATION = 1032 };

/* Other libraries parse these formats, and a header with "in=" leads to another file. */
static bool leads_elsewhere(const uint8_t *data, size_t size) {
    static const char *const signs[] = {"\x89HDF", "CDF", "MATLAB", "in="};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (memmem(data, size, signs[i], strlen(signs[i])))
            return true;
    return false;
}

static void check_samples(const dgpml_model *model, size_t size) {
    dgpml_model_info info = {.size = sizeof info};
    EXPECT(dgpml_model_get_info(model, &info) == DGPML_OK);
    const size_t *n = info.shape, first[3] = {0}, count = n[0] * n[1] * n[2];
    EXPECT(count > 0 && count <= size * (info.format == DGPML_FORMAT_NPZ ? BEST_DEFLATION : 1));
    uint64_t *a = calloc(2 * count, sizeof *a), *b = a + count;
    EXPECT(!dgpml_model_read(model, first, n, DGPML_FIRST_AXIS_FASTEST, DGPML_DOUBLE, a));
    EXPECT(!dgpml_model_read(model, first, n, DGPML_LAST_AXIS_FASTEST, DGPML_DOUBLE, b));
    for (size_t i = 0; i < count; i++) {
        const size_t x = i % n[0], y = i / n[0] % n[1], z = i / n[0] / n[1];
        EXPECT(a[i] == b[(x * n[1] + y) * n[2] + z]);
    }
    free(a);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const dgpml_model_options statements[] = {
        {.order = DGPML_FIRST_AXIS_FASTEST},
        {.format = DGPML_FORMAT_NPY, .shape = {2, 3}},
        {.format = DGPML_FORMAT_SU, .shape = {2, 2, 1}},
        {.format = DGPML_FORMAT_RSF},
        {.format = DGPML_FORMAT_FORTRAN, .order = DGPML_LAST_AXIS_FASTEST, .shape = {2, 3}},
    };
    if (leads_elsewhere(data, size))
        return 0;
    const char *path = file_of(data, size);
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++) {
        dgpml_model_options options = statements[i];
        options.size = sizeof options;
        dgpml_model *model;
        if (accepted(dgpml_model_open(path, &options, &model)))
            check_samples(model, size);
        dgpml_model_destroy(model);
    }
    return 0;
}
