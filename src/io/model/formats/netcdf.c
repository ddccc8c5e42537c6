/* Classic netCDF, in its versions 1, 2 and 5. The library reads the windows. */
#include "base/error.h"
#include "base/memory.h"
#include "io/model/arrays/conventions.h"
#include "io/model/format.h"
#include "io/model/libraries/loader.h"

#if HAVE_HDF5
#include "io/model/libraries/libhdf5.h"
#endif

#include <limits.h>
#include <netcdf.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define NETCDF_SYMBOLS(X) \
    X(nc_close) X(nc_get_att_double) X(nc_get_att_text) X(nc_get_var_double) X(nc_get_vara_double) \
    X(nc_initialize) X(nc_inq) X(nc_inq_att) X(nc_inq_attname) X(nc_inq_dim) X(nc_inq_format) \
    X(nc_inq_type) X(nc_inq_var) X(nc_open) X(nc_strerror)
/* clang-format on */
#define WANTED(name) WANTED_SYMBOL(nc, name)

static struct { NETCDF_SYMBOLS(SYMBOL_POINTER) } nc;
static bool loaded;

typedef struct {
    const char *path;
    bool open;
    int id, variable;
    double word; /* the bytes of a count in the header */
} netcdf_file;

static dgpml_status checked(const netcdf_file *f, int outcome) {
    if (outcome == NC_NOERR)
        return DGPML_OK;
    return FAIL(outcome == NC_ENOMEM ? DGPML_ERR_MEMORY : DGPML_ERR_FORMAT,
                "cannot read %s as netCDF: %s", f->path, nc.nc_strerror(outcome));
}

static dgpml_status start_library(const char *path) {
    static const wanted_symbol symbols[] = {NETCDF_SYMBOLS(WANTED){0}};
    TRY(dgpml_io_load_library(NETCDF_LOCATION, symbols, path, &loaded));
    return checked(&(netcdf_file){.path = path}, nc.nc_initialize());
}

/* On starting, libnetcdf removes the handler of HDF5's errors, which may be the host's. */
static dgpml_status load(const char *path) {
#if HAVE_HDF5
    hdf5_visit visit;
    dgpml_io_enter_hdf5(path, &visit);
    const dgpml_status status = start_library(path);
    dgpml_io_leave_hdf5(&visit);
#else
    dgpml_io_lock_libraries();
    const dgpml_status status = start_library(path);
    dgpml_io_unlock_libraries();
#endif
    return status;
}

static dgpml_encoding encoding_of(nc_type type) {
    static const dgpml_encoding encodings[NC_UINT64 + 1] = {
        [NC_BYTE] = DGPML_INT8,     [NC_SHORT] = DGPML_INT16,    [NC_INT] = DGPML_INT32,
        [NC_FLOAT] = DGPML_FLOAT32, [NC_DOUBLE] = DGPML_FLOAT64, [NC_UBYTE] = DGPML_UINT8,
        [NC_USHORT] = DGPML_UINT16, [NC_UINT] = DGPML_UINT32,    [NC_INT64] = DGPML_INT64,
        [NC_UINT64] = DGPML_UINT64};
    return type >= 0 && type <= NC_UINT64 ? encodings[type] : DGPML_ENCODING_AUTO;
}

typedef struct {
    nc_type type;
    int rank, attributes, dimensions[NC_MAX_VAR_DIMS];
    char name[NC_MAX_NAME + 1];
} variable;

static dgpml_status inquire(const netcdf_file *f, int id, variable *v) {
    TRY(checked(f, nc.nc_inq_var(f->id, id, NULL, NULL, &v->rank, NULL, NULL)));
    TRY(checked(f, v->rank > NC_MAX_VAR_DIMS ? NC_EMAXDIMS : NC_NOERR));
    return checked(
        f, nc.nc_inq_var(f->id, id, v->name, &v->type, NULL, v->dimensions, &v->attributes));
}

static attribute read_attribute(void *file, const listed_array *array, const char *key) {
    const int id = ((netcdf_file *)file)->id, owner = array ? (int)array->handle : NC_GLOBAL;
    attribute found = {.count = 0};
    nc_type type;
    size_t count;
    if (nc.nc_inq_att(id, owner, key, &type, &count) != NC_NOERR)
        return found;
    if (type == NC_CHAR && count < sizeof found.text)
        nc.nc_get_att_text(id, owner, key, found.text);
    else if (count <= 3 && nc.nc_get_att_double(id, owner, key, found.numbers) == NC_NOERR)
        found.count = count;
    return found;
}

static void name_axis(void *file, const listed_array *array, int index, char name[NAME_SIZE]) {
    const netcdf_file *f = file;
    variable v;
    if (inquire(f, (int)array->handle, &v) == DGPML_OK)
        nc.nc_inq_dim(f->id, v.dimensions[index], name, NULL);
}

static dgpml_status read_vector(void *file, const listed_array *array, double *values) {
    const netcdf_file *f = file;
    return checked(f, nc.nc_get_var_double(f->id, (int)array->handle, values));
}

static double padded(size_t bytes) {
    return (double)(bytes + (4 - bytes % 4) % 4);
}

static size_t size_of(nc_type type) {
    return type == NC_CHAR ? 1 : dgpml_io_encoding_size(encoding_of(type));
}

