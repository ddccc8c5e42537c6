/* Loads libhdf5, and keeps our errors apart from those of a host that uses it too. */
#include "io/model/libraries/libhdf5.h"

#include "base/error.h"

#include <stdio.h>

enum { CAUSE_SIZE = 240 };

static hdf5_calls calls;
static bool loaded;

#define WANTED(name) WANTED_SYMBOL(calls, name)

dgpml_status dgpml_io_enter_hdf5(const char *path, hdf5_visit *visit) {
    static const wanted_symbol symbols[] = {HDF5_SYMBOLS(WANTED){0}};
    *visit = (hdf5_visit){0};
    dgpml_io_lock_libraries();
    TRY(dgpml_io_load_library(HDF5_LOCATION, symbols, path, &loaded));
    visit->calls = &calls;
    visit->errors = calls.H5Eget_current_stack();
    calls.H5open();
    visit->silenced = calls.H5Eget_auto2(H5E_DEFAULT, &visit->handler, &visit->data) >= 0 &&
                      calls.H5Eset_auto2(H5E_DEFAULT, NULL, NULL) >= 0;
    return DGPML_OK;
}

void dgpml_io_leave_hdf5(const hdf5_visit *visit) {
    if (visit->silenced)
        calls.H5Eset_auto2(H5E_DEFAULT, visit->handler, visit->data);
    if (visit->calls && visit->errors >= 0)
        calls.H5Eset_current_stack(visit->errors);
    dgpml_io_unlock_libraries();
}

static herr_t note_cause(unsigned depth, const H5E_error2_t *error, void *cause) {
    if (depth == 0 && error->desc)
        snprintf(cause, CAUSE_SIZE, "%s", error->desc);
    return 0;
}

dgpml_status dgpml_io_fail_hdf5(const char *path) {
    char cause[CAUSE_SIZE] = "it is damaged";
    calls.H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, note_cause, cause);
    return FAIL(DGPML_ERR_FORMAT, "cannot read %s as HDF5: %s", path, cause);
}
