/* Reads coordinates, units and packing as the CF conventions have them, and the names under which
 * people save a grid beside an array. */
#include "io/model/arrays/conventions.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/model/arrays/coordinates.h"

#include <stdlib.h>

typedef struct {
    const catalogue *list;
    const listed_array *array;
    stored_array stored;
    const listed_array *coordinates[MOST_AXES]; /* by index; NULL where there are none */
} adoption;

static attribute attribute_of(const catalogue *list, const listed_array *array, const char *key) {
    return list->attribute ? list->attribute(list->file, array, key) : (attribute){.count = 0};
}

static void attach(adoption *d, int index, const listed_array *vector) {
    stored_axis *axis = &d->stored.axes[index];
    if (!vector || dgpml_io_vector_length(vector) != axis->count)
        return;
    d->coordinates[index] = vector;
    if (!axis->role)
        axis->role = dgpml_io_role_of(attribute_of(d->list, vector, "axis").text);
    if (!axis->role)
        axis->role = dgpml_io_role_of(dgpml_io_base_name(vector->name));
    const char positive = lower_case(attribute_of(d->list, vector, "positive").text[0]);
    if (positive == 'u' || positive == 'd')
        axis->role = positive == 'u' ? AXIS_ELEVATION : AXIS_DEPTH;
}

static void read_axis_names(adoption *d) {
    for (int i = 0; i < d->array->rank; i++) {
        char name[NAME_SIZE] = "";
        if (d->list->name_axis)
            d->list->name_axis(d->list->file, d->array, i, name);
        d->stored.axes[i] = (stored_axis){.count = d->array->shape[i],
                                          .role = dgpml_io_role_of(dgpml_io_base_name(name)),
                                          .named = name[0] != '\0'};
        if (name[0])
            attach(d, i, dgpml_io_find_array(d->list, d->array, name));
    }
}

/* The vector beside the array that is named for x, y or depth (0 to 2); or NULL. */
static const listed_array *vector_for(const adoption *d, int direction) {
    static const char *const names[3][5] = {
        {"x", "X"}, {"y", "Y"}, {"z", "Z", "depth", "elevation"}};
    for (const char *const *name = names[direction]; *name; name++) {
        const listed_array *vector = dgpml_io_find_array(d->list, d->array, *name);
        if (dgpml_io_vector_length(vector))
            return vector;
    }
    return NULL;
}

/* Where the indices have no names, a vector whose length only one of them has tells its role. */
static void match_lengths(adoption *d) {
    for (int i = 0; i < d->array->rank; i++)
        if (d->stored.axes[i].role)
            return;
    for (int direction = 0; direction < 3; direction++) {
        const listed_array *vector = vector_for(d, direction);
        int matches = 0, index = 0;
        for (int i = 0; i < d->array->rank; i++)
            if (d->array->shape[i] == dgpml_io_vector_length(vector)) {
                matches++;
                index = i;
            }
        if (matches == 1 && !d->coordinates[index])
            attach(d, index, vector);
    }
}

static dgpml_status read_coordinates(const catalogue *list, const listed_array *vector,
                                     stored_axis *axis) {
    TRY(dgpml_check_memory("the coordinates", (double)axis->count * sizeof(double)));
    double *values = dgpml_allocate(axis->count, sizeof *values);
    dgpml_status status = values ? list->read(list->file, vector, values) : DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        status = dgpml_io_fit_axis(list->path, vector->name, values, axis);
    free(values);
    TRY(status);
    return dgpml_io_to_metres(list->path, vector->name, attribute_of(list, vector, "units").text,
                              axis);
}

/* Up to three numbers under `key`: an attribute of the array or the file, or a small array. Such
 * an array gives its unit as the text. */
static dgpml_status look_up(const adoption *d, const char *key, attribute *found) {
    *found = attribute_of(d->list, d->array, key);
    if (!found->count)
        *found = attribute_of(d->list, NULL, key);
    const listed_array *small = dgpml_io_find_array(d->list, d->array, key);
    const size_t length = dgpml_io_vector_length(small);
    if (found->count || length == 0 || length > 3)
        return DGPML_OK;
    *found = attribute_of(d->list, small, "units");
    found->count = length;
    return d->list->read(d->list->file, small, found->numbers);
}