static dgpml_status measure_attributes(const netcdf_file *f, int owner, int count, double *bytes) {
    *bytes += 4 + f->word;
    for (int i = 0; i < count; i++) {
        char name[NC_MAX_NAME + 1];
        nc_type type;
        size_t length;
        TRY(checked(f, nc.nc_inq_attname(f->id, owner, i, name)));
        TRY(checked(f, nc.nc_inq_att(f->id, owner, name, &type, &length)));
        *bytes += 2 * f->word + 4 + padded(strlen(name)) + padded(length * size_of(type));
    }
    return DGPML_OK;
}

/* Adds the variable's entry in the header, but for its offset, and its values to `bytes`. */
static dgpml_status list_variable(const netcdf_file *f, int id, catalogue *list, double *bytes) {
    variable v;
    TRY(inquire(f, id, &v));
    listed_array array = {.rank = v.rank, .handle = (size_t)id};
    memcpy(array.name, v.name, strlen(v.name));
    double values = (double)size_of(v.type);
    for (int i = 0; i < v.rank; i++) {
        size_t *extent = &array.shape[i % MOST_AXES];
        TRY(checked(f, nc.nc_inq_dim(f->id, v.dimensions[i], NULL, extent)));
        values *= (double)*extent;
    }
    *bytes += (3 + v.rank) * f->word + 4 + padded(strlen(v.name)) + values;
    TRY(measure_attributes(f, id, v.attributes, bytes));
    return encoding_of(v.type) && v.rank <= MOST_AXES ? dgpml_io_list_array(list, &array)
                                                      : DGPML_OK;
}

/* The library makes up zeros for what a file lacks, so its least size is added up on the way. */
static dgpml_status list_variables(netcdf_file *f, uint64_t size, catalogue *list) {
    int dimensions, variables, attributes, version;
    TRY(checked(f, nc.nc_inq(f->id, &dimensions, &variables, &attributes, NULL)));
    TRY(checked(f, nc.nc_inq_format(f->id, &version)));
    f->word = version == NC_FORMAT_CDF5 ? 8 : 4;
    double bytes = 12 + 3 * f->word + variables * (version == NC_FORMAT_CLASSIC ? 4.0 : 8.0);
    for (int i = 0; i < dimensions; i++) {
        char name[NC_MAX_NAME + 1];
        TRY(checked(f, nc.nc_inq_dim(f->id, i, name, NULL)));
        bytes += 2 * f->word + padded(strlen(name));
    }
    TRY(measure_attributes(f, NC_GLOBAL, attributes, &bytes));
    for (int id = 0; id < variables; id++)
        TRY(list_variable(f, id, list, &bytes));
    if (bytes > (double)size)
        return FAIL(DGPML_ERR_FORMAT, "%s is cut short: it has %ju bytes, but needs %.0f", f->path,
                    (uintmax_t)size, bytes);
    return DGPML_OK;
}

static dgpml_status read_box(const dgpml_model *model, const size_t *first, const size_t *count,
                             double *values) {
    const netcdf_file *f = model->source.state;
    dgpml_io_lock_libraries();
    const dgpml_status status =
        checked(f, nc.nc_get_vara_double(f->id, f->variable, first, count, values));
    dgpml_io_unlock_libraries();
    return status;
}

static void release(void *state) {
    const netcdf_file *f = state;
    dgpml_io_lock_libraries();
    if (f->open)
        nc.nc_close(f->id);
    dgpml_io_unlock_libraries();
    free(state);
}

static dgpml_status describe(const dgpml_model_options *o, netcdf_file *f, catalogue *list,
                             dgpml_model *model) {
    /* The library would fetch a name that looks like an address. */
    char absolute[PATH_MAX];
    if (!realpath(f->path, absolute))
        return FAIL_IO("read", f->path);
    TRY(checked(f, nc.nc_open(absolute, NC_NOWRITE, &f->id)));
    f->open = true;
    TRY(list_variables(f, model->file.bytes, list));
    const listed_array *array;
    TRY(dgpml_io_pick_array(list, model->name, &array));
    variable v;
    f->variable = (int)array->handle;
    TRY(inquire(f, f->variable, &v));
    model->info.encoding = encoding_of(v.type);
    model->info.byte_order = DGPML_BIG_ENDIAN;
    return dgpml_io_adopt_array(o, list, array, model);
}

dgpml_status dgpml_io_describe_netcdf(const dgpml_model_options *options, dgpml_model *model) {
    const char *path = model->file.path;
    if (!dgpml_io_starts_with(&model->file, "CDF"))
        return FAIL(DGPML_ERR_FORMAT, "%s does not start as a netCDF file does", path);
    TRY(load(path));
    netcdf_file *f = dgpml_allocate(1, sizeof *f);
    if (!f)
        return DGPML_ERR_MEMORY;
    f->path = path;
    model->source = (sample_source){f, .read_box = read_box, .release = release};
    catalogue list = {.path = path,
                      .file = f,
                      .read = read_vector,
                      .attribute = read_attribute,
                      .name_axis = name_axis};
    dgpml_io_lock_libraries();
    const dgpml_status status = describe(options, f, &list, model);
    dgpml_io_unlock_libraries();
    free(list.arrays);
    return status;
}
