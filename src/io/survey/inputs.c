/* The handle of a survey's files, and its table of options. */
#include "io/survey/inputs.h"

#include "base/check.h"
#include "base/memory.h"
#include "base/text/parse.h"
#include "io/plain.h"
#include "io/survey/array.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name, *value, *group, *help;
    const char *const *words; /* of a choice, in the order of their values */
} input_option;

static const char *const AXES[] = {"auto", "x", "depth", NULL};
static const char *const BYTE_ORDERS[] = {"auto", "little", "big", NULL};
static const char *const ENCODINGS[] = {"auto", "float32", "float64", NULL};
static const char *const UNITS[] = {"m/s", "km/s", "ft/s", NULL};
static const char *const FORMATS[] = {"auto", "raw",     "npy",    "segy", "su",  "csv",
                                      "vtk",  "hdf5",    "netcdf", "rsf",  "sep", "npz",
                                      "mat",  "fortran", "xyz",    NULL};

/* clang-format off */
static const input_option OPTIONS[INPUT_OPTIONS] = {
    {"speed", "FILE[:NAME]|VALUE", "Model", "a model file, or a constant", NULL},
    {"density", "FILE[:NAME]|VALUE", "Model", "likewise [1000]", NULL},
    {"shear_speed", "FILE[:NAME]|VALUE", "Model", "likewise, for elastic waves; 0 is fluid", NULL},
    {"quality", "FILE[:NAME]|VALUE", "Model", "likewise: Q, the same at all frequencies [no loss]", NULL},
    {"shear_quality", "FILE[:NAME]|VALUE", "Model", "Q of S waves [the quality]", NULL},
    {"absorption", "FILE[:NAME]|VALUE", "Model", "in dB/(cm MHz^Y), for metres and seconds", NULL},
    {"initial_pressure", "FILE[:NAME]", "Survey", "at time 0, on the model's grid; needs no source", NULL},
    {"absorption_power", "Y", "Model", "of the frequency, from 1 to 2", NULL},
    {"fastest_axis", "depth|x", "Model", "the order of the files [depth]", AXES},
    {"byte_order", "little|big", "Model", "of raw files [little]", BYTE_ORDERS},
    {"encoding", "float32|float64", "Model", "of raw files [float32]", ENCODINGS},
    {"model_format", "raw|npy|npz|segy|su|hdf5|netcdf|rsf|sep|mat|fortran|xyz", "Model",
     "[recognised]", FORMATS},
    {"speed_unit", "m/s|km/s|ft/s", "Model", "converts speeds to m/s, for lengths in metres", UNITS},
    {"surface", "FILE", "Model", "the depth of the top: rows of x, (y,) depth, or a grid", NULL},
    {"horizons", "FILE[,FILE...]", "Model", "interfaces for the elements to follow, likewise", NULL},
    {"sources", "FILE", "Survey", "a list of positions, one shot each", NULL},
    {"receivers", "X0,Z0:X1,Z1:COUNT|FILE", "Survey", "a line, both ends included, or a list", NULL},
    {"geometry", "FILE", "Survey", "SEG-Y or SU, for sources, receivers and time axis", NULL},
    {"wavelet", "FILE", "Survey", "times and values, or values alone", NULL},
};
/* clang-format on */

phrase dgpml_io_subject(int option) {
    return dgpml_phrase("`%s`", OPTIONS[option].name);
}

size_t dgpml_inputs_option_count(void) {
    return INPUT_OPTIONS;
}

dgpml_status dgpml_inputs_get_option(size_t index, dgpml_option *option) {
    REQUIRE(option);
    if (index >= INPUT_OPTIONS)
        return FAIL(DGPML_ERR_ARGUMENT, "index is %zu; there are %d options", index, INPUT_OPTIONS);
    const input_option *e = &OPTIONS[index];
    const dgpml_option ours = {sizeof ours,
                               e->name,
                               e->value,
                               e->help,
                               e->group,
                               e->words ? DGPML_OPTION_CHOICE : DGPML_OPTION_TEXT,
                               1};
    return dgpml_write_struct("dgpml_option", &ours,
                              offsetof(dgpml_option, decides_results) + sizeof(int), sizeof ours,
                              option);
}

dgpml_status dgpml_inputs_create(dgpml_inputs **out) {
    REQUIRE(out);
    *out = dgpml_allocate(1, sizeof **out);
    return *out ? DGPML_OK : DGPML_ERR_MEMORY;
}

static dgpml_status check_fresh(const dgpml_inputs *inputs) {
    REQUIRE(inputs);
    if (inputs->loaded)
        return FAIL(DGPML_ERR_STATE, "the inputs have been loaded already");
    return DGPML_OK;
}

static dgpml_status find_option(const char *name, int *index) {
    REQUIRE(name);
    const input_option *e = OPTIONS;
    for (const input_option *other = OPTIONS; other < OPTIONS + INPUT_OPTIONS; other++)
        if (dgpml_name_distance(name, other->name) < dgpml_name_distance(name, e->name))
            e = other;
    if (strcmp(name, e->name) != 0)
        return FAIL(DGPML_ERR_ARGUMENT, "'%s' is no option; the nearest is `%s`",
                    dgpml_abridged(name).text, e->name);
    *index = (int)(e - OPTIONS);
    return DGPML_OK;
}

