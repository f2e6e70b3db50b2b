// On 2 ranks or more: every function on a graph that takes many messages, which are watched through MPI's profiling
// interface. With PIECE_BYTES, the library is one that splits them at that length.
#include "calls.h"

#include <pthread.h>

static pthread_t main_thread;
static int longest;

static void watch(MPI_Comm comm, int bytes) {
    CHECK(pthread_equal(pthread_self(), main_thread) && comm != MPI_COMM_WORLD);
    if (bytes > longest) longest = bytes;
}

int MPI_Isend(const void *bytes, int count, MPI_Datatype type, int rank, int tag, MPI_Comm comm, MPI_Request *request) {
    watch(comm, count);
    return PMPI_Isend(bytes, count, type, rank, tag, comm, request);
}

int MPI_Bcast(void *bytes, int count, MPI_Datatype type, int root, MPI_Comm comm) {
    watch(comm, count);
    return PMPI_Bcast(bytes, count, type, root, comm);
}

int main(int argc, char **argv) {
    int level;
    main_thread = pthread_self();
    CHECK(setenv("SUNDER_NUM_THREADS", "2", 1) == 0);
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    CHECK(size_of(MPI_COMM_WORLD) > 1);
    check_every_function(MPI_COMM_WORLD, EVENLY, 0, LARGE_SIDE, 6);
#ifdef PIECE_BYTES
    CHECK(longest == PIECE_BYTES);
#else
    CHECK(longest > 10000);
#endif
    return MPI_Finalize();
}
