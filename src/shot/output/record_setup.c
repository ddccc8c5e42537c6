/* The part of a shot's record that decides its results. A member that 0.1.0 lacks is written only
 * where its option is used, so that the records of that release still compare equal. */
#include "shot/console/message.h"
#include "shot/observed.h"
#include "shot/output/record.h"
#include "shot/output/snapshots.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Copies from the plan of a shot to its record. After a failure it copies no more. */
typedef struct {
    json *out;
    const shot *subject;
    numbers got;
    bool ok;
} scribe;

static bool get(scribe *w, const char *name) {
    w->ok = w->ok && shot_numbers(w->subject, name, &w->got);
    return w->ok && w->got.count > 0;
}

static bool is_nonzero(scribe *w, const char *name) {
    bool any = false;
    for (size_t i = 0, count = get(w, name) ? w->got.count : 0; i < count; i++)
        any = any || w->got.at[i] != 0;
    return any;
}

static void put_number_as(scribe *w, const char *key, const char *name) {
    if (get(w, name))
        json_number(w->out, key, w->got.at[0]);
}

static void put_number(scribe *w, const char *name) {
    put_number_as(w, name, name);
}

static void put_numbers(scribe *w, const char *name) {
    if (get(w, name))
        json_numbers(w->out, name, (int)w->got.count, w->got.at);
}

static void put_rows(scribe *w, const char *name, size_t width) {
    json_open(w->out, name, '[');
    for (size_t i = 0, count = get(w, name) ? w->got.count : 0; i < count; i += width)
        json_numbers(w->out, NULL, (int)width, w->got.at + i);
    json_close(w->out, ']');
}

static void put_truth(scribe *w, const char *name) {
    json_truth(w->out, name, is_nonzero(w, name));
}

static void get_word(scribe *w, const char *name, char word[NAME_ROOM]) {
    size_t length;
    *word = '\0';
    w->ok = w->ok &&
            passed(dgpml_plan_get_text(w->subject->owner->plan, name, NAME_ROOM, word, &length));
}

static void put_word(scribe *w, const char *name, bool has_one) {
    char word[NAME_ROOM];
    get_word(w, name, word);
    json_text(w->out, name, has_one ? word : NULL);
}

/* Records have the families of polynomials in capitals. */
static void put_nodes(scribe *w) {
    char word[NAME_ROOM];
    get_word(w, "nodes", word);
    const bool is_polynomial = strcmp(word, "fitted") != 0;
    for (char *c = word; is_polynomial && *c; c++)
        *c = (char)(*c - 'a' + 'A');
    json_text(w->out, "nodes", word);
}

uint64_t numbers_checksum(size_t count, const double *values) {
    uint64_t sum = 0xcbf29ce484222325;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, values + i, sizeof bits);
        for (int byte = 0; byte < 8; byte++)
            sum = (sum ^ (bits >> 8 * byte & 0xff)) * 0x100000001b3;
    }
    return sum;
}

static void put_checksum_of(scribe *w, const char *key, size_t count, const double *values) {
    char text[17];
    snprintf(text, sizeof text, "%016" PRIx64, numbers_checksum(count, values));
    json_text(w->out, key, text);
}

/* Of a table that is too long to list. */
static void put_checksum(scribe *w, const char *key, const char *name) {
    if (get(w, name))
        put_checksum_of(w, key, w->got.count, w->got.at);
}

static void put_observed(scribe *w) {
    double *data = NULL;
    w->ok = w->ok && observed_read(w->subject, &data);
    if (w->ok)
        put_checksum_of(w, "observed_checksum", shot_values(w->subject), data);
    free(data);
    put_truth(w, "gradient");
    put_truth(w, "exact_gradient");
    put_number(w, "fixed_step");
}

static void put_surfaces(scribe *w) {
    put_checksum(w, "surface_checksum", "surface");
    put_checksum(w, "horizons_checksum", "horizons");
    put_numbers(w, "horizon_counts");
}

static void put_bending(scribe *w) {
    put_truth(w, "bent");
    put_number(w, "smoothing_length");
    put_checksum(w, "followed_checksum", "horizon_depths");
}

static void put_loss(scribe *w) {
    if (!get(w, "loss_range"))
        return;
    put_numbers(w, "loss_range");
    put_numbers(w, "shear_loss_range");
    if (is_nonzero(w, "absorption_power"))
        put_number(w, "absorption_power");
    put_word(w, "loss_checksum", true);
    put_number(w, "reference_frequency");
    put_numbers(w, "relaxation_frequencies");
}

static void put_model(scribe *w, const model *earth) {
    put_numbers(w, "shape");
    put_numbers(w, "spacing");
    if (is_nonzero(w, "origin"))
        put_numbers(w, "origin");
    put_surfaces(w); /* first, as they decide which samples count */
    put_numbers(w, "speed_range");
    put_word(w, "speed_checksum", earth->speed.file || earth->speed.formula);
    put_numbers(w, "density_range");
    put_word(w, "density_checksum", earth->density.file || earth->density.formula);
    if (is_elastic(earth)) {
        put_numbers(w, "shear_speed_range");
        put_word(w, "shear_speed_checksum", earth->shear_speed.file);
    }
    put_truth(w, "free_surface");
    put_loss(w);
    if (earth->initial_pressure.file)
        put_word(w, "initial_pressure_checksum", true);
}

