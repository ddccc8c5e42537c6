/* The words and units that headings are known to use. */
#include "io/table/headings.h"

#include <string.h>

/* Longer text is prose, and the search for a unit in it would take quadratic time. */
enum { LONGEST_HEADING = 200 };

bool dgpml_io_field_is(field f, const char *word) {
    for (size_t i = 0; i < f.length; i++)
        if (lower_case(f.start[i]) != lower_case(word[i]))
            return false;
    return word[f.length] == '\0';
}

bool dgpml_io_mentions(field text, const char *word) {
    const size_t length = strlen(word);
    for (size_t i = 0; i + length <= text.length; i++)
        if (dgpml_io_field_is((field){text.start + i, length, 0}, word))
            return true;
    return false;
}

bool dgpml_io_points_up(field text) {
    return dgpml_io_mentions(text, "elev") || dgpml_io_mentions(text, "height") ||
           dgpml_io_mentions(text, "altitude");
}

static field without(field f, const char *edges) {
    for (; f.length > 0 && strchr(edges, *f.start); f.length--)
        f.start++;
    while (f.length > 0 && strchr(edges, f.start[f.length - 1]))
        f.length--;
    return f;
}

const unit *dgpml_io_unit_of(field text) {
    static const unit units[] = {
        {"m", false, 1, 1},        {"metres", false, 1, 1},    {"meters", false, 1, 1},
        {"km", false, 1e3, 1},     {"cm", false, 1, 1e2},      {"mm", false, 1, 1e3},
        {"ft", false, 3048, 1e4},  {"feet", false, 3048, 1e4}, {"s", true, 1, 1},
        {"sec", true, 1, 1},       {"seconds", true, 1, 1},    {"ms", true, 1, 1e3},
        {"msec", true, 1, 1e3},    {"us", true, 1, 1e6},       {"\u00b5s", true, 1, 1e6},
        {"\u03bcs", true, 1, 1e6}, {"ns", true, 1, 1e9}};
    text = without(text, " ()[]");
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (dgpml_io_field_is(text, units[i].name))
            return &units[i];
    return NULL;
}

static meaning meaning_of_word(field word) {
    static const char *const words[][12] = {
        [MEANS_X] = {"x", "xr", "xs", "rx", "sx", "gx"},
        [MEANS_Y] = {"y", "yr", "ys", "ry", "sy", "gy"},
        [MEANS_Z] = {"z", "zr", "zs", "rz", "sz", "gz", "depth"},
        [MEANS_TIME] = {"t", "time"},
        [MEANS_NAME] = {"name", "id", "label", "station", "receiver", "source", "shot"},
        [MEANS_OTHER_POSITION] = {"elevation", "elev", "height", "altitude", "latitude", "lat",
                                  "longitude", "lon", "northing", "easting", "offset"},
        [MEANS_VALUE] = {"value", "amplitude"}};
    for (int m = MEANS_X; m <= MEANS_VALUE; m++)
        for (const char *const *known = words[m]; *known; known++)
            if (dgpml_io_field_is(word, *known))
                return (meaning)m;
    return MEANS_NOTHING_KNOWN;
}

/* Takes the next run of letters and digits out of `rest`. */
static field take_word(field *rest) {
    field word = {rest->start, 0, 0};
    for (; rest->length > 0; rest->start++, rest->length--) {
        if (is_letter(*rest->start) || is_digit(*rest->start) ||
            (unsigned char)*rest->start >= 0x80)
            word.length++;
        else if (word.length > 0)
            break;
        else
            word.start++;
    }
    return word;
}

/* "receiver_x" and "X coordinate" are x, but "force_x" and "time shift" are something else. */
static meaning meaning_of(field quantity) {
    static const char *const fillers[] = {"pos", "position", "coord", "coordinate", "rec", "src"};
    meaning found = MEANS_NOTHING_KNOWN;
    for (field word = take_word(&quantity); word.length > 0; word = take_word(&quantity)) {
        const meaning m = meaning_of_word(word);
        bool filler = m == MEANS_NAME && found != MEANS_NOTHING_KNOWN;
        for (size_t i = 0; i < sizeof fillers / sizeof *fillers; i++)
            filler = filler || dgpml_io_field_is(word, fillers[i]);
        if (filler)
            continue;
        if (m == MEANS_NOTHING_KNOWN || (found != MEANS_NOTHING_KNOWN && found != MEANS_NAME))
            return MEANS_NOTHING_KNOWN;
        found = m;
    }
    return found;
}

/* A unit stands in brackets, or last after a blank, an underscore or a slash. */
heading_parts dgpml_io_read_heading(field text) {
    heading_parts h = {.quantity = text};
    if (text.length > LONGEST_HEADING)
        return h;
    for (size_t i = 1; i < text.length && !h.unit && !h.odd_unit; i++) {
        const bool bracket = text.start[i] == '(' || text.start[i] == '[';
        if (!bracket && !strchr(" _/", text.start[i]))
            continue;
        h.unit = dgpml_io_unit_of((field){text.start + i + 1, text.length - i - 1, 0});
        h.odd_unit = bracket && !h.unit;
        if (h.unit || h.odd_unit)
            h.quantity = without((field){text.start, i, 0}, " ");
    }
    h.meaning = meaning_of(h.quantity);
    return h;
}

bool dgpml_io_names_axes_out_of_order(const char *text) {
    field rest = {text, strlen(text), 0};
    meaning latest = MEANS_NOTHING_KNOWN;
    for (field word = take_word(&rest); word.length > 0; word = take_word(&rest)) {
        const meaning m = meaning_of_word(word);
        if (m < MEANS_X || m > MEANS_Z)
            continue;
        if (m < latest)
            return true;
        if (m == MEANS_Z && latest != MEANS_NOTHING_KNOWN) /* All are named; the rest is talk. */
            return false;
        latest = m;
    }
    return false;
}

const unit *dgpml_io_unit_in_text(const char *text, bool of_time) {
    field rest = {text, strlen(text), 0};
    bool after_number = false;
    for (field word = take_word(&rest); word.length > 0; word = take_word(&rest)) {
        const unit *u = dgpml_io_unit_of(word);
        /* Capitals are initials, "us" is a word, and km/s is a speed. */
        if (u && u->of_time == of_time && u->factor != u->divisor && !after_number &&
            *word.start == *u->name && !dgpml_io_field_is(word, "us") && *rest.start != '/')
            return u;
        after_number = is_digit(*word.start);
    }
    return NULL;
}
