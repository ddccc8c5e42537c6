/* The peak maps in a checkpoint: the number of frames, then each array over the whole grid. */
#include "solver/checkpoint/maps_stream.h"

#include "base/memory.h"

#include <stdlib.h>

static double *allocate_row(byte_stream *stream, const peak_maps *maps) {
    double *row = dgpml_allocate(map_row_size(maps), sizeof *row);
    dgpml_stream_note(stream, row ? DGPML_OK : DGPML_ERR_MEMORY);
    return row;
}

void dgpml_stream_write_maps(byte_stream *stream, const peak_maps *maps) {
    if (!maps)
        return;
    double *row = allocate_row(stream, maps);
    uint64_t frames = maps->frames;
    dgpml_stream_transfer(stream, 1, sizeof frames, &frames);
    for (size_t array = 0; row && array < MAP_ARRAYS; array++) {
        for (size_t i = 0; stream->status == DGPML_OK && i < maps->grid.shape[0]; i++) {
            dgpml_maps_to_row(maps, maps->values + array * maps->samples, i, row);
            team_merge(stream->team, map_row_size(maps), row);
            dgpml_stream_transfer(stream, map_row_size(maps), sizeof *row, row);
        }
    }
    free(row);
}

void dgpml_stream_read_maps(byte_stream *stream, const rank_block *block, const peak_maps *like,
                            peak_maps **loaded) {
    if (!like)
        return;
    dgpml_stream_note(stream, dgpml_maps_create(block, &like->grid, loaded));
    double *row = allocate_row(stream, like);
    uint64_t frames;
    dgpml_stream_transfer(stream, 1, sizeof frames, &frames);
    peak_maps *maps = *loaded;
    for (size_t array = 0; row && maps && array < MAP_ARRAYS; array++) {
        for (size_t i = 0; stream->status == DGPML_OK && i < maps->grid.shape[0]; i++) {
            dgpml_stream_transfer(stream, map_row_size(maps), sizeof *row, row);
            dgpml_maps_from_row(maps, row, i, maps->values + array * maps->samples);
        }
        maps->frames = (size_t)frames;
    }
    free(row);
}
