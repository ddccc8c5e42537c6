/* A file that appears whole or not at all. */
#ifndef DGPML_IO_OUTPUT_H
#define DGPML_IO_OUTPUT_H

#include "io/files.h"
#include "io/output/signals.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    const char *path;       /* as the caller gave it */
    char target[PATH_MAX];  /* where its symbolic links lead */
    char working[PATH_MAX]; /* the name under which it is being written */
    bool direct;            /* a device, a pipe or a descriptor, which cannot be replaced */
    FILE *stream;           /* NULL unless it is open */
    host_signals signals;   /* as they were before it was opened */
} output_file;

/* A file that will have at least `bytes` is refused at once if its file system is smaller.
 * One thread opens, writes and closes it, and closes the last opened first. */
dgpml_status dgpml_io_open_output(const char *path, uint64_t bytes, output_file *file);
dgpml_status dgpml_io_put(output_file *file, size_t count, const void *bytes);

/* Numbers get a decimal point whatever the locale. */
__attribute__((format(printf, 2, 3))) dgpml_status dgpml_io_print(output_file *file,
                                                                  const char *format, ...);

/* Puts the file in place if `status` is DGPML_OK and otherwise discards it. Returns the first
 * failure. A file that is not open is left alone. */
dgpml_status dgpml_io_close_output(output_file *file, dgpml_status status);

/* Whether a file could be created, without leaving one. */
dgpml_status dgpml_io_check_output(const char *path, uint64_t bytes);

dgpml_status dgpml_io_put_npy_header(output_file *file, int rank, const size_t *shape,
                                     dgpml_precision precision);

/* The shortest of 15 and 17 digits that reads back exactly. */
dgpml_status dgpml_io_put_number(output_file *file, double value);

/* Whether a spreadsheet would evaluate the text. */
bool dgpml_io_is_formula(const char *text);

/* A field that no spreadsheet takes for a formula or for several fields. */
dgpml_status dgpml_io_put_csv_text(output_file *file, const char *text);

/* The value of an XML attribute in double quotes, without them. */
dgpml_status dgpml_io_put_xml_text(output_file *file, const char *text);

#endif
