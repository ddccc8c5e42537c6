/* From the bytes of a text file to lines, fields and numbers. */
#ifndef DGPML_IO_TABLE_TEXT_H
#define DGPML_IO_TABLE_TEXT_H

#include "io/files.h"

/* The file's text with a terminator, to be released with free(). Lines end in '\n', and invisible
 * characters are gone. It is UTF-8, unless the file is in some code page. */
dgpml_status dgpml_io_read_text(const char *path, char **text);

typedef struct {
    const char *text; /* after the marker, if it is a comment */
    size_t number;    /* from 1 */
    bool comment;
} text_line;

/* Cuts `text` in place into the lines that are not blank, to be released with free(). */
dgpml_status dgpml_io_cut_lines(char *text, text_line **lines, size_t *count);

/* Part of a line, without the blanks and quotes round it. */
typedef struct {
    const char *start;
    size_t length;
    char quote; /* or 0; inside the field it stands doubled */
} field;

enum { MOST_FIELDS = 1024 };

typedef struct {
    size_t count; /* without empty fields at the end; it may exceed those that are stored */
    field fields[MOST_FIELDS];
} field_list;

/* The delimiter ' ' stands for any run of blanks. */
void dgpml_io_split(const char *line, char delimiter, field_list *list);

/* Any field past the end is empty. */
static inline field field_at(const field_list *list, size_t i) {
    return i < list->count && i < MOST_FIELDS ? list->fields[i] : (field){.start = ""};
}

/* For "%.*s" in a message. */
#define SHOWN(f) (int)((f).length < 40 ? (f).length : 40), (f).start

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

typedef enum {
    FIELD_EMPTY,
    FIELD_NUMBER,
    FIELD_BAD_NUMBER, /* it starts as one does, or is NaN, infinity or a spreadsheet's error */
    FIELD_WORD,
    FIELD_KINDS
} field_kind;

typedef struct {
    field_kind kind;
    char mark;    /* the decimal point or comma, or 0 */
    bool grouped; /* the mark may as well part thousands, as in 1,500 */
    int digits;   /* the significant ones */
} field_form;

field_form dgpml_io_form_of(field f);

/* Whether the text starts with a field such as #N/A or #DIV/0!, which is no comment. */
bool dgpml_io_starts_with_error(const char *text);

/* Whether the field is NaN or infinity, whose `value` it then gives. */
bool dgpml_io_names_no_number(field f, double *value);

/* The value of a FIELD_NUMBER, in the C locale. It may be infinite. */
double dgpml_io_value_of(field f);

/* The delimiter that makes most sense of the lines. `list` is work space. */
char dgpml_io_find_delimiter(const text_line *lines, size_t count, field_list *list);

/* How many of the stored fields are of each kind. */
typedef struct {
    size_t of[FIELD_KINDS];
} field_tally;

field_tally dgpml_io_tally(const field_list *list);

#endif
