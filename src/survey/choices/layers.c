/* The thickness of the absorbing layers. */
#include "survey/choices/layers.h"

#include "base/error.h"
#include "survey/choices/scheme.h"
#include "survey/choices/solid_layers.h"

#include <math.h>

/* A layer's nominal echo at normal incidence is far below the accuracy, for the sake of the oblique
 * waves, which return tolerance^cos(angle). */
double dgpml_layers_tolerance(double accuracy) {
    const double squared = fmin(accuracy * accuracy, 1e-4);
    return squared * squared;
}

int dgpml_layers_thinnest(int degree, double accuracy) {
    /* With constant damping, 7 nodes across echo by about 1e-4 or less. */
    const double nodes = 7 * log(dgpml_layers_tolerance(accuracy)) / log(1e-8);
    return (int)dgpml_whole_elements(nodes, degree + 1);
}

double dgpml_layer_clearance(const mesh_plan *p) {
    return dissipation_of(p) < 1 ? 0.12 : 0;
}

/* How far a wave from `source` to `x` can have run parallel to the layers of `axis`. */
static double path_along_layer(const model *earth, int axis, const double *source,
                               const double *x) {
    const int depth = earth->dim - 1;
    double squared = 0;
    for (int other = 0; other < earth->dim; other++) {
        const bool reflected = other == depth && !model_is_uniform(earth);
        const double along = reflected ? 2 * earth->extent[depth] - x[depth] - source[depth]
                                       : x[other] - source[other];
        squared += other == axis ? 0 : along * along;
    }
    return sqrt(squared);
}

/* The sources, then for each shot the corners of an initial pressure. Returns the shot. */
static size_t find_sender(const acquisition *s, size_t index, double *x) {
    const bool is_source = index < s->sources.count;
    const size_t corner = index - s->sources.count;
    for (int axis = 0; axis < s->dim; axis++)
        x[axis] = is_source ? points_at(&s->sources, index)[axis]
                            : s->initial->core[corner >> axis & 1][axis];
    return s->shots == 1 ? 0 : is_source ? index : corner >> s->dim;
}

/* The echo from a layer's outer boundary is strong when a source and a far receiver both lie near
 * it. This width moves that boundary out until the angle is harmless. */
static double grazing_width(const model *earth, const acquisition *s, double accuracy,
                            double tolerance, int axis, double edge) {
    const double slope = 1 / tan(acos(log(accuracy / 5) / log(tolerance)));
    const double reach = earth->speed.most * s->duration;
    double width = 0;
    const size_t corners = s->initial ? (size_t)1 << s->dim : 0,
                 senders = s->sources.count + corners * s->shots;
    for (size_t k = 0; k < senders; k++) {
        double source[3] = {0};
        const size_t shot = find_sender(s, k, source);
        for (size_t i = 0; i < dgpml_rows_of(s, shot); i++) {
            double x[3];
            if (!dgpml_receiver_of(earth, s, shot, i, x))
                continue;
            const double across = slope * fmin(path_along_layer(earth, axis, source, x), reach);
            width = fmax(width, (across - fabs(x[axis] - edge) - fabs(source[axis] - edge)) / 2);
        }
    }
    return width;
}

/* A model far smaller than a wavelength is not buried in elements. */
enum { MOST_MARGIN = 4 };

/* A layer turns the part of a source's field that the mesh cannot follow into a slow drift. These
 * undamped elements beyond the model keep it out of every source's near field. */
static void count_margins(const model *earth, const acquisition *s, const mesh_plan *p, int axis,
                          int *margin) {
    const point_list *sources = &s->sources;
    const double clearance = SOURCE_CLEARANCE * p->slowest / s->signal.frequency;
    const mesh_axis *a = &p->axes[axis];
    margin[0] = margin[1] = 0;
    for (size_t i = 0; i < sources->count; i++) {
        if (!is_inside(earth, points_at(sources, i)))
            continue;
        int first, last;
        dgpml_axis_locate(a, points_at(sources, i)[axis], &first, &last);
        const int lacking[] = {p->near_reach - first, last + p->near_reach - a->interior};
        for (int side = 0; side < 2; side++) {
            const double room =
                fabs(points_at(sources, i)[axis] - a->edges[side ? a->interior : 0]);
            const double wanted = ceil((clearance - room) / dgpml_axis_outer_size(a, side));
            margin[side] = (int)fmax(fmax(lacking[side], margin[side]), fmin(wanted, MOST_MARGIN));
        }
    }
}

