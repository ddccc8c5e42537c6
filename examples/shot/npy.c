/* NumPy's file format, version 1.0. */
#include "npy.h"

#include <stdint.h>
#include <string.h>

/* The data start at a multiple of 64 bytes; two 20-digit sizes still fit. */
enum { DATA_OFFSET = 128, PREAMBLE = 10, HEADER = DATA_OFFSET - PREAMBLE };

bool npy_write(FILE *file, const void *content) {
    static const unsigned char preamble[PREAMBLE] = {0x93, 'N', 'U', 'M',    'P',
                                                     'Y',  1,   0,   HEADER, 0};
    const matrix *m = content;
    char header[HEADER];
    snprintf(header, sizeof header, "{'descr': '<f4', 'fortran_order': False, 'shape': (%zu, %zu)}",
             m->rows, m->columns);
    if (fwrite(preamble, PREAMBLE, 1, file) != 1 || fprintf(file, "%-*s\n", HEADER - 1, header) < 0)
        return false;
    for (size_t i = 0; i < m->rows * m->columns; i++) {
        const float value = (float)m->values[i];
        uint32_t bits;
        memcpy(&bits, &value, sizeof bits);
        for (int shift = 0; shift < 32; shift += 8)
            if (putc((int)(bits >> shift & 0xff), file) == EOF)
                return false;
    }
    return true;
}
