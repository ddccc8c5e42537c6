/* The sources, the receivers and the time axis, of a whole survey or of one of its shots. */
#ifndef DGPML_SURVEY_ACQUISITION_ACQUISITION_H
#define DGPML_SURVEY_ACQUISITION_ACQUISITION_H

#include "survey/acquisition/positions.h"
#include "survey/initial/initial_pressure.h"
#include "survey/wavelet/source_wavelet.h"

typedef struct {
    int dim;
    const model *earth;
    size_t shots; /* each has one source, unless a single shot has them all */
    point_list sources, receivers;
    const double *delays, *amplitudes; /* of the sources, or NULL */
    bool moving;                       /* the receivers are horizontal offsets */
    bool below_surface;                /* and their depths count from the top */
    size_t *first_receiver;            /* [shots + 1], or NULL if each shot has them all */
    const initial_pressure *initial;   /* or NULL; with it there need be no source */
    source_wavelet signal;
    number_list force, moment; /* if neither has components, the source injects volume */
    int fields;                /* those of dgpml_field below this are recorded */
    double duration, interval;
    double end_time;   /* to which a solver advances: the duration, and what the plan adds */
    size_t samples;    /* that are computed, the first at t = 0 */
    ptrdiff_t skipped; /* of those, before the gather begins; negative if it begins earlier */
} acquisition;

/* Lays out the survey and checks it against the model, units included. It points into all three. A
 * zeroed one is safe to free, as is one that failed. */
dgpml_status dgpml_acquisition_create(const dgpml_survey *opt, const model *earth,
                                      const initial_pressure *initial, acquisition *s);
void dgpml_acquisition_free(acquisition *s);

/* Refuses a scanned earth whose units look mixed. */
dgpml_status dgpml_check_units(const dgpml_survey *opt, const model *earth, double frequency);

/* Where a source acts. On a sea floor, a force and a moment belong to the solid. */
void dgpml_source_place(const acquisition *s, size_t index, double *x);

/* Whether the source is neither a force nor a moment that shears. */
bool dgpml_source_is_isotropic(const acquisition *s);

/* The rows of a shot's gather are so many of the receivers, from the first one on. */
size_t dgpml_rows_of(const acquisition *s, size_t shot);
size_t dgpml_first_row_of(const acquisition *s, size_t shot);

/* Gives the position of a row, and tells whether it records: false if it has left the model. */
bool dgpml_receiver_of(const model *earth, const acquisition *s, size_t shot, size_t row,
                       double *x);

/* One shot with its own sources and the receivers that record. The caller frees
 * `one->receivers.positions`, and nothing else. */
dgpml_status dgpml_acquisition_select(const model *earth, const acquisition *s, size_t shot,
                                      acquisition *one);

/* The computed values of one field of such a shot. Its traces are [field][receiver][sample]. */
static inline size_t recorded_size(const acquisition *s) {
    return s->receivers.count * s->samples;
}

static inline size_t gather_samples(const acquisition *s) {
    return (size_t)((ptrdiff_t)s->samples - s->skipped);
}

/* The values that stand for the wavelet in a gradient. */
static inline size_t wavelet_count(const acquisition *s) {
    return s->signal.samples ? s->signal.samples : gather_samples(s);
}

static inline size_t gather_size(const acquisition *s, size_t shot) {
    return (size_t)s->fields * dgpml_rows_of(s, shot) * gather_samples(s);
}

#endif