dgpml_status dgpml_inputs_set_text(dgpml_inputs *inputs, const char *name, const char *text) {
    int index = 0, choice = 0;
    TRY(check_fresh(inputs));
    TRY(find_option(name, &index));
    REQUIRE(text);
    const input_option *e = &OPTIONS[index];
    if (!*text || (e->words && !dgpml_parse_choice(text, e->words, &choice)))
        return FAIL(DGPML_ERR_ARGUMENT, "`%s`: '%s' is not one of %s", name,
                    dgpml_abridged(text).text, e->value);
    char *copy = dgpml_allocate(strlen(text) + 1, 1);
    if (!copy)
        return DGPML_ERR_MEMORY;
    memcpy(copy, text, strlen(text) + 1);
    free(inputs->text[index]);
    inputs->text[index] = copy;
    inputs->choice[index] = choice;
    inputs->arrays[index].values = NULL;
    if (index == HORIZONS)
        inputs->horizon_count = 0;
    return DGPML_OK;
}

dgpml_status dgpml_inputs_set_array(dgpml_inputs *inputs, const char *name,
                                    const dgpml_array *array) {
    int index = 0;
    dgpml_array ours;
    TRY(check_fresh(inputs));
    TRY(find_option(name, &index));
    REQUIRE(array);
    const bool is_surface = index == SURFACE || index == HORIZONS;
    if (index >= PROPERTIES && index != WAVELET && !is_surface)
        return FAIL(DGPML_ERR_ARGUMENT, "`%s`: it takes %s, not an array", name,
                    OPTIONS[index].value);
    TRY(dgpml_blame(dgpml_io_array_accept(array, is_surface ? 1 : 2, &ours),
                    dgpml_io_subject(index).text));
    if (index == WAVELET && (ours.dim != 2 || ours.shape[1] != 2))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`wavelet`: each row of its array needs a time and a value");
    if (is_surface && ours.dim == 3)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`%s`: its array has 3 axes; it takes a point a row, or a depth for each "
                    "column of the model",
                    name);
    if (index == HORIZONS && inputs->horizon_count == MOST_HORIZON_ARRAYS)
        return FAIL(DGPML_ERR_LIMIT, "`horizons`: it takes up to %d arrays", MOST_HORIZON_ARRAYS);
    if (index == HORIZONS)
        inputs->horizon_arrays[inputs->horizon_count++] = ours;
    free(inputs->text[index]);
    inputs->text[index] = NULL;
    inputs->arrays[index] = ours;
    return DGPML_OK;
}

static dgpml_status load(dgpml_inputs *in, dgpml_survey *survey, dgpml_material **material) {
    for (int i = DENSITY; i <= HORIZONS; i++)
        if (is_given(in, i) && !is_given(in, SPEED))
            return FAIL(DGPML_ERR_ARGUMENT, "`speed`: missing, though `%s` needs it",
                        OPTIONS[i].name);
    in->loaded = true;
    dgpml_status status = dgpml_io_load_model(in, survey, material);
    if (status == DGPML_OK)
        status = dgpml_io_load_surfaces(in, survey);
    if (status == DGPML_OK && is_given(in, INITIAL_PRESSURE))
        status = dgpml_io_load_initial_pressure(in, survey);
    if (status == DGPML_OK && in->text[GEOMETRY])
        status = dgpml_io_load_geometry(in, survey);
    if (status == DGPML_OK)
        status = dgpml_io_load_lists(in, survey);
    if (status != DGPML_OK) {
        dgpml_material_destroy(*material);
        *material = NULL;
    }
    return status;
}

dgpml_status dgpml_inputs_load(dgpml_inputs *inputs, dgpml_survey *survey,
                               dgpml_material **material) {
    REQUIRE(material);
    *material = NULL;
    TRY(check_fresh(inputs));
    REQUIRE(survey);
    RETURN_PLAINLY(load(inputs, survey, material));
}

const char *dgpml_inputs_point_name(const dgpml_inputs *inputs, const char *list, size_t index) {
    const dgpml_table *table = !inputs || !list                 ? NULL
                               : strcmp(list, "sources") == 0   ? inputs->sources
                               : strcmp(list, "receivers") == 0 ? inputs->receivers
                                                                : NULL;
    return table ? dgpml_table_name(table, index) : NULL;
}

const dgpml_model *dgpml_inputs_model(const dgpml_inputs *inputs, const char *property) {
    for (int i = 0; inputs && property && i < PROPERTIES; i++)
        if (strcmp(property, OPTIONS[i].name) == 0)
            return inputs->properties[i].file;
    return NULL;
}

dgpml_status dgpml_inputs_get_scale(const dgpml_inputs *inputs, const char *property,
                                    double *scale) {
    int index = 0;
    REQUIRE(inputs);
    REQUIRE(property);
    REQUIRE(scale);
    TRY(find_option(property, &index));
    if (index >= PROPERTIES)
        return FAIL(DGPML_ERR_ARGUMENT, "`%s` is no property of the model", property);
    if (!inputs->loaded)
        return FAIL(DGPML_ERR_STATE, "the inputs have not been loaded");
    *scale = dgpml_io_scale_of_property(inputs, index);
    return DGPML_OK;
}

const dgpml_geometry *dgpml_inputs_geometry(const dgpml_inputs *inputs) {
    return inputs ? inputs->geometry : NULL;
}

void dgpml_inputs_destroy(dgpml_inputs *inputs) {
    if (!inputs)
        return;
    for (int i = 0; i < INPUT_OPTIONS; i++)
        free(inputs->text[i]);
    for (int i = 0; i < PROPERTIES; i++)
        dgpml_model_destroy(inputs->properties[i].file);
    dgpml_table_destroy(inputs->sources);
    dgpml_table_destroy(inputs->receivers);
    dgpml_geometry_destroy(inputs->geometry);
    free(inputs);
}
