/* On a bent mesh this follows the averages of pull_back.c back to the given grid. */
#include "model/smooth/samples.h"

typedef struct {
    const dgpml_material *material;
    const grid_window *window;
    grid_window whole; /* only for its strides */
    slope_tape *tape;
    int first_array;
} given_samples;

static void take_sample(const given_samples *g, const size_t *index, taped *properties) {
    size_t offset = 0, in_whole = 0;
    for (int axis = 0; axis < 3; axis++) {
        offset += (index[axis] - g->window->first[axis]) * g->window->stride[axis];
        in_whole += index[axis] * g->whole.stride[axis];
    }
    for (int p = 0; p < g->material->physics->properties; p++)
        properties[p] = dgpml_tape_input(g->tape, window_value(g->material, g->window, p, offset),
                                         g->first_array + p, in_whole);
}

static void take_cell(const given_samples *g, size_t *index, pulled_cell c, taped *mean) {
    const int v = g->material->grid.dim - 1, count = g->material->physics->properties;
    const bool speeds = !g->material->physics->optional_fault;
    slope_tape *t = g->tape;
    index[v] = c.first;
    if (c.first == c.last) {
        take_sample(g, index, mean);
        return;
    }
    taped sum[MAX_PROPERTIES] = {{0}}, values[MAX_PROPERTIES] = {{0}};
    for (; index[v] <= c.last; index[v]++) {
        take_sample(g, index, values);
        for (int p = 0; p < count; p++) {
            taped term = values[p];
            if (speeds && p != PROPERTY_DENSITY)
                term = taped_inverse(t, taped_modulus(t, values[PROPERTY_DENSITY], term));
            sum[p] = taped_add(t, sum[p], share_of_cell(c, index[v]), term);
        }
    }
    for (int p = 0; p < count; p++)
        mean[p] =
            !speeds || p == PROPERTY_DENSITY ? sum[p]
            : isinf(sum[p].value)
                ? constant(0)
                : taped_inverse(t, taped_root(t, taped_product(t, sum[PROPERTY_DENSITY], sum[p])));
}

void dgpml_take_samples(const sample_source *from, const element_box *box, size_t room,
                        taped *values) {
    const dgpml_material *material = from->material;
    const pulled_material *pulled = from->tape ? from->pulled : NULL;
    given_samples g = {pulled ? pulled->given : material, pulled ? &pulled->source : from->window,
                       .tape = from->tape, .first_array = from->first_array};
    sample_range seen[3];
    for (int axis = 0; axis < 3; axis++) {
        g.whole.count[axis] = g.material->grid.shape[axis];
        seen[axis] = dgpml_grid_reach(&material->grid, axis, box->lower[axis], box->upper[axis]);
    }
    dgpml_window_lay_out(&g.material->grid, &g.whole);
    const int v = material->grid.dim - 1;
    const size_t width = seen[0].last + 1 - seen[0].first;
    const size_t columns = width * (v == 2 ? seen[1].last + 1 - seen[1].first : 1);
    for (size_t column = 0; column < columns; column++) {
        size_t index[3] = {seen[0].first + column % width, seen[1].first + column / width, 0};
        const pulled_stratum in =
            pulled ? dgpml_pull_back_column(pulled, seen[v].first, index) : (pulled_stratum){0};
        for (size_t k = seen[v].first, place = column; k <= seen[v].last; k++, place += columns) {
            taped properties[MAX_PROPERTIES];
            take_cell(&g, index,
                      pulled ? dgpml_pull_back_cell(pulled, &in, k)
                             : (pulled_cell){.first = k, .last = k},
                      properties);
            for (int p = 0; p < material->physics->properties; p++)
                values[(size_t)p * room + place] = properties[p];
        }
    }
}
