/* Warnings of what is allowed but unlikely to be meant. */
#include "survey/choices/solid_layers.h"
#include "survey/near/region.h"
#include "survey/plan/terrain.h"
#include "survey/plan/text.h"

#include <math.h>

static double round_to_two_digits(double value) {
    const double unit = pow(10, floor(log10(value)) - 1);
    return unit * round(value / unit);
}

static double tiny_length(const model *earth) {
    return 1e-12 * model_longest_side(earth);
}

/* How many points are doubtful, and why. */
typedef struct {
    size_t outside, on_surface, shallow, departed;
} doubts;

/* In peak wavelengths: nearer to a fluid's free surface, the pressure drowns in the mesh's error.
 */
static const double SHALLOW = 1.0 / 150;

static void examine(const acquisition *s, const double *x, doubts *d) {
    const model *earth = s->earth;
    const double depth = x[earth->dim - 1] - top_over(earth, x);
    const double wavelength = least_at(&earth->speed, earth->dim - 1, 0) / s->signal.frequency;
    d->shallow +=
        depth > tiny_length(earth) && depth < SHALLOW * wavelength && fluid_share(earth, 0) == 1;
    d->outside += !is_inside(earth, x);
    d->on_surface += fabs(depth) <= tiny_length(earth) && fluid_share(earth, 0) == 1;
}

static void advise_on_points(answer *out, const dgpml_plan *planned, const char *name, doubts d,
                             const char *on_surface_it_means) {
    if (d.outside > 0)
        dgpml_say(out,
                  "`%s`: %zu outside the model, in or next to the PML, where waves are damped and "
                  "mean nothing\n",
                  name, d.outside);
    if (planned->opt->free_surface && d.on_surface > 0 && on_surface_it_means)
        dgpml_say(out, "`%s`: %zu on the free surface, where %s; give a depth\n", name,
                  d.on_surface, on_surface_it_means);
    if (planned->opt->free_surface && d.shallow > 0 && on_surface_it_means &&
        planned->mesh.family == DGPML_FITTED)
        dgpml_say(
            out,
            "`%s`: %zu within 1/150 of a wavelength of the free surface, where the pressure is "
            "so weak that it may miss the `accuracy` severalfold; `verify` measures that\n",
            name, d.shallow);
    if (d.departed > 0)
        dgpml_say(
            out,
            d.departed == 1
                ? "`moving_receivers`: %zu trace is zero, as its receiver lies outside the model\n"
                : "`moving_receivers`: %zu traces are zero, as their receivers lie outside the "
                  "model\n",
            d.departed);
}

static doubts examine_receivers(const model *earth, const acquisition *s) {
    doubts d = {0};
    double x[3];
    for (size_t shot = 0; shot < (s->moving || s->first_receiver ? s->shots : 1); shot++) {
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++) {
            if (dgpml_receiver_of(earth, s, shot, row, x))
                examine(s, x, &d);
            else
                d.departed++;
        }
    }
    return d;
}

static void advise_on_survey(answer *out, const dgpml_plan *planned) {
    const acquisition *s = &planned->layout;
    const bool pushes_down = s->force.count && s->force.at[s->dim - 1] != 0;
    doubts of_sources = {0};
    double nearest = INFINITY, x[3];
    size_t late = 0;
    for (size_t k = 0; k < s->sources.count; k++) {
        const size_t shot = s->shots > 1 ? k : 0;
        examine(s, points_at(&s->sources, k), &of_sources);
        late += s->delays && s->delays[k] + s->signal.onset >= s->duration;
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++)
            if (dgpml_receiver_of(&planned->earth, s, shot, row, x))
                nearest = fmin(nearest, distance(s->dim, points_at(&s->sources, k), x));
    }
    advise_on_points(out, planned, s->sources.name, of_sources,
                     pushes_down ? NULL : "a source radiates nothing");
    advise_on_points(out, planned, "receivers", examine_receivers(&planned->earth, s),
                     "the pressure is 0");
    if (nearest <= tiny_length(&planned->earth))
        dgpml_say(out, "`receivers`: one lies on the source, where the pressure is infinite; its "
                       "amplitude depends on the mesh\n");
    if (!s->initial && nearest > planned->earth.speed.most * (s->duration - s->signal.onset))
        dgpml_say(out, "`duration`: no wave reaches a receiver by t = %g\n", s->duration);
    if (late > 0)
        dgpml_say(out, "`simultaneous`: %zu of the sources fire after the end, t = %g\n", late,
                  s->duration);
    if (planned->shallowest_cut < planned->earth.extent[s->dim - 1] &&
        !model_is_uniform(&planned->earth))
        dgpml_say(out,
                  "`aperture`: it also cuts off what lies below depth %g, with its reflections; a "
                  "second size, as in DX,DZ, reaches deeper\n",
                  dgpml_to_map(&planned->earth, s->dim - 1, planned->shallowest_cut));
}

