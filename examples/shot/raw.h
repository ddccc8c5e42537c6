/* Files of little-endian float32 values without a header. */
#ifndef SHOT_RAW_H
#define SHOT_RAW_H

#include <stdbool.h>
#include <stddef.h>

/* Reads a file that must hold exactly `count` values. The caller frees `*values`, also after a
 * failure. Errors name `flag`. */
bool raw_read(const char *flag, const char *path, size_t count, float **values);

#endif
