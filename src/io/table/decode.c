/* Reads text in any Unicode encoding, and cuts it into lines. */
#include "io/table/text.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t width;
    bool big_endian;
} code_unit;

/* Without a byte-order mark, the zero bytes of a first character below 256 tell the same. */
static code_unit find_code_unit(const unsigned char *bytes, size_t count) {
    for (size_t width = 4; width >= 2; width /= 2)
        for (int big = 0; big <= 1 && count >= width; big++) {
            const uint64_t first = unsigned_from(bytes, width, big);
            if (first == 0xfeff || (first > 0 && first < 0x100))
                return (code_unit){width, big};
        }
    return (code_unit){1, false};
}

static size_t put_utf8(uint32_t code, char *text) {
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        text[i] = (char)(0x80 | (code & 0x3f));
    text[0] = (char)(length == 1 ? code : 0xf00U >> length | code);
    return length;
}

/* A unit takes at most twice its width in UTF-8. */
static size_t transcode(const unsigned char *bytes, size_t count, code_unit unit, char *text) {
    size_t used = 0;
    for (size_t i = 0; i < count; i += unit.width) {
        uint32_t code = (uint32_t)unsigned_from(bytes + i, unit.width, unit.big_endian);
        if (unit.width == 2 && code >> 10 == 0xd800 >> 10 && i + 2 < count) {
            const uint32_t low = (uint32_t)unsigned_from(bytes + i + 2, 2, unit.big_endian);
            if (low >> 10 == 0xdc00 >> 10) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
                i += 2;
            }
        }
        used += put_utf8(code <= 0x10ffff ? code : 0xfffd, text + used);
    }
    return used;
}

/* A fixed space between digits groups them, and must not part two fields. */
static void tidy(char *text) {
    static const struct {
        const char *from;
        char to;
    } rules[] = {{"\r\r\n", '\n'}, {"\r\n", '\n'},     {"\r", '\n'},     {"\f", ' '},
                 {"\u2028", '\n'}, {"\xc2\x85", '\n'}, {"\ufeff", '\0'}, {"\u200b", '\0'},
                 {"\u00a0", ' '},  {"\u202f", ' '},    {"\u2009", ' '},  {"\u2212", '-'}};
    const size_t count = sizeof rules / sizeof *rules;
    char *out = text;
    for (const char *in = text; *in;) {
        size_t r = is_control(*in) || (unsigned char)*in >= 0x80 ? 0 : count;
        while (r < count && strncmp(in, rules[r].from, strlen(rules[r].from)) != 0)
            r++;
        const char *after = r < count ? in + strlen(rules[r].from) : NULL;
        if (!after || (rules[r].to == ' ' && out > text && is_digit(out[-1]) && is_digit(*after))) {
            *out++ = *in++;
            continue;
        }
        if (rules[r].to)
            *out++ = rules[r].to;
        in = after;
    }
    *out = '\0';
}

static dgpml_status refuse_binary(const char *path, const char *bytes) {
    const char *kind = strncmp(bytes, "PK", 2) == 0 || strncmp(bytes, "\xd0\xcf", 2) == 0
                           ? "a workbook or an archive; save the table as CSV"
                       : strncmp(bytes, "\x1f\x8b", 2) == 0 ? "compressed; unpack it first"
                                                            : "not text: it holds zero bytes";
    return FAIL(DGPML_ERR_FORMAT, "%s is %s", path, kind);
}

static dgpml_status decode(const char *path, const char *bytes, size_t count, char *text) {
    const code_unit unit = find_code_unit((const unsigned char *)bytes, count);
    if (count % unit.width != 0)
        return FAIL(DGPML_ERR_FORMAT, "%s is not text, or is UTF-%zu that ends within a character",
                    path, 8 * unit.width);
    if (unit.width == 1)
        memcpy(text, bytes, count);
    else
        count = transcode((const unsigned char *)bytes, count, unit, text);
    if (count > 0 && text[count - 1] == '\x1a') /* how DOS ends a file */
        text[--count] = '\0';
    if (memchr(text, '\0', count))
        return refuse_binary(path, bytes);
    tidy(text);
    return DGPML_OK;
}

dgpml_status dgpml_io_read_text(const char *path, char **text) {
    char *bytes;
    size_t count;
    TRY(dgpml_io_read_whole(path, &bytes, &count));
    *text = dgpml_allocate(count + 1, 2);
    const dgpml_status status = *text ? decode(path, bytes, count, *text) : DGPML_ERR_MEMORY;
    free(bytes);
    if (status != DGPML_OK) {
        free(*text);
        *text = NULL;
    }
    return status;
}

dgpml_status dgpml_io_cut_lines(char *text, text_line **lines, size_t *count) {
    size_t capacity = 0;
    *lines = NULL;
    *count = 0;
    for (size_t number = 1; *text; number++) {
        char *line = text;
        text += strcspn(text, "\n");
        if (*text)
            *text++ = '\0';
        const char *first = line + strspn(line, " \t");
        if (first[strspn(first, " \t,;\"")] == '\0') /* also a spreadsheet's empty row */
            continue;
        text_line *grown = dgpml_grow(*lines, &capacity, *count + 1, sizeof *grown);
        if (!grown)
            return DGPML_ERR_MEMORY;
        *lines = grown;
        const char *markers = strncmp(first, "//", 2) == 0 ? "/" : "#%!";
        const size_t marker = dgpml_io_starts_with_error(first) ? 0 : strspn(first, markers);
        grown[(*count)++] = (text_line){marker ? first + marker : line, number, marker > 0};
    }
    return DGPML_OK;
}
