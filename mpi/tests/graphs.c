// On 4 ranks: awkward graphs and dealings, weights, and both widths.
#include "calls.h"

enum { SIDE = LARGE_SIDE, PARTS = 5 };

static void the_dealing_does_not_matter(MPI_Comm comm) {
    // The last quarter has no edges.
    Whole square = grid(SIDE, SIDE, 1), graph = empty_whole(square.n / 3 * 4, 0);
    graph.col_idx = square.col_idx;
    for (Index row = 0; row <= graph.n; row++) graph.row_ptr[row] = square.row_ptr[row < square.n ? row : square.n];
    Index *first = NULL;
    for (Dealing dealing = EVENLY; dealing < DEALING_COUNT; dealing++) {
        Share share = share_of(graph, comm, dealing, dealing == WITH_GAPS);
        CHECK(dealing != EVENLY || rank_in(comm) != 3 || (share.n > 0 && !share.col_idx));
        Index *part = partition(share, PARTS, NULL);
        CHECK(first ? are_same(part, first, graph.n) : is_balanced(graph.n, part, PARTS, NULL, 0, 3));
        first = part;
    }
}

static void one_triangle_and_a_diagonal_are_the_whole_graph(MPI_Comm comm) {
    Whole graph = grid(50, 40, 1), upper = empty_whole(graph.n, graph.row_ptr[graph.n]);
    for (Index vertex = 0, end = 0; vertex < graph.n; upper.row_ptr[++vertex] = end) {
        for (Index at = graph.row_ptr[vertex + 1] - 1; at >= graph.row_ptr[vertex]; at--) {
            if (graph.col_idx[at] > vertex) upper.col_idx[end++] = graph.col_idx[at];
        }
        upper.col_idx[end++] = vertex;
    }
    Share share = share_of(upper, comm, EVENLY, 1);
    CHECK(are_same(partition(share, PARTS, NULL), partition(alone(graph), PARTS, NULL), graph.n));
    CHECK(are_same(ordering(graph, share, 4), ordering(graph, alone(graph), 4), graph.n));
}

static void a_large_ordering_is_that_of_one_rank(MPI_Comm comm) {
    Whole graph = grid(LARGE_ORDERING_SIDE, LARGE_ORDERING_SIDE, 1);
    Index *position = ordering(graph, share_of(graph, comm, WITH_GAPS, 0), 16);
    CHECK(rank_in(comm) > 0 || are_same(position, ordering(graph, alone(graph), 1), graph.n));
}

static void a_star_and_islands_are_balanced(MPI_Comm comm) {
    Whole star = empty_whole(2 * SIDE * SIDE, 4 * SIDE * SIDE);
    for (Index vertex = 0; vertex < star.n; vertex++) {
        if (vertex > 0) star.col_idx[vertex - 1] = vertex;
        star.row_ptr[vertex + 1] = star.n - 1 + vertex;
    }
    Whole graphs[] = {star, grids(SIDE * SIDE / 60, 10, 7, 1)};
    for (int at = 0; at < COUNT(graphs); at++) {
        Share share = share_of(graphs[at], comm, EVENLY, 0);
        CHECK(is_balanced(graphs[at].n, partition(share, PARTS, NULL), PARTS, NULL, 0, 3));
        Index *position = ordering(graphs[at], share, 4);
        CHECK(at > 0 || position[0] == star.n - 1);
    }
}

static void parts_are_connected_if_asked(MPI_Comm comm) {
    sunder_options options = defaults();
    options.connected = 1;
    Whole graphs[] = {grids(2, 10, 10, 1), grid(SIDE, SIDE, 1)};
    for (int at = 0; at < COUNT(graphs); at++) {
        Whole graph = graphs[at];
        Index *part = partition(share_of(graph, comm, EVENLY, 0), 4, &options);
        sunder_metrics metrics;
        CHECK_OK(sunder_evaluate(graph.n, graph.row_ptr, graph.col_idx, NULL, 4, part, NULL, &metrics));
        CHECK(metrics.disconnected_parts == 0 && is_balanced(graph.n, part, 4, NULL, 0, 3));
    }
}