/* A list may follow the indices or x, y and z, so it counts only where both give the same. */
static dgpml_status read_length(const adoption *d, const char *const *keys, const dgpml_model *m,
                                int a, bool *stated, double *length) {
    for (; *keys && !*stated; keys++) {
        attribute found;
        TRY(look_up(d, *keys, &found));
        const bool listed = found.count == (size_t)m->info.dim && m->rank == m->info.dim &&
                            found.numbers[a] == found.numbers[m->index[a]];
        if (found.count != 1 && !listed)
            continue;
        /* A length of the file itself is in the file's unit, if that is one of length. */
        stored_axis scaled = {.step = found.numbers[listed ? a : 0]};
        if (found.text[0])
            TRY(dgpml_io_to_metres(d->list->path, *keys, found.text, &scaled));
        else
            dgpml_io_to_metres(d->list->path, *keys, attribute_of(d->list, NULL, "units").text,
                               &scaled);
        *stated = true;
        *length = scaled.step;
    }
    return DGPML_OK;
}

static dgpml_status measure_axis(adoption *d, const dgpml_model *model, int a) {
    static const char *const steps[3][3] = {
        {"dx", "spacing"}, {"dy", "spacing"}, {"dz", "spacing"}};
    static const char *const starts[3][4] = {
        {"x0", "ox", "origin"}, {"y0", "oy", "origin"}, {"z0", "oz", "origin"}};
    const int index = model->index[a],
              direction = a == model->info.dim - 1 && !model->is_map ? 2 : a;
    stored_axis *axis = &d->stored.axes[index];
    const listed_array *vector = vector_for(d, direction);
    if (!d->coordinates[index])
        attach(d, index, vector);
    if (d->coordinates[index])
        return read_coordinates(d->list, d->coordinates[index], axis);
    TRY(read_length(d, steps[direction], model, a, &axis->has_step, &axis->step));
    return read_length(d, starts[direction], model, a, &axis->has_start, &axis->start);
}

static void read_packing(const catalogue *list, const listed_array *array, dgpml_model *model) {
    static const char *const gaps[] = {"_FillValue", "missing_value"};
    const attribute factor = attribute_of(list, array, "scale_factor");
    const attribute shift = attribute_of(list, array, "add_offset");
    model->scale = dgpml_io_factor_to_si(attribute_of(list, array, "units").text);
    model->packed = factor.count == 1 || shift.count == 1;
    model->factor = factor.count == 1 ? factor.numbers[0] : 1;
    model->shift = shift.count == 1 ? shift.numbers[0] : 0;
    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++) {
        const attribute gap = attribute_of(list, array, gaps[i]);
        if (gap.count == 1)
            model->gaps[model->gap_count++] = gap.numbers[0];
    }
}

static dgpml_status scale_to_depths(const catalogue *list, const listed_array *array,
                                    dgpml_model *model) {
    const char positive = lower_case(attribute_of(list, array, "positive").text[0]);
    const bool up = positive ? positive == 'u'
                             : dgpml_io_role_of(dgpml_io_base_name(array->name)) == AXIS_ELEVATION;
    stored_axis vertical = {.step = up ? -1 : 1};
    TRY(dgpml_io_to_metres(list->path, array->name, attribute_of(list, array, "units").text,
                           &vertical));
    model->scale = vertical.step;
    return DGPML_OK;
}

dgpml_status dgpml_io_adopt_array(const dgpml_model_options *options, const catalogue *list,
                                  const listed_array *array, dgpml_model *model) {
    adoption d = {list, array, .stored = {.rank = array->rank, .column_major = list->column_major}};
    read_axis_names(&d);
    match_lengths(&d);
    TRY(dgpml_io_orient(options, &d.stored, model));
    for (int a = 0; a < model->info.dim; a++)
        TRY(measure_axis(&d, model, a));
    read_packing(list, array, model);
    if (model->is_map)
        TRY(scale_to_depths(list, array, model));
    return dgpml_io_place(&d.stored, model);
}
