/* The command line. */
#ifndef SHOT_OPTIONS_H
#define SHOT_OPTIONS_H

#include <dgpml/dgpml.h>
#include <dgpml/io.h>
#include <stdbool.h>

enum { MOST_FLAGS = 160 };

/* What the user asked for. The libraries hold all but the flags of the output. */
typedef struct {
    dgpml_survey *survey;
    dgpml_inputs *inputs;

    const char *out, *name, *observed;
    double snapshot_time, snapshot_interval, snapshot_spacing, checkpoint_interval;
    bool npy_snapshots, csv, segy, no_pictures, verify, resume, dry_run, help;
    bool gradient; /* as the survey has it */

    const char *given[MOST_FLAGS]; /* the text of each flag: "" for a switch, NULL if absent */
} options;

/* Reads the flags and checks each by itself. `opt` points into `argv`, and is to be freed also
 * after a failure. */
bool options_parse(int argc, char **argv, options *opt);
void options_free(options *opt);

bool is_given(const options *opt, const char *flag_name);

/* As the user wrote it, or NULL. */
const char *given_text(const options *opt, const char *flag_name);

#endif
