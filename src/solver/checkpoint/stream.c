/* The bytes of a checkpoint. */
#include "solver/checkpoint/stream.h"

#include "base/float_scope.h"

#include <inttypes.h>
#include <string.h>

void dgpml_stream_open(byte_stream *stream, const transport *team, dgpml_write_fn write,
                       dgpml_read_fn read, void *user) {
    *stream = (byte_stream){.team = team, .write = write, .read = read, .user = user};
    /* table[k] is the effect of a byte that k others follow, so that eight go at once. */
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 64; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
            stream->table[bit / 8][byte] = crc;
        }
    }
}

static void update_checksum(byte_stream *stream, size_t count, const unsigned char *bytes) {
    uint32_t crc = ~stream->crc;
    for (; count >= 8; count -= 8, bytes += 8) {
        uint32_t next = 0;
        for (int i = 0; i < 8; i++)
            next ^= stream->table[7 - i][(bytes[i] ^ (i < 4 ? crc >> 8 * i : 0)) & 255];
        crc = next;
    }
    while (count--)
        crc = crc >> 8 ^ stream->table[0][(crc ^ *bytes++) & 255];
    stream->crc = ~crc;
}

static void swap_if_big_endian(size_t count, size_t size, unsigned char *bytes) {
    const bool big_endian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
    for (; big_endian && count--; bytes += size) {
        for (size_t i = 0; i < size / 2; i++) {
            const unsigned char low = bytes[i];
            bytes[i] = bytes[size - 1 - i];
            bytes[size - 1 - i] = low;
        }
    }
}

static dgpml_status call_host(byte_stream *stream, size_t count, size_t size, void *items) {
    const unsigned failures = dgpml_failure_count();
    if (stream->write)
        swap_if_big_endian(count, size, items);
    /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): one of the two is always set. */
    const int code = AS_HOST(stream->write ? stream->write(count * size, items, stream->user)
                                           : stream->read(count * size, items, stream->user));
    if (code != 0)
        return FAIL(DGPML_ERR_CALLBACK,
                    "the checkpoint's function returned %d after %" PRIu64 " bytes: %s", code,
                    stream->position, dgpml_reason_since(failures));
    update_checksum(stream, count * size, items);
    if (stream->read)
        swap_if_big_endian(count, size, items);
    stream->position += count * size;
    return DGPML_OK;
}

void dgpml_stream_note(byte_stream *stream, dgpml_status status) {
    if (stream->status == DGPML_OK)
        stream->status = agree(stream->team, status, THIS_CALL);
}

void dgpml_stream_transfer(byte_stream *stream, size_t count, size_t size, void *items) {
    const size_t words = (count * size + 7) / 8;
    if (stream->read)
        memset(items, 0, 8 * words);
    if (stream->status != DGPML_OK)
        return;
    dgpml_stream_note(stream,
                      stream->team->rank == 0 ? call_host(stream, count, size, items) : DGPML_OK);
    if (stream->read && stream->status != DGPML_OK)
        memset(items, 0, 8 * words);
    else if (stream->read)
        team_merge(stream->team, words, items);
}

void dgpml_stream_seal(byte_stream *stream) {
    const uint64_t computed = stream->crc;
    uint64_t stored = computed;
    dgpml_stream_transfer(stream, 1, sizeof stored, &stored);
    if (stream->status != DGPML_OK || !stream->read)
        return;
    dgpml_stream_note(
        stream, stream->team->rank != 0 || stored == computed
                    ? DGPML_OK
                    : FAIL(DGPML_ERR_FORMAT, "the checkpoint is damaged: its checksum is wrong"));
}
