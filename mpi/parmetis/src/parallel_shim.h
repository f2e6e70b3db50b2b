// What the files of the ParMETIS interface share, beyond what they take from the METIS interface.
//
// Ranks must make the same collective calls. So a step that may fail on some of them alone is called local below, and
// its status goes through `agree` before the next step that is not.
#ifndef PARALLEL_SHIM_H
#define PARALLEL_SHIM_H

#include <parmetis.h>
#include <sunder_mpi.h>

#include "shim.h"
#include "signatures.h"

// block.c

// This rank's place in a call.
typedef struct {
    MPI_Comm comm;  // A duplicate of the caller's, or MPI_COMM_NULL.
    int rank, ranks;
    idx_t base;
    idx_t first, count, total;  // It holds `count` of `total` vertices, after `first` others.
} Block;

// Begins a call whose vertices are dealt as `distribution`, which is called `name`, says. `numflag` is optional.
sunder_status open_block(const MPI_Comm *comm, const char *name, const idx_t *distribution, const idx_t *numflag,
                         Block *block);

// Ends the call, whether it could begin or not, and gives the status with which `function` returns.
int close_block(Block *block, const char *function, sunder_status status);

// The first error among the ranks' local statuses, if there is one.
sunder_status agree(const Block *block, sunder_status status);

// Local: the block's rows, which `starts`, called `name`, must count from the block's base.
sunder_status read_rows(const Block *block, const char *name, const idx_t *starts, const idx_t *entries, Rows *rows);

// The seed that a caller's `options` name. Without any, the default.
uint64_t seed_of(const idx_t *options);

// problem.c

// A partitioning call's arguments on weights and balance, as they come.
typedef struct {
    const idx_t *vwgt, *vsize, *adjwgt, *wgtflag, *ncon, *nparts, *options;
    const real_t *tpwgts, *ubvec;
} Arguments;

// What they become for Sunder. `native` points into the rest.
typedef struct {
    sunder_options native;
    idx_t parts;
    Targets targets;
    double *vertex_weights, *vertex_sizes, *edge_weights, imbalances[MOST_CONSTRAINTS];
} Problem;

// Local. `problem` starts zeroed, and needs `free_problem` after an error too.
sunder_status read_problem(Rows graph, const Arguments *arguments, Problem *problem);
void free_problem(Problem *problem);

// renumber.c

// Renumbers `parts` parts of equal targets, in `base`, so that with a part for each rank many vertices need not move.
sunder_status renumber_parts(const Block *block, idx_t parts, idx_t base, idx_t *part);

// partition.c

// Partitions `graph` afresh. `edgecut` is optional.
sunder_status partition_block(const Block *block, Rows graph, const Arguments *arguments, idx_t *edgecut, idx_t *part);

#endif