static void advise_on_wavelet(answer *out, const acquisition *s) {
    const source_wavelet *w = &s->signal;
    if (s->interval > 0.5 / w->band.highest)
        dgpml_say(out, "`sample_interval`: %g aliases the wavelet; use %g or less\n", s->interval,
                  0.5 / w->band.highest);
    const char *skipped =
        dgpml_source_wavelet_is_abrupt(w) ? ", and the near field is not corrected" : "";
    if (s->sources.count && !w->samples && w->delay * w->frequency < 1 - 1e-12)
        dgpml_say(out, "`delay`: %g cuts off the start of the wavelet%s; use %g or more\n",
                  w->delay, skipped, 1 / w->frequency);
    else if (dgpml_source_wavelet_is_abrupt(w))
        dgpml_say(out,
                  "`wavelet`: it starts or ends with a jump of %.3g%% of its peak, which no mesh "
                  "follows%s; taper it, give `max_frequency`, or if it is cut off at t = 0, raise "
                  "`delay`\n",
                  100 * w->jump, skipped);
    if (w->samples && w->band.highest * w->interval > 0.25)
        dgpml_say(
            out, "`wavelet`: only %.2g samples a shortest period; it takes 4 to interpolate well\n",
            1 / (w->band.highest * w->interval));
}

/* Each sample fills the cell around it, so a gridded model can only jump halfway between two. */
static void advise_on_face_depths(answer *out, const model *earth, const number_list *faces) {
    const double spacing = earth->spacing[earth->dim - 1], top = earth->origin[earth->dim - 1];
    double first = 0, first_above = 0;
    int misplaced = 0;
    for (int i = 0; i < faces->count; i++) {
        if (!dgpml_lies_between_samples(earth, faces->at[i]) && misplaced++ == 0) {
            first = top + faces->at[i];
            first_above = top + (floor(faces->at[i] / spacing - 0.5) + 0.5) * spacing;
        }
    }
    phrase others = {""};
    if (misplaced > 1)
        others = dgpml_phrase("; likewise for %d more", misplaced - 1);
    if (misplaced > 0)
        dgpml_say(out,
                  "`interfaces`: the model changes halfway between samples, at %.9g or %.9g, "
                  "but not at %.9g%s\n",
                  first_above, first_above + spacing, first, others.text);
}

static void advise_on_interfaces(answer *out, const dgpml_plan *planned) {
    const mesh_plan *p = &planned->mesh;
    if (p->faces.count < planned->opt->interfaces.count)
        dgpml_say(out,
                  "`interfaces`: %d of the %d depths get a face, the strongest contrasts that lie "
                  "half an element apart; a higher `resolution` takes in more\n",
                  p->faces.count, planned->opt->interfaces.count);
    if (!model_is_uniform(&planned->earth))
        advise_on_face_depths(out, &planned->earth, &p->faces);
    if (planned->opt->interfaces.count && p->thinnest_element < p->element_size / 5)
        dgpml_say(out,
                  "`interfaces`: they leave an element only %g thick, which shortens the step\n",
                  p->thinnest_element);
}

