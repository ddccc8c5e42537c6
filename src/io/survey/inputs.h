/* The files of a survey, and the steps that load them. */
#ifndef DGPML_IO_SURVEY_INPUTS_H
#define DGPML_IO_SURVEY_INPUTS_H

#include "base/text/phrase.h"

#include <dgpml/io/inputs.h>
#include <dgpml/io/table.h>
#include <stdbool.h>

/* The options, in the order of their table. The properties, which lie on the model's grid, come
 * first. */
enum {
    SPEED,
    DENSITY,
    SHEAR_SPEED,
    QUALITY,
    SHEAR_QUALITY,
    ABSORPTION,
    INITIAL_PRESSURE,
    ABSORPTION_POWER,
    FASTEST_AXIS,
    BYTE_ORDER_WORD,
    ENCODING,
    MODEL_FORMAT,
    SPEED_UNIT,
    SURFACE,
    HORIZONS,
    SOURCES,
    RECEIVERS,
    GEOMETRY,
    WAVELET,
    INPUT_OPTIONS
};
enum { PROPERTIES = ABSORPTION_POWER, MOST_HORIZON_ARRAYS = 64 };

/* A file, or without one an array, or without that a constant. */
typedef struct {
    dgpml_model *file;
    dgpml_model_info info;
    double value;
} input_property;

struct dgpml_inputs {
    char *text[INPUT_OPTIONS]; /* NULL if it is not set */
    int choice[INPUT_OPTIONS];
    dgpml_array arrays[INPUT_OPTIONS]; /* without values if it is not set */
    dgpml_array horizon_arrays[MOST_HORIZON_ARRAYS];
    size_t horizon_count;
    bool loaded;
    input_property properties[PROPERTIES];
    dgpml_grid grid; /* its dimension is known even without a model */
    dgpml_table *sources, *receivers;
    dgpml_geometry *geometry;
    bool firing_ignored; /* the sources have delays or amplitudes, but do not fire together */
};

/* An option's name in backticks. */
phrase dgpml_io_subject(int option);

static inline bool is_sampled(const dgpml_inputs *in, int property) {
    return in->properties[property].file || in->arrays[property].values;
}

static inline bool is_given(const dgpml_inputs *in, int option) {
    return in->text[option] || in->arrays[option].values;
}

static inline dgpml_status is_set(const dgpml_survey *survey, const char *name, bool *set) {
    size_t count = 0;
    TRY(dgpml_survey_get_numbers(survey, name, 0, NULL, &count));
    *set = count > 0;
    return DGPML_OK;
}

dgpml_status dgpml_io_load_model(dgpml_inputs *in, dgpml_survey *survey, dgpml_material **material);

/* What its values, as given, are multiplied by. */
double dgpml_io_scale_of_property(const dgpml_inputs *in, int property);

/* Fills a window in the grid's order, also with a constant. */
dgpml_status dgpml_io_read_property(const dgpml_inputs *in, int property, const size_t *first,
                                    const size_t *count, double *values);

/* Replaces `material` with a lossy copy, if the options ask for one. */
dgpml_status dgpml_io_add_loss(dgpml_inputs *in, dgpml_material **material);

/* These need the model's grid. */
dgpml_status dgpml_io_load_surfaces(const dgpml_inputs *in, dgpml_survey *survey);
dgpml_status dgpml_io_load_initial_pressure(const dgpml_inputs *in, dgpml_survey *survey);
dgpml_status dgpml_io_load_lists(dgpml_inputs *in, dgpml_survey *survey);
dgpml_status dgpml_io_load_geometry(dgpml_inputs *in, dgpml_survey *survey);

#endif
