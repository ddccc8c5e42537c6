/* The bytes of a checkpoint: little-endian words with a running CRC-32, through rank 0's callback.
 */
#ifndef DGPML_SOLVER_CHECKPOINT_STREAM_H
#define DGPML_SOLVER_CHECKPOINT_STREAM_H

#include "base/team.h"

#include <dgpml/restart.h>
#include <string.h>

/* After a failure, which `status` keeps, writing does nothing and reading gives zeros. */
typedef struct {
    const transport *team;
    dgpml_write_fn write;
    dgpml_read_fn read;
    void *user;
    dgpml_status status;
    uint64_t position;
    uint32_t crc;
    uint32_t table[8][256];
} byte_stream;

/* One of `write` and `read` is NULL. */
void dgpml_stream_open(byte_stream *stream, const transport *team, dgpml_write_fn write,
                       dgpml_read_fn read, void *user);

/* Collective. Writes rank 0's `count` items of `size` bytes, and may leave them garbled; or reads
 * them on all ranks. `items` is padded to a multiple of 8 bytes. */
void dgpml_stream_transfer(byte_stream *stream, size_t count, size_t size, void *items);

/* Collective. Writes the checksum of all that went before, or reads and compares it. */
void dgpml_stream_seal(byte_stream *stream);

/* Collective. Makes a failure of this rank the stream's, unless that has one. */
void dgpml_stream_note(byte_stream *stream, dgpml_status status);

static inline uint64_t word_of(double value) {
    uint64_t word;
    memcpy(&word, &value, sizeof word);
    return word;
}

static inline double double_of(uint64_t word) {
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

#endif
