/* Reads attributes. A call on an identifier that failed to open fails too, so few are checked. */
#include "io/model/formats/hdf5/attributes.h"

#include <stdio.h>

typedef struct {
    hid_t id, type, space;
    hssize_t count;
} open_attribute;

static open_attribute open_on(const hdf5_file *f, const listed_array *array, const char *key) {
    open_attribute a = {.id = f->h5->H5Aopen_by_name(f->file, array ? array->name : "/", key,
                                                     H5P_DEFAULT, H5P_DEFAULT)};
    a.type = f->h5->H5Aget_type(a.id);
    a.space = f->h5->H5Aget_space(a.id);
    a.count = f->h5->H5Sget_simple_extent_npoints(a.space);
    return a;
}

static void close_attribute(const hdf5_calls *h5, const open_attribute *a) {
    h5->H5Sclose(a->space);
    h5->H5Tclose(a->type);
    h5->H5Aclose(a->id);
}

/* Copies string `index` of up to MOST_AXES, of fixed or of variable length. */
static void read_text(const hdf5_calls *h5, const open_attribute *a, int index, size_t size,
                      char *text) {
    if (h5->H5Tget_class(a->type) != H5T_STRING || a->count <= index || a->count > MOST_AXES)
        return;
    char *strings[MOST_AXES] = {0}, fixed[MOST_AXES * TEXT_SIZE];
    const size_t width = h5->H5Tget_size(a->type);
    if (h5->H5Tis_variable_str(a->type) <= 0) {
        if (width <= TEXT_SIZE && h5->H5Aread(a->id, a->type, fixed) >= 0)
            snprintf(text, size, "%.*s", (int)width, fixed + (size_t)index * width);
    } else if (h5->H5Aread(a->id, a->type, (void *)strings) >= 0) {
        snprintf(text, size, "%s", strings[index] ? strings[index] : "");
        h5->H5Dvlen_reclaim(a->type, a->space, H5P_DEFAULT, (void *)strings);
    }
}

attribute dgpml_io_hdf5_attribute(void *file, const listed_array *array, const char *key) {
    const hdf5_calls *h5 = ((hdf5_file *)file)->h5;
    const open_attribute a = open_on(file, array, key);
    attribute found = {.count = 0};
    read_text(h5, &a, 0, sizeof found.text, found.text);
    if (a.count > 0 && a.count <= 3 &&
        h5->H5Aread(a.id, *h5->H5T_NATIVE_DOUBLE_g, found.numbers) >= 0)
        found.count = (size_t)a.count;
    close_attribute(h5, &a);
    return found;
}

static void name_scale(const hdf5_file *f, const open_attribute *a, int index,
                       char name[NAME_SIZE]) {
    const hdf5_calls *h5 = f->h5;
    const hid_t references = h5->H5Tvlen_create(*h5->H5T_STD_REF_OBJ_g);
    hvl_t scales[MOST_AXES] = {{0}};
    if (h5->H5Aread(a->id, references, scales) >= 0) {
        if (scales[index].len > 0) {
            const hid_t scale =
                h5->H5Rdereference2(f->file, H5P_DEFAULT, H5R_OBJECT, scales[index].p);
            h5->H5Iget_name(scale, name, NAME_SIZE);
            h5->H5Oclose(scale);
        }
        h5->H5Dvlen_reclaim(references, a->space, H5P_DEFAULT, scales);
    }
    h5->H5Tclose(references);
}

void dgpml_io_name_hdf5_axis(void *file, const listed_array *array, int index,
                             char name[NAME_SIZE]) {
    const hdf5_file *f = file;
    const open_attribute scales = open_on(f, array, "DIMENSION_LIST");
    if (scales.count == array->rank)
        name_scale(f, &scales, index, name);
    close_attribute(f->h5, &scales);
    const open_attribute labels = open_on(f, array, "DIMENSION_LABELS");
    if (!name[0])
        read_text(f->h5, &labels, index, NAME_SIZE, name);
    close_attribute(f->h5, &labels);
}
