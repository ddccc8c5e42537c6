/** @file
 * From the files of a survey to its options and its material. */
#ifndef DGPML_IO_INPUTS_H
#define DGPML_IO_INPUTS_H

#include <dgpml/io/geometry.h>
#include <dgpml/io/model.h>
#include <dgpml/survey.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The files that a survey names, and how to read them: the options of dgpml-shot that take a file,
 * such as `speed`, `surface` or `receivers`, and those that describe model files. */
typedef struct dgpml_inputs dgpml_inputs;

/** Numbers in the host's memory that stand in for a file. Zero it, then set `size` and the rest. */
typedef struct dgpml_array {
    size_t size;                 /**< `sizeof(dgpml_array)`. */
    const void *values;          /**< The number whose indices are all 0. It need not be aligned. */
    int dim;                     /**< The number of axes: 2 or 3; for a surface 1 or 2. */
    dgpml_encoding encoding;     /**< Of the numbers; there is no default. */
    dgpml_byte_order byte_order; /**< Of the numbers; 0 is this machine's. */
    int reserved;                /**< Must be 0. */
    size_t shape[3];             /**< Numbers along each axis; the last axis of a model is depth. */
    ptrdiff_t stride[3];         /**< Bytes from one to the next along each axis, of any sign. */
} dgpml_array;

/** The number of these options. */
DGPML_API size_t dgpml_inputs_option_count(void);

/** Describes option `index`. One that a survey has too takes a path here, and numbers there. */
DGPML_API dgpml_status dgpml_inputs_get_option(size_t index, dgpml_option *option);

/** Creates inputs in which no option is set. */
DGPML_API dgpml_status dgpml_inputs_create(dgpml_inputs **out);

/** Sets an option to a copy of `text`, before the inputs are loaded. */
DGPML_API dgpml_status dgpml_inputs_set_text(dgpml_inputs *inputs, const char *name,
                                             const char *text);

/** Sets an option to an array in place of any text. A property, such as "speed" or "quality", takes
 * samples; "wavelet" a time and a value in each row; and "surface" a point a row, or a depth for
 * each column of the model. Each call for "horizons" adds one such surface. The result has the bits
 * that a file of those numbers gives. They are not copied, so they must outlive the inputs. */
DGPML_API dgpml_status dgpml_inputs_set_array(dgpml_inputs *inputs, const char *name,
                                              const dgpml_array *array);

/** Reads the files, once, and sets what they state in `survey`, whose own options come first.
 * `material` gets a medium that the host destroys and that the inputs must outlive. Without `speed`
 * it gets NULL, and the survey needs a `shape`. After a failure some options may have been set. */
DGPML_API dgpml_status dgpml_inputs_load(dgpml_inputs *inputs, dgpml_survey *survey,
                                         dgpml_material **material);

/** Gives lines of advice on the loaded files, such as a raw model that looks scrambled, in the way
 * of dgpml_plan_get_text(). It judges a raw file by about so many `samples`, or with 0 by half a
 * million. */
DGPML_API dgpml_status dgpml_inputs_get_warnings(const dgpml_inputs *inputs, size_t samples,
                                                 size_t capacity, char *text, size_t *length);

/** The name of point `index` of the list "sources" or "receivers"; NULL if it has none. This and
 * the next two results belong to the inputs. */
DGPML_API const char *dgpml_inputs_point_name(const dgpml_inputs *inputs, const char *list,
                                              size_t index);

/** The open file of a property, such as "speed" or "quality"; NULL if it has none. */
DGPML_API const dgpml_model *dgpml_inputs_model(const dgpml_inputs *inputs, const char *property);

/** Gives the `scale` by which the loaded values of a property are multiplied, such as 1000 for a
 * speed in km/s. A gradient times it is with respect to the values as they were given. */
DGPML_API dgpml_status dgpml_inputs_get_scale(const dgpml_inputs *inputs, const char *property,
                                              double *scale);

/** The trace headers of the option `geometry`; NULL without it. */
DGPML_API const dgpml_geometry *dgpml_inputs_geometry(const dgpml_inputs *inputs);

/** Closes the files. NULL is fine. */
DGPML_API void dgpml_inputs_destroy(dgpml_inputs *inputs);

#ifdef __cplusplus
}
#endif

#endif
