/* Text for messages and summaries. */
#include "base/text/phrase.h"

#include "base/system/system.h"

#include <string.h>

phrase dgpml_phrase(const char *format, ...) {
    phrase p;
    va_list arguments;
    va_start(arguments, format);
    dgpml_system_format(p.text, sizeof p.text, format, arguments);
    va_end(arguments);
    return p;
}

phrase dgpml_point_phrase(int dim, const double *x) {
    return dim == 2 ? dgpml_phrase("(%.12g, %.12g)", x[0], x[1])
                    : dgpml_phrase("(%.12g, %.12g, %.12g)", x[0], x[1], x[2]);
}

phrase dgpml_bytes_phrase(double bytes) {
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB", "PB"};
    int unit = 0;
    for (; bytes >= 999.5 && unit < 5; unit++)
        bytes /= 1000;
    return dgpml_phrase("%.3g %s", bytes, units[unit]);
}

static const char *character_start(const char *c) {
    for (int back = 0; back < 3 && ((unsigned char)*c & 0xC0) == 0x80; back++)
        c--;
    return c;
}

phrase dgpml_abridged(const char *text) {
    enum { LONGEST = 160, END = 48 };
    const size_t length = strlen(text);
    if (length <= LONGEST)
        return dgpml_phrase("%s", text);
    return dgpml_phrase("%.*s...%s", (int)(character_start(text + END) - text), text,
                        character_start(text + length - END));
}

dgpml_status dgpml_blame(dgpml_status status, const char *subject) {
    return status == DGPML_OK ? status : FAIL(status, "%s: %s", subject, dgpml_last_error());
}