/* Under a relief the elements may end with the model, and leave no clearance by themselves. */
static void clear_receivers(const acquisition *s, const mesh_plan *p, int axis, int *margin) {
    const mesh_axis *a = &p->axes[axis];
    for (size_t i = 0; i < s->receivers.count; i++)
        for (int side = 0; side < 2 && is_inside(s->earth, points_at(&s->receivers, i)); side++)
            if (fabs(points_at(&s->receivers, i)[axis] - a->edges[side * a->interior]) <
                    dgpml_layer_clearance(p) * dgpml_axis_outer_size(a, side) &&
                margin[side] == 0)
                margin[side] = 1;
}

static dgpml_status set_layer(double elements, int *layer) {
    if (elements > MOST_ELEMENTS)
        return FAIL(DGPML_ERR_LIMIT, "`layer_width`: %g elements across a layer are too many",
                    elements);
    *layer = (int)elements;
    return DGPML_OK;
}

static double elements_wanted(const dgpml_survey *opt, const acquisition *s, const mesh_plan *p,
                              double tolerance, int axis, int side, double edge, int margin) {
    const double grazing = grazing_width(s->earth, s, opt->accuracy, tolerance, axis, edge);
    const double size = dgpml_axis_outer_size(&p->axes[axis], side);
    const double ratio = dgpml_layer_speed_ratio(s->earth, axis, side);
    return fmax(fmax(dgpml_whole_elements(grazing, size) - margin, p->thinnest_layer),
                fmax(dgpml_layer_elements_for_shear(ratio, tolerance, opt->accuracy),
                     dgpml_layer_elements_for_shift(s, tolerance, size)));
}

dgpml_status dgpml_layer_choose(const dgpml_survey *opt, const model *earth, const acquisition *s,
                                int axis, int side, double edge, int margin, mesh_plan *p) {
    mesh_axis *a = &p->axes[axis];
    const double size = dgpml_axis_outer_size(a, side);
    if (opt->layer_width > 0)
        return set_layer(dgpml_whole_elements(opt->layer_width, size), &a->layer[side]);
    const double tolerance = has_solids(earth) ? fmin(p->layer_tolerance, opt->accuracy / 10)
                                               : dgpml_layers_tolerance(opt->accuracy);
    return set_layer(elements_wanted(opt, s, p, tolerance, axis, side, edge, margin),
                     &a->layer[side]);
}

/* A width that was read from a plan has the rounding of far edges in it. */
static dgpml_status pin_layer(double width, bool is_surface, int side, mesh_axis *a) {
    if ((width == 0) != is_surface)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`layer_widths`: a width is 0 for a `free_surface`, and only there");
    return is_surface
               ? DGPML_OK
               : set_layer(dgpml_whole_elements(width * (1 - 1e-9), dgpml_axis_outer_size(a, side)),
                           &a->layer[side]);
}

static dgpml_status surround(const dgpml_survey *opt, const model *earth, const acquisition *s,
                             int axis, mesh_plan *p) {
    int margin[2] = {0};
    if (!edges_option(opt, p->dim, axis)->count)
        count_margins(earth, s, p, axis, margin);
    if (!edges_option(opt, p->dim, axis)->count && earth->flattened && axis < p->dim - 1)
        clear_receivers(s, p, axis, margin);
    for (int side = 0; side < 2; side++) {
        const bool is_surface = opt->free_surface && axis == p->dim - 1 && side == 0;
        if (is_surface)
            margin[side] = 0;
        if (opt->layer_widths.count)
            TRY(pin_layer(opt->layer_widths.at[2 * axis + side], is_surface, side, &p->axes[axis]));
        else if (!is_surface)
            TRY(dgpml_layer_choose(opt, earth, s, axis, side, side ? earth->extent[axis] : 0,
                                   margin[side], p));
    }
    return dgpml_axis_extend(margin, &p->axes[axis]);
}

static bool covers_grazing(const dgpml_survey *opt, const model *earth, const acquisition *s,
                           const mesh_plan *p, double tolerance) {
    for (int side = 0; side < 2 * p->dim; side++) {
        const mesh_axis *a = &p->axes[side / 2];
        const double edge = side % 2 ? earth->extent[side / 2] : 0;
        const double end = dgpml_axis_edge(a, side % 2 ? a->interior + a->layer[1] : -a->layer[0]);
        if (a->layer[side % 2] > 0 &&
            grazing_width(earth, s, opt->accuracy, tolerance, side / 2, edge) > fabs(end - edge))
            return false;
    }
    return true;
}

