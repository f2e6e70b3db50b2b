// The MPI calls. None returns an error: ranks could not agree on one without MPI, so the duplicate makes them fatal.
#include "transport.h"

#include <stdlib.h>
#include <string.h>

#include "handles.h"

// The tests make it small.
#ifndef PIECE_BYTES
#define PIECE_BYTES (1 << 30)
#endif

enum { MESSAGE_TAG = 0, FIRST_NOTICE_TAG = 2 };

static void all_reduce(Link *link, int64_t *values, int count, int operation) {
    const MPI_Op operations[] = {MPI_SUM, MPI_MIN, MPI_MAX};
    // Only an unsigned sum may wrap.
    MPI_Datatype type = operation == 0 ? MPI_UINT64_T : MPI_INT64_T;
    MPI_Allreduce(MPI_IN_PLACE, values, count, type, operations[operation], link->comm);
}

static void exclusive_scan(Link *link, int64_t *values, int count) {
    int rank;
    MPI_Comm_rank(link->comm, &rank);
    MPI_Exscan(MPI_IN_PLACE, values, count, MPI_UINT64_T, MPI_SUM, link->comm);
    if (rank == 0) memset(values, 0, (size_t)count * sizeof *values);
}

static void broadcast(Link *link, int root, uint8_t *bytes, int count) {
    MPI_Bcast(bytes, count, MPI_BYTE, root, link->comm);
}

static MPI_Request *new_request(Link *link) { return &link->requests[link->request_count++]; }

static void start_notice(Link *link, int rank, const uint64_t *number) {
    MPI_Issend(number, 1, MPI_UINT64_T, rank, link->notice_tag, link->comm, new_request(link));
}

// The non-blocking consensus of Hoefler, Siebert and Lumsdaine (2010). A synchronous send ends once it is taken, and a
// rank enters the barrier when all of its own have ended. So when the barrier ends, no notice is left anywhere.
static int next_notice(Link *link, int *sender, uint64_t *number) {
    for (;;) {
        int has_come, has_ended;
        MPI_Status status;
        MPI_Iprobe(MPI_ANY_SOURCE, link->notice_tag, link->comm, &has_come, &status);
        if (has_come) {
            *sender = status.MPI_SOURCE;
            MPI_Recv(number, 1, MPI_UINT64_T, *sender, link->notice_tag, link->comm, MPI_STATUS_IGNORE);
            return 1;
        }
        if (link->request_count > 0) {
            MPI_Test(&link->requests[link->request_count - 1], &has_ended, MPI_STATUS_IGNORE);
            if (has_ended) link->request_count--;
        } else if (link->barrier == MPI_REQUEST_NULL) {
            MPI_Ibarrier(link->comm, &link->barrier);
        } else {
            MPI_Test(&link->barrier, &has_ended, MPI_STATUS_IGNORE);
            if (has_ended) break;
        }
    }
    // A rank that is first out of the barrier may send its next notices while others still listen for these.
    link->notice_tag ^= 1;
    return 0;
}

static void start_send(Link *link, int rank, const uint8_t *bytes, int count) {
    MPI_Isend(bytes, count, MPI_BYTE, rank, MESSAGE_TAG, link->comm, new_request(link));
}

static void start_receive(Link *link, int rank, uint8_t *room, int count) {
    MPI_Irecv(room, count, MPI_BYTE, rank, MESSAGE_TAG, link->comm, new_request(link));
}

// Waiting for one advances them all. With MPICH's header, GCC warns of any MPI_Waitall that ignores the statuses.
static void finish_messages(Link *link) {
    while (link->request_count > 0) MPI_Wait(&link->requests[--link->request_count], MPI_STATUS_IGNORE);
}

// Gives `link` a duplicate of `comm`, or else returns why not.
static const char *duplicate(MPI_Comm comm, Link *link) {
    if (!is_mpi_running()) return "MPI is not running: call between MPI_Init and MPI_Finalize";
    if (comm == MPI_COMM_NULL) return "comm is MPI_COMM_NULL";
    int is_between_groups;
    if (MPI_Comm_test_inter(comm, &is_between_groups) != MPI_SUCCESS) return "comm is not a communicator";
    if (is_between_groups) return "comm is an intercommunicator";
    MPI_Comm own;
    if (MPI_Comm_dup(comm, &own) != MPI_SUCCESS) return "comm cannot be duplicated";
    MPI_Comm_set_errhandler(own, MPI_ERRORS_ARE_FATAL);
    link->comm = own;
    return NULL;
}

Transport open_transport(MPI_Comm comm, Link *link) {
    *link = (Link){.comm = MPI_COMM_NULL, .barrier = MPI_REQUEST_NULL, .notice_tag = FIRST_NOTICE_TAG};
    Transport transport = {.fault = duplicate(comm, link), .piece_bytes = PIECE_BYTES, .link = link,
                           .all_reduce = all_reduce, .exclusive_scan = exclusive_scan, .broadcast = broadcast,
                           .start_notice = start_notice, .next_notice = next_notice, .start_send = start_send,
                           .start_receive = start_receive, .finish_messages = finish_messages};
    if (transport.fault) return transport;
    MPI_Comm_rank(link->comm, &transport.rank);
    MPI_Comm_size(link->comm, &transport.size);
    link->requests = calloc((size_t)transport.size, 2 * sizeof *link->requests);
    transport.has_room = link->requests != NULL;
    return transport;
}

void close_link(Link *link) {
    free(link->requests);
    if (link->comm != MPI_COMM_NULL) MPI_Comm_free(&link->comm);
}
