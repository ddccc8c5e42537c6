/* A solver's point sources. */
#ifndef DGPML_SOLVER_PARTS_SOURCES_H
#define DGPML_SOLVER_PARTS_SOURCES_H

#include "space/fields/taps.h"
#include "time/scheme.h"

typedef struct {
    dgpml_wavelet *wavelet;
    field_class of;
    bool direct;
    double amplitude;
    double norm; /* of its delta function, as the root of an energy */
} point_source;

typedef struct {
    tap_set points;
    point_source *source;
    size_t capacity;
    double *values; /* [source][stage] of the step at hand */
    size_t value_capacity;
} source_list;

void dgpml_sources_clear(source_list *sources);

/* Fills `values` for a step of `scheme`. */
dgpml_status dgpml_sources_over_step(source_list *sources, const time_scheme *scheme, double t,
                                     double dt);

/* Fills `values` for a single stage at time t. */
dgpml_status dgpml_sources_at(source_list *sources, double t);

/* The magnitude (see scale.h) of what the strongest source adds in a time dt of that step. */
double dgpml_sources_magnitude(const source_list *sources, const field_store *fields, int stages,
                               double dt);

/* A bound on the norm of the sources during the step at hand. */
double dgpml_sources_norm(const source_list *sources, int stages);

#endif
