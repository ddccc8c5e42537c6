/* Checks of the arguments that many calls share. */
#include "base/check.h"

#include <string.h>

/* A larger size is an uninitialised member, not a later release. */
enum { LARGEST_STRUCT = 4096 };

dgpml_status dgpml_check_finite(const char *name, double value) {
    if (!isfinite(value))
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %g; it must be finite", name, value);
    return DGPML_OK;
}

dgpml_status dgpml_check_positive(const char *name, double value) {
    if (!isfinite(value) || value <= 0)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %g; it must be positive and finite", name, value);
    return DGPML_OK;
}

dgpml_status dgpml_check_range(const char *name, double value, double lowest, double highest) {
    if (!is_within(value, lowest, highest))
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %.15g; it must be from %g to %g", name, value,
                    lowest, highest);
    return DGPML_OK;
}

dgpml_status dgpml_check_dim(int dim) {
    if (dim != 2 && dim != 3)
        return FAIL(DGPML_ERR_ARGUMENT, "dim is %d; it must be 2 or 3", dim);
    return DGPML_OK;
}

dgpml_status dgpml_check_sides(unsigned sides) {
    if (sides == 0 || sides > DGPML_ALL_SIDES)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "sides is %u; it must combine one or more dgpml_side values (1 to 63)", sides);
    return DGPML_OK;
}

dgpml_status dgpml_check_precision(dgpml_precision precision) {
    if ((unsigned)precision > DGPML_SINGLE)
        return FAIL(DGPML_ERR_ARGUMENT, "precision is %d; it must be DGPML_DOUBLE or DGPML_SINGLE",
                    (int)precision);
    return DGPML_OK;
}

dgpml_status dgpml_check_count(const char *what, size_t count, size_t expected) {
    if (count != expected)
        return FAIL(DGPML_ERR_ARGUMENT, "count is %zu; %s has %zu values", count, what, expected);
    return DGPML_OK;
}

static dgpml_status check_struct_size(const char *name, size_t size, size_t least_size) {
    if (size < least_size || size > LARGEST_STRUCT)
        return FAIL(DGPML_ERR_ARGUMENT, "size is %zu; set it to sizeof(%s)", size, name);
    return DGPML_OK;
}

dgpml_status dgpml_read_struct(const char *name, const void *given, size_t least_size,
                               size_t our_size, void *ours) {
    size_t size;
    memcpy(&size, given, sizeof size);
    TRY(check_struct_size(name, size, least_size));
    for (size_t i = our_size; i < size; i++)
        if (((const unsigned char *)given)[i])
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "%s sets a member at byte %zu, which only a later release knows", name, i);
    memset(ours, 0, our_size);
    memcpy(ours, given, size < our_size ? size : our_size);
    return DGPML_OK;
}

dgpml_status dgpml_write_struct(const char *name, const void *ours, size_t least_size,
                                size_t our_size, void *given) {
    size_t size;
    memcpy(&size, given, sizeof size);
    TRY(check_struct_size(name, size, least_size));
    memset(given, 0, size);
    memcpy(given, ours, size < our_size ? size : our_size);
    memcpy(given, &size, sizeof size);
    return DGPML_OK;
}
