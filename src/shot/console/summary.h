/* What the program tells the user about its choices, on stdout. */
#ifndef SHOT_SUMMARY_H
#define SHOT_SUMMARY_H

#include "shot/job.h"

/* Everything that is known before the solver exists. */
bool summary_print_plan(const job *j);

void summary_print_schedule(const job *j);
bool summary_print_warnings(const job *j);

#endif
