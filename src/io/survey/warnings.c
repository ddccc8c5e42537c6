/* Warnings of what a survey's files allow, but are unlikely to mean. */
#include "base/memory.h"
#include "base/text/answer.h"
#include "io/plain.h"
#include "io/survey/inputs.h"
#include "io/survey/layout_check.h"

#include <math.h>
#include <stdlib.h>

/* The options that describe a file with these lengths of its axes, leaving out what is given. */
static phrase layout_options(const dgpml_model_info *info, const size_t *lengths,
                             bool depth_fastest) {
    size_t n[3] = {1, 1, 1};
    bool same_shape = true;
    for (int axis = 0; axis < info->dim; axis++) {
        n[axis] = lengths[depth_fastest ? info->dim - 1 - axis : axis];
        same_shape = same_shape && n[axis] == info->shape[axis];
    }
    const bool same_order = depth_fastest == (info->order == DGPML_LAST_AXIS_FASTEST);
    const phrase shape = info->dim == 3 ? dgpml_phrase("`shape` %zu,%zu,%zu", n[0], n[1], n[2])
                                        : dgpml_phrase("`shape` %zu,%zu", n[0], n[1]);
    const char *order = depth_fastest ? "`fastest_axis` depth" : "`fastest_axis` x";
    return dgpml_phrase("%s%s%s", same_shape ? "" : shape.text, same_shape || same_order ? "" : " ",
                        same_order ? "" : order);
}

/* Judges by the whole slices of the slowest axis that hold the stretch. */
static dgpml_status find_smoother(const input_property *p, size_t samples, smoother_layout *found) {
    const dgpml_model_info *info = &p->info;
    const bool x_fastest = info->order == DGPML_FIRST_AXIS_FASTEST;
    const int slowest = x_fastest ? info->dim - 1 : 0;
    size_t lengths[3] = {1, 1, 1}, first[3] = {0};
    size_t count[3] = {info->shape[0], info->shape[1], info->shape[2]};
    for (int place = 0; place < info->dim; place++)
        lengths[place] = info->shape[x_fastest ? place : info->dim - 1 - place];
    const size_t total = count[0] * count[1] * count[2], slice = total / count[slowest];
    sample_stretch part = dgpml_io_layout_stretch(lengths, samples);
    first[slowest] = part.first / slice;
    count[slowest] = (part.first + part.count - 1) / slice + 1 - first[slowest];
    float *values = dgpml_allocate(count[slowest] * slice, sizeof *values);
    if (!values)
        return DGPML_ERR_MEMORY;
    const dgpml_status status =
        dgpml_model_read(p->file, first, count, info->order, DGPML_SINGLE, values);
    part.values = values + part.first % slice;
    if (status == DGPML_OK)
        *found = dgpml_io_layout_check(info->dim, lengths, &part);
    free(values);
    return status;
}

/* The two readings are each other's transpose, and equally smooth. */
static void advise_on_layout(const input_property *p, size_t samples, const char *subject,
                             answer *a) {
    smoother_layout s = {0};
    if (a->status == DGPML_OK && p->info.format == DGPML_FORMAT_RAW)
        a->status = dgpml_blame(find_smoother(p, samples, &s), subject);
    if (s.found)
        dgpml_say(a,
                  "%s: the model looks scrambled; it is far smoother with %s (or, on its side, "
                  "with %s)\n",
                  subject, layout_options(&p->info, s.lengths, s.depth_fastest).text,
                  layout_options(&p->info, s.lengths, !s.depth_fastest).text);
}

static void advise_on_grid(const dgpml_grid *grid, const dgpml_model_info *info,
                           const char *subject, answer *a) {
    bool other_spacing = false;
    for (int axis = 0; info->has_spacing && axis < info->dim; axis++)
        other_spacing = other_spacing || fabs(info->spacing[axis] / grid->spacing[axis] - 1) > 1e-5;
    if (other_spacing)
        dgpml_say(a, "`spacing`: it overrides the %s that the file of %s states\n",
                  dgpml_point_phrase(info->dim, info->spacing).text, subject);
}

static dgpml_status advise(const dgpml_inputs *in, size_t samples, size_t capacity, char *text,
                           size_t *length) {
    answer a = {0};
    for (int i = 0; i < PROPERTIES; i++) {
        advise_on_layout(&in->properties[i], samples, dgpml_io_subject(i).text, &a);
        advise_on_grid(&in->grid, &in->properties[i].info, dgpml_io_subject(i).text, &a);
    }
    if (in->firing_ignored)
        dgpml_say(&a, "`sources`: its delays and amplitudes count only with `simultaneous`\n");
    return dgpml_answer_text(&a, capacity, text, length);
}

dgpml_status dgpml_inputs_get_warnings(const dgpml_inputs *inputs, size_t samples, size_t capacity,
                                       char *text, size_t *length) {
    REQUIRE(inputs);
    REQUIRE(length);
    RETURN_PLAINLY(advise(inputs, samples, capacity, text, length));
}
