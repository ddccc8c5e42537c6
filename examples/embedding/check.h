/* How the C examples handle a failure: they print the library's message and end. */
#ifndef EMBEDDING_CHECK_H
#define EMBEDDING_CHECK_H

#include <dgpml/dgpml.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check(dgpml_status status) {
    if (status == DGPML_OK)
        return;
    fprintf(stderr, "%s: %s\n", dgpml_status_string(status), dgpml_last_error());
    exit(EXIT_FAILURE);
}

#endif
