/** @file
 * The version of the headers, and that of the library in use.
 */
#ifndef DGPML_VERSION_H
#define DGPML_VERSION_H

#include <dgpml/common.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DGPML_VERSION_MAJOR 0 /**< The first number of the headers' version. */
#define DGPML_VERSION_MINOR 2 /**< The second. */
#define DGPML_VERSION_PATCH 0 /**< The third. */

/** The headers' version as "major.minor.patch". */
#define DGPML_VERSION_STRING "0.2.0"

/** The version of the library that is running, as "major.minor.patch". With a shared library it can
 * differ from #DGPML_VERSION_STRING. The string is static, and any thread may ask for it. */
DGPML_API const char *dgpml_version(void);

#ifdef __cplusplus
}
#endif

#endif
