// The three functions that order a matrix.
#include "parallel_shim.h"

// What tunes an ordering. Any of the pointers may be NULL.
typedef struct {
    const idx_t *vwgt, *p_nseps, *s_nseps;
    uint64_t seed;
} Tuning;

static int32_t at_least(int32_t least, const idx_t *count) {
    return !count || *count < least ? least : *count < INT32_MAX ? (int32_t)*count : INT32_MAX;
}

static sunder_status dissect(const Block *block, const idx_t *xadj, const idx_t *adjncy, Tuning tuning, idx_t *order,
                             idx_t *sizes) {
    Rows graph;
    double *weights = NULL;
    sunder_status status = read_rows(block, "xadj", xadj, adjncy, &graph);
    if (status >= 0) status = copy_weights(tuning.vwgt, (size_t)block->count, &weights);
    status = agree(block, status);
    if (status >= 0) {
        sunder_options native;
        init_options(&native);
        native.seed = tuning.seed;
        native.attempts = at_least(at_least(1, tuning.p_nseps), tuning.s_nseps);
        native.vertex_weights = weights;
        idx_t leaves = 1;
        while (leaves <= block->ranks / 2) leaves *= 2;
        status = NATIVE(sunder_mpi_nested_dissection)(block->comm, graph.count, graph.starts, graph.entries, NULL,
                                                      leaves, &native, order, sizes);
    }
    free(weights);
    return status;
}

static int answer(const char *function, const idx_t *vtxdist, const idx_t *xadj, const idx_t *adjncy,
                  const idx_t *numflag, Tuning tuning, idx_t *order, idx_t *sizes, const MPI_Comm *comm) {
    Block block;
    sunder_status status = open_block(comm, "vtxdist", vtxdist, numflag, &block);
    if (status >= 0) status = dissect(&block, xadj, adjncy, tuning, order, sizes);
    return close_block(&block, function, status);
}

ENTRY(int, ParMETIS_V3_NodeND, (NODE_ND_PARAMETERS, MPI_Comm *comm), (NODE_ND_ARGUMENTS, comm)) {
    return answer(function, vtxdist, xadj, adjncy, numflag, (Tuning){.seed = seed_of(options)}, order, sizes, comm);
}

// ParMETIS gathers the graph on one rank for the sake of quality, which Sunder has without that.
ENTRY(int, ParMETIS_SerialNodeND, (NODE_ND_PARAMETERS, MPI_Comm *comm), (NODE_ND_ARGUMENTS, comm)) {
    return answer(function, vtxdist, xadj, adjncy, numflag, (Tuning){.seed = seed_of(options)}, order, sizes, comm);
}

ENTRY(int, ParMETIS_V32_NodeND,
      (idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *numflag, idx_t *mtype, idx_t *rtype,
       idx_t *p_nseps, idx_t *s_nseps, real_t *ubfrac, idx_t *seed, idx_t *dbglvl, idx_t *order, idx_t *sizes,
       MPI_Comm *comm),
      (vtxdist, xadj, adjncy, vwgt, numflag, mtype, rtype, p_nseps, s_nseps, ubfrac, seed, dbglvl, order, sizes,
       comm)) {
    (void)mtype, (void)rtype, (void)ubfrac, (void)dbglvl;
    Tuning tuning = {vwgt, p_nseps, s_nseps, seed ? (uint64_t)*seed : seed_of(NULL)};
    return answer(function, vtxdist, xadj, adjncy, numflag, tuning, order, sizes, comm);
}
