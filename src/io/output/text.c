/* Numbers and users' names in text files. */
#include "io/output/output.h"

#include "base/error.h"
#include "io/plain.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

dgpml_status dgpml_io_print(output_file *file, const char *format, ...) {
    const host_mode host = dgpml_io_enter();
    va_list arguments;
    va_start(arguments, format);
    const dgpml_status status =
        vfprintf(file->stream, format, arguments) < 0 ? FAIL_IO("write", file->path) : DGPML_OK;
    va_end(arguments);
    dgpml_io_leave(&host);
    return status;
}

dgpml_status dgpml_io_put_number(output_file *file, double value) {
    const host_mode host = dgpml_io_enter();
    char text[32];
    snprintf(text, sizeof text, "%.15g", value);
    if (strtod(text, NULL) != value)
        snprintf(text, sizeof text, "%.17g", value);
    dgpml_io_leave(&host);
    return dgpml_io_put(file, strlen(text), text);
}

/* Writes `text` on one line and as valid UTF-8, with each of `special` as its `replacements`. */
static dgpml_status put_escaped(output_file *file, const char *text, const char *special,
                                const char *const *replacements) {
    while (*text) {
        const size_t length = dgpml_io_character_length(text);
        const char *found = strchr(special, *text);
        const char *instead = found               ? replacements[found - special]
                              : is_control(*text) ? " "
                              : length == 0       ? "?"
                                                  : NULL;
        TRY(dgpml_io_put(file, instead ? strlen(instead) : length, instead ? instead : text));
        text += length ? length : 1;
    }
    return DGPML_OK;
}

bool dgpml_io_is_formula(const char *text) {
    while (*text && (*text == ' ' || is_control(*text)))
        text++;
    return *text && strchr("=+-@", *text);
}

dgpml_status dgpml_io_put_csv_text(output_file *file, const char *text) {
    const bool formula = dgpml_io_is_formula(text);
    const char *quote = formula || strpbrk(text, ",;\"# ") ? "\"" : "";
    TRY(dgpml_io_print(file, "%s%s", quote, formula ? "'" : ""));
    TRY(put_escaped(file, text, "\"", (const char *const[]){"\"\""}));
    return dgpml_io_put(file, strlen(quote), quote);
}

dgpml_status dgpml_io_put_xml_text(output_file *file, const char *text) {
    return put_escaped(file, text, "&<>\"",
                       (const char *const[]){"&amp;", "&lt;", "&gt;", "&quot;"});
}