static void weights_and_targets_are_met(MPI_Comm comm) {
    Whole graph = grid(60, 60, 1);
    Share share = share_of(graph, comm, WITH_GAPS, 0);
    Index *halves = indices(2 * graph.n);
    for (Index vertex = 0; vertex < graph.n; vertex++) halves[2 * vertex + (vertex % 60 >= 30)] = 1;
    sunder_options options = defaults();
    options.constraints = 2;
    options.vertex_weights = weights_for(share, halves, 2);
    Index *part = partition(share, 4, &options);
    CHECK(is_balanced(graph.n, part, 4, halves, 2, 3) && is_balanced(graph.n, part, 4, halves + 1, 2, 3));

    options = defaults();
    options.target_fractions = (double[]){1, 2, 3};
    Index *loads = loads_of(graph.n, partition(share, 3, &options), 3, NULL, 0);
    for (Index label = 0; label < 3; label++) CHECK(loads[label] <= 618 * (label + 1));
}

static void heavy_edges_are_not_cut(MPI_Comm comm) {
    Whole graph = grid(20, 60, 1);
    Share share = share_of(graph, comm, WITH_GAPS, 0);
    double *values = share.n > 0 ? allocate((size_t)entry_count(share), sizeof *values) : NULL, cut;
    for (Index row = 0; row < share.n; row++) {
        for (Index at = share.row_ptr[row]; at < share.row_ptr[row + 1]; at++) {
            values[at] = abs(share.col_idx[at] - share.first - row) == 1 ? 0.5 : -100;
        }
    }
    Index *part = output_for(share);
    CHECK_OK(sunder_mpi_part_kway(comm, share.n, share.row_ptr, share.col_idx, values, 2, NULL, part, &cut));
    CHECK(cut == 30);
}

static int64_t *widen(const Index *narrow, Index count, int64_t factor) {
    int64_t *wide = allocate((size_t)count, sizeof *wide);
    for (Index at = 0; at < count; at++) wide[at] = narrow[at] * factor;
    return wide;
}

static void wide_indices_give_the_same(MPI_Comm comm) {
    Whole graph = grid(30, 30, 1);
    Share mesh = share_of(squares(30, 30), comm, EVENLY, 1), share = share_of(graph, comm, EVENLY, 1);
    // Nodes that differ in their upper 32 bits alone.
    int64_t *nodes = widen(mesh.col_idx, entry_count(mesh), INT64_C(1) << 32), *row_ptr, *col_idx;
    CHECK_OK(sunder_mpi_mesh_dual_graph_i64(comm, mesh.n, widen(mesh.row_ptr, mesh.n + 1, 1), nodes, 2, NULL, &row_ptr,
                                            &col_idx));
    int64_t *result = allocate((size_t)share.n, sizeof *result);
    size_t bytes = (size_t)share.n * sizeof *result;
    CHECK_OK(sunder_mpi_part_kway_i64(comm, share.n, row_ptr, col_idx, NULL, PARTS, NULL, result, NULL));
    CHECK(memcmp(result, widen(slice(share, partition(share, PARTS, NULL)), share.n, 1), bytes) == 0);
    CHECK_OK(sunder_mpi_nested_dissection_i64(comm, share.n, row_ptr, col_idx, NULL, 1, NULL, result, NULL));
    CHECK(memcmp(result, widen(slice(share, ordering(graph, share, 1)), share.n, 1), bytes) == 0);
    free(row_ptr);
    free(col_idx);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    the_dealing_does_not_matter(MPI_COMM_WORLD);
    one_triangle_and_a_diagonal_are_the_whole_graph(MPI_COMM_WORLD);
    a_large_ordering_is_that_of_one_rank(MPI_COMM_WORLD);
    a_star_and_islands_are_balanced(MPI_COMM_WORLD);
    parts_are_connected_if_asked(MPI_COMM_WORLD);
    weights_and_targets_are_met(MPI_COMM_WORLD);
    heavy_edges_are_not_cut(MPI_COMM_WORLD);
    wide_indices_give_the_same(MPI_COMM_WORLD);
    check_every_function(MPI_COMM_WORLD, ALL_ON_LAST, 1, 30, PARTS);
    return MPI_Finalize();
}
