/* The conditions under which numbers are converted, whatever the host has set for its thread. */
#ifndef DGPML_IO_PLAIN_H
#define DGPML_IO_PLAIN_H

#include <fenv.h>
#include <locale.h>

typedef struct {
    fenv_t arithmetic;
    locale_t host, plain;
} host_mode;

/* Gives this thread the C locale, rounding to nearest and no traps. Unlike the solver's mode, it
 * keeps denormals, which a file may hold. */
host_mode dgpml_io_enter(void);
void dgpml_io_leave(const host_mode *mode);

/* Returns the status of `call`, made in that mode. */
#define RETURN_PLAINLY(call)                                                                       \
    do {                                                                                           \
        const host_mode host = dgpml_io_enter();                                                   \
        const dgpml_status outcome = (call);                                                       \
        dgpml_io_leave(&host);                                                                     \
        return outcome;                                                                            \
    } while (0)

#endif
