/* A survey's traces, and the shots that they make. */
#ifndef DGPML_IO_GEOMETRY_SHOTS_H
#define DGPML_IO_GEOMETRY_SHOTS_H

#include "io/files.h"

#include <dgpml/io/geometry.h>

enum { TRACE_HEADER_BYTES = 240 };

typedef struct {
    double source[3], receiver[3]; /* the map's x and y, and depth */
    double start;
    int record;
    int index;  /* in the file */
    int leader; /* the index of its shot's first trace */
    bool dead;  /* as its header says */
} survey_trace;

struct dgpml_geometry {
    dgpml_geometry_info info;
    size_t samples;
    double interval;
    double coarsest; /* the largest step in which horizontal coordinates are stored */
    bool feet;
    bool may_lack_positions, has_positions; /* the first is set before the headers are read */
    dgpml_model_info stored;                /* the encoding and the byte order of the samples */
    uint64_t first_sample, stride;       /* in bytes: of the file's first trace, and to the next */
    char (*headers)[TRACE_HEADER_BYTES]; /* big-endian, by the index in the file */
    survey_trace *traces;                /* shot by shot, once grouped */
    size_t *first;                       /* each shot's first trace, and then their number */
    double *points;                      /* the receivers of `traces`, `dim` coordinates each */
};

/* Orders the traces by shot, and sets `first` and the number of shots. */
dgpml_status dgpml_io_group_shots(const char *path, dgpml_geometry *geometry);

#endif