static void name_cost_cause(answer *out, const dgpml_plan *planned, cost_cause cause,
                            const char *lead) {
    const bool of_speed = cause == SLOW_SAMPLE || cause == FAST_SAMPLE;
    const bool low = cause == SLOW_SAMPLE || cause == LIGHT_SAMPLE;
    const property *p = cause == SLOW_SAMPLE ? slowest_of(&planned->earth)
                        : of_speed           ? &planned->earth.speed
                                             : &planned->earth.density;
    const wavelet_band *band = &planned->layout.signal.band;
    if (cause == WIDE_BAND)
        dgpml_say(out,
                  "`wavelet`: %s, as this wavelet lies around frequency %.3g but reaches %.3g; "
                  "`max_frequency` filters it\n",
                  lead, band->typical, dgpml_band_top(band));
    else if (cause == THIN_ELEMENT)
        dgpml_say(out, "`interfaces`: %s, as an element %g thick sets the step\n", lead,
                  planned->mesh.thinnest_element);
    else
        dgpml_say(out, "`%s`: %s, as the sample of %g at %s sets the %s; the median is near %g\n",
                  p->name, lead, low ? p->least : p->most,
                  dgpml_place_phrase(&planned->earth, low ? p->least_at : p->most_at).text,
                  cause == SLOW_SAMPLE ? "size of the elements" : "step",
                  round_to_two_digits(p->median));
}

/* Names the largest cause, and any other that costs tenfold. */
static void advise_on_cost(answer *out, const dgpml_plan *planned) {
    const double *excess = planned->mesh.excess;
    double total = 1, largest = 0;
    for (int cause = 0; cause < COST_CAUSES; cause++) {
        total *= excess[cause];
        largest = fmax(largest, excess[cause]);
    }
    const phrase lead =
        dgpml_phrase("the run costs about %g times what its peak frequency suggests",
                     round_to_two_digits(total));
    for (int cause = 0; total >= 100 && cause < COST_CAUSES; cause++)
        if (excess[cause] >= fmin(largest, 10))
            name_cost_cause(out, planned, (cost_cause)cause, lead.text);
}

static void advise_on_mesh(answer *out, const dgpml_plan *planned) {
    const mesh_plan *p = &planned->mesh;
    if (p->nodes_per_wavelength < 0.9 * p->nodes_needed)
        dgpml_say(
            out,
            "only %.2g nodes a shortest wavelength, where degree %d needs %.2g for an accuracy "
            "of %g: waves will fade and disperse; use `element_size` %.3g or lower `frequency`\n",
            p->nodes_per_wavelength, p->degree, p->nodes_needed, planned->opt->accuracy,
            p->element_size * p->nodes_per_wavelength / p->nodes_needed);
    if (p->axes[0].layer[0] < p->thinnest_layer)
        dgpml_say(
            out,
            "`layer_width`: only %d nodes across the layer, which may echo; use %.3g or more\n",
            p->axes[0].layer[0] * (p->degree + 1), p->thinnest_layer * p->element_size);
}

/* The mesh is laid for an error of the accuracy, which a few elements exceed a little. */
static void advise_on_contrasts(answer *out, const dgpml_plan *planned) {
    const worst_contrast *worst = &planned->mesh.doubt;
    if (worst->error > 1.5 * planned->opt->accuracy)
        dgpml_say(out,
                  "`accuracy`: %g may be missed, as the contrast near %s lies inside elements; "
                  "expect an error of up to %.2g, which `verify` measures and a higher "
                  "`resolution` lowers\n",
                  planned->opt->accuracy, dgpml_place_phrase(&planned->earth, worst->at).text,
                  worst->error);
}

/* By a tenth in the slowest wave of a column, or of a plane across the axis. */
static bool varies_sideways(const model *earth) {
    const property *slowest = slowest_of(earth);
    for (int axis = 0; axis < earth->dim - 1; axis++)
        for (size_t i = 0; i < earth->shape[axis]; i++)
            if (least_at(slowest, axis, i) > 1.1 * slowest->least)
                return true;
    return false;
}

