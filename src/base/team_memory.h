/* The memory that the ranks of a machine share. */
#ifndef DGPML_BASE_TEAM_MEMORY_H
#define DGPML_BASE_TEAM_MEMORY_H

#include "base/transport.h"

/* dgpml_check_memory() for this rank's `bytes`, and for their sum over the ranks that share a
 * machine or a control group. It is collective, and agrees first; it may fail on some ranks only.
 */
dgpml_status dgpml_team_check_memory(const transport *team, const char *what, double bytes);

#endif
