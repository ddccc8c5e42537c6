/* Errors and warnings, each one line on stderr. */
#include "shot/console/message.h"

#include "shot/command/flags.h"
#include "shot/ranks/team.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In bytes. */
enum { LONGEST_QUOTE = 160, QUOTED_END = 48 };

static _Thread_local char failure[MESSAGE_ROOM];
static _Thread_local struct {
    FILE *file;
    char *text;
    size_t length;
} held;
static char **words;
static int word_count;

void abridge_in_messages(int argc, char **argv) {
    words = argv;
    word_count = argc;
}

static char *character_start(char *c) {
    for (int back = 0; back < 3 && ((unsigned char)*c & 0xC0) == 0x80; back++)
        c--;
    return c;
}

/* Also finds a `word` whose end is cut off, as in a message of the library. */
static void abridge(char *text, const char *word) {
    if (strlen(word) <= LONGEST_QUOTE)
        return;
    for (; *text; text++) {
        size_t length = 0;
        while (word[length] && text[length] == word[length])
            length++;
        if (length <= LONGEST_QUOTE)
            continue;
        const char *tail = character_start(text + length - QUOTED_END);
        text = character_start(text + QUOTED_END);
        memmove(text + 3, tail, strlen(tail) + 1);
        memset(text, '.', 3);
    }
}

/* Abridges before it cuts to MESSAGE_ROOM, so that the cause after a quote is kept. */
__attribute__((format(printf, 2, 0))) static void compose(char *line, const char *format,
                                                          va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(line, MESSAGE_ROOM, format, arguments);
    char *whole = length > LONGEST_QUOTE ? malloc((size_t)length + 1) : NULL;
    if (whole) {
        vsnprintf(whole, (size_t)length + 1, format, again);
        for (int i = 1; i < word_count; i++) {
            const char *value = strchr(words[i], '=');
            abridge(whole, words[i]);
            abridge(whole, value ? value + 1 : "");
        }
        snprintf(line, MESSAGE_ROOM, "%s", whole);
    }
    free(whole);
    va_end(again);
}

/* `sample_interval` becomes --sample-interval, which is just as long. */
static void name_flags(char *line) {
    for (char *c = line; (c = strchr(c, '`')) != NULL; c++) {
        const size_t length = strcspn(c + 1, "`");
        const flag *f = c[length + 1] ? flag_of_option(c + 1, length) : NULL;
        if (f)
            memcpy(c, f->name, length + 2);
    }
}

static void print_line(const char *kind, char *line) {
    name_flags(line);
    /* A quoted argument may hold line breaks or escape codes. */
    for (char *c = line; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = '?';
    fflush(stdout);
    if (team_leads())
        fprintf(stderr, "dgpml-shot: %s%s\n", kind, line);
}

bool fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!*failure)
        compose(failure, format, arguments);
    va_end(arguments);
    return false;
}

char *failure_text(void) {
    return failure;
}

void print_failure(void) {
    print_line("", failure);
}

void warning(const char *format, ...) {
    char line[MESSAGE_ROOM];
    va_list arguments;
    va_start(arguments, format);
    compose(line, format, arguments);
    va_end(arguments);
    print_line("warning: ", line);
}

bool succeeded(dgpml_status status, const char *subject) {
    return status == DGPML_OK || fail("%s: %s", subject, dgpml_last_error());
}

bool passed(dgpml_status status) {
    return status == DGPML_OK || fail("%s", dgpml_last_error());
}

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(held.file ? held.file : stdout, format, arguments);
    va_end(arguments);
}

void hold_lines(void) {
    held.text = NULL;
    held.file = open_memstream(&held.text, &held.length);
}

void release_lines(void) {
    if (held.file && fclose(held.file) == 0)
        team_print(held.text);
    held.file = NULL;
    free(held.text);
}

void *allocate(size_t count, size_t size, const char *subject) {
    void *memory = calloc(count, size);
    if (!memory)
        fail("%s: cannot allocate %.3g MB", subject, (double)count * (double)size / 1e6);
    return memory;
}

phrase point_phrase(int dim, const double *x) {
    phrase p;
    if (dim == 2)
        snprintf(p.text, sizeof p.text, "(%.12g, %.12g)", x[0], x[1]);
    else
        snprintf(p.text, sizeof p.text, "(%.12g, %.12g, %.12g)", x[0], x[1], x[2]);
    return p;
}

phrase seconds_phrase(double seconds) {
    phrase p;
    const long whole = (long)(seconds + 0.5);
    if (whole < 60)
        snprintf(p.text, sizeof p.text, "%.*f s", seconds < 9.95, seconds);
    else if (whole < 3600)
        snprintf(p.text, sizeof p.text, "%ld min %02ld s", whole / 60, whole % 60);
    else
        snprintf(p.text, sizeof p.text, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
    return p;
}
