/* The names of formats and of files. */
#include "io/files.h"

#include "base/error.h"

#include <string.h>

const char *dgpml_format_name(dgpml_format format) {
    static const char *const names[] = {"auto", "raw", "npy",  "segy",    "su",
                                        "csv",  "vtk", "hdf5", "netcdf",  "rsf",
                                        "sep",  "npz", "mat",  "fortran", "xyz"};
    return (unsigned)format < sizeof names / sizeof *names ? names[format] : NULL;
}

/* Whether `text` starts with `word`, which is in lower case, and then one of `ends` or its end. */
static bool starts_with_word(const char *text, const char *word, const char *ends) {
    for (; *word; text++, word++)
        if (lower_case(*text) != *word)
            return false;
    return strchr(ends, *text) != NULL;
}

dgpml_format dgpml_io_format_of_name(const char *path) {
    static const struct {
        const char *ending;
        dgpml_format format;
    } known[] = {{".npy", DGPML_FORMAT_NPY},
                 {".sgy", DGPML_FORMAT_SEGY},
                 {".segy", DGPML_FORMAT_SEGY},
                 {".su", DGPML_FORMAT_SU},
                 {".csv", DGPML_FORMAT_CSV}};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < sizeof known / sizeof *known; i++)
        if (starts_with_word(ending, known[i].ending, ""))
            return known[i].format;
    return DGPML_FORMAT_AUTO;
}

const char *dgpml_io_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

size_t dgpml_io_character_length(const char *text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return 0;
    const size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    const bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code >= least[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

bool dgpml_io_is_utf8(const char *text) {
    for (size_t length = 1; *text; text += length)
        if ((length = dgpml_io_character_length(text)) == 0)
            return false;
    return true;
}

static bool is_windows_device(const char *name) {
    static const char *const devices[] = {"con", "prn", "aux", "nul"};
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++)
        if (starts_with_word(name, devices[i], "."))
            return true;
    const char *const digits = "123456789";
    return (starts_with_word(name, "com", digits) || starts_with_word(name, "lpt", digits)) &&
           name[3] && strchr(".", name[4]);
}

dgpml_status dgpml_file_safe_name(const char *text, size_t capacity, char *name) {
    REQUIRE(text);
    REQUIRE(name);
    if (capacity < 2)
        return FAIL(DGPML_ERR_ARGUMENT, "capacity is %zu; it must be at least 2", capacity);
    size_t used = 0;
    while (*text) {
        const size_t length = dgpml_io_character_length(text), taken = length ? length : 1;
        if (used + taken >= capacity)
            break;
        if (length > 1 || is_letter(*text) || is_digit(*text) || (used && strchr(".-", *text)))
            memmove(name + used, text, taken);
        else
            name[used] = '_';
        used += taken;
        text += taken;
    }
    if (used == 0)
        name[used++] = '_';
    name[used] = '\0';
    if (name[used - 1] == '.') /* Windows would drop it. */
        name[used - 1] = '_';
    if (is_windows_device(name))
        name[0] = '_';
    return DGPML_OK;
}
