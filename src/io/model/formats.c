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
} model_format;

#if HAVE_SEGYIO
#define WITH_SEGYIO(function) function
#else
#define WITH_SEGYIO(function) NULL
#endif

/* Guesses are made in this order. */
static const model_format FORMATS[] = {
    {DGPML_FORMAT_RAW, .describe = dgpml_io_describe_raw},
    {DGPML_FORMAT_NPY, "\x93NUMPY", .describe = dgpml_io_describe_npy},
    {DGPML_FORMAT_SEGY, .describe = WITH_SEGYIO(dgpml_io_describe_segy),
     .guess = WITH_SEGYIO(dgpml_io_guess_segy), .library = "libsegyio"},
    {DGPML_FORMAT_SU, .describe = WITH_SEGYIO(dgpml_io_describe_su),
     .guess = WITH_SEGYIO(dgpml_io_guess_su), .library = "libsegyio"},
};

enum { FORMAT_COUNT = sizeof FORMATS / sizeof *FORMATS };

static dgpml_format by_signature(const input_file *file) {
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (FORMATS[i].signature && dgpml_io_starts_with(file, FORMATS[i].signature))
            return FORMATS[i].format;
    return DGPML_FORMAT_AUTO;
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

/* A raw file may have any name, so one of just the stated size precedes the weaker signs. */
static dgpml_status recognise(const dgpml_model_options *o, const dgpml_model *model,
                              dgpml_format *format) {
    *format = by_signature(&model->file);
    if (!*format)
        *format = dgpml_io_format_of_name(model->file.path);
    dgpml_model trial = *model;
    if (!*format && dgpml_io_describe_raw(o, &trial) == DGPML_OK)
        *format = DGPML_FORMAT_RAW;
    if (!*format)
        *format = by_ending(model->file.path);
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
    dgpml_format format = options->format;
    if (!format)
        TRY(recognise(options, model, &format));
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (FORMATS[i].format == format)
            return describe_as(&FORMATS[i], options, model);
    return FAIL(DGPML_ERR_UNSUPPORTED, "%s is named as text; a model is raw, NPY, SEG-Y or SU",
                model->file.path);
}
