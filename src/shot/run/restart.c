/* Checkpoints, and how far an earlier run of the same command came.
 *
 * The library's checkpoint knows the solver's set-up, but not the duration or the outputs. The
 * shot's record therefore stands beside it, and is written first. A shot is finished once its own
 * record is there, which is the last of its results. */
#include "shot/run/restart.h"

#include "shot/console/message.h"
#include "shot/output/record.h"
#include "shot/ranks/team.h"

#include <stdio.h>
#include <stdlib.h>

static path state_path(const shot *s) {
    return path_in(s->folder.text, "checkpoint.bin");
}

static path record_path(const shot *s) {
    return path_in(s->folder.text, "checkpoint.json");
}

static path picture_path(const shot *s) {
    return path_in(s->folder.text, "checkpoint.png");
}

static bool check_shot(const shot *s) {
    const path state = state_path(s), record = record_path(s);
    if (!path_exists(&state))
        return true;
    if (!s->owner->opt.resume)
        return fail("--out: '%s' is the checkpoint of an unfinished run; carry on with --resume, "
                    "or remove it to start anew",
                    state.text);
    difference found;
    return record_compare(s, &record, &found) &&
           (!*found.text || fail("--resume: '%s' is from another set-up, as %s; repeat that "
                                 "command, or remove the checkpoint to start anew",
                                 state.text, found.text));
}

bool restart_check(const job *j) {
    for (size_t i = 0; team_leads() && i < j->shots; i++) {
        shot s;
        const bool ok = shot_create(j, i, &s) && check_shot(&s);
        shot_free(&s);
        if (!ok)
            return false;
    }
    return true;
}

bool restart_find_stage(const shot *s, shot_stage *stage) {
    uint64_t found = NOT_BEGUN;
    if (team_leads() && s->owner->opt.resume) {
        const path state = state_path(s), record = path_in(s->folder.text, "record.json");
        const path gather = path_in(s->folder.text, "gather.npy"), companion = record_path(s);
        difference other;
        output_sweep(s->folder.text);
        output_sweep(path_in(s->folder.text, "snapshots").text);
        if (!record_compare(s, &record, &other))
            return false;
        if (path_exists(&state))
            found = s->owner->snapshot_plan && record_is_of_snapshots(&companion)
                        ? INTERRUPTED_IN_SNAPSHOTS
                        : INTERRUPTED;
        else if (!*other.text && path_exists(&gather))
            found = FINISHED;
    }
    const bool ok = team_sum(&found);
    *stage = (shot_stage)found;
    return ok;
}

static bool save_companions(const shot *s) {
    const path record = record_path(s), picture = picture_path(s);
    return record_write(s, NULL, &record) &&
           (!s->wave_field.bytes || blob_write(&picture, &s->wave_field));
}

bool restart_save(const shot *s) {
    return (!team_leads() || save_companions(s)) && team_ready() &&
           succeeded(dgpml_checkpoint_write(s->owner->solver, state_path(s).text), "checkpoint");
}

bool restart_load(shot *s) {
    const path picture = picture_path(s);
    double t;
    if (!succeeded(dgpml_checkpoint_read(s->owner->solver, state_path(s).text), "--resume") ||
        !succeeded(dgpml_solver_time(s->owner->solver, &t), "--resume"))
        return false;
    say("resumed    at t = %g\n", t);
    return !team_leads() || !path_exists(&picture) || blob_read(&picture, &s->wave_field) ||
           fail("--resume: cannot read '%s'", picture.text);
}

/* The old state goes first, so that it never stands beside the new record. */
bool restart_move_on(const shot *s) {
    uint64_t removed = team_leads() && remove(state_path(s).text) == 0;
    return team_sum(&removed) && (!removed || restart_save(s));
}

void restart_discard(const shot *s) {
    remove(state_path(s).text);
    remove(record_path(s).text);
    remove(picture_path(s).text);
}
