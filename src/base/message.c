/* Formats the message of a failure. */
#include "base/error.h"
#include "base/system/system.h"

void dgpml_set_message(const char *format, ...) {
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    dgpml_system_format(text, sizeof text, format, arguments);
    va_end(arguments);
    dgpml_set_last_error(text);
}
