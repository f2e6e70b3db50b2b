// Prints, a result to a line and counted from 0, what agreement.jl must also get.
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

int main(void) {
    sunder_graph *graph;
    sunder_sizes sizes;
    check(sunder_mesh_with_holes(1500, 1, &graph));
    check(sunder_graph_sizes(graph, &sizes));
    int32_t n = (int32_t)sizes.n, row_ptr[n + 1], col_idx[sizes.entries], result[n];
    double coords[2 * n], weights[2 * n];
    check(sunder_graph_copy(graph, 0, NULL, row_ptr, col_idx, NULL, coords, NULL, NULL));
    sunder_graph_free(graph);

    print(sunder_part_kway(n, row_ptr, col_idx, NULL, 7, NULL, result), n, result);
    print(sunder_part_recursive(n, row_ptr, col_idx, NULL, 7, NULL, result), n, result);
    print(sunder_nested_dissection(n, row_ptr, col_idx, NULL, NULL, result, NULL), n, result);
    print(sunder_part_spectral(n, row_ptr, col_idx, NULL, NULL, result), n, result);
    print(sunder_part_inertial(n, row_ptr, col_idx, NULL, 2, coords, NULL, result), n, result);
    print(sunder_curve_order(n, 2, coords, SUNDER_CURVE_HILBERT, 0, NULL, result), n, result);

    for (int32_t vertex = 0; vertex < n; vertex++) {
        weights[2 * vertex] = 1;
        weights[2 * vertex + 1] = vertex % 3;
    }
    double fractions[] = {1, 1, 1, 1, 2, 2};
    sunder_options options;
    check(sunder_options_init(&options));
    options.seed = 5;
    options.preset = SUNDER_PRESET_FAST;
    options.imbalance = 0.1;
    options.objective = SUNDER_OBJECTIVE_VOLUME;
    options.constraints = 2;
    options.vertex_weights = weights;
    options.target_fractions = fractions;
    print(sunder_part_kway(n, row_ptr, col_idx, NULL, 3, &options, result), n, result);
    return EXIT_SUCCESS;
}
