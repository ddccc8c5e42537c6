/* The members of a ZIP archive, with the extensions for large ones. */
#ifndef DGPML_IO_MODEL_FORMATS_NPZ_ZIP_H
#define DGPML_IO_MODEL_FORMATS_NPZ_ZIP_H

#include "io/files.h"

typedef struct {
    char name[256];
    uint64_t offset;       /* of its content in the file */
    uint64_t bytes, whole; /* as stored, and unpacked */
    uint32_t checksum;
    bool deflated;
} zip_member;

/* The members are to be released with free(), after a failure too. */
dgpml_status dgpml_io_list_zip(const input_file *file, zip_member **members, size_t *count);

/* Gives a member's first `count` bytes. All of a deflated one are held to its checksum. */
dgpml_status dgpml_io_unzip(const input_file *file, const zip_member *member, size_t count,
                            unsigned char *bytes);

#endif
