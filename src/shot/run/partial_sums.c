/* The checkpoint of a gradient holds the sums alone. The records of the shots in them say from what
 * set-up and data they came. */
#include "shot/run/partial_sums.h"

#include "shot/console/message.h"
#include "shot/output/gradients.h"
#include "shot/output/record.h"
#include "shot/ranks/team.h"

#include <stdio.h>
#include <stdlib.h>

/* It also tells the byte order. */
static const uint64_t MARK = 0x3164617267706764;

static path state_path(const job *j) {
    return path_in(j->opt.out, "checkpoint_gradient.bin");
}

static size_t bytes_of(const partial_sums *sums) {
    return sizeof *sums + (size_t)sums->count * sizeof *sums->values;
}

static uint64_t checksum_of(const partial_sums *sums) {
    return numbers_checksum((size_t)sums->count, sums->values) + sums->done;
}

static void describe(const job *j, partial_sums *sums) {
    dgpml_parameters unused;
    *sums = (partial_sums){MARK, 0, j->shots, gradients_lay_out(j, NULL, &unused), 0};
}

static bool refuse(const job *j, const char *fault, const char *detail) {
    return fail("--resume: '%s' %s%s; repeat that command, or remove the checkpoint to start anew",
                state_path(j).text, fault, detail);
}

/* `sums` describes the job, and has room for the values if they are `wanted`. */
static bool load(const job *j, bool wanted, partial_sums *sums) {
    const partial_sums ours = *sums;
    FILE *file = fopen(state_path(j).text, "rb");
    bool whole = file && fread(sums, sizeof *sums, 1, file) == 1 && sums->mark == MARK &&
                 sums->done <= sums->shots;
    const bool fits = sums->shots == ours.shots && sums->count == ours.count;
    if (whole && fits && wanted)
        whole =
            fread(sums->values, sizeof *sums->values, (size_t)sums->count, file) == sums->count &&
            sums->checksum == checksum_of(sums);
    if (file)
        fclose(file);
    if (!whole)
        return fail("--resume: '%s' is damaged or cannot be read; remove it to start anew",
                    state_path(j).text);
    return fits || refuse(j, "is from a run of other shots or properties", "");
}

static bool check_shot(const job *j, size_t index) {
    shot s;
    difference found;
    const path record = path_in(shot_folder(j, index).text, "record.json");
    const bool ok = shot_create(j, index, &s) && record_compare(&s, &record, &found) &&
                    (!*found.text || refuse(j, "is from another set-up, as ", found.text));
    shot_free(&s);
    return ok;
}

bool partial_sums_check(const job *j) {
    const path state = state_path(j);
    if (!team_leads() || !path_exists(&state))
        return true;
    if (!j->opt.resume || !j->opt.gradient)
        return fail("--out: '%s' is the checkpoint of an unfinished gradient; carry on with "
                    "--gradient and --resume, or remove it to start anew",
                    state.text);
    partial_sums sums;
    describe(j, &sums);
    bool ok = load(j, false, &sums);
    for (size_t i = 0; ok && i < sums.done; i++)
        ok = check_shot(j, i);
    return ok;
}

static bool share(partial_sums *sums) {
    const size_t at_once = (size_t)1 << 28, bytes = bytes_of(sums);
    bool ok = true;
    for (size_t sent = 0; ok && sent < bytes; sent += at_once)
        ok = team_broadcast(bytes - sent < at_once ? bytes - sent : at_once, (char *)sums + sent);
    return ok;
}

bool partial_sums_create(const job *j, partial_sums **sums) {
    partial_sums empty;
    describe(j, &empty);
    const path state = state_path(j);
    if (!(*sums = allocate(bytes_of(&empty), 1, "--gradient")))
        return false;
    **sums = empty;
    return !j->opt.resume ||
           ((!team_leads() || !path_exists(&state) || load(j, true, *sums)) && share(*sums));
}

bool partial_sums_save(const job *j, partial_sums *sums) {
    if (!team_leads())
        return true;
    sums->checksum = checksum_of(sums);
    return succeeded(dgpml_file_write(state_path(j).text, bytes_of(sums), sums), "checkpoint");
}

void partial_sums_discard(const job *j) {
    remove(state_path(j).text);
}
