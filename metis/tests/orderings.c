// METIS_NodeND, METIS_NodeNDP, METIS_ComputeVertexSeparator and METIS_NodeRefine.
#include "support.h"

int metis_nodend_(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *);

static Grid grid;
static idx_t perm[N], iperm[N], vwgt[N];

static bool is_ordering(idx_t base) {
    for (idx_t at = 0; at < N; at++) {
        if (perm[at] < base || perm[at] >= N + base || iperm[perm[at] - base] != at + base) return false;
    }
    return true;
}

// The nonzeros below the diagonal of the grid's factor, by dense elimination.
static int fill(idx_t base) {
    static bool lower[N][N];
    memset(lower, 0, sizeof lower);
    for (idx_t vertex = 0; vertex < N; vertex++) {
        for (idx_t at = grid.xadj[vertex]; at < grid.xadj[vertex + 1]; at++) {
            lower[iperm[vertex] - base][iperm[grid.adjncy[at]] - base] = true;
        }
    }
    int nonzeros = 0;
    for (int column = 0; column < N; column++) {
        for (int row = column + 1, parent = 0; row < N; row++) {
            if (!lower[column][row]) continue;
            nonzeros++;
            if (!parent) parent = row;
            lower[parent][row] = true;
        }
    }
    return nonzeros;
}

// The natural order fills a band.
static bool is_good_ordering(idx_t base) { return is_ordering(base) && fill(base) < 0.6 * N * SIDE; }

static bool separates(const idx_t *labels) {
    for (idx_t vertex = 0; vertex < N; vertex++) {
        if (labels[vertex] < 0 || labels[vertex] > 2) return false;
        for (idx_t at = grid.xadj[vertex]; at < grid.xadj[vertex + 1]; at++) {
            if (labels[vertex] + labels[grid.adjncy[at]] == 1) return false;
        }
    }
    return true;
}

// Checks the subtree of `node`, whose positions start at `first`, and gives their end. No vertex is weightless.
static idx_t check_tree(const idx_t *sizes, const idx_t *weights, idx_t npes, idx_t node, idx_t first, idx_t base) {
    idx_t end = first;
    if (node < npes - 1) {
        idx_t middle = check_tree(sizes, weights, npes, 2 * node + 2, first, base), labels[N];
        end = check_tree(sizes, weights, npes, 2 * node + 1, middle, base);
        for (idx_t at = 0; at < N; at++) labels[perm[at] - base] = at < first || at >= end ? 2 : at >= middle;
        CHECK(separates(labels) && first < middle && middle < end);
    }
    idx_t left = sizes[2 * npes - 2 - node];
    for (; left > 0 && end < N; end++) left -= weights ? weights[perm[end] - base] : 1;
    CHECK(left == 0);
    return end;
}

static void orderings(Grid *graph, idx_t base) {
    CHECK(METIS_NodeND(&graph->n, graph->xadj, graph->adjncy, NULL, NULL, perm, iperm) == METIS_OK);
    CHECK(is_good_ordering(base));
    CHECK(metis_nodend_(&graph->n, graph->xadj, graph->adjncy, vwgt, with_option(METIS_OPTION_NUMBERING, base), perm,
                        iperm) == METIS_OK);
    CHECK(is_good_ordering(base));
    for (idx_t npes = 1; npes <= 8; npes += npes < 4 ? 1 : 4) {
        idx_t sizes[15], *weights = npes == 4 ? vwgt : NULL;
        CHECK(METIS_NodeNDP(N, graph->xadj, graph->adjncy, weights, npes, NULL, perm, iperm, sizes) == METIS_OK);
        CHECK(is_ordering(base) && check_tree(sizes, weights, npes, 0, 0, base) == N);
    }
}

static void separators(Grid *graph) {
    idx_t labels[N], size, *options = with_option(METIS_OPTION_NUMBERING, 1);
    CHECK(METIS_ComputeVertexSeparator(NUMBER(N), graph->xadj, graph->adjncy, NULL, options, &size, labels) ==
          METIS_OK);
    CHECK(separates(labels) && size == load(N, labels, 2, NULL, 1) && size < 2 * SIDE);
    CHECK(load(N, labels, 0, NULL, 1) <= 240 && load(N, labels, 1, NULL, 1) <= 240);
    options = with_option(METIS_OPTION_UFACTOR, 0);
    CHECK(METIS_ComputeVertexSeparator(NUMBER(N), graph->xadj, graph->adjncy, vwgt, options, &size, labels) ==
          METIS_OK);
    CHECK(separates(labels) && size == load(N, labels, 2, vwgt, 1));
    CHECK(load(N, labels, 0, vwgt, 1) <= 300 && load(N, labels, 1, vwgt, 1) <= 300);
}

