/* The version at run time. */
#include <dgpml/version.h>

const char *dgpml_version(void) {
    return DGPML_VERSION_STRING;
}
