// Each output and option reaches the right place, on inputs whose answers are known. All count from 1.
#include "support.h"

static void metrics_of_a_path(void) {
    int64_t row_ptr[] = {1, 2, 3, 4, 4}, col_idx[] = {2, 3, 4}, part[] = {1, 2, 2, 1}, other[] = {1, 1, 2, 2};
    double values[] = {-2, 3, 4}, weights[] = {1, 2, 4, 1}, sizes[] = {1, 10, 100, 1000}, moved;
    sunder_options options = defaults();
    options.vertex_weights = weights, options.vertex_sizes = sizes;
    sunder_metrics metrics;
    CHECK_OK(sunder_evaluate_i64(4, row_ptr, col_idx, values, 3, part, &options, &metrics));
    CHECK(metrics.cut_edges == 2 && metrics.cut_weight == 6 && metrics.communication_volume == 1111);
    CHECK(is_near(metrics.normalized_cut, 1.5) && is_near(metrics.ratio_cut, 6) && is_near(metrics.balance, 2.25));
    CHECK(metrics.empty_parts == 1 && metrics.disconnected_parts == 1 && metrics.max_neighbors == 1);
    CHECK(metrics.min_balance == 0);
    CHECK_OK(sunder_evaluate_i64(4, row_ptr, col_idx, values, 2, part, &options, &metrics));
    CHECK(metrics.balance == 1.5 && metrics.min_balance == 0.5);
    CHECK(sunder_migration_i64(4, part, other, weights, &moved) == SUNDER_OK && moved == 3);
}

static void constraints_are_honoured(void) {
    graph grid = make_grid(10, 10, 1, false);
    double fractions[] = {1, 3};
    sunder_options options = defaults();
    options.target_fractions = fractions, options.imbalance = 0;
    CHECK_OK(run(KWAY, grid, 2, &options));
    CHECK(count_label(grid, 1) == 25);

    for (int vertex = 0; vertex < grid.n; vertex++) grid.result[vertex] = 1 + (vertex >= 20);
    options = defaults(), options.imbalance = 0;
    CHECK_OK(sunder_refine(CSR(grid), 2, &options, grid.result));
    CHECK(count_label(grid, 1) == 50 && count_label(grid, 2) == 50);

    double weights[100] = {1000, 1};
    options.vertex_weights = weights;
    CHECK(run(KWAY, grid, 2, &options) == SUNDER_WARNING_UNBALANCED);
    free_graph(grid);
}

static void fixed_vertices_stay(void) {
    graph grid = make_grid(10, 10, 1, false);
    int32_t fixed[100] = {[0] = 2, [1] = INT32_MIN, [9] = 2, [11] = 1, [99] = 1};
    sunder_options options = defaults();
    options.fixed = fixed;
    CHECK_OK(run(KWAY, grid, 2, &options));
    for (int vertex = 0; vertex < grid.n; vertex++) CHECK(fixed[vertex] < 1 || grid.result[vertex] == fixed[vertex]);
    free_graph(grid);
}

static void floors_are_kept(void) {
    graph grid = make_grid(10, 10, 1, false);
    sunder_options options = defaults();
    options.imbalance = 0.9, options.min_fraction = 1;
    CHECK_OK(run(KWAY, grid, 5, &options));
    for (int part = 1; part <= 5; part++) CHECK(count_label(grid, part) == 20);

    // The parts weigh 9 and 1: neither is too heavy, but one is too light by default.
    double weights[100] = {9, 1}, no_floor = 0;
    options = defaults(), options.imbalance = 0.9, options.vertex_weights = weights;
    CHECK(run(KWAY, grid, 2, &options) == SUNDER_WARNING_UNBALANCED && strstr(sunder_last_error(), "min_fraction"));
    options.constraint_min_fractions = &no_floor;
    CHECK_OK(run(KWAY, grid, 2, &options));
    free_graph(grid);
}

