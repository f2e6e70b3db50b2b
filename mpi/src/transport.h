// All that the Rust side asks of MPI, as a table. Only this side is compiled for a particular family of MPI.
#ifndef TRANSPORT_H
#define TRANSPORT_H

#include <mpi.h>
#include <stdint.h>

// A call's communicator, and the messages that are under way on it.
typedef struct {
    MPI_Comm comm;
    MPI_Request *requests;  // Room for one to and one from each rank.
    int request_count;
    MPI_Request barrier;  // Begun once this rank's notices have all been taken.
    int notice_tag;
} Link;

// src/capi/mpi/transport.rs has the same fields.
typedef struct {
    const char *fault;  // Why the communicator cannot be used at all, or NULL.
    int has_room;       // Without it, only the three collective operations work.
    int rank, size;
    int piece_bytes;  // The most that one operation may be given.
    Link *link;

    // In place. The operations are 0 for the sum modulo 2^64, 1 for the minimum and 2 for the maximum.
    void (*all_reduce)(Link *link, int64_t *values, int count, int operation);
    void (*exclusive_scan)(Link *link, int64_t *values, int count);
    void (*broadcast)(Link *link, int root, uint8_t *bytes, int count);

    // Every rank starts its notices, if it has any, and then takes those for it until it gets zero.
    void (*start_notice)(Link *link, int rank, const uint64_t *number);
    int (*next_notice)(Link *link, int *sender, uint64_t *number);

    void (*start_send)(Link *link, int rank, const uint8_t *bytes, int count);
    void (*start_receive)(Link *link, int rank, uint8_t *room, int count);
    void (*finish_messages)(Link *link);
} Transport;

// Collective. Fills in `link`, which must be closed whatever the result is.
Transport open_transport(MPI_Comm comm, Link *link);
void close_link(Link *link);

#endif
