/* The table of options, from which come the setters, the flags of dgpml-shot and their help. */
#ifndef DGPML_SURVEY_OPTIONS_TABLE_H
#define DGPML_SURVEY_OPTIONS_TABLE_H

#include "base/text/answer.h"
#include "survey/options/options.h"

/* The member is a bool, an int, a double or a number_list, in this order. */
typedef enum { SWITCH, WHOLE, CHOICE, NUMBER, TUPLE, SIZES, LIST, POINTS } value_kind;

/* What each number must be. A WHOLE runs from 1 to `most`. */
typedef enum { ANY, POSITIVE, FRACTION, NOT_NEGATIVE, COUNTING, BYTES } value_range;

typedef struct {
    const char *name, *value;
    value_kind kind;
    value_range range;
    size_t offset;
    const char *group, *help;
    double initial;           /* of a member that is no list */
    int most;                 /* of a WHOLE */
    bool required;            /* unless `rival` is given */
    bool neutral;             /* no bit of a gather depends on it */
    const char *rival;        /* an option that cannot be given with this one */
    const char *needs;        /* an option without which this one would do nothing */
    const char *const *words; /* of a CHOICE, or that a LIST takes instead of numbers */
} option_entry;

/* Ends with an entry that has no name. */
extern const option_entry dgpml_options[];

/* NULL if there is none, without a message. */
const option_entry *dgpml_option_named(const char *name);

/* The same, but refuses an unknown name with the nearest known. */
dgpml_status dgpml_option_find(const char *name, const option_entry **entry);

/* Puts an option's numbers. With `defaults`, also those of one that is not set, if it has any. */
void dgpml_option_put(const dgpml_survey *survey, const option_entry *e, bool defaults, answer *a);

/* Turns the numbers that were put into the option's text. */
void dgpml_option_say(const dgpml_survey *survey, const option_entry *e, answer *a);

static inline bool is_list(const option_entry *e) {
    return e->kind >= TUPLE;
}

static inline const void *member_of(const dgpml_survey *survey, const option_entry *e) {
    return (const char *)survey + e->offset;
}

#endif
