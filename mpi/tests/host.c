// On 4 ranks: the library as a guest in a program that has communicators and messages of its own.
#include "calls.h"

enum { TAGS = 4 };

static void check_refused(MPI_Comm comm, const char *words) {
    CHECK(sunder_mpi_part_kway(comm, 0, NULL, NULL, NULL, 2, NULL, NULL, NULL) == SUNDER_ERROR_INVALID_ARGUMENT);
    CHECK(strstr(sunder_mpi_last_error(), words));
}

static void halves_work_at_once_among_the_hosts_messages(MPI_Comm half, int side) {
    Whole graph = grid(LARGE_SIDE + 20 * side, LARGE_SIDE, 1);
    // One rank has sent under the tags that the library uses, and the other listens for anything.
    int numbers[TAGS], heard = -1, is_sender = rank_in(half) == 0;
    MPI_Request requests[TAGS], listening;
    for (int tag = 0; is_sender && tag < TAGS; tag++) {
        numbers[tag] = 100 + tag;
        MPI_Isend(&numbers[tag], 1, MPI_INT, 1, tag, half, &requests[tag]);
    }
    if (is_sender) MPI_Irecv(&heard, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, half, &listening);

    Index *part = partition(share_of(graph, half, EVENLY, 0), 3 + side, NULL);
    CHECK(!is_sender || are_same(part, partition(alone(graph), 3 + side, NULL), graph.n));

    for (int tag = 0; tag < TAGS; tag++) {
        if (is_sender) MPI_Wait(&requests[tag], MPI_STATUS_IGNORE);
        else MPI_Recv(&numbers[tag], 1, MPI_INT, 0, tag, half, MPI_STATUS_IGNORE);
        CHECK(numbers[tag] == 100 + tag);
    }
    if (is_sender) MPI_Wait(&listening, MPI_STATUS_IGNORE);
    else MPI_Send(&(int){42}, 1, MPI_INT, 0, 9, half);
    CHECK(!is_sender || heard == 42);
}

static int copies;

static int count_copy(MPI_Comm comm, int key, void *state, void *value, void *copy, int *is_copied) {
    (void)comm, (void)key, (void)state;
    *(void **)copy = value;
    *is_copied = 1;
    copies++;
    return MPI_SUCCESS;
}

static int count_deletion(MPI_Comm comm, int key, void *value, void *state) {
    (void)comm, (void)key, (void)value, (void)state;
    copies--;
    return MPI_SUCCESS;
}

static void no_duplicate_is_left_behind(MPI_Comm comm) {
    int key;
    MPI_Comm_create_keyval(count_copy, count_deletion, &key, NULL);
    MPI_Comm_set_attr(comm, key, &copies);
    Share share = share_of(grid(8, 8, 1), comm, EVENLY, 0);
    partition(share, 2, NULL);
    CHECK(sunder_mpi_part_kway(MATRIX(share), 0, NULL, output_for(share), NULL) < 0);
    CHECK(copies == 0);
}

int main(int argc, char **argv) {
    check_refused(MPI_COMM_WORLD, "MPI is not running");
    MPI_Init(&argc, &argv);
    check_refused(MPI_COMM_NULL, "MPI_COMM_NULL");

    MPI_Comm half, between;
    int side = rank_in(MPI_COMM_WORLD) % 2;
    MPI_Comm_split(MPI_COMM_WORLD, side, 0, &half);
    MPI_Intercomm_create(half, 0, MPI_COMM_WORLD, 1 - side, 0, &between);
    check_refused(between, "intercommunicator");
    halves_work_at_once_among_the_hosts_messages(half, side);
    no_duplicate_is_left_behind(half);

    MPI_Finalize();
    check_refused(MPI_COMM_WORLD, "MPI is not running");
    return 0;
}
