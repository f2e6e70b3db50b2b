// On 20 ranks: every function on awkward numbers of them, and more ranks than a small graph has use for.
#include "calls.h"

static void every_function_returns(MPI_Comm comm) {
    check_every_function(comm, size_of(comm) == 9 ? WITH_GAPS : EVENLY, size_of(comm) == 5, 24, 6);
}

static void no_part_of_a_small_cube_is_empty(MPI_Comm comm) {
    Whole cube = grid(4, 4, 4);
    CHECK(is_balanced(cube.n, partition(share_of(cube, comm, EVENLY, 0), 20, NULL), 20, NULL, 0, 3));
}

static void there_may_be_fewer_vertices_than_ranks(MPI_Comm comm) {
    for (Index n = 0; n <= 3; n += 3) {
        Whole path = grid(n, 1, 1);
        Share share = share_of(path, comm, EVENLY, 0);
        Index *part = output_for(share);
        sunder_status status = sunder_mpi_part_kway(MATRIX(share), 4, NULL, part, NULL);
        CHECK(n == 0 ? status >= 0 : status == SUNDER_WARNING_EMPTY_PARTS);
        CHECK(cut_of(path, gather(share, part)) == (n == 0 ? 0 : 2));
        ordering(path, share, 16);
    }
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    const int counts[] = {3, 5, 9, 17};
    for (int at = 0; at < COUNT(counts); at++) on_ranks(counts[at], every_function_returns);
    on_ranks(20, no_part_of_a_small_cube_is_empty);
    on_ranks(20, there_may_be_fewer_vertices_than_ranks);
    return MPI_Finalize();
}
