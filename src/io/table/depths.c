/* A table as a surface, whose last axis may be headed as an elevation. */
#include "io/table/table.h"

#include "base/error.h"

dgpml_status dgpml_io_head_surface(dgpml_table *t) {
    bool directed = false;
    for (size_t c = 0; c < t->columns; c++) {
        heading_parts *h = &t->column[c].heading;
        if (dgpml_io_points_up(h->quantity)) {
            h->meaning = MEANS_Z;
            for (size_t row = 0; row < t->rows; row++)
                t->values[row * t->columns + c] = 0 - t->values[row * t->columns + c];
        } else if (dgpml_io_mentions(h->quantity, "depth")) {
            h->meaning = MEANS_Z;
        } else if (dgpml_io_mentions(h->quantity, "topo")) {
            return FAIL_AT(t->path, t->header_line,
                           "'%.40s' may point up or down; head it depth or elevation",
                           t->column[c].text);
        } else if (dgpml_io_field_is(h->quantity, "easting") ||
                   dgpml_io_field_is(h->quantity, "distance")) {
            h->meaning = MEANS_X;
        } else if (dgpml_io_field_is(h->quantity, "northing")) {
            h->meaning = MEANS_Y;
        }
        directed =
            directed || dgpml_io_points_up(h->quantity) || dgpml_io_mentions(h->quantity, "depth");
    }
    if (t->upward_line && !directed)
        return FAIL_AT(t->path, t->upward_line, "%s",
                       "this speaks of elevations; head the last axis depth or elevation");
    return DGPML_OK;
}

dgpml_status dgpml_io_table_to_depths(dgpml_table *t) {
    TRY(dgpml_io_head_surface(t));
    for (size_t c = 0; c < t->columns; c++) {
        const meaning m = t->column[c].heading.meaning;
        if (m != MEANS_Z && m != MEANS_NOTHING_KNOWN && m != MEANS_VALUE)
            return FAIL_AT(t->path, t->header_line, "'%.40s' is no depth", t->column[c].text);
        TRY(dgpml_io_check_unit(t, c, false));
        for (size_t row = 0; row < t->rows; row++)
            t->values[row * t->columns + c] = converted(t, row, c);
    }
    return DGPML_OK;
}
