// METIS's `objval`. `sunder_evaluate` would check the whole graph a second time, so the usual case, in which each
// edge is stored from both ends, is measured here in one pass.
#include <math.h>

#include "shim.h"

// A hash of a weighted edge that changes sign with its direction, so that a symmetric graph's sum to zero.
static uint64_t signed_hash(idx_t from, idx_t to, double weight) {
    uint64_t low = (uint64_t)(from < to ? from : to), high = (uint64_t)(from < to ? to : from);
    uint64_t hash = (low << 32 | high) * UINT64_C(0x9e3779b97f4a7c15) + (uint64_t)weight;
    hash = (hash ^ hash >> 32) * UINT64_C(0xbf58476d1ce4e5b9);
    hash ^= hash >> 29;
    return from < to ? hash : -hash;
}

bool measure_symmetric(Rows graph, const double *edge_weights, const double *sizes, const idx_t *part, idx_t *seen_by,
                       sunder_metrics *metrics) {
    idx_t base = graph.starts[0];
    double cut = 0, volume = 0;
    uint64_t asymmetry = 0;
    for (idx_t vertex = 0; vertex < graph.count; vertex++) {
        idx_t own = part[vertex], end = graph.starts[vertex + 1] - base;
        for (idx_t at = graph.starts[vertex] - base; at < end; at++) {
            idx_t neighbor = graph.entries[at] - base, other = part[neighbor];
            if (other == own) continue;
            double weight = edge_weights ? fabs(edge_weights[at]) : 1;
            cut += weight;
            asymmetry += signed_hash(vertex, neighbor, weight);
            if (seen_by[other - base] != vertex + 1) volume += sizes ? sizes[vertex] : 1;
            seen_by[other - base] = vertex + 1;
        }
    }
    metrics->cut_weight = cut / 2;
    metrics->communication_volume = volume;
    return asymmetry == 0;
}

sunder_status measure_objective(Rows graph, const double *edge_weights, idx_t parts, const idx_t *part,
                                const sunder_options *native, idx_t *value) {
    sunder_metrics metrics;
    idx_t *seen_by = allocate((size_t)parts, sizeof *seen_by);
    bool is_measured = seen_by && measure_symmetric(graph, edge_weights, native->vertex_sizes, part, seen_by, &metrics);
    free(seen_by);
    if (!is_measured) {
        sunder_status status = NATIVE(sunder_evaluate)(graph.count, graph.starts, graph.entries, edge_weights, parts,
                                                       part, native, &metrics);
        if (status < 0) return status;
    }
    *value = saturate(native->objective == SUNDER_OBJECTIVE_VOLUME ? metrics.communication_volume : metrics.cut_weight);
    return SUNDER_OK;
}
