/* Sets the host's locale and floating-point mode aside. */
#include "io/plain.h"

host_mode dgpml_io_enter(void) {
    host_mode mode = {.plain = newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    if (mode.plain)
        mode.host = uselocale(mode.plain);
    fegetenv(&mode.arithmetic);
    fesetenv(FE_DFL_ENV);
    return mode;
}

void dgpml_io_leave(const host_mode *mode) {
    fesetenv(&mode->arithmetic);
    if (mode->plain) {
        uselocale(mode->host);
        freelocale(mode->plain);
    }
}
