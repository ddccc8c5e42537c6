/* Warnings of what is allowed but unlikely to be meant. */
#include "advice.h"

#include "message.h"

#include <math.h>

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
        warning("--wavelet: it starts or ends with a jump of %.2g%% of its peak, which no mesh "
                "follows%s; taper it, or if it is cut off at t = 0, raise --delay",
                100 * w->jump, skipped);
    if (w->samples && w->band.highest * w->interval > 0.25)
        warning("--wavelet: only %.2g samples a shortest period; it takes 4 to interpolate well",
                1 / (w->band.highest * w->interval));
}

/* Each sample fills the cell around it, so a gridded model can only jump halfway between two. */
static void advise_on_interfaces(const job *j) {
    const int depth = j->earth.dim - 1;
    const double spacing = j->earth.spacing[depth];
    const mesh_axis *a = &j->mesh.axes[depth];
    for (int i = 0; !model_is_uniform(&j->earth) && i < j->opt.interfaces.count; i++) {
        const double z = j->opt.interfaces.at[i],
                     above = (floor(z / spacing - 0.5) + 0.5) * spacing;
        if (fmin(z - above, above + spacing - z) > 1e-3 * spacing)
            warning("--interfaces: the model changes halfway between samples, at %.9g or %.9g, "
                    "but not at %.9g",
                    above, above + spacing, z);
    }
    double thinnest = INFINITY;
    for (int i = 0; i < a->interior; i++)
        thinnest = fmin(thinnest, a->edges[i + 1] - a->edges[i]);
    if (thinnest < j->mesh.element_size / 5)
        warning("--interfaces: they leave an element only %g thick, which shortens the step",
                thinnest);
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
    advise_on_survey(j);
    advise_on_wavelet(&j->layout);
    advise_on_interfaces(j);
    advise_on_mesh(j);
}
