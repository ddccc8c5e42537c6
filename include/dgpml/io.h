/** @file
 * The whole API of libdgpml_io, which reads and writes files for the core library. It reports
 * failures in the same way, and its files do not depend on the locale. */
#ifndef DGPML_IO_H
#define DGPML_IO_H

#include <dgpml/io/checkpoint.h>
#include <dgpml/io/file.h>
#include <dgpml/io/gather.h>
#include <dgpml/io/geometry.h>
#include <dgpml/io/inputs.h>
#include <dgpml/io/model.h>
#include <dgpml/io/observed.h>
#include <dgpml/io/snapshot.h>
#include <dgpml/io/table.h>

#endif
