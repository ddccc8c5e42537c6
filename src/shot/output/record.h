/* The record of a shot: every parameter that was given or chosen, as JSON. */
#ifndef SHOT_RECORD_H
#define SHOT_RECORD_H

#include "shot/console/message.h"
#include "shot/job.h"
#include "shot/output/json.h"

#include <stdint.h>

typedef struct {
    char text[3 * sizeof(phrase)];
} difference;

/* Lists `files` too, unless that is NULL. */
bool record_write(const shot *s, const file_set *files, const path *to);

/* The record of all shots together, with the `misfit` of each and their sum. */
bool record_write_totals(const job *j, const double *misfits, double sum, const file_set *files,
                         const path *to);

/* Reads it from the record of a finished shot. */
bool record_read_misfit(const path *record, double *misfit);

/* Says in words where the set-up in a record first differs from the shot's; "" if nowhere. */
bool record_compare(const shot *s, const path *record, difference *found);

/* Whether a checkpoint's record was written during the run for the snapshots. */
bool record_is_of_snapshots(const path *record);

/* The member "setup": all that decides the results, and nothing about the machine or the paths. */
bool record_setup(json *out, const shot *s);

/* FNV-1a over their bits. */
uint64_t numbers_checksum(size_t count, const double *values);

#endif
