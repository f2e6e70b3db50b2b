// The weights, shares and tolerances of a partitioning call.
#include "parallel_shim.h"

enum { EDGE_WEIGHTS = 1, VERTEX_WEIGHTS = 2 };

// An array that `wgtflag` promises may be NULL only where it has no entries.
static sunder_status copy_promised(const char *name, const idx_t *weights, size_t count, double **copy) {
    if (!weights && count > 0) return refuse("%s is NULL, but wgtflag says that there are such weights", name);
    if (weights) return copy_weights(weights, count, copy);
    return (*copy = allocate(0, sizeof **copy)) ? SUNDER_OK : SUNDER_ERROR_OUT_OF_MEMORY;
}

static sunder_status read_weights(Rows graph, const Arguments *arguments, idx_t constraints, Problem *problem) {
    idx_t flags = arguments->wgtflag ? *arguments->wgtflag : 0;
    if (flags < 0 || flags > 3) return refuse("wgtflag is %" PRIDX ", outside 0 to 3", flags);
    size_t entries = (size_t)(graph.starts[graph.count] - graph.starts[0]);
    sunder_status status =
        flags & VERTEX_WEIGHTS
            ? copy_promised("vwgt", arguments->vwgt, (size_t)graph.count * (size_t)constraints,
                            &problem->vertex_weights)
            : copy_vertex_weights(graph.count, &(Request){.constraints = constraints}, &problem->vertex_weights);
    if (status >= 0 && flags & EDGE_WEIGHTS) {
        status = copy_promised("adjwgt", arguments->adjwgt, entries, &problem->edge_weights);
    }
    return status < 0 ? status : copy_weights(arguments->vsize, (size_t)graph.count, &problem->vertex_sizes);
}

// Whether every part has the first one's shares, which are positive.
static bool are_equal(const real_t *shares, idx_t parts, idx_t constraints) {
    for (size_t at = 0; at < (size_t)parts * (size_t)constraints; at++) {
        if (shares[at] != shares[at % (size_t)constraints] || !(shares[at] > 0 && shares[at] <= REAL_MAX)) return false;
    }
    return true;
}

sunder_status read_problem(Rows graph, const Arguments *arguments, Problem *problem) {
    if (!arguments->nparts) return refuse("nparts is NULL");
    Request request = {.parts = *arguments->nparts, .constraints = arguments->ncon ? *arguments->ncon : 1,
                       .shares = arguments->tpwgts, .tolerances = arguments->ubvec};
    sunder_status status = check_counts(&request);
    if (status < 0) return status;
    if (request.shares && are_equal(request.shares, request.parts, request.constraints)) request.shares = NULL;
    status = read_targets(&request, &problem->targets);
    if (status >= 0) status = read_tolerances(&request, problem->imbalances);
    if (status >= 0) status = read_weights(graph, arguments, request.constraints, problem);

    problem->parts = request.parts;
    sunder_options *native = &problem->native;
    init_options(native);
    native->seed = seed_of(arguments->options);
    native->constraints = (int32_t)request.constraints;
    native->constraint_imbalances = request.tolerances ? problem->imbalances : NULL;
    native->target_fractions = problem->targets.fractions;
    native->vertex_weights = problem->vertex_weights;
    native->vertex_sizes = problem->vertex_sizes;
    return status;
}

void free_problem(Problem *problem) {
    free(problem->vertex_weights);
    free(problem->vertex_sizes);
    free(problem->edge_weights);
    free_targets(&problem->targets);
}
