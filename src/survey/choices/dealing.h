/* Whether threads and ranks split each shot, or take shots of their own. */
#ifndef DGPML_SURVEY_CHOICES_DEALING_H
#define DGPML_SURVEY_CHOICES_DEALING_H

#include "survey/options/options.h"

typedef struct {
    bool to_ranks;        /* each rank takes shots of its own */
    int at_once, threads; /* the shots that a process runs side by side, and the threads of each */
} dealing;

/* A shot has up to `nodes` nodes and takes up to `bytes`. */
dealing dgpml_dealing_choose(const dgpml_survey *opt, size_t shots, int ranks, double nodes,
                             double bytes);

#endif
