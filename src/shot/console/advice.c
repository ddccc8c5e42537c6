/* Warnings of what is allowed but unlikely to be meant. */
#include "shot/console/advice.h"

#include "shot/console/message.h"

#include <math.h>
#include <stdio.h>

static double round_to_two_digits(double value) {
    const double unit = pow(10, floor(log10(value)) - 1);
    return unit * round(value / unit);
}

static double tiny_length(const model *earth) {
    return 1e-12 * model_longest_side(earth);
}

static void advise_on_points(const job *j, const points *list, const char *on_surface_it_means) {
    size_t outside = 0, on_surface = 0;
    for (size_t i = 0; i < list->count; i++) {
        outside += !is_inside(&j->earth, points_at(list, i));
        on_surface += fabs(points_at(list, i)[list->dim - 1]) <= tiny_length(&j->earth);
    }
    if (outside > 0)
        warning("%s: %zu outside the model, in or next to the PML, where waves are damped and "
                "mean nothing",
                list->flag, outside);
    if (j->opt.free_surface && on_surface > 0 && on_surface_it_means)
        warning("%s: %zu on the free surface, where %s; give a depth", list->flag, on_surface,
                on_surface_it_means);
}

static void advise_on_survey(const job *j) {
    const survey *s = &j->layout;
    const bool pushes_down = s->force.at[s->dim - 1] != 0;
    advise_on_points(j, &s->sources, pushes_down ? NULL : "a source radiates nothing");
    advise_on_points(j, &s->receivers, "the pressure is 0");
    double nearest = INFINITY;
    for (size_t a = 0; a < s->sources.count; a++)
        for (size_t b = 0; b < s->receivers.count; b++)
            nearest = fmin(
                nearest, distance(s->dim, points_at(&s->sources, a), points_at(&s->receivers, b)));
    if (nearest <= tiny_length(&j->earth))
        warning("--receivers: one lies on the source, where the pressure is infinite; its "
                "amplitude depends on the mesh");
    if (nearest > j->earth.speed.most * (s->duration - s->signal.onset))
        warning("--duration: no wave reaches a receiver by t = %g", s->duration);
}

static void advise_on_wavelet(const survey *s) {
    const wavelet *w = &s->signal;
    if (s->interval > 0.5 / w->band.highest)
        warning("--sample-interval: %g aliases the wavelet; use %g or less", s->interval,
                0.5 / w->band.highest);
    const char *skipped = wavelet_is_abrupt(w) ? ", and the near field is not corrected" : "";
    if (!w->samples && w->delay * w->frequency < 1 - 1e-12)
        warning("--delay: %g cuts off the start of the wavelet%s; use %g or more", w->delay,
                skipped, 1 / w->frequency);
    else if (wavelet_is_abrupt(w))
        warning("--wavelet: it starts or ends with a jump of %.3g%% of its peak, which no mesh "
                "follows%s; taper it, give --max-frequency, or if it is cut off at t = 0, raise "
                "--delay",
                100 * w->jump, skipped);
    if (w->samples && w->band.highest * w->interval > 0.25)
        warning("--wavelet: only %.2g samples a shortest period; it takes 4 to interpolate well",
                1 / (w->band.highest * w->interval));
}

/* Each sample fills the cell around it, so a gridded model can only jump halfway between two. */
static void advise_on_face_depths(const model *earth, const number_list *faces) {
    const double spacing = earth->spacing[earth->dim - 1];
    double first = 0, first_above = 0;
    int misplaced = 0;
    for (int i = 0; i < faces->count; i++) {
        const double z = faces->at[i], above = (floor(z / spacing - 0.5) + 0.5) * spacing;
        if (fmin(z - above, above + spacing - z) > 1e-3 * spacing && misplaced++ == 0) {
            first = z;
            first_above = above;
        }
    }
    phrase others = {""};
    if (misplaced > 1)
        snprintf(others.text, sizeof others.text, "; likewise for %d more", misplaced - 1);
    if (misplaced > 0)
        warning("--interfaces: the model changes halfway between samples, at %.9g or %.9g, "
                "but not at %.9g%s",
                first_above, first_above + spacing, first, others.text);
}

static void advise_on_interfaces(const job *j) {
    const plan *p = &j->mesh;
    if (p->faces.count < j->opt.interfaces.count)
        warning("--interfaces: %d of the %d depths get a face, the strongest contrasts that lie "
                "half an element apart; a higher --resolution takes in more",
                p->faces.count, j->opt.interfaces.count);
    if (!model_is_uniform(&j->earth))
        advise_on_face_depths(&j->earth, &p->faces);
    if (p->thinnest_element < p->element_size / 5)
        warning("--interfaces: they leave an element only %g thick, which shortens the step",
                p->thinnest_element);
}

