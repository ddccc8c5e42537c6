/* Reading files, and what their names say. */
#ifndef DGPML_IO_FILES_H
#define DGPML_IO_FILES_H

#include <dgpml/io/file.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>

/* Fails with "cannot `verb` `path`" and the reason in errno, which it keeps. */
void dgpml_io_set_system_message(const char *verb, const char *path);
#define FAIL_IO(verb, path)                                                                        \
    (dgpml_io_set_system_message(verb, path), errno == ENOMEM ? DGPML_ERR_MEMORY : DGPML_ERR_IO)

/* A regular file that threads may read at once. */
typedef struct {
    char *path; /* NULL unless the file is open */
    int descriptor;
    uint64_t bytes;
} input_file;

dgpml_status dgpml_io_open_input(const char *path, input_file *file);
dgpml_status dgpml_io_read_at(const input_file *file, uint64_t offset, size_t count, void *bytes);
void dgpml_io_close_input(input_file *file);

/* `signature` has at most 16 bytes. */
bool dgpml_io_starts_with(const input_file *file, const char *signature);

/* The content of a file or pipe and a terminator, to be released with free(). */
dgpml_status dgpml_io_read_whole(const char *path, char **content, size_t *count);

/* The format that the ending of a name stands for, or DGPML_FORMAT_AUTO. */
dgpml_format dgpml_io_format_of_name(const char *path);

/* What follows the last slash. */
const char *dgpml_io_base_name(const char *path);

/* The number of bytes of the valid UTF-8 character at `text`, which is terminated; 0 if none. */
size_t dgpml_io_character_length(const char *text);
bool dgpml_io_is_utf8(const char *text);

/* These know only ASCII, whatever the locale. */
static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

static inline bool is_control(char c) {
    return (unsigned char)c < ' ' || c == 0x7f;
}

static inline bool host_is_big_endian(void) {
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
}

static inline uint64_t unsigned_from(const unsigned char *bytes, size_t count, bool big_endian) {
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[big_endian ? i : count - 1 - i];
    return value;
}

#endif
