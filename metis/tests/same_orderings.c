// Orderings cost no more than METIS's on the kinds of matrix where that is hard. Usage: same_orderings LIBMETIS
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <sunder.h>

#include "support.h"

typedef int NodeND(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *);

enum { MOST_ENTRIES = 1 << 20, SEEDS = 3 };
static struct Entry { idx_t row, column; } entries[MOST_ENTRIES];
static idx_t entry_count;

static void join(idx_t first, idx_t second) {
    if (first == second) return;
    CHECK(entry_count + 2 <= MOST_ENTRIES);
    entries[entry_count++] = (struct Entry){first, second};
    entries[entry_count++] = (struct Entry){second, first};
}

static idx_t random_below(idx_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (idx_t)((state >> 33) % (uint64_t)bound);
}

static int compare(const void *left, const void *right) {
    const struct Entry *first = left, *second = right;
    return first->row != second->row ? first->row - second->row : first->column - second->column;
}

// The graph of the edges joined since the last.
static Graph take_graph(idx_t n) {
    Graph graph = {n, new_indices(n + 1), new_indices(entry_count)};
    qsort(entries, (size_t)entry_count, sizeof *entries, compare);
    for (idx_t at = 0, end = 0; at < entry_count; at++) {
        if (at > 0 && !compare(&entries[at - 1], &entries[at])) continue;
        graph.adjncy[end++] = entries[at].column;
        graph.xadj[entries[at].row + 1]++;
    }
    for (idx_t row = 0; row < n; row++) graph.xadj[row + 1] += graph.xadj[row];
    entry_count = 0;
    return graph;
}

// A grid, and `hubs` more vertices that are each joined to `length` of it at random.
static Graph bordered_grid(idx_t rows, idx_t columns, idx_t hubs, idx_t length) {
    idx_t n = rows * columns;
    for (idx_t vertex = 0; vertex < n; vertex++) {
        if (vertex % columns > 0) join(vertex - 1, vertex);
        if (vertex >= columns) join(vertex - columns, vertex);
    }
    for (idx_t at = 0; at < hubs * length; at++) join(n + at / length, random_below(n));
    return take_graph(n + hubs);
}

static Graph band(idx_t n, idx_t half_width) {
    for (idx_t vertex = 0; vertex < n; vertex++) {
        for (idx_t other = vertex + 1; other <= vertex + half_width && other < n; other++) join(vertex, other);
    }
    return take_graph(n);
}

// Preferential attachment, whose degrees follow a power law.
static Graph network(idx_t n) {
    join(0, 1);
    for (idx_t vertex = 2; vertex < n; vertex++) {
        for (idx_t left = 1 + random_below(4); left > 0; left--) join(vertex, entries[random_below(entry_count)].row);
    }
    return take_graph(n);
}

// The costs of the orderings of several seeds, summed.
static sunder_fill cost_by(NodeND *order, Graph graph) {
    idx_t *perm = new_indices(graph.n), *iperm = new_indices(graph.n);
    sunder_fill sum = {.operations = 0}, fill;
    for (idx_t seed = 1; seed <= SEEDS; seed++) {
        idx_t *options = with_option(METIS_OPTION_SEED, seed);
        CHECK(order(&graph.n, graph.xadj, graph.adjncy, NULL, options, perm, iperm) == METIS_OK);
        CHECK(sunder_cholesky_cost(graph.n, graph.xadj, graph.adjncy, NULL, perm, NULL, &fill) == SUNDER_OK);
        sum.operations += fill.operations, sum.critical_path += fill.critical_path;
    }
    free(perm), free(iperm);
    return sum;
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    // With its own symbols first, METIS calls none of ours.
    void *library = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    CHECK(library);
    NodeND *theirs;
    *(void **)&theirs = dlsym(library, "METIS_NodeND");
    CHECK(theirs && theirs != METIS_NodeND);
    for (int kind = 0; kind < 6; kind++) {
        Graph graph = kind == 0   ? bordered_grid(200, 200, 200, 200)
                      : kind == 1 ? bordered_grid(1, 56000, 170, 2000)
                      : kind == 2 ? band(200000, 1)
                      : kind == 3 ? band(15000, 10)
                      : kind == 4 ? bordered_grid(10, 1900, 0, 0)
                                  : network(20000);
        sunder_fill ours = cost_by(METIS_NodeND, graph), reference = cost_by(theirs, graph);
        double operations = ours.operations / reference.operations, path = ours.critical_path / reference.critical_path;
        printf("kind %d: operations %.3f, critical path %.3f\n", kind, operations, path);
        CHECK(operations <= 1.001 && path <= 1.5);
        free(graph.xadj), free(graph.adjncy);
    }
    return 0;
}