// Starts from a separator three rows thick, whose first `marked` columns have `marker`.
static idx_t refined_size(Grid *graph, idx_t marker, idx_t marked, real_t ubfactor) {
    idx_t before[N], where[N], hmarker[N];
    for (idx_t vertex = 0; vertex < N; vertex++) {
        idx_t row = vertex / SIDE;
        where[vertex] = before[vertex] = row < 9 ? 0 : row < 12 ? 2 : 1;
        hmarker[vertex] = vertex % SIDE < marked ? marker : -1;
    }
    CHECK(METIS_NodeRefine(N, graph->xadj, NULL, graph->adjncy, where, hmarker, ubfactor) == METIS_OK);
    CHECK(separates(where));
    for (idx_t vertex = 0; vertex < N; vertex++) {
        CHECK(where[vertex] == before[vertex] || where[vertex] == 2 || hmarker[vertex] == -1 ||
              hmarker[vertex] == where[vertex]);
    }
    CHECK(load(N, where, 0, NULL, 1) <= ubfactor * 180 && load(N, where, 1, NULL, 1) <= ubfactor * 180);
    return load(N, where, 2, NULL, 1);
}

static void refinement(Grid *graph) {
    CHECK(refined_size(graph, -1, 0, 1.25) < 2 * SIDE);
    CHECK(refined_size(graph, 2, SIDE, 1.25) == 3 * SIDE);
    CHECK(refined_size(graph, 2, 3, 1.25) < 3 * SIDE);
    CHECK(refined_size(graph, 1, SIDE, 1.25) < 3 * SIDE);
    CHECK(refined_size(graph, -1, 0, 1) < 3 * SIDE);
}

static void extremes_and_errors(void) {
    idx_t sizes[7], labels[N], size;
    CHECK(METIS_NodeND(NUMBER(0), NULL, NULL, NULL, NULL, NULL, NULL) == METIS_OK);
    CHECK(METIS_ComputeVertexSeparator(NUMBER(0), NULL, NULL, NULL, NULL, &size, NULL) == METIS_OK && size == 0);
    CHECK(METIS_NodeNDP(1, (idx_t[]){0, 0}, NULL, NULL, 4, NULL, perm, iperm, sizes) == METIS_OK && perm[0] == 0);
    CHECK(load(7, sizes, 1, NULL, 1) == 1 && load(7, sizes, 0, NULL, 1) == 6);

    idx_t *bad = with_option(METIS_OPTION_NSEPS, 0);
    CHECK(METIS_NodeND(&grid.n, grid.xadj, grid.adjncy, NULL, bad, perm, iperm) == METIS_ERROR_INPUT);
    CHECK(is_good_ordering(0));
    Grid broken = make_grid(1, SYMMETRIC);
    broken.adjncy[9] = 0;
    CHECK(METIS_NodeND(&broken.n, broken.xadj, broken.adjncy, NULL, NULL, perm, iperm) == METIS_ERROR_INPUT);
    CHECK(is_ordering(1));
    CHECK(METIS_NodeNDP(N, broken.xadj, broken.adjncy, NULL, 4, NULL, perm, iperm, sizes) == METIS_ERROR_INPUT);
    CHECK(is_ordering(1) && sizes[6] == N);
    CHECK(METIS_ComputeVertexSeparator(&broken.n, broken.xadj, broken.adjncy, NULL, NULL, &size, labels) ==
          METIS_ERROR_INPUT);
    CHECK(separates(labels) && size == N);
    labels[0] = 0, labels[1] = 1;
    CHECK(METIS_NodeRefine(N, grid.xadj, NULL, grid.adjncy, labels, NULL, 1) == METIS_ERROR_INPUT && labels[1] == 1);
}

int main(void) {
    grid = make_grid(0, SYMMETRIC);
    for (idx_t vertex = 0; vertex < N; vertex++) vwgt[vertex] = 1 + vertex % 2;
    for (idx_t base = 0; base < 2; base++) {
        for (Storage storage = SYMMETRIC; storage <= ONE_TRIANGLE; storage++) {
            Grid graph = make_grid(base, storage);
            orderings(&graph, base);
            separators(&graph);
            refinement(&graph);
        }
    }
    extremes_and_errors();
    return 0;
}
