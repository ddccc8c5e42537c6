/* Each side with such a wall lists its elements with x fastest, and each of these its points. No
 * rank knows the walls of the others, so every point is padded to the most states of any wall. */
#include "solver/checkpoint/wall_stream.h"

#include <math.h>
#include <stdlib.h>

enum { FACES_AT_ONCE = 32 };

static size_t most_states(const wall_store *walls) {
    int most = 0;
    for (const wall_admittance *w = walls->walls; w < walls->walls + walls->wall_count; w++)
        most = states_of(w) > most ? states_of(w) : most;
    return (size_t)most;
}

static size_t faces_on(const dgpml_mesh *mesh, int side) {
    return (size_t)mesh->elements[(side / 2 + 1) % 3] * (size_t)mesh->elements[(side / 2 + 2) % 3];
}

/* The points of a face of the whole mesh's side, or NULL if another rank has them. */
static const wall_point *own_points(const field_store *fields, int side, size_t face) {
    const rank_block *block = fields->layout->block;
    int index[3];
    for (int axis = 0; axis < 3; axis++) {
        const size_t count = (size_t)block->whole->elements[axis];
        index[axis] = (int)(axis != side / 2 ? face % count : side % 2 ? count - 1 : 0);
        face /= axis != side / 2 ? count : 1;
    }
    size_t element;
    if (!find_element(block, index, &element))
        return NULL;
    return fields->walls.points + fields->walls.first_point[side] +
           dgpml_side_index(block, side, element) * block->points;
}

/* Moves this rank's share of some faces into the buffer or, given `largest`, out of it. */
static void copy_faces(const field_store *fields, int side, size_t first, size_t count,
                       double *buffer, double *largest) {
    const size_t points = fields->layout->block->points, most = most_states(&fields->walls);
    for (size_t face = 0; face < count; face++) {
        const wall_point *own = own_points(fields, side, first + face);
        for (size_t point = 0; own && point < points; point++) {
            double *value = buffer + (face * points + point) * most;
            for (size_t k = 0; k < (size_t)own[point].states; k++, value++) {
                const size_t at = own[point].offset + k * own[point].stride;
                if (!largest) {
                    *value = fields->walls.state[STATE][at];
                    continue;
                }
                fields->walls.state[WORK][at] = *value;
                *largest = fabs(*value) > *largest || isnan(*value) ? fabs(*value) : *largest;
            }
        }
    }
}

double dgpml_stream_walls(byte_stream *stream, const field_store *fields) {
    const rank_block *block = fields->layout->block;
    if (stream->status != DGPML_OK || !fields->walls.sides)
        return 0;
    const size_t face_values = block->points * most_states(&fields->walls);
    double *buffer = dgpml_allocate(FACES_AT_ONCE * face_values, sizeof *buffer), largest = 0;
    dgpml_stream_note(stream, buffer ? DGPML_OK : DGPML_ERR_MEMORY);
    for (int side = 0; buffer && side < MAX_SIDES; side++) {
        const size_t faces = has_side(fields->walls.sides, side) ? faces_on(block->whole, side) : 0;
        for (size_t first = 0; first < faces && stream->status == DGPML_OK;
             first += FACES_AT_ONCE) {
            const size_t count = faces - first < FACES_AT_ONCE ? faces - first : FACES_AT_ONCE;
            if (stream->write) {
                memset(buffer, 0, count * face_values * sizeof *buffer);
                copy_faces(fields, side, first, count, buffer, NULL);
                team_merge(&block->team, count * face_values, buffer);
            }
            dgpml_stream_transfer(stream, count * face_values, sizeof *buffer, buffer);
            if (stream->read)
                copy_faces(fields, side, first, count, buffer, &largest);
        }
    }
    free(buffer);
    dgpml_team_max(&block->team, 1, &largest);
    return largest / fields->unit.pressure;
}
