/* A program outside the tree that writes a gather and reads it back, in each format that the build
 * has. It calls the core too, which must share its messages. */
#include <dgpml/io.h>
#include <stdio.h>
#include <string.h>

static dgpml_status round_trip(const char *path, double *last) {
    const double points[] = {10, 5, 20, 5}, traces[] = {1, 2, 3, 4, 5, 6};
    const size_t first[] = {1, 2}, count[] = {1, 1};
    dgpml_gather gather;
    dgpml_model_options options;
    memset(&gather, 0, sizeof gather);
    memset(&options, 0, sizeof options);
    gather.size = sizeof gather;
    gather.receivers = 2;
    gather.samples = 3;
    gather.points = points;
    gather.dim = 2;
    gather.interval = 0.004;
    options.size = sizeof options;
    options.order = DGPML_LAST_AXIS_FASTEST;

    dgpml_model *model = NULL;
    dgpml_status status = dgpml_gather_write(path, DGPML_FORMAT_AUTO, &gather, traces);
    if (status == DGPML_OK)
        status = dgpml_model_open(path, &options, &model);
    if (status == DGPML_OK)
        status = dgpml_model_read(model, first, count, options.order, DGPML_DOUBLE, last);
    dgpml_model_destroy(model);
    return status;
}

int main(void) {
    double npy = 0, segy = 0;
    const dgpml_status with_segy = round_trip("gather.sgy", &segy);
    if (round_trip("gather.npy", &npy) != DGPML_OK || npy != 6 ||
        (with_segy != DGPML_ERR_UNSUPPORTED && segy != 6)) {
        fprintf(stderr, "The gather did not come back. %s\n", dgpml_last_error());
        return 1;
    }
    dgpml_table *table;
    if (dgpml_table_read("absent.csv", &table) != DGPML_ERR_IO ||
        !strstr(dgpml_last_error(), "absent.csv")) {
        fputs("The core does not have the message of libdgpml_io.\n", stderr);
        return 1;
    }
    return 0;
}