static void group_zero_is_a_group_in_base_one(void) {
    graph grid = make_grid(10, 10, 1, false);
    int32_t groups[100];
    for (int vertex = 0; vertex < grid.n; vertex++) groups[vertex] = vertex % 99 == 0 ? 0 : -1;
    sunder_options options = defaults();
    options.groups = groups;
    CHECK_OK(run(KWAY, grid, 4, &options));
    CHECK(grid.result[0] == grid.result[99]);
    free_graph(grid);
}

static void eigenvectors_of_a_path(void) {
    enum { N = 12 };
    graph path = make_grid(1, N, 1, true);
    double vector[N], by_vertex[2 * N], by_axis[2 * N], eigenvalues[2], residuals[2];
    CHECK_OK(sunder_fiedler_vector(CSR(path), NULL, vector, eigenvalues, residuals));
    CHECK(is_near(eigenvalues[0], 2 - 2 * cos(M_PI / N)) && residuals[0] < 1e-6);
    CHECK(is_near(fabs(vector[0]), sqrt(2.0 / N) * cos(M_PI / (2 * N))));

    sunder_options options = defaults();
    options.layout = SUNDER_LAYOUT_BY_AXIS;
    CHECK_OK(sunder_spectral_embedding(CSR(path), 2, NULL, by_vertex, NULL, NULL));
    CHECK_OK(sunder_spectral_embedding(CSR(path), 2, &options, by_axis, eigenvalues, residuals));
    CHECK(is_near(eigenvalues[1], 2 - 2 * cos(2 * M_PI / N)));
    for (int at = 0; at < 2 * N; at++) CHECK(by_vertex[at] == by_axis[at % 2 * N + at / 2]);

    options.eigensolver = SUNDER_EIGENSOLVER_ARPACK;
    bool has_arpack = sunder_features() & SUNDER_FEATURE_ARPACK;
    CHECK(run(SPECTRAL, path, 2, &options) == (has_arpack ? SUNDER_OK : SUNDER_ERROR_UNSUPPORTED));
    free_graph(path);
}

static void fill_of_a_star(void) {
    int32_t row_ptr[] = {1, 4, 4, 4, 4}, col_idx[] = {2, 3, 4}, hub_last[] = {2, 3, 4, 1};
    double zeros[3] = {0};
    sunder_fill fill;
    CHECK_OK(sunder_cholesky_cost(4, row_ptr, col_idx, zeros, NULL, NULL, &fill));
    CHECK(fill.nonzeros == 10 && fill.operations == 30 && fill.tree_height == 4 && fill.critical_path == 30);
    CHECK_OK(sunder_cholesky_cost(4, row_ptr, col_idx, zeros, hub_last, NULL, &fill));
    CHECK(fill.nonzeros == 7 && fill.operations == 13 && fill.tree_height == 2 && fill.critical_path == 5);
}

static void the_separator_tree_covers_every_edge(void) {
    enum { N = 24 * 24 };
    graph grid = make_grid(24, 24, 1, false);
    int32_t perm[N], inverse[N], blocks, starts[N + 1], parents[N], block_at[N + 1];
    CHECK_OK(sunder_nested_dissection_with(CSR(grid), 0, NULL, SUNDER_METHOD_MULTILEVEL, NULL, NULL, NULL, perm,
                                           inverse, &blocks, starts, parents));
    CHECK(run(DISSECTION, grid, 0, NULL) == SUNDER_OK && memcmp(perm, grid.result, sizeof perm) == 0);
    CHECK(blocks >= 3 && starts[0] == 1 && starts[blocks] == N + 1 && parents[blocks - 1] == 0);
    for (int block = 1; block <= blocks; block++) {
        for (int position = starts[block - 1]; position < starts[block]; position++) block_at[position] = block;
    }
    for (int vertex = 0; vertex < N; vertex++) {
        CHECK(perm[inverse[vertex] - 1] == vertex + 1);
        for (int at = grid.row_ptr[vertex]; at < grid.row_ptr[vertex + 1]; at++) {
            int lower = block_at[inverse[vertex]], upper = block_at[inverse[grid.col_idx[at - 1] - 1]];
            if (lower > upper) continue;
            while (lower != 0 && lower < upper) lower = parents[lower - 1];
            CHECK(lower == upper);
        }
    }
    free_graph(grid);
}

