/* The XML round the arrays of a VTK image. */
#include "io/output/vti.h"

#include "base/field_names.h"
#include "base/text/phrase.h"
#include "io/plain.h"

/* In lower case, whatever the host's locale. */
static phrase array_name(int field) {
    phrase name = dgpml_phrase("%s", field_name((dgpml_field)field));
    for (char *c = name.text; *c; c++)
        if (*c != '_')
            *c = (char)(*c - 'A' + 'a');
    return name;
}

static dgpml_status put_point_data(output_file *file, const dgpml_snapshot *grid,
                                   uint64_t array_bytes, bool hides) {
    TRY(dgpml_io_print(file, "      <PointData Scalars=\"%s\">\n",
                       array_name(__builtin_ctz(grid->fields)).text));
    uintmax_t offset = 0;
    for (int field = 0; grid->fields >> field; field++) {
        if (!has_field(grid, field))
            continue;
        TRY(dgpml_io_print(file,
                           "        <DataArray type=\"Float%d\" Name=\"%s\" format=\"appended\" "
                           "offset=\"%ju\"/>\n",
                           grid->precision == DGPML_SINGLE ? 32 : 64, array_name(field).text,
                           offset));
        offset += sizeof array_bytes + array_bytes;
    }
    if (hides)
        TRY(dgpml_io_print(file,
                           "        <DataArray type=\"UInt8\" Name=\"vtkGhostType\" "
                           "format=\"appended\" offset=\"%ju\"/>\n",
                           offset));
    return dgpml_io_print(file, "      </PointData>\n");
}

dgpml_status dgpml_io_open_vti(output_file *file, const dgpml_snapshot *grid, double time,
                               uint64_t array_bytes, bool hides) {
    char extent[80];
    snprintf(extent, sizeof extent, "0 %zu 0 %zu 0 %zu", grid->shape[0] - 1, grid->shape[1] - 1,
             grid->shape[2] - 1);
    const double *spacing = grid->spacing;
    double origin[3];
    const host_mode host = dgpml_io_enter();
    for (int axis = 0; axis < 3; axis++)
        origin[axis] = grid->origin[axis] + grid->map_offset[axis];
    dgpml_io_leave(&host);
    TRY(dgpml_io_print(file,
                       "<?xml version=\"1.0\"?>\n"
                       "<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"%sEndian\" "
                       "header_type=\"UInt64\">\n"
                       "  <ImageData WholeExtent=\"%s\" Origin=\"%.17g %.17g %.17g\" "
                       "Spacing=\"%.17g %.17g %.17g\">\n"
                       "    <FieldData>\n"
                       "      <DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" "
                       "format=\"ascii\">%.17g</DataArray>\n"
                       "    </FieldData>\n"
                       "    <Piece Extent=\"%s\">\n",
                       host_is_big_endian() ? "Big" : "Little", extent, origin[0], origin[1],
                       origin[2], spacing[0], spacing[1], spacing[2], time, extent));
    TRY(put_point_data(file, grid, array_bytes, hides));
    return dgpml_io_print(file, "    </Piece>\n  </ImageData>\n"
                                "  <AppendedData encoding=\"raw\">\n_");
}

dgpml_status dgpml_io_close_vti(output_file *file) {
    return dgpml_io_print(file, "\n  </AppendedData>\n</VTKFile>\n");
}
