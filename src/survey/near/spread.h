/* A source spread over a few nodes, which a mesh can follow. */
#ifndef DGPML_SURVEY_NEAR_SPREAD_H
#define DGPML_SURVEY_NEAR_SPREAD_H

#include "survey/choices/mesh_plan.h"

/* Replaces the one source of `s` with many on the Gauss nodes of `p`. They have its moments up to
 * the second. On success the caller frees `s->sources.positions`, which also holds the amplitudes.
 */
dgpml_status dgpml_spread_source(const mesh_plan *p, acquisition *s);

#endif
