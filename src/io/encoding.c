/* The names, sizes and values of stored numbers. */
#include "io/encoding.h"

#include "io/files.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    size_t size;
} ENCODINGS[] = {{"auto", 0},  {"float32", 4}, {"float64", 8}, {"ibm32", 4},
                 {"int8", 1},  {"int16", 2},   {"int32", 4},   {"int64", 8},
                 {"uint8", 1}, {"uint16", 2},  {"uint32", 4},  {"uint64", 8}};

const char *dgpml_encoding_name(dgpml_encoding encoding) {
    return (unsigned)encoding <= DGPML_UINT64 ? ENCODINGS[encoding].name : NULL;
}

size_t dgpml_io_encoding_size(dgpml_encoding encoding) {
    return ENCODINGS[encoding].size;
}

/* A sign, a power of 16 in excess of 64, and a fraction of 24 bits. It exceeds the range of a
 * float, which is all that libsegyio converts to. */
static double from_ibm(uint64_t bits) {
    const double size = ldexp((double)(bits & 0xffffff), 4 * ((int)(bits >> 24 & 0x7f) - 64) - 24);
    return bits >> 31 ? -size : size;
}

double dgpml_io_decode(const dgpml_model_info *info, const unsigned char *bytes) {
    const uint64_t bits =
        unsigned_from(bytes, ENCODINGS[info->encoding].size, info->byte_order == DGPML_BIG_ENDIAN);
    switch (info->encoding) {
    case DGPML_FLOAT32: {
        float value;
        memcpy(&value, &(uint32_t){(uint32_t)bits}, sizeof value);
        return value;
    }
    case DGPML_FLOAT64: {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    case DGPML_IBM_FLOAT32:
        return from_ibm(bits);
    case DGPML_INT8:
        return (int8_t)bits;
    case DGPML_INT16:
        return (int16_t)bits;
    case DGPML_INT32:
        return (int32_t)bits;
    case DGPML_INT64:
        return (double)(int64_t)bits;
    default:
        return (double)bits;
    }
}
