// METIS_PartGraphKway and METIS_PartGraphRecursive.
#include "shim.h"

// What a request's arrays become for Sunder.
typedef struct {
    double *vertex_weights, *vertex_sizes, *edge_weights;
    double imbalances[MOST_CONSTRAINTS], min_fractions[MOST_CONSTRAINTS];
    Targets targets;
} Converted;

// Broken row starts do not tell how many weights there are. None is read then, and Sunder names the fault.
static sunder_status copy_edge_weights(Rows graph, const idx_t *weights, double **copy) {
    if (!weights || !graph.starts || graph.starts[0] != base_of(graph.starts, NULL)) return SUNDER_OK;
    for (idx_t vertex = 0; vertex < graph.count; vertex++) {
        if (graph.starts[vertex] > graph.starts[vertex + 1]) return SUNDER_OK;
    }
    return copy_weights(weights, (size_t)(graph.starts[graph.count] - graph.starts[0]), copy);
}

// Fills `converted` and points `native` into it.
static sunder_status convert(Rows graph, const Request *request, Converted *converted, sunder_options *native) {
    sunder_status status = read_partition_options(request, native);
    if (status >= 0) status = read_targets(request, &converted->targets);
    if (status >= 0) status = copy_vertex_weights(graph.count, request, &converted->vertex_weights);
    if (status < 0) return status;
    // As in METIS, sizes count only towards the volume, and edge weights only towards the cut.
    status = native->objective == SUNDER_OBJECTIVE_VOLUME
                 ? copy_weights(request->vertex_sizes, (size_t)graph.count, &converted->vertex_sizes)
                 : copy_edge_weights(graph, request->edge_weights, &converted->edge_weights);
    if (status >= 0) status = read_tolerances(request, converted->imbalances);
    // METIS bounds a part from below too, by its target divided by the tolerance.
    for (idx_t at = 0; at < request->constraints; at++) {
        converted->min_fractions[at] = 1 / (1 + (request->tolerances ? converted->imbalances[at] : native->imbalance));
    }
    native->constraint_min_fractions = converted->min_fractions;
    native->constraints = (int32_t)request->constraints;
    native->constraint_imbalances = request->tolerances ? converted->imbalances : NULL;
    native->target_fractions = converted->targets.fractions;
    native->vertex_weights = converted->vertex_weights;
    native->vertex_sizes = converted->vertex_sizes;
    return status;
}

static sunder_status solve(Rows graph, const Request *request, const Converted *converted,
                           const sunder_options *native, idx_t *objective, idx_t *part) {
    const Targets *targets = &converted->targets;
    sunder_status status = (request->is_recursive ? NATIVE(sunder_part_recursive) : NATIVE(sunder_part_kway))(
        graph.count, graph.starts, graph.entries, converted->edge_weights, targets->count, native, part);
    if (status < 0) return status;
    if (objective) {
        sunder_status measured =
            measure_objective(graph, converted->edge_weights, targets->count, part, native, objective);
        if (measured < 0) return measured;
    }
    to_callers_parts(targets, graph.count, graph.starts[0], part);
    return status;
}

sunder_status partition_graph(Rows graph, const Request *request, idx_t *objective, idx_t *part) {
    if (graph.count < 0) return refuse("nvtxs is %" PRIDX ", but must not be negative", graph.count);
    sunder_status status = check_counts(request);
    if (status < 0 || graph.count == 0) return status;
    Converted converted = {0};
    sunder_options native;
    status = convert(graph, request, &converted, &native);
    if (status >= 0) status = solve(graph, request, &converted, &native, objective, part);
    free(converted.vertex_weights);
    free(converted.vertex_sizes);
    free(converted.edge_weights);
    free_targets(&converted.targets);
    return status;
}

void partition_in_runs(const idx_t *count, const idx_t *parts, idx_t base, idx_t *part) {
    if (!count || !part || *count > INT32_MAX - 1) return;
    int64_t runs = !parts || *parts < 1 ? 1 : *parts < *count ? *parts : *count;
    for (idx_t at = 0; at < *count; at++) part[at] = (idx_t)(at * runs / *count) + base;
}

static sunder_status answer(const idx_t *nvtxs, const idx_t *ncon, const idx_t *xadj, const idx_t *adjncy,
                            const idx_t *nparts, Request request, idx_t *objval, idx_t *part) {
    if (objval) *objval = 0;
    sunder_status status;
    if (nvtxs && ncon && nparts) {
        request.constraints = *ncon;
        request.parts = *nparts;
        status = partition_graph((Rows){*nvtxs, xadj, adjncy}, &request, objval, part);
    } else {
        status = refuse("nvtxs, ncon or nparts is NULL");
    }
    if (status < 0) partition_in_runs(nvtxs, nparts, base_of(xadj, request.options), part);
    return status;
}

ENTRY(int, METIS_PartGraphKway,
      (idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, idx_t *nparts,
       real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part),
      (nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options, objval, part)) {
    Request request = {.vertex_weights = vwgt, .vertex_sizes = vsize, .edge_weights = adjwgt,
                       .shares = tpwgts, .tolerances = ubvec, .options = options};
    return conclude(function, answer(nvtxs, ncon, xadj, adjncy, nparts, request, objval, part));
}

ENTRY(int, METIS_PartGraphRecursive,
      (idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, idx_t *nparts,
       real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part),
      (nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options, objval, part)) {
    Request request = {.is_recursive = true, .vertex_weights = vwgt, .vertex_sizes = vsize, .edge_weights = adjwgt,
                       .shares = tpwgts, .tolerances = ubvec, .options = options};
    return conclude(function, answer(nvtxs, ncon, xadj, adjncy, nparts, request, objval, part));
}
