/* Files of little-endian float32 values without a header. */
#include "raw.h"

#include "message.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool check_size(const char *flag, const char *path, size_t count) {
    struct stat status;
    if (stat(path, &status) != 0)
        return fail("%s: '%s' is neither a number nor a readable file: %s", flag, path,
                    strerror(errno));
    if (!S_ISREG(status.st_mode))
        return fail("%s: '%s' is not a regular file", flag, path);
    const uintmax_t found = (uintmax_t)status.st_size, needed = (uintmax_t)count * sizeof(float);
    return found == needed ||
           fail("%s: '%s' has %ju bytes, but --shape needs %ju (%zu float32 values)%s", flag, path,
                found, needed, count, found == 2 * needed ? "; is it float64?" : "");
}

static void from_little_endian(float *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const unsigned char *b = (const unsigned char *)&values[i];
        const uint32_t bits =
            b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
        memcpy(&values[i], &bits, sizeof bits);
    }
}

bool raw_read(const char *flag, const char *path, size_t count, float **values) {
    if (!check_size(flag, path, count) || !(*values = allocate(count, sizeof **values, flag)))
        return false;
    FILE *file = fopen(path, "rb");
    if (!file)
        return fail("%s: cannot open '%s': %s", flag, path, strerror(errno));
    const bool complete = fread(*values, sizeof **values, count, file) == count;
    if (!complete)
        fail("%s: cannot read '%s': %s", flag, path, feof(file) ? "it shrank" : strerror(errno));
    fclose(file);
    from_little_endian(*values, count);
    return complete;
}
