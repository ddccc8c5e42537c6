/* Libraries of formats are loaded when a file first needs one. Linked, they would bring dozens of
 * others into every host, and rule out a static link. */
#ifndef DGPML_IO_MODEL_LIBRARIES_LOADER_H
#define DGPML_IO_MODEL_LIBRARIES_LOADER_H

#include <dgpml/common.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    void *pointer; /* where its address goes */
} wanted_symbol;

/* For a list of names as a macro: the members of a struct of pointers, and its wanted symbols. */
#define SYMBOL_POINTER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define SYMBOL_NAME(name) #name
#define WANTED_SYMBOL(table, name) {SYMBOL_NAME(name), (void *)&(table).name},

/* Loads the library at `location`, or else the one of that name, unless it is `loaded`. `symbols`
 * ends with an empty entry, and `path` is the file that needs them. The lock must be held. */
dgpml_status dgpml_io_load_library(const char *location, const wanted_symbol *symbols,
                                   const char *path, bool *loaded);

/* None of these libraries is sure to serve threads at once, and they call one another. */
void dgpml_io_lock_libraries(void);
void dgpml_io_unlock_libraries(void);

#endif
