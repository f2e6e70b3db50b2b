// gpmetis's measures of a partition. `sunder_evaluate` has most as totals, but the report names single parts.
#include <math.h>
#include <stdio.h>

#include "command.h"

// The vertices part by part: each part has a list, which ends at -1.
typedef struct {
    idx_t *first, *next;
} Members;

static Members list_members(idx_t vertices, idx_t parts, const idx_t *part) {
    Members members = {new_array((size_t)parts, sizeof(idx_t)), new_array((size_t)vertices, sizeof(idx_t))};
    shift(members.first, parts, -1);
    for (idx_t vertex = 0; vertex < vertices; vertex++) {
        members.next[vertex] = members.first[part[vertex]];
        members.first[part[vertex]] = vertex;
    }
    return members;
}

static void print_objectives(Rows graph, const Request *request, const idx_t *part) {
    double *edge_weights, *sizes;
    check(copy_weights(request->edge_weights, (size_t)graph.starts[graph.count], &edge_weights));
    check(copy_weights(request->vertex_sizes, (size_t)graph.count, &sizes));
    sunder_metrics metrics;
    idx_t *seen_by = new_array((size_t)request->parts, sizeof *seen_by);
    measure_symmetric(graph, edge_weights, sizes, part, seen_by, &metrics);
    free(seen_by);
    free(sizes);
    free(edge_weights);
    printf(" - Edgecut: %.0f, communication volume: %.0f.\n\n", metrics.cut_weight, metrics.communication_volume);
}

// The part that is furthest over its target in one weight, and the heaviest vertex relative to an average part.
typedef struct {
    idx_t part;
    double weight, target, ratio, grain;
} Balance;

static double share_of(const Request *request, idx_t part, idx_t constraint) {
    return request->shares ? request->shares[(size_t)part * (size_t)request->constraints + (size_t)constraint] : 1;
}

static Balance measure_balance(idx_t vertices, const Request *request, const idx_t *part, idx_t constraint) {
    double *weights = new_array((size_t)request->parts, sizeof *weights), total = 0, heaviest = 0, all_shares = 0;
    for (idx_t vertex = 0; vertex < vertices; vertex++) {
        size_t at = (size_t)vertex * (size_t)request->constraints + (size_t)constraint;
        double weight = request->vertex_weights ? (double)request->vertex_weights[at] : 1;
        weights[part[vertex]] += weight;
        total += weight;
        heaviest = fmax(heaviest, weight);
    }
    for (idx_t label = 0; label < request->parts; label++) all_shares += share_of(request, label, constraint);
    Balance worst = {.ratio = total > 0 ? 0 : 1, .grain = total > 0 ? heaviest * (double)request->parts / total : 0};
    for (idx_t label = 0; label < request->parts; label++) {
        double target = total * share_of(request, label, constraint) / all_shares;
        if (weights[label] > worst.ratio * target) {
            worst = (Balance){label, weights[label], target, weights[label] / target, worst.grain};
        }
    }
    free(weights);
    return worst;
}

static void print_balance(idx_t vertices, const Request *request, const idx_t *part) {
    Balance worst = {0};
    printf(" - Balance:\n");
    for (idx_t constraint = 0; constraint < request->constraints; constraint++) {
        worst = measure_balance(vertices, request, part, constraint);
        printf("     constraint #%" PRIDX ":  %.3f out of %.3f\n", constraint, worst.ratio, worst.grain);
    }
    printf("\n");
    if (request->constraints > 1) return;
    printf(" - Most overweight partition:\n     pid: %" PRIDX ", actual: %.0f, desired: %.0f, ratio: %.2f.\n\n",
           worst.part, worst.weight, floor(worst.target), worst.ratio);
}

static void print_neighbors(Rows graph, idx_t parts, const idx_t *part, Members members) {
    idx_t *seen_by = new_array((size_t)parts, sizeof *seen_by), most = 0, least = parts;
    double sum = 0;
    for (idx_t label = 0; label < parts; label++) {
        idx_t neighbors = 0;
        seen_by[label] = label + 1;
        for (idx_t vertex = members.first[label]; vertex >= 0; vertex = members.next[vertex]) {
            for (idx_t at = graph.starts[vertex]; at < graph.starts[vertex + 1]; at++) {
                neighbors += seen_by[part[graph.entries[at]]] != label + 1;
                seen_by[part[graph.entries[at]]] = label + 1;
            }
        }
        if (neighbors > most) most = neighbors;
        if (neighbors < least) least = neighbors;
        sum += (double)neighbors;
    }
    free(seen_by);
    printf(" - Subdomain connectivity: max: %" PRIDX ", min: %" PRIDX ", avg: %.2f\n\n", most, least,
           sum / (double)parts);
}

// Marks all that `start` reaches within its part. `stack` has room for every vertex.
static void mark_piece(Rows graph, const idx_t *part, idx_t start, bool *is_marked, idx_t *stack) {
    is_marked[start] = true;
    stack[0] = start;
    for (idx_t height = 1; height > 0;) {
        idx_t vertex = stack[--height];
        for (idx_t at = graph.starts[vertex]; at < graph.starts[vertex + 1]; at++) {
            idx_t neighbor = graph.entries[at];
            if (is_marked[neighbor] || part[neighbor] != part[start]) continue;
            is_marked[neighbor] = true;
            stack[height++] = neighbor;
        }
    }
}

static void print_pieces(Rows graph, idx_t parts, const idx_t *part, Members members) {
    bool *is_marked = new_array((size_t)graph.count, sizeof *is_marked);
    idx_t *stack = new_array((size_t)graph.count, sizeof *stack), broken = 0, total = 0, most = 0, worst = 0;
    for (idx_t label = 0; label < parts; label++) {
        idx_t pieces = 0;
        for (idx_t vertex = members.first[label]; vertex >= 0; vertex = members.next[vertex]) {
            if (is_marked[vertex]) continue;
            mark_piece(graph, part, vertex, is_marked, stack);
            pieces++;
        }
        broken += pieces > 1;
        total += pieces;
        if (pieces > most) most = pieces, worst = label;
    }
    free(stack);
    free(is_marked);
    if (broken == 0) {
        printf(" - Each partition is contiguous.\n");
        return;
    }
    printf(" - There are %" PRIDX " non-contiguous partitions.\n", broken);
    printf("   Total components after removing the cut edges: %" PRIDX ",\n", total);
    printf("   max components: %" PRIDX " for pid: %" PRIDX ".\n", most, worst);
}

void print_quality(Rows graph, const Request *request, const idx_t *part) {
    Members members = list_members(graph.count, request->parts, part);
    print_objectives(graph, request, part);
    print_balance(graph.count, request, part);
    print_neighbors(graph, request->parts, part, members);
    print_pieces(graph, request->parts, part, members);
    free(members.first);
    free(members.next);
}
