/* The list of a series' frames: a ParaView collection or a CSV table, with one line a frame. */
#include "io/output/series.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *frame_ending, *list_ending, *opening, *closing;
} list_style;

static const list_style *style_of(const series_entry *entry) {
    static const list_style vtk = {".vti", ".pvd",
                                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                                   "<VTKFile type=\"Collection\" version=\"1.0\">\n"
                                   "  <Collection>\n",
                                   "  </Collection>\n</VTKFile>\n"};
    static const list_style npy = {".npy", ".csv", "frame,time,file\n", ""};
    return entry->vtk ? &vtk : &npy;
}

dgpml_status dgpml_io_name_frame(const char *stem, series_entry *entry) {
    const char *name = dgpml_io_base_name(stem);
    /* XML has no way to write U+FFFE and U+FFFF. */
    bool listable = *name && dgpml_io_is_utf8(name) && !strstr(name, "\xef\xbf\xbe") &&
                    !strstr(name, "\xef\xbf\xbf");
    for (const char *c = name; *c; c++)
        listable = listable && !is_control(*c);
    if (!listable)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "stem must end in a name, in UTF-8 and without control characters");
    const list_style *style = style_of(entry);
    if (snprintf(entry->frame_path, PATH_MAX, "%s_%06zu%s", stem, entry->frame,
                 style->frame_ending) >= PATH_MAX)
        return FAIL(DGPML_ERR_ARGUMENT, "stem has %zu bytes, too many for a path", strlen(stem));
    snprintf(entry->list_path, PATH_MAX, "%s%s", stem, style->list_ending);
    return DGPML_OK;
}

/* The file's name ends a line, so its number follows the last underscore. */
static bool lists_earlier_frame(const char *line, const series_entry *entry) {
    const char *underscore = strrchr(line, '_'), *ending = style_of(entry)->frame_ending;
    if (!underscore || !is_digit(underscore[1]))
        return false;
    char *end;
    const unsigned long long frame = strtoull(underscore + 1, &end, 10);
    return frame < entry->frame && strncmp(end, ending, strlen(ending)) == 0;
}

static dgpml_status put_entry(output_file *file, const series_entry *entry) {
    /* The folder keeps a spreadsheet from seeing a formula, and still leads to the file. */
    const char *base = dgpml_io_base_name(entry->frame_path);
    char name[PATH_MAX + 2];
    snprintf(name, sizeof name, "%s%s", !entry->vtk && dgpml_io_is_formula(base) ? "./" : "", base);
    TRY(entry->vtk ? dgpml_io_print(file, "    <DataSet timestep=\"")
                   : dgpml_io_print(file, "%zu,", entry->frame));
    TRY(dgpml_io_put_number(file, entry->time));
    TRY(dgpml_io_print(file, "%s", entry->vtk ? "\" part=\"0\" file=\"" : ","));
    TRY(entry->vtk ? dgpml_io_put_xml_text(file, name) : dgpml_io_put_csv_text(file, name));
    return dgpml_io_print(file, "%s\n", entry->vtk ? "\"/>" : "");
}

static dgpml_status put_list(output_file *file, char *earlier, const series_entry *entry) {
    TRY(dgpml_io_print(file, "%s", style_of(entry)->opening));
    char *rest = NULL;
    for (const char *line = earlier ? strtok_r(earlier, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest))
        if (lists_earlier_frame(line, entry))
            TRY(dgpml_io_print(file, "%s\n", line));
    TRY(put_entry(file, entry));
    return dgpml_io_print(file, "%s", style_of(entry)->closing);
}

dgpml_status dgpml_io_list_frame(const series_entry *entry) {
    char *earlier = NULL;
    size_t count;
    if (entry->frame > 0 && access(entry->list_path, F_OK) == 0)
        TRY(dgpml_io_read_whole(entry->list_path, &earlier, &count));
    output_file file;
    dgpml_status status = dgpml_io_open_output(entry->list_path, 0, &file);
    if (status == DGPML_OK)
        status = dgpml_io_close_output(&file, put_list(&file, earlier, entry));
    free(earlier);
    return status;
}
