/* The part of a shot's record that decides its results. */
#include "shot/output/record.h"
#include "shot/output/snapshots.h"
#include "shot/planner/near_field.h"

#include <inttypes.h>

static void put_checksum(json *out, const char *key, uint64_t checksum) {
    char text[17];
    snprintf(text, sizeof text, "%016" PRIx64, checksum);
    json_text(out, key, checksum ? text : NULL);
}

static void put_shape(json *out, const char *key, int dim, const size_t *n) {
    json_numbers(out, key, dim, (double[]){(double)n[0], (double)n[1], (double)n[2]});
}

static void put_model(json *out, const options *opt, const model *earth) {
    put_shape(out, "shape", earth->dim, earth->shape);
    json_numbers(out, "spacing", earth->dim, earth->spacing);
    json_numbers(out, "speed_range", 2, (double[]){earth->speed.least, earth->speed.most});
    put_checksum(out, "speed_checksum", earth->speed.checksum);
    json_numbers(out, "density_range", 2, (double[]){earth->density.least, earth->density.most});
    put_checksum(out, "density_checksum", earth->density.checksum);
    json_truth(out, "free_surface", opt->free_surface);
}

static void put_wavelet(json *out, const wavelet *w) {
    json_text(out, "wavelet", w->samples ? "sampled" : "ricker");
    json_number(out, "peak_frequency", w->band.peak);
    json_number(out, "highest_frequency", w->band.highest);
    json_number(out, "delay", w->delay);
    if (!w->samples)
        return;
    json_number(out, "wavelet_samples", (double)w->samples);
    json_number(out, "wavelet_start", w->start);
    json_number(out, "wavelet_interval", w->interval);
    put_checksum(out, "wavelet_checksum", w->checksum);
    if (w->kept_up_to > 0)
        json_number(out, "max_frequency", w->kept_up_to);
}

static void put_survey(json *out, const survey *s, size_t index) {
    json_number(out, "shot", (double)index + 1);
    json_text(out, "source_name", s->sources.names ? s->sources.names[index] : NULL);
    json_numbers(out, "source", s->dim, points_at(&s->sources, index));
    json_numbers(out, "force", s->force.count, s->force.at);
    put_wavelet(out, &s->signal);
    json_number(out, "duration", s->duration);
    json_number(out, "sample_interval", s->interval);
    json_number(out, "samples", (double)s->samples);
    json_truth(out, "velocity", s->fields > 1);
    json_open(out, "receivers", '[');
    for (size_t i = 0; i < s->receivers.count; i++)
        json_numbers(out, NULL, s->dim, points_at(&s->receivers, i));
    json_close(out, ']');
    if (!s->receivers.names)
        return;
    json_open(out, "receiver_names", '[');
    for (size_t i = 0; i < s->receivers.count; i++)
        json_text(out, NULL, s->receivers.names[i]);
    json_close(out, ']');
}

static void put_method(json *out, const options *opt, const plan *p) {
    json_number(out, "accuracy", opt->accuracy);
    json_number(out, "degree", p->degree);
    json_text(out, "nodes", FAMILY_NAMES[p->family]);
    json_text(out, "precision", PRECISION_NAMES[p->solver.precision]);
    json_text(out, "sampling", SAMPLING_NAMES[opt->sampling]);
    json_number(out, "element_size", p->element_size);
    json_number(out, "nodes_per_wavelength", p->nodes_per_wavelength);
    json_open(out, "edges", '[');
    for (int axis = 0; axis < p->dim; axis++)
        json_numbers(out, NULL, p->axes[axis].interior + 1, p->axes[axis].edges);
    json_close(out, ']');
    json_open(out, "layer_widths", '[');
    for (const mesh_axis *a = p->axes; a < p->axes + p->dim; a++)
        json_numbers(out, NULL, 2, (double[]){axis_layer_width(a, 0), axis_layer_width(a, 1)});
    json_close(out, ']');
    json_number(out, "layer_tolerance", p->layer_tolerance);
    if (opt->step > 0)
        json_number(out, "longest_step", opt->step);
}

static void put_outputs(json *out, const job *j) {
    json_text(out, "name", j->opt.name);
    json_truth(out, "csv", j->opt.csv);
    json_truth(out, "segy", j->opt.segy);
    json_truth(out, "pictures", !j->opt.no_pictures);
    if (j->opt.snapshot_time > 0)
        json_number(out, "snapshot_time", j->opt.snapshot_time);
    if (j->opt.snapshot_interval == 0)
        return;
    const dgpml_snapshot grid = snapshots_grid(j);
    json_number(out, "snapshot_interval", j->opt.snapshot_interval);
    json_text(out, "snapshot_format", dgpml_format_name(grid.format));
    put_shape(out, "snapshot_shape", j->earth.dim, grid.shape);
    json_numbers(out, "snapshot_spacing", j->earth.dim, grid.spacing);
}

void record_setup(json *out, const shot *s) {
    const job *j = s->owner;
    json_open(out, "setup", '{');
    put_model(out, &j->opt, &j->earth);
    put_survey(out, &j->layout, s->index);
    put_method(out, &j->opt, &j->mesh);
    json_truth(out, "near_field", near_field_applies(&j->opt, &j->layout));
    put_outputs(out, j);
    json_close(out, '}');
}
