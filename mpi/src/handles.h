// What can be asked of MPI when it may not be running, since most of its functions end the program then.
#ifndef HANDLES_H
#define HANDLES_H

#include <mpi.h>
#include <stdbool.h>

static inline bool is_mpi_running(void) {
    int has_started, has_ended;
    MPI_Initialized(&has_started);
    MPI_Finalized(&has_ended);
    return has_started && !has_ended;
}

// The communicator behind a Fortran handle.
static inline MPI_Comm comm_of(MPI_Fint handle) { return is_mpi_running() ? MPI_Comm_f2c(handle) : MPI_COMM_NULL; }

#endif
