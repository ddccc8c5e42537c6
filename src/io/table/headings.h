/* What the heading of a column says: a quantity, and perhaps a unit. */
#ifndef DGPML_IO_TABLE_HEADINGS_H
#define DGPML_IO_TABLE_HEADINGS_H

#include "io/table/text.h"

typedef enum {
    MEANS_NOTHING_KNOWN,
    MEANS_X,
    MEANS_Y,
    MEANS_Z,
    MEANS_TIME,
    MEANS_NAME,
    MEANS_OTHER_POSITION, /* such as elevation or latitude, which must not pass for an axis */
    MEANS_VALUE
} meaning;

typedef struct {
    const char *name;
    bool of_time; /* or else of length */
    /* The way to metres or seconds. A division keeps 300 ms the same number as 0.3 s. */
    double factor, divisor;
} unit;

/* NULL if the text, perhaps in brackets, is no known unit. */
const unit *dgpml_io_unit_of(field text);

typedef struct {
    meaning meaning;
    field quantity;   /* the heading without its unit */
    const unit *unit; /* or NULL */
    bool odd_unit;    /* brackets hold something that is no known unit */
} heading_parts;

heading_parts dgpml_io_read_heading(field text);

/* Compares without regard to the case of ASCII letters. */
bool dgpml_io_field_is(field f, const char *word);
bool dgpml_io_mentions(field text, const char *word);

/* Whether the text speaks of an elevation, a height or an altitude. */
bool dgpml_io_points_up(field text);

/* Whether running text names the axes, but in another order than x first and depth last. */
bool dgpml_io_names_axes_out_of_order(const char *text);

/* The first unit of time or of length in running text that calls for a conversion, or NULL. One
 * that belongs to a number, as in "a line of 5 km", does not count. */
const unit *dgpml_io_unit_in_text(const char *text, bool of_time);

#endif
