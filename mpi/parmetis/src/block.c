// The frame of every call: its communicator, the rank's share of the vertices, and one status for all ranks.
#include "parallel_shim.h"

enum { DEFAULT_SEED = 15 };

static sunder_status read_distribution(const char *name, const idx_t *starts, const idx_t *numflag, Block *block) {
    if (!starts) return refuse("%s is NULL", name);
    if (starts[0] != 0 && starts[0] != 1) return refuse("%s[0] is %" PRIDX ", but must be 0 or 1", name, starts[0]);
    if (numflag && *numflag != starts[0]) {
        return refuse("numflag is %" PRIDX ", but %s[0] is %" PRIDX, *numflag, name, starts[0]);
    }
    for (int rank = 0; rank < block->ranks; rank++) {
        if (starts[rank + 1] < starts[rank]) return refuse("%s falls after %s[%d]", name, name, rank);
    }
    block->base = starts[0];
    block->first = starts[block->rank] - starts[0];
    block->count = starts[block->rank + 1] - starts[block->rank];
    block->total = starts[block->ranks] - starts[0];
    return SUNDER_OK;
}

// Sunder numbers the vertices by the ranks' counts, which must be what this rank takes them to be.
static sunder_status compare_distributions(const char *name, const Block *block) {
    int64_t count = block->count, up_to_here, total;
    MPI_Scan(&count, &up_to_here, 1, MPI_INT64_T, MPI_SUM, block->comm);
    MPI_Allreduce(&count, &total, 1, MPI_INT64_T, MPI_SUM, block->comm);
    if (up_to_here - count == block->first && total == block->total) return SUNDER_OK;
    return refuse("%s is not the same on every rank", name);
}

sunder_status open_block(const MPI_Comm *comm, const char *name, const idx_t *distribution, const idx_t *numflag,
                         Block *block) {
    *block = (Block){.comm = MPI_COMM_NULL};
    if (!comm) return refuse("comm is NULL");
    // This refuses, with the reason, a communicator that cannot be duplicated or used.
    sunder_status status = sunder_mpi_agree(*comm, SUNDER_OK, NULL);
    if (status < 0) return status;
    if (MPI_Comm_dup(*comm, &block->comm) != MPI_SUCCESS) {
        block->comm = MPI_COMM_NULL;
        return refuse("comm cannot be duplicated");
    }
    MPI_Comm_set_errhandler(block->comm, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(block->comm, &block->rank);
    MPI_Comm_size(block->comm, &block->ranks);
    status = agree(block, read_distribution(name, distribution, numflag, block));
    return status < 0 ? status : agree(block, compare_distributions(name, block));
}

int close_block(Block *block, const char *function, sunder_status status) {
    if (block->comm != MPI_COMM_NULL) MPI_Comm_free(&block->comm);
    return conclude(function, status) == METIS_OK ? METIS_OK : METIS_ERROR;
}

sunder_status agree(const Block *block, sunder_status status) {
    const char *reason = status == SUNDER_ERROR_INVALID_ARGUMENT ? reason_for(status) : NULL;
    status = sunder_mpi_agree(block->comm, status, reason);
    if (status < 0) refuse("%s", sunder_mpi_last_error());
    return status;
}

sunder_status read_rows(const Block *block, const char *name, const idx_t *starts, const idx_t *entries, Rows *rows) {
    *rows = (Rows){block->count, block->count > 0 ? starts : &block->base, entries};
    if (!rows->starts) return refuse("%s is NULL", name);
    if (rows->starts[0] != block->base) {
        return refuse("%s[0] is %" PRIDX ", but numflag is %" PRIDX, name, rows->starts[0], block->base);
    }
    for (idx_t row = 0; row < rows->count; row++) {
        if (starts[row + 1] < starts[row]) return refuse("%s falls after %s[%" PRIDX "]", name, name, row);
    }
    return SUNDER_OK;
}

uint64_t seed_of(const idx_t *options) { return options && options[0] != 0 ? (uint64_t)options[2] : DEFAULT_SEED; }