/* The flags that describe a file with these lengths of its axes, leaving out what is given. */
static phrase layout_flags(const model *earth, const size_t *lengths, bool depth_fastest) {
    size_t n[3] = {1, 1, 1};
    bool same_shape = true;
    for (int axis = 0; axis < earth->dim; axis++) {
        n[axis] = lengths[depth_fastest ? earth->dim - 1 - axis : axis];
        same_shape = same_shape && n[axis] == earth->shape[axis];
    }
    const bool same_order = depth_fastest == (earth->order == DGPML_LAST_AXIS_FASTEST);
    char shape[80] = "", third[24] = "";
    if (earth->dim == 3)
        snprintf(third, sizeof third, ",%zu", n[2]);
    if (!same_shape)
        snprintf(shape, sizeof shape, "--shape %zu,%zu%s", n[0], n[1], third);
    const char *order = depth_fastest ? "--fastest-axis depth" : "--fastest-axis x";
    phrase p;
    snprintf(p.text, sizeof p.text, "%s%s%s", shape, same_shape || same_order ? "" : " ",
             same_order ? "" : order);
    return p;
}

/* The two readings are each other's transpose, and equally smooth. */
static void advise_on_layout(const model *earth, const property *p) {
    const smoother_layout *s = &p->smoother;
    if (s->found)
        warning("%s: the model looks scrambled; it is far smoother with %s (or, on its side, with "
                "%s)",
                p->flag, layout_flags(earth, s->lengths, s->depth_fastest).text,
                layout_flags(earth, s->lengths, !s->depth_fastest).text);
}

static void name_cost_cause(const job *j, cost_cause cause, const char *lead) {
    const bool of_speed = cause == SLOW_SAMPLE || cause == FAST_SAMPLE;
    const bool low = cause == SLOW_SAMPLE || cause == LIGHT_SAMPLE;
    const property *p = of_speed ? &j->earth.speed : &j->earth.density;
    const spectrum *band = &j->layout.signal.band;
    if (cause == WIDE_BAND)
        warning("--wavelet: %s, as this wavelet lies around frequency %.3g but reaches %.3g; "
                "--max-frequency filters it",
                lead, band->typical, spectrum_top(band));
    else if (cause == THIN_ELEMENT)
        warning("--interfaces: %s, as an element %g thick sets the step", lead,
                j->mesh.thinnest_element);
    else
        warning("%s: %s, as the sample of %g at %s sets the %s; the median is near %g", p->flag,
                lead, low ? p->least : p->most,
                point_phrase(j->earth.dim, low ? p->least_at : p->most_at).text,
                cause == SLOW_SAMPLE ? "size of the elements" : "step",
                round_to_two_digits(p->median));
}

/* Names the largest cause, and any other that costs tenfold. */
static void advise_on_cost(const job *j) {
    const double *excess = j->mesh.excess;
    double total = 1, largest = 0;
    for (int cause = 0; cause < COST_CAUSES; cause++) {
        total *= excess[cause];
        largest = fmax(largest, excess[cause]);
    }
    phrase lead;
    snprintf(lead.text, sizeof lead.text,
             "the run costs about %g times what its peak frequency suggests",
             round_to_two_digits(total));
    for (int cause = 0; total >= 100 && cause < COST_CAUSES; cause++)
        if (excess[cause] >= fmin(largest, 10))
            name_cost_cause(j, (cost_cause)cause, lead.text);
}

static void advise_on_mesh(const job *j) {
    const plan *p = &j->mesh;
    if (p->nodes_per_wavelength < 0.9 * p->nodes_needed)
        warning("only %.2g nodes a shortest wavelength, where degree %d needs %.2g for an accuracy "
                "of %g: waves will fade and disperse; use --element-size %.3g or lower --frequency",
                p->nodes_per_wavelength, p->degree, p->nodes_needed, j->opt.accuracy,
                p->element_size * p->nodes_per_wavelength / p->nodes_needed);
    if (p->axes[0].layer[0] < p->thinnest_layer)
        warning("--layer-width: only %d nodes across the layer, which may echo; use %.3g or more",
                p->axes[0].layer[0] * (p->degree + 1), p->thinnest_layer * p->element_size);
    if (j->times.frames && j->opt.snapshot_interval * (double)j->times.steps < j->times.duration)
        warning("--snapshot-interval: it is shorter than a step, so there is one snapshot a step; "
                "--step shortens the steps");
}

void advise(const job *j) {
    advise_on_layout(&j->earth, &j->earth.speed);
    advise_on_layout(&j->earth, &j->earth.density);
    advise_on_survey(j);
    advise_on_wavelet(&j->layout);
    advise_on_interfaces(j);
    advise_on_mesh(j);
    advise_on_cost(j);
}