static void advise_on_solids(answer *out, const dgpml_plan *planned) {
    const model *earth = &planned->earth;
    const mesh_plan *p = &planned->mesh;
    const near_doubt *unsure = &planned->unsure;
    const double *low = p->loose_shore.low, *high = p->loose_shore.high;
    if (p->loose_shore.exists)
        dgpml_say(
            out,
            "`accuracy`: %g may be missed, as fluid meets solid inside elements between %s and "
            "%s; waves that run along there or turn into shear can err by 0.2, and a "
            "higher `resolution` lowers that only slowly until each step of the boundary gets "
            "faces\n",
            planned->opt->accuracy, dgpml_place_phrase(earth, low).text,
            dgpml_place_phrase(earth, high).text);
    if (unsure->count)
        dgpml_say(out,
                  "`receivers`: %s of shot %zu, from number %zu on and up to %.3g from the source, "
                  "may miss the "
                  "`accuracy`, above all in the pressure: the near field cannot be corrected "
                  "there; a higher `resolution` shrinks it\n",
                  dgpml_counted(unsure->count, "trace").text, unsure->shot + 1,
                  unsure->first_row + 1, unsure->farthest);
    if (planned->opt->layer_sponge < 0 && p->layer_sponge > 2 * planned->opt->accuracy &&
        varies_sideways(earth))
        dgpml_say(out,
                  "`accuracy`: %g may be missed twofold, as the solid varies sideways and the "
                  "`layer_sponge` of %.2g echoes more there; `verify` measures that\n",
                  planned->opt->accuracy, p->layer_sponge);
    if (planned->opt->layer_sponge < 0 && p->layer_sponge < AMPLE_SPONGE / 2 && p->may_guide)
        dgpml_say(out,
                  "`layer_sponge`: this accuracy bears only %.2g, so guided waves may grow in the "
                  "layers in a long run; %g "
                  "stops that, and echoes by up to 0.003\n",
                  p->layer_sponge, AMPLE_SPONGE);
}

static void advise_on_initial(answer *out, const dgpml_plan *planned) {
    const initial_pressure *p = &planned->initial;
    const double top = dgpml_band_top(&planned->layout.signal.band);
    double total = 0, beyond = 0;
    for (int i = 0; i < BANDS; i++) {
        const double power =
            p->band.power[i] * pow(p->band.frequency[i] / top, planned->earth.dim - 1);
        total += power;
        beyond += p->band.frequency[i] > top ? power : 0;
    }
    if (sqrt(beyond / total) > planned->opt->accuracy)
        dgpml_say(out,
                  "`initial_pressure`: %.2g%% of it (L2) lies above frequency %.3g, where the mesh "
                  "cannot follow; smooth it, or use a `frequency` of %.3g\n",
                  100 * sqrt(beyond / total), top, p->band.highest / 2.5);
    if (p->roughness > 5 * planned->opt->accuracy)
        dgpml_say(out,
                  "`initial_pressure`: %.2g%% of it (L2) has under 3 samples a wavelength, as at a "
                  "jump or where the model's edge cuts it off; smooth it\n",
                  100 * p->roughness);
}

static void advise_on_gradient(answer *out, const dgpml_plan *planned) {
    const acquisition *s = &planned->layout;
    double farthest = 0, x[3];
    for (size_t k = 0; k < s->sources.count; k++) {
        const size_t shot = s->shots > 1 ? k : 0;
        const region near = dgpml_region_around(&planned->mesh, points_at(&s->sources, k));
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++)
            if (dgpml_receiver_of(&planned->earth, s, shot, row, x) && dgpml_region_has(&near, x))
                farthest = fmax(farthest, distance(s->dim, near.source, x));
    }
    if (farthest > 0)
        dgpml_say(
            out,
            "`gradient`: the near field is not corrected, so traces up to %.3g from a source may "
            "miss the `accuracy`, and within about %.3g by far; mute them in the observed data "
            "as dead traces, and set `no_near_field`\n",
            farthest, fmin(farthest, planned->mesh.element_size));
}

void dgpml_plan_say_warnings(const dgpml_plan *planned, answer *out) {
    advise_on_survey(out, planned);
    advise_on_wavelet(out, &planned->layout);
    dgpml_advise_on_relief(planned, out);
    if (!planned->earth.relief)
        advise_on_interfaces(out, planned);
    advise_on_mesh(out, planned);
    advise_on_contrasts(out, planned);
    advise_on_solids(out, planned);
    dgpml_plan_advise_on_loss(planned, out);
    if (planned->layout.initial)
        advise_on_initial(out, planned);
    if (planned->held && !planned->opt->no_near_field)
        advise_on_gradient(out, planned);
    advise_on_cost(out, planned);
}
