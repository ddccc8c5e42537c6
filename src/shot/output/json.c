/* JSON with one member or item a line. */
#include "shot/output/json.h"

#include <stdlib.h>

/* The bytes of the UTF-8 character that starts at `c`, or 0 if none does. */
static int character_length(const unsigned char *c) {
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (*c < 0x80)
        return 1;
    const int length = *c < 0xc0 || *c >= 0xf8 ? 0 : *c < 0xe0 ? 2 : *c < 0xf0 ? 3 : 4;
    unsigned code = *c & 0x7fu >> length;
    for (int i = 1; i < length; i++) {
        if (c[i] >> 6 != 2)
            return 0;
        code = code << 6 | (c[i] & 0x3fu);
    }
    return code < least[length] || code > 0x10ffff || code >> 11 == 0xd800 >> 11 ? 0 : length;
}

static void put_text(FILE *file, const char *text) {
    fputc('"', file);
    for (const unsigned char *c = (const unsigned char *)text; *c;) {
        const int length = character_length(c);
        if (length == 0 || *c < ' ')
            fprintf(file, "\\u%04x", length ? *c : 0xfffdu);
        else
            fprintf(file, "%s%.*s", *c == '"' || *c == '\\' ? "\\" : "", length, (const char *)c);
        c += length ? length : 1;
    }
    fputc('"', file);
}

static void put_number(FILE *file, double value) {
    char text[32];
    snprintf(text, sizeof text, "%.15g", value);
    if (strtod(text, NULL) != value)
        snprintf(text, sizeof text, "%.17g", value);
    fputs(text, file);
}

static void start_member(json *j, const char *key) {
    if (j->depth > 0)
        fprintf(j->file, "%s\n%*s", j->has_member ? "," : "", 2 * j->depth, "");
    if (key)
        fprintf(j->file, "\"%s\": ", key);
    j->has_member = true;
}

void json_open(json *j, const char *key, char bracket) {
    start_member(j, key);
    fputc(bracket, j->file);
    j->depth++;
    j->has_member = false;
}

void json_close(json *j, char bracket) {
    j->depth--;
    fprintf(j->file, "\n%*s%c%s", 2 * j->depth, "", bracket, j->depth ? "" : "\n");
    j->has_member = true;
}

void json_text(json *j, const char *key, const char *text) {
    start_member(j, key);
    if (text)
        put_text(j->file, text);
    else
        fputs("null", j->file);
}

void json_truth(json *j, const char *key, bool value) {
    start_member(j, key);
    fputs(value ? "true" : "false", j->file);
}

void json_number(json *j, const char *key, double value) {
    start_member(j, key);
    put_number(j->file, value);
}

void json_numbers(json *j, const char *key, int count, const double *values) {
    start_member(j, key);
    fputc('[', j->file);
    for (int i = 0; i < count; i++) {
        fputs(i ? ", " : "", j->file);
        put_number(j->file, values[i]);
    }
    fputc(']', j->file);
}
