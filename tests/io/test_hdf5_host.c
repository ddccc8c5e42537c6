/* A host that uses HDF5 itself, and reads a model from several threads. */
#include "scratch.h"

#include <hdf5.h>
#include <pthread.h>

enum { SIDE = 40, THREADS = 4 };

static void write_compressed(const char *path) {
    static double values[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++)
        values[i] = i + 1;
    const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t space = H5Screate_simple(2, (hsize_t[]){SIDE, SIDE}, NULL);
    const hid_t storage = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_chunk(storage, 2, (hsize_t[]){7, 7});
    H5Pset_deflate(storage, 1);
    const hid_t set =
        H5Dcreate2(file, "v", H5T_NATIVE_DOUBLE, space, H5P_DEFAULT, storage, H5P_DEFAULT);
    assert_true(H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0);
    H5Dclose(set);
    H5Pclose(storage);
    H5Sclose(space);
    H5Fclose(file);
}

static dgpml_status open_model(const char *path, dgpml_model **model) {
    const dgpml_model_options options = {.size = sizeof options, .order = DGPML_LAST_AXIS_FASTEST};
    return dgpml_model_open(path, &options, model);
}

/* Returns the model if every row is right. */
static void *read_rows(void *model) {
    for (size_t x = 0; x < SIDE; x++) {
        double row[SIDE];
        if (dgpml_model_read(model, (size_t[]){x, 0}, (size_t[]){1, SIDE}, DGPML_LAST_AXIS_FASTEST,
                             DGPML_DOUBLE, row))
            return NULL;
        for (size_t z = 0; z < SIDE; z++)
            if (row[z] != (double)(x * SIDE + z + 1))
                return NULL;
    }
    return model;
}

static void threads_read_one_model_at_once(void **state) {
    (void)state;
    write_compressed("a.h5");
    dgpml_model *model;
    assert_int_equal(open_model("a.h5", &model), DGPML_OK);
    pthread_t threads[THREADS];
    for (int t = 0; t < THREADS; t++)
        assert_int_equal(pthread_create(&threads[t], NULL, read_rows, model), 0);
    for (int t = 0; t < THREADS; t++) {
        void *outcome;
        pthread_join(threads[t], &outcome);
        assert_ptr_equal(outcome, model);
    }
    dgpml_model_destroy(model);
    assert_int_equal(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL), 0);
}

static herr_t count_report(hid_t stack, void *reports) {
    (void)stack;
    return ++*(int *)reports;
}

static void the_hosts_handler_and_errors_stay(void **state) {
    (void)state;
    write_compressed("a.h5");
    assert_int_equal(dgpml_file_write("bad.h5", 9, "\x89HDF\r\n\x1a\n"), DGPML_OK);
    assert_int_equal(dgpml_file_write("bad.nc", 5, "CDF\1"), DGPML_OK);
    static int reports;
    H5Eset_auto2(H5E_DEFAULT, count_report, &reports);
    assert_true(H5Fclose(-1) < 0);
    const ssize_t errors = H5Eget_num(H5E_DEFAULT);
    assert_true(errors > 0);
    dgpml_model *model;
    assert_int_equal(open_model("bad.h5", &model), DGPML_ERR_FORMAT);
    assert_int_not_equal(open_model("bad.nc", &model), DGPML_OK);
    assert_int_equal(open_model("a.h5", &model), DGPML_OK);
    assert_non_null(read_rows(model));
    dgpml_model_destroy(model);
    assert_int_equal(H5Eget_num(H5E_DEFAULT), errors);
    assert_int_equal(reports, 1);
    assert_true(H5Fclose(-1) < 0);
    assert_int_equal(reports, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(threads_read_one_model_at_once),
        IN_SCRATCH(the_hosts_handler_and_errors_stay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
