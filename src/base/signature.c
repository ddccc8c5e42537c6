/* The hash is FNV-1a. */
#include "base/signature.h"

signature dgpml_sign(signature before, size_t bytes, const void *data) {
    for (size_t i = 0; i < bytes; i++)
        before = (before ^ ((const unsigned char *)data)[i]) * 0x100000001b3;
    return before;
}
