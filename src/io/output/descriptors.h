/* Names such as /dev/fd/1, to which /dev/stdout leads, stand for a file that is already open. To
 * replace that file, or to open it anew, would lose what it holds. */
#ifndef DGPML_IO_OUTPUT_DESCRIPTORS_H
#define DGPML_IO_OUTPUT_DESCRIPTORS_H

#include <stdbool.h>

/* Whether `path` itself, and not the target of a link there, is such a name. */
bool dgpml_io_names_descriptor(const char *path);

/* A new descriptor that writes on where the named one stands, or -1 with the cause in errno. */
int dgpml_io_share_descriptor(const char *path);

#endif
