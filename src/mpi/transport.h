/* The core's transport, over a communicator of its own. */
#ifndef DGPML_MPI_TRANSPORT_H
#define DGPML_MPI_TRANSPORT_H

#include "base/transport.h"

#include <mpi.h>

/* Collective. Duplicates a valid intracommunicator. */
dgpml_status dgpml_mpi_open_transport(MPI_Comm comm, transport *team);

#endif
