/* The table of flags, which drives the parser, the help and the record. */
#ifndef SHOT_FLAGS_H
#define SHOT_FLAGS_H

#include "shot/command/options.h"

typedef enum { SWITCH, TEXT, POSITIVE, FRACTION, WHOLE, CHOICE, TUPLE, SIZES, LIST } value_kind;

typedef struct {
    const char *name, *value;
    value_kind kind;
    size_t offset;
    const char *help;
    bool required;            /* unless the built-in model runs, or `rival` is given */
    int most;                 /* of a WHOLE */
    const char *rival;        /* a flag that cannot be given with this one */
    const char *needs;        /* a flag without which this one would do nothing */
    const char *const *words; /* of a CHOICE */
    const char *heading;      /* starts a section of the help */
} flag;

/* Ends with a flag that has no name. */
extern const flag FLAGS[];

void flags_print_help(void);

#endif
