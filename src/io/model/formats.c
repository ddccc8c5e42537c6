/* The table of the formats of models, and how a file is recognised as one of them. */
#include "io/model/formats.h"

#include "base/error.h"
#include "io/model/format.h"

#include <string.h>

typedef struct {
    dgpml_format format;
    const char *signature;      /* the bytes with which its files start, or NULL */
    const char *endings;        /* of its files' names, in lower case and each closed by a blank */
    format_describer *describe; /* NULL if the build lacks `library` */
    format_guesser *guess;      /* or NULL */
    const char *library;
    bool named; /* whether a file may hold several arrays */
    dgpml_format also;
} model_format;

/* Gives `function` if `have` is 1, and NULL if it is 0. */
#define IF_BUILT(have, function) IF_BUILT_(have, function)
#define IF_BUILT_(have, function) IF_BUILT_##have(function)
#define IF_BUILT_0(function) NULL
#define IF_BUILT_1(function) function

/* Signatures are compared, and guesses made, in this order. An entry may serve a second format
 * whose files have its signature. */
static const model_format FORMATS[] = {
    {DGPML_FORMAT_RAW, .describe = dgpml_io_describe_raw},
    {DGPML_FORMAT_NPY, "\x93NUMPY", .describe = dgpml_io_describe_npy},
    {DGPML_FORMAT_NPZ, "PK\3\4", ".npz ", dgpml_io_describe_npz, .named = true},
    {DGPML_FORMAT_HDF5, "\x89HDF\r\n", ".h5 .hdf5 .hdf .he5 .nc4 ",
     IF_BUILT(HAVE_HDF5, dgpml_io_describe_hdf5), .library = "libhdf5", .named = true,
     .also = DGPML_FORMAT_NETCDF},
    {DGPML_FORMAT_NETCDF, "CDF", ".nc .cdf ", IF_BUILT(HAVE_NETCDF, dgpml_io_describe_netcdf),
     .library = "libnetcdf", .named = true},
    {DGPML_FORMAT_MAT, "MATLAB 5", ".mat ", IF_BUILT(HAVE_MATIO, dgpml_io_describe_mat),
     .library = "libmatio", .named = true},
    {DGPML_FORMAT_MAT, "MATLAB 7.3", NULL, IF_BUILT(HAVE_HDF5, dgpml_io_describe_hdf5),
     .library = "libhdf5", .named = true, .also = DGPML_FORMAT_HDF5},
    {DGPML_FORMAT_FORTRAN, NULL, ".unf ", dgpml_io_describe_fortran, dgpml_io_guess_fortran,
     .named = true},
    {DGPML_FORMAT_SEGY, .describe = IF_BUILT(HAVE_SEGYIO, dgpml_io_describe_segy),
     .guess = IF_BUILT(HAVE_SEGYIO, dgpml_io_guess_segy), .library = "libsegyio"},
    {DGPML_FORMAT_SU, .describe = IF_BUILT(HAVE_SEGYIO, dgpml_io_describe_su),
     .guess = IF_BUILT(HAVE_SEGYIO, dgpml_io_guess_su), .library = "libsegyio"},
    {DGPML_FORMAT_RSF, NULL, ".rsf ", dgpml_io_describe_rsf, .guess = dgpml_io_guess_rsf},
    {DGPML_FORMAT_SEP, NULL, ".h .sep ", .describe = dgpml_io_describe_rsf},
    {DGPML_FORMAT_XYZ, NULL, ".xyz .txt .tsv ", dgpml_io_describe_xyz, dgpml_io_guess_xyz,
     .named = true},
};

enum { FORMAT_COUNT = sizeof FORMATS / sizeof *FORMATS };

static const model_format *entry_of(dgpml_format format) {
    size_t i = 0;
    while (i < FORMAT_COUNT - 1 && FORMATS[i].format != format)
        i++;
    return &FORMATS[i];
}

static const model_format *by_signature(const input_file *file) {
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (FORMATS[i].signature && dgpml_io_starts_with(file, FORMATS[i].signature))
            return &FORMATS[i];
    return NULL;
}

static dgpml_format by_ending(const char *path) {
    char ending[16] = "";
    const char *dot = strrchr(path, '.');
    if (!dot || strlen(dot) > sizeof ending - 2)
        return DGPML_FORMAT_AUTO;
    for (size_t i = 0; dot[i]; i++)
        ending[i] = lower_case(dot[i]);
    ending[strlen(dot)] = ' ';
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (FORMATS[i].endings && strstr(FORMATS[i].endings, ending))
            return FORMATS[i].format;
    return DGPML_FORMAT_AUTO;
}

static dgpml_status by_content(const dgpml_model_options *o, const input_file *file,
                               dgpml_format *format) {
    *format = DGPML_FORMAT_RAW;
    bool likely = false;
    for (size_t i = 0; i < FORMAT_COUNT && !likely; i++) {
        if (FORMATS[i].guess && FORMATS[i].guess(o, file, &likely) == DGPML_ERR_MEMORY)
            return DGPML_ERR_MEMORY;
        if (likely)
            *format = FORMATS[i].format;
    }
    return DGPML_OK;
}

/* A raw file may have any name and start with anything, so one of just the stated size precedes
 * all but the endings that name no other file. */
static dgpml_status recognise(const dgpml_model_options *o, const dgpml_model *model,
                              const model_format *signed_as, dgpml_format *format) {
    const dgpml_format named = dgpml_io_format_of_name(model->file.path);
    dgpml_model trial = *model;
    if (signed_as && (named || signed_as->format == DGPML_FORMAT_NPY))
        *format = signed_as->format;
    else if (named)
        *format = named == DGPML_FORMAT_CSV ? DGPML_FORMAT_XYZ : named;
    else if (dgpml_io_describe_raw(o, &trial) == DGPML_OK)
        *format = DGPML_FORMAT_RAW;
    else
        *format = signed_as ? signed_as->format : by_ending(model->file.path);
    return *format ? DGPML_OK : by_content(o, &model->file, format);
}

static dgpml_status describe_as(const model_format *entry, const dgpml_model_options *o,
                                dgpml_model *model) {
    const char *path = model->file.path, *format = dgpml_format_name(entry->format);
    if (!entry->describe)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "cannot read %s: this build of dgpml has no %s, which the format %s needs",
                    path, entry->library, format);
    if (model->name && !entry->named)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %s, which has no named arrays; leave out ':%s'",
                    path, format, model->name);
    model->info.format = entry->format;
    return entry->describe(o, model);
}

dgpml_status dgpml_io_describe_model(const dgpml_model_options *options, dgpml_model *model) {
    const model_format *entry = by_signature(&model->file);
    dgpml_format format = options->format;
    if (!format)
        TRY(recognise(options, model, entry, &format));
    if (!entry || (entry->format != format && entry->also != format))
        entry = entry_of(format);
    return describe_as(entry, options, model);
}
