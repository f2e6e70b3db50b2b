// ParMETIS's partitioning calls on a share of a graph, with every argument in one struct.
#ifndef CALLS_H
#define CALLS_H

#define _GNU_SOURCE
#include <parmetis.h>

#define INDEX idx_t
#include "../../tests/support.h"

typedef struct {
    Share share;
    idx_t *vwgt, *vsize, *adjwgt, wgtflag, ncon, nparts, *options, edgecut, *part;
    real_t *tpwgts, *ubvec, ipc2redist;
} Call;

static inline Call call_on(Share share, idx_t nparts) {
    return (Call){.share = share, .ncon = 1, .nparts = nparts, .edgecut = -7, .part = output_for(share),
                  .ipc2redist = 1000};
}

#define GRAPH(call) (call)->share.starts, (call)->share.row_ptr, (call)->share.col_idx
#define FLAGS(call) &(call)->wgtflag, &(call)->share.base
#define BALANCE(call) &(call)->ncon, &(call)->nparts, (call)->tpwgts, (call)->ubvec
#define RESULTS(call) (call)->options, &(call)->edgecut, (call)->part, &(call)->share.comm

static inline int part_kway(Call *call) {
    return ParMETIS_V3_PartKway(GRAPH(call), call->vwgt, call->adjwgt, FLAGS(call), BALANCE(call), RESULTS(call));
}

static inline int refine_kway(Call *call) {
    return ParMETIS_V3_RefineKway(GRAPH(call), call->vwgt, call->adjwgt, FLAGS(call), BALANCE(call), RESULTS(call));
}

static inline int adaptive_repart(Call *call) {
    return ParMETIS_V3_AdaptiveRepart(GRAPH(call), call->vwgt, call->vsize, call->adjwgt, FLAGS(call), BALANCE(call),
                                      &call->ipc2redist, RESULTS(call));
}

// The whole partition, from zero, of a call that must succeed.
static inline idx_t *result_of(int (*function)(Call *), Call *call) {
    CHECK(function(call) == METIS_OK);
    return gather(call->share, call->part);
}

// `each` copies of `value` for every row, or NULL without rows.
static inline idx_t *filled(Share share, idx_t each, idx_t value) {
    idx_t *array = share.n > 0 ? indices(share.n * each) : NULL;
    for (idx_t at = 0; at < share.n * each; at++) array[at] = value;
    return array;
}

#endif
