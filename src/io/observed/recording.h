/* The recorded traces of one field, and what a plan expects of them. */
#ifndef DGPML_IO_OBSERVED_RECORDING_H
#define DGPML_IO_OBSERVED_RECORDING_H

#include "base/text/phrase.h"
#include "io/geometry/shots.h"
#include "io/observed/resample.h"

#include <dgpml/survey.h>

typedef struct {
    const dgpml_plan *plan;
    int dim, fields;
    size_t shots;
    size_t *first; /* each shot's first trace among those of a field, and then their number */
    time_axis times;
    double highest; /* frequency */
} expectation;

static inline size_t rows_of(const expectation *e, size_t shot) {
    return e->first[shot + 1] - e->first[shot];
}

/* An NPY array as traces: `[group][row][sample]`, where a group is a shot or all shots. */
typedef struct {
    dgpml_model_info stored;
    uint64_t offset;
    size_t groups, rows;
    bool column_major;
} trace_array;

/* One of: a folder with `files`, SEG-Y or SU with `headers`, and an `array`. */
typedef struct {
    const char *path; /* NULL if the field was not recorded */
    input_file file;
    char **files;            /* one for each shot */
    dgpml_geometry *headers; /* with the traces in the plan's order */
    trace_array array;
} recording;

/* Holds the array to `shots` shots from `first` on. */
dgpml_status dgpml_io_describe_trace_array(const input_file *file, const expectation *e,
                                           size_t first, size_t shots, trace_array *array);

/* Reads `rows` traces of one group, from trace `first` of the array on. */
dgpml_status dgpml_io_read_trace_array(const input_file *file, const trace_array *array,
                                       size_t first, size_t rows, size_t samples, double *values);

/* Finds the `files` of a field in the folder `path`, and reads one of them. */
dgpml_status dgpml_io_list_gathers(const expectation *e, int field, recording *r);
dgpml_status dgpml_io_read_listed_gather(const expectation *e, const recording *r, size_t shot,
                                         double *values);

/* Reads the `headers` of the open file, and holds them to the plan. */
dgpml_status dgpml_io_match_headers(const expectation *e, recording *r);

time_axis dgpml_io_times_of_shot(const expectation *e, const recording *r, size_t shot);

/* A trace that its header calls dead comes as zeros. `bytes` has room for the stored samples. */
dgpml_status dgpml_io_read_headed_trace(const recording *r, size_t trace, unsigned char *bytes,
                                        double *values);

/* Describes the first trace that the headers put elsewhere than the plan; "" if there is none. */
dgpml_status dgpml_io_find_misplaced(const expectation *e, const recording *r, phrase *found);

#endif
