/* Finds arrays by name, and lists them where the choice is open. */
#include "io/model/arrays/catalogue.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdio.h>
#include <string.h>

enum { LISTING_SIZE = 400 };

dgpml_status dgpml_io_list_array(catalogue *list, const listed_array *array) {
    listed_array *grown = dgpml_grow(list->arrays, &list->capacity, list->count + 1, sizeof *grown);
    if (!grown)
        return DGPML_ERR_MEMORY;
    list->arrays = grown;
    grown[list->count++] = *array;
    return DGPML_OK;
}

size_t dgpml_io_vector_length(const listed_array *array) {
    if (!array)
        return 0;
    size_t length = 1;
    for (int i = 0; i < array->rank; i++) {
        if (array->shape[i] != 1 && length != 1)
            return 0;
        length *= array->shape[i];
    }
    return length;
}

/* Meshes of coordinates and the bounds of cells have a model's rank too, so they count only where
 * there is nothing else. */
enum { NO_MODEL, DOUBTFUL_MODEL, LIKELY_MODEL };

static int promise_of(const listed_array *array) {
    const char *name = dgpml_io_base_name(array->name);
    int long_axes = 0;
    for (int i = 0; i < array->rank; i++)
        long_axes += array->shape[i] > 1;
    if (long_axes < 2)
        return NO_MODEL;
    const bool doubtful = strstr(name, "_bnds") || strstr(name, "_bounds") ||
                          (strlen(name) == 1 && dgpml_io_role_of(name));
    return doubtful ? DOUBTFUL_MODEL : LIKELY_MODEL;
}

static void append(char text[LISTING_SIZE], const char *more) {
    const size_t used = strlen(text);
    if (snprintf(text + used, LISTING_SIZE - used, "%s", more) >= (int)(LISTING_SIZE - used))
        memcpy(text + LISTING_SIZE - 4, "...", 4);
}

static const char *listing(const catalogue *list, int least_promise, char text[LISTING_SIZE]) {
    text[0] = '\0';
    for (size_t k = 0; k < list->count; k++) {
        const listed_array *array = &list->arrays[k];
        if (promise_of(array) < least_promise)
            continue;
        append(text, text[0] ? ", " : "");
        append(text, array->name);
        for (int i = 0; i < array->rank; i++) {
            char extent[32];
            snprintf(extent, sizeof extent, "%s%zu%s", i ? " x " : " (", array->shape[i],
                     i == array->rank - 1 ? ")" : "");
            append(text, extent);
        }
    }
    return text[0] ? text : "none";
}

/* A whole name wins over the last part of names in groups. */
static dgpml_status pick_named(const catalogue *list, const char *name,
                               const listed_array **array) {
    size_t matches = 0;
    for (size_t k = 0; k < list->count; k++) {
        const listed_array *next = &list->arrays[k];
        const bool whole = strcmp(next->name, name + (name[0] == '/')) == 0;
        if (whole || strcmp(dgpml_io_base_name(next->name), name) == 0) {
            *array = next;
            matches++;
        }
        if (whole)
            return DGPML_OK;
    }
    char text[LISTING_SIZE];
    if (matches == 1)
        return DGPML_OK;
    return FAIL(DGPML_ERR_ARGUMENT, "%s has %s array of real numbers named '%s'; it has %s",
                list->path, matches ? "more than one" : "no", name, listing(list, NO_MODEL, text));
}

dgpml_status dgpml_io_pick_array(const catalogue *list, const char *name,
                                 const listed_array **array) {
    if (name)
        return pick_named(list, name, array);
    size_t matches = 0;
    int best = DOUBTFUL_MODEL;
    for (size_t k = 0; k < list->count; k++)
        if (promise_of(&list->arrays[k]) == LIKELY_MODEL)
            best = LIKELY_MODEL;
    for (size_t k = 0; k < list->count; k++)
        if (promise_of(&list->arrays[k]) == best) {
            *array = &list->arrays[k];
            matches++;
        }
    char text[LISTING_SIZE];
    if (matches == 0)
        return FAIL(DGPML_ERR_FORMAT, "%s has no 2D or 3D array of real numbers; its others: %s",
                    list->path, listing(list, NO_MODEL, text));
    if (matches > 1)
        return FAIL(DGPML_ERR_ARGUMENT, "%s has several arrays; pick one as FILE:NAME from %s",
                    list->path, listing(list, best, text));
    return DGPML_OK;
}

const listed_array *dgpml_io_find_array(const catalogue *list, const listed_array *beside,
                                        const char *name) {
    const listed_array *nearest = NULL;
    for (size_t k = 0; k < list->count; k++) {
        const listed_array *next = &list->arrays[k];
        const char *base = dgpml_io_base_name(next->name);
        if (name[0] == '/' && strcmp(next->name, name + 1) == 0)
            return next;
        if (strcmp(base, name) == 0 &&
            strncmp(next->name, beside->name, (size_t)(base - next->name)) == 0 &&
            (!nearest || strlen(next->name) > strlen(nearest->name)))
            nearest = next;
    }
    return nearest;
}
