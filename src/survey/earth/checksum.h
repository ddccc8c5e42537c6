/* Checksums that tell one input from another. */
#ifndef DGPML_SURVEY_EARTH_CHECKSUM_H
#define DGPML_SURVEY_EARTH_CHECKSUM_H

#include <stdint.h>
#include <string.h>

/* The term of a value at `index`. Terms are added, so they may come in any order. */
static inline uint64_t checksum_term(uint64_t index, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits += (index + 1) * 0x9e3779b97f4a7c15u;
    for (int round = 0; round < 3; round++)
        bits = (bits ^ bits >> 32) * 0xd6e8feb86659fd93u;
    return bits;
}

#endif