static void separators_of_a_path(void) {
    graph path = make_grid(1, 7, 1, false);
    double weight;
    CHECK(sunder_vertex_separator(CSR(path), NULL, path.result, &weight) == SUNDER_OK && weight == 1);
    CHECK(count_label(path, 3) == 1 && path.result[0] + path.result[6] == 3);
    int32_t thick[] = {1, 1, 3, 3, 3, 2, 2};
    CHECK(sunder_refine_separator(CSR(path), NULL, thick, &weight) == SUNDER_OK && weight == 1);
    CHECK(thick[0] == 1 && thick[6] == 2);
    free_graph(path);
}

static void hilbert_steps_to_neighbors(void) {
    graph grid = grid_of(8, 8);
    int64_t order[64], part[64];
    CHECK_OK(sunder_curve_order_i64(64, 2, grid.coords, SUNDER_CURVE_HILBERT, 1, NULL, order));
    CHECK_OK(sunder_split_order_i64(64, order, 4, 1, NULL, part));
    for (int position = 1; position < 64; position++) {
        int64_t step = llabs(order[position] - order[position - 1]);
        CHECK((step == 1 || step == 8) && part[order[position] - 1] == 1 + position / 16);
    }
    free_graph(grid);
}

static void a_strip_of_squares_is_cut_in_the_middle(void) {
    int32_t element_ptr[] = {1, 5, 9, 13, 17}, element_nodes[] = {1, 2, 4, 3, 3, 4, 6, 5, 5, 6, 8, 7, 7, 8, 10, 9};
    int32_t elements[4], nodes[10];
    CHECK_OK(sunder_part_mesh_dual(4, element_ptr, element_nodes, 10, 2, 2, NULL, elements, nodes));
    CHECK(elements[0] == elements[1] && elements[2] == elements[3] && elements[0] + elements[3] == 3);
    CHECK(nodes[0] == elements[0] && nodes[9] == elements[3]);
    CHECK_OK(sunder_part_mesh_nodal(4, element_ptr, element_nodes, 10, 2, NULL, NULL, nodes));
    CHECK(nodes[0] + nodes[9] == 3);
    int32_t halves[] = {2, 2, 1, 1};
    CHECK_OK(sunder_node_parts_from_elements(4, element_ptr, element_nodes, 10, 2, halves, NULL, nodes));
    CHECK(nodes[0] == 2 && nodes[3] == 2 && nodes[6] == 1 && nodes[9] == 1 && nodes[4] != nodes[5]);
    CHECK_OK(sunder_element_parts_from_nodes(4, element_ptr, element_nodes, 10, 2, nodes, NULL, elements));
    CHECK(memcmp(elements, halves, sizeof halves) == 0);
    CHECK_FAILS(sunder_node_parts_from_elements(4, element_ptr, element_nodes, 10, 1, halves, NULL, nodes),
                INVALID_ARGUMENT, "element_part[0] is 2");
    element_ptr[2] = 3;
    CHECK_FAILS(sunder_part_mesh_nodal(4, element_ptr, element_nodes, 10, 2, NULL, NULL, nodes), INVALID_GRAPH,
                "element_ptr falls");
}

int main(void) {
    metrics_of_a_path();
    constraints_are_honoured();
    eigenvectors_of_a_path();
    fill_of_a_star();
    the_separator_tree_covers_every_edge();
    separators_of_a_path();
    hilbert_steps_to_neighbors();
    a_strip_of_squares_is_cut_in_the_middle();
    fixed_vertices_stay();
    floors_are_kept();
    group_zero_is_a_group_in_base_one();
    return 0;
}
