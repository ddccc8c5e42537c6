/* The flags, which drive the parser, the help and the record: the options of the libraries, with
 * dashes, and those of the output. */
#ifndef SHOT_FLAGS_H
#define SHOT_FLAGS_H

#include <dgpml/survey.h>

typedef enum { OF_INPUTS, OF_SURVEY, OF_PROGRAM } flag_owner;

typedef struct {
    char name[48];
    dgpml_option option;
    flag_owner owner;
    size_t offset; /* of the program's own in its options */
} flag;

/* Ends with a flag whose name is empty. The first call makes it, before there are threads. */
const flag *all_flags(void);

/* The flag whose name, or whose option's name, is the first `length` bytes of `name`; or NULL. */
const flag *flag_named(const char *name, size_t length);
const flag *flag_of_option(const char *name, size_t length);

void flags_print_help(void);

#endif
