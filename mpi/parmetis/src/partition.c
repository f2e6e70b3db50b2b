// The four functions that partition a graph.
#include <string.h>

#include "parallel_shim.h"

static const double DEFAULT_CUT_COST = 1000;

typedef struct {
    enum { AFRESH, REFINE, REPARTITION } kind;
    const real_t *ipc2redist;
} Task;

static bool is_coupled(const Block *block, idx_t parts, const idx_t *options) {
    return parts == block->ranks && (!options || options[0] == 0 || options[3] == PARMETIS_PSR_COUPLED);
}

// Local: sets `labels` to where each vertex starts, among the parts that Sunder is told of.
static sunder_status read_start(const Block *block, Task task, const Problem *problem, const idx_t *options,
                                const idx_t *part, idx_t *labels) {
    idx_t base = block->base;
    bool starts_at_home = is_coupled(block, problem->parts, options);
    for (idx_t vertex = 0; vertex < block->count; vertex++) {
        idx_t label = starts_at_home ? block->rank + base : part[vertex];
        if (label >= base && label - base >= problem->parts && task.kind == REPARTITION) label = base;
        if (label < base || label - base >= problem->parts) {
            return refuse("part[%" PRIDX "] is %" PRIDX ", which is not one of the parts", vertex, label);
        }
        labels[vertex] = label;
    }
    from_callers_parts(&problem->targets, block->count, base, labels);
    return SUNDER_OK;
}

static sunder_status solve(const Block *block, Rows graph, Task task, const Problem *problem, idx_t *labels,
                           double *cut) {
    const sunder_options *native = &problem->native;
    const double *weights = problem->edge_weights;
    idx_t parts = problem->targets.count;
    if (task.kind == REFINE) {
        return NATIVE(sunder_mpi_refine)(block->comm, graph.count, graph.starts, graph.entries, weights, parts, native,
                                         labels, cut);
    }
    if (task.kind == REPARTITION) {
        return NATIVE(sunder_mpi_repartition)(block->comm, graph.count, graph.starts, graph.entries, weights, parts,
                                              task.ipc2redist ? *task.ipc2redist : DEFAULT_CUT_COST, native, labels,
                                              cut);
    }
    sunder_status status = NATIVE(sunder_mpi_part_kway)(block->comm, graph.count, graph.starts, graph.entries, weights,
                                                        parts, native, labels, cut);
    if (status < 0 || problem->targets.labels) return status;
    sunder_status renumbered = renumber_parts(block, parts, block->base, labels);
    return renumbered < 0 ? renumbered : status;
}

static sunder_status perform(const Block *block, Rows graph, Task task, const Arguments *arguments, idx_t *edgecut,
                             idx_t *part) {
    Problem problem = {0};
    // `part` must stay as it is unless every step succeeds.
    idx_t *labels = allocate((size_t)block->count, sizeof *labels);
    sunder_status status = labels ? read_problem(graph, arguments, &problem) : SUNDER_ERROR_OUT_OF_MEMORY;
    if (status >= 0 && !part && block->count > 0) status = refuse("part is NULL");
    if (status >= 0 && task.kind != AFRESH) {
        status = read_start(block, task, &problem, arguments->options, part, labels);
    }
    status = agree(block, status);
    double cut = 0;
    if (status >= 0) status = solve(block, graph, task, &problem, labels, &cut);
    if (status >= 0) {
        to_callers_parts(&problem.targets, block->count, block->base, labels);
        if (part) memcpy(part, labels, (size_t)block->count * sizeof *part);
        if (edgecut) *edgecut = saturate(cut);
    }
    free(labels);
    free_problem(&problem);
    return status;
}

sunder_status partition_block(const Block *block, Rows graph, const Arguments *arguments, idx_t *edgecut, idx_t *part) {
    return perform(block, graph, (Task){.kind = AFRESH}, arguments, edgecut, part);
}

static int answer(const char *function, const idx_t *vtxdist, const idx_t *xadj, const idx_t *adjncy,
                  const idx_t *numflag, Task task, Arguments arguments, idx_t *edgecut, idx_t *part,
                  const MPI_Comm *comm) {
    Block block;
    Rows graph;
    sunder_status status = open_block(comm, "vtxdist", vtxdist, numflag, &block);
    if (status >= 0) status = agree(&block, read_rows(&block, "xadj", xadj, adjncy, &graph));
    if (status >= 0) status = perform(&block, graph, task, &arguments, edgecut, part);
    return close_block(&block, function, status);
}

ENTRY(int, ParMETIS_V3_PartKway, (PART_KWAY_PARAMETERS, MPI_Comm *comm), (PART_KWAY_ARGUMENTS, comm)) {
    Arguments arguments = {vwgt, NULL, adjwgt, wgtflag, ncon, nparts, options, tpwgts, ubvec};
    return answer(function, vtxdist, xadj, adjncy, numflag, (Task){.kind = AFRESH}, arguments, edgecut, part, comm);
}

// ParMETIS deals the vertices by their coordinates first, for speed. Sunder's result does not depend on the dealing.
ENTRY(int, ParMETIS_V3_PartGeomKway, (PART_GEOM_KWAY_PARAMETERS, MPI_Comm *comm), (PART_GEOM_KWAY_ARGUMENTS, comm)) {
    (void)ndims, (void)xyz;
    Arguments arguments = {vwgt, NULL, adjwgt, wgtflag, ncon, nparts, options, tpwgts, ubvec};
    return answer(function, vtxdist, xadj, adjncy, numflag, (Task){.kind = AFRESH}, arguments, edgecut, part, comm);
}

ENTRY(int, ParMETIS_V3_RefineKway, (PART_KWAY_PARAMETERS, MPI_Comm *comm), (PART_KWAY_ARGUMENTS, comm)) {
    Arguments arguments = {vwgt, NULL, adjwgt, wgtflag, ncon, nparts, options, tpwgts, ubvec};
    return answer(function, vtxdist, xadj, adjncy, numflag, (Task){.kind = REFINE}, arguments, edgecut, part, comm);
}

ENTRY(int, ParMETIS_V3_AdaptiveRepart, (ADAPTIVE_REPART_PARAMETERS, MPI_Comm *comm),
      (ADAPTIVE_REPART_ARGUMENTS, comm)) {
    Arguments arguments = {vwgt, vsize, adjwgt, wgtflag, ncon, nparts, options, tpwgts, ubvec};
    Task task = {REPARTITION, ipc2redist};
    return answer(function, vtxdist, xadj, adjncy, numflag, task, arguments, edgecut, part, comm);
}
