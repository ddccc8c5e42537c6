/* What the program tells the user about its choices, on stdout. */
#ifndef SHOT_SUMMARY_H
#define SHOT_SUMMARY_H

#include "shot/job.h"

/* Everything that is known before the solver exists. */
void summary_print_plan(const job *j, size_t solver_bytes);

void summary_print_schedule(const job *j);

#endif
