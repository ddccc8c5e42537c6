/* The source terms and the exterior field that a host supplies through callbacks. */
#ifndef DGPML_SOLVER_PARTS_HOST_FORCING_H
#define DGPML_SOLVER_PARTS_HOST_FORCING_H

#include "space/fields/forcing.h"

#include <dgpml/coupling.h>

typedef struct {
    struct {
        dgpml_source_fn fn;
        void *user;
    } term[PUBLIC_FIELDS];
    struct {
        dgpml_exterior_fn fn;
        void *user;
    } exterior[MAX_SIDES];
    spread_forcing sampled;
    /* Bounds for the step at hand: the terms' norm as the root of an energy, and the root of the
     * power that comes in through the boundary. */
    double norm, influx;
    double largest_term[PUBLIC_FIELDS], largest_trace;
} host_forcing;

/* Calls the host at t + fraction[i] dt. */
dgpml_status dgpml_host_forcing_sample(host_forcing *host, const field_store *fields, double t,
                                       double dt, int samples, const double *fraction);

/* Collective. The magnitude (see scale.h) of what the samples add in a time dt. */
double dgpml_host_forcing_magnitude(const host_forcing *host, const field_store *fields, double dt);

void dgpml_host_forcing_clear(host_forcing *host);

#endif
