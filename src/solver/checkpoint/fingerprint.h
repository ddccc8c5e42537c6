/* What tells one set-up from another, whatever the CPU, the precision, the threads and the ranks.
 */
#ifndef DGPML_SOLVER_CHECKPOINT_FINGERPRINT_H
#define DGPML_SOLVER_CHECKPOINT_FINGERPRINT_H

#include "solver/solver.h"

enum { EXACT_FACTS = 9, DIGESTS = 8, FINGERPRINT_WORDS = EXACT_FACTS + DIGESTS };

/* Collective. */
void dgpml_fingerprint_take(const dgpml_solver *solver, uint64_t *words);

/* Collective. Names the first part in which `words` differ from the solver's own. */
dgpml_status dgpml_fingerprint_check(const dgpml_solver *solver, const uint64_t *words);

#endif