/* Fitted nodes follow a steep decay less well, most of all where a layer is made for far faster
 * rock. So they get weaker damping where no grazing wave needs it. */
static double choose_tolerance(const dgpml_survey *opt, const model *earth, const acquisition *s,
                               const mesh_plan *p) {
    const double accuracy = fmin(opt->accuracy, 0.01), squared = accuracy * accuracy;
    const double weaker[] = {squared * sqrt(accuracy), squared * accuracy};
    for (int i = 0; i < 2 && p->family == DGPML_FITTED && !opt->aperture.count; i++)
        if (covers_grazing(opt, earth, s, p, weaker[i]))
            return weaker[i];
    return dgpml_layers_tolerance(opt->accuracy);
}

/* In a solid, strong damping takes elements for shear waves, and weak damping for grazing ones.
 * This is the weakest that takes the fewest. */
static double tolerance_for_solids(const dgpml_survey *opt, const acquisition *s,
                                   const mesh_plan *p) {
    const double accuracy = fmin(opt->accuracy, 0.01);
    double best = 0, fewest = INFINITY;
    for (int halves = 4; halves <= 8; halves++) {
        const double tolerance = pow(10, -round(-log10(accuracy) * halves / 2 + 1e-6));
        double elements = 1;
        for (int axis = 0; axis < p->dim; axis++) {
            const bool bare = opt->free_surface && axis == p->dim - 1;
            elements *= p->axes[axis].interior +
                        (bare ? 0 : elements_wanted(opt, s, p, tolerance, axis, 0, 0, 0)) +
                        elements_wanted(opt, s, p, tolerance, axis, 1, s->earth->extent[axis], 0);
        }
        best = elements < fewest ? tolerance : best;
        fewest = fmin(fewest, elements);
    }
    return best;
}

static dgpml_status check_covered(const model *earth, const mesh_plan *p, const point_list *list,
                                  size_t index, const double *x) {
    for (int axis = 0; !is_inside(earth, x) && axis < p->dim; axis++)
        if (!dgpml_axis_covers(&p->axes[axis], x[axis]))
            return FAIL(DGPML_ERR_ARGUMENT, "`%s`: %s, lies %s", list->name,
                        dgpml_points_phrase(earth, list, index, x).text,
                        x[axis] < 0 && p->axes[axis].layer[0] == 0
                            ? "above the free surface"
                            : "beyond the layers; `layer_width` widens them");
    return DGPML_OK;
}

dgpml_status dgpml_layers_choose(const dgpml_survey *opt, const model *earth, const acquisition *s,
                                 mesh_plan *p) {
    p->thinnest_layer = dgpml_layers_thinnest(p->degree, opt->accuracy);
    if (opt->layer_widths.count && opt->layer_widths.count != 2 * p->dim)
        return FAIL(DGPML_ERR_ARGUMENT, "`layer_widths`: %s for the %d sides of the model",
                    dgpml_counted((uintmax_t)opt->layer_widths.count, "number").text, 2 * p->dim);
    p->layer_tolerance = opt->layer_tolerance;
    if (p->layer_tolerance == 0 && has_solids(earth))
        p->layer_tolerance = tolerance_for_solids(opt, s, p);
    for (int axis = 0; axis < p->dim; axis++)
        TRY(surround(opt, earth, s, axis, p));
    if (p->layer_tolerance == 0)
        p->layer_tolerance = choose_tolerance(opt, earth, s, p);
    p->layer_shift = opt->layer_shift;
    p->layer_sponge = dgpml_layer_sponge(opt, earth, &p->faces);
    for (size_t i = 0; i < s->sources.count; i++)
        TRY(check_covered(earth, p, &s->sources, i, points_at(&s->sources, i)));
    double x[3];
    for (size_t shot = 0; opt->allow_outside && shot < s->shots; shot++)
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++)
            if (dgpml_receiver_of(earth, s, shot, row, x))
                TRY(check_covered(earth, p, &s->receivers, dgpml_first_row_of(s, shot) + row, x));
    return DGPML_OK;
}
