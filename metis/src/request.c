// The counts, vertex weights and tolerances of a partitioning call, which ParMETIS takes as METIS does.
#include "shim.h"

// From here up to 1, a tolerance is 1 to the nearest thousandth, and a caller's arithmetic made it less.
static const double LEAST_TOLERANCE = 0.9995;

sunder_status check_counts(const Request *request) {
    if (request->parts < 1) return refuse("nparts is %" PRIDX ", but must be positive", request->parts);
    if (request->constraints < 1 || request->constraints > MOST_CONSTRAINTS) {
        return refuse("ncon is %" PRIDX ", outside 1 to %d", request->constraints, MOST_CONSTRAINTS);
    }
    return SUNDER_OK;
}

sunder_status copy_vertex_weights(idx_t vertices, const Request *request, double **copy) {
    size_t count = (size_t)vertices * (size_t)request->constraints;
    if (request->vertex_weights || request->constraints == 1) return copy_weights(request->vertex_weights, count, copy);
    if (!(*copy = allocate(count, sizeof(double)))) return SUNDER_ERROR_OUT_OF_MEMORY;
    for (size_t at = 0; at < count; at++) (*copy)[at] = 1;
    return SUNDER_OK;
}

sunder_status read_tolerances(const Request *request, double *imbalances) {
    for (idx_t at = 0; request->tolerances && at < request->constraints; at++) {
        real_t tolerance = request->tolerances[at];
        if (!(tolerance >= (real_t)LEAST_TOLERANCE)) {
            return refuse("ubvec[%" PRIDX "] is %g, but must be at least 1", at, tolerance);
        }
        imbalances[at] = tolerance < 1 ? 0 : imbalance_of(tolerance);
    }
    return SUNDER_OK;
}
