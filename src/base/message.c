/* Formats the message of a failure. */
#include "base/error.h"

#include <locale.h>
#include <stdarg.h>
#include <stdio.h>

void dgpml_set_message(const char *format, ...) {
    /* Numbers get a decimal point whatever the host's locale. */
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t host = plain ? uselocale(plain) : (locale_t)0;

    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    dgpml_set_last_error(text);

    if (plain) {
        uselocale(host);
        freelocale(plain);
    }
}
