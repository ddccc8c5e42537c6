/* The library computes in a floating-point mode of its own, and the host's code in the host's. */
#ifndef DGPML_BASE_FLOAT_SCOPE_H
#define DGPML_BASE_FLOAT_SCOPE_H

#include <stdbool.h>

/* From here to the end of the block, this thread is in the library's mode. On leaving, the host's
 * mode and exception flags are back. Scopes may nest. Every call of the API that computes has one.
 */
#define OWN_FLOAT_MODE                                                                             \
    const bool outermost_scope __attribute__((cleanup(dgpml_scope_close), unused)) =               \
        dgpml_scope_open()

/* Evaluates `call`, which gives an int, in the host's mode. Only for use within a scope. */
#define AS_HOST(call) (dgpml_scope_suspend(), dgpml_scope_resume((int)(call)))

bool dgpml_scope_open(void);
void dgpml_scope_close(const bool *outermost);

void dgpml_scope_suspend(void);
int dgpml_scope_resume(int result);

#endif
