// Prints, a result to a line, what test_agreement.py must also get.
#include <stdio.h>
#include <stdlib.h>
#include <sunder.h>

static void check(sunder_status status) {
    if (status == SUNDER_OK) return;
    fprintf(stderr, "%s\n", sunder_last_error());
    exit(EXIT_FAILURE);
}

static void print(sunder_status status, int32_t n, const int32_t *result) {
    check(status);
    for (int32_t vertex = 0; vertex < n; vertex++) printf("%d ", result[vertex]);
    printf("\n");
}

#define MATRIX n, row_ptr, col_idx, values
#define PRINT(call) print(call, n, result)

int main(void) {
    sunder_graph *graph;
    sunder_sizes sizes;
    check(sunder_mesh_with_holes(300, 1, &graph));
    check(sunder_graph_sizes(graph, &sizes));
    int32_t n = (int32_t)sizes.n, row_ptr[n + 1], col_idx[sizes.entries], result[n], fixed[n], groups[n];
    double values[sizes.entries], coords[2 * n], weights[2 * n], vertex_sizes[n];
    check(sunder_graph_copy(graph, 0, NULL, row_ptr, col_idx, NULL, coords, NULL, NULL));
    sunder_graph_free(graph);
    for (int64_t entry = 0; entry < sizes.entries; entry++) values[entry] = 1 + entry % 5;

    PRINT(sunder_part_kway(MATRIX, 7, NULL, result));
    PRINT(sunder_part_recursive(MATRIX, 7, NULL, result));
    PRINT(sunder_part_coordinate(MATRIX, 2, coords, NULL, result));
    PRINT(sunder_part_inertial(MATRIX, 2, coords, NULL, result));
    PRINT(sunder_part_randsphere(MATRIX, 2, coords, NULL, result));
    PRINT(sunder_part_spectral(MATRIX, NULL, result));
    PRINT(sunder_part_geospectral(MATRIX, NULL, result));
    PRINT(sunder_recursive_bisection(MATRIX, 2, coords, 5, SUNDER_METHOD_INERTIAL, NULL, NULL, NULL, result));
    PRINT(sunder_nested_dissection(MATRIX, NULL, result, NULL));
    PRINT(sunder_minimum_degree(MATRIX, NULL, result, NULL));
    PRINT(sunder_vertex_separator(MATRIX, NULL, result, NULL));
    PRINT(sunder_curve_order(n, 2, coords, SUNDER_CURVE_SIERPINSKI, 0, NULL, result));
    PRINT(sunder_graph_filling_order(MATRIX, NULL, result));
    PRINT(sunder_part_graph_filling(MATRIX, 3, NULL, result));
    PRINT(sunder_part_adaptive_sfc(MATRIX, 2, coords, 3, NULL, result));
    PRINT(sunder_part_sfc(MATRIX, 2, coords, 3, SUNDER_CURVE_MORTON, NULL, result));
    PRINT(sunder_refine(MATRIX, 3, NULL, result));

    for (int32_t vertex = 0; vertex < n; vertex++) {
        weights[2 * vertex] = 1;
        weights[2 * vertex + 1] = vertex % 3;
        vertex_sizes[vertex] = 1 + vertex % 4;
        fixed[vertex] = vertex < 3 ? vertex : -1;
        groups[vertex] = vertex % 50 == 9 ? 0 : -1;
    }
    double fractions[] = {1, 2, 1, 2, 2, 3}, imbalances[] = {0.1, 0.2}, floors[] = {0.7, 0.6};
    sunder_options options;
    check(sunder_options_init(&options));
    options.seed = 5;
    options.preset = SUNDER_PRESET_FAST;
    options.objective = SUNDER_OBJECTIVE_VOLUME;
    options.constraints = 2;
    options.constraint_imbalances = imbalances;
    options.constraint_min_fractions = floors;
    options.vertex_weights = weights;
    options.vertex_sizes = vertex_sizes;
    options.target_fractions = fractions;
    options.fixed = fixed;
    options.groups = groups;
    PRINT(sunder_part_kway(MATRIX, 3, &options, result));
    return EXIT_SUCCESS;
}