static void put_wavelet(scribe *w) {
    const bool sampled = is_nonzero(w, "wavelet_samples");
    json_text(w->out, "wavelet", sampled ? "sampled" : "ricker");
    put_number(w, "peak_frequency");
    put_number(w, "highest_frequency");
    put_number(w, "delay");
    if (!sampled)
        return;
    put_number(w, "wavelet_samples");
    put_number_as(w, "wavelet_start", "wavelet_times");
    put_number(w, "wavelet_interval");
    put_word(w, "wavelet_checksum", true);
    put_number(w, "max_frequency");
    if (is_given(&w->subject->owner->opt, "--no-wavelet-hold"))
        put_truth(w, "no_wavelet_hold");
}

static void put_survey(scribe *w, const shot *s) {
    const int dim = s->owner->earth.dim;
    json_number(w->out, "shot", (double)s->index + 1);
    json_text(w->out, "source_name",
              dgpml_inputs_point_name(s->owner->opt.inputs, "sources", s->index));
    json_numbers(w->out, "source", s->sources.count ? dim : 0, s->sources.at);
    if (is_nonzero(w, "simultaneous"))
        put_rows(w, "sources", (size_t)dim);
    put_numbers(w, "delays");
    put_numbers(w, "amplitudes");
    const int components = get(w, "force") ? dim : 0;
    json_numbers(w->out, "force", components, w->got.at);
    put_numbers(w, "moment");
    if (s->sources.count)
        put_wavelet(w);
    if (is_nonzero(w, "start_time"))
        put_number(w, "start_time");
    put_number(w, "duration");
    put_number(w, "sample_interval");
    put_number(w, "samples");
    put_truth(w, "velocity");
    if (is_nonzero(w, "moving_receivers"))
        put_truth(w, "moving_receivers");
    put_rows(w, "receivers", (size_t)dim);
    if (!s->names)
        return;
    json_open(w->out, "receiver_names", '[');
    for (size_t i = 0; i < s->rows; i++)
        json_text(w->out, NULL, s->names[i]);
    json_close(w->out, ']');
}

static void put_method(scribe *w) {
    static const char *const edges[] = {"edges_x", "edges_y", "edges_z"};
    put_number(w, "accuracy");
    if (w->subject->owner->earth.bent)
        put_bending(w);
    put_numbers(w, "aperture");
    put_number(w, "degree");
    put_nodes(w);
    put_number(w, "basis_tolerance");
    if (get(w, "integrator") && w->got.at[0] != DGPML_OPTIMIZED)
        put_word(w, "integrator", true);
    put_number(w, "leapfrog_dissipation");
    put_word(w, "precision", true);
    put_word(w, "sampling", true);
    put_number(w, "element_size");
    put_number(w, "nodes_per_wavelength");
    json_open(w->out, "edges", '[');
    for (int axis = 0; axis < 3; axis++)
        if (get(w, edges[axis]))
            json_numbers(w->out, NULL, (int)w->got.count, w->got.at);
    json_close(w->out, ']');
    put_rows(w, "layer_widths", 2);
    put_number(w, "layer_tolerance");
    put_number(w, "layer_shift");
    if (is_nonzero(w, "layer_sponge"))
        put_number(w, "layer_sponge");
    put_number_as(w, "longest_step", "step");
    put_truth(w, "near_field");
    if (is_given(&w->subject->owner->opt, "--near-field-reach"))
        put_number(w, "near_field_reach");
}

static void put_outputs(json *out, const shot *s) {
    const job *j = s->owner;
    json_text(out, "name", j->opt.name);
    json_truth(out, "csv", j->opt.csv);
    json_truth(out, "segy", j->opt.segy);
    json_truth(out, "pictures", !j->opt.no_pictures);
    if (j->opt.verify)
        json_truth(out, "verify", true);
    if (is_given(&j->opt, "--peak-maps"))
        json_truth(out, "peak_maps", true);
    if (j->opt.snapshot_time > 0)
        json_number(out, "snapshot_time", j->opt.snapshot_time);
    if (j->opt.snapshot_interval == 0)
        return;
    const dgpml_snapshot grid = snapshots_grid(s);
    json_number(out, "snapshot_interval", j->opt.snapshot_interval);
    json_text(out, "snapshot_format", dgpml_format_name(grid.format));
    json_numbers(out, "snapshot_shape", j->earth.dim,
                 (double[]){(double)grid.shape[0], (double)grid.shape[1], (double)grid.shape[2]});
    json_numbers(out, "snapshot_spacing", j->earth.dim, grid.spacing);
}

bool record_setup(json *out, const shot *s) {
    scribe w = {out, s, .ok = true};
    json_open(out, "setup", '{');
    put_model(&w, &s->owner->earth);
    put_survey(&w, s);
    put_method(&w);
    if (s->owner->observed)
        put_observed(&w);
    put_outputs(out, s);
    json_close(out, '}');
    free(w.got.at);
    return w.ok;
}
