/* What the program tells the user about its choices, on stdout. */
#ifndef SHOT_SUMMARY_H
#define SHOT_SUMMARY_H

#include "plan.h"
#include "run.h"

/* Everything that is known before the solver exists. */
void summary_print_plan(const options *opt, const model *earth, const survey *shot, const plan *p,
                        size_t solver_bytes);

void summary_print_schedule(const dgpml_solver *solver, const schedule *s);

#endif
