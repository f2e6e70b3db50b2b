// Calls every solver function on a weighted grid, and prints the results. results.cpp and results.F90 do the same.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunder.h>

enum { COLUMNS = 13, ROWS = 9, N = COLUMNS * ROWS, ELEMENTS = (COLUMNS - 1) * (ROWS - 1) };

static int32_t row_ptr[N + 1] = {1}, col_idx[2 * N], element_ptr[ELEMENTS + 1] = {1}, element_nodes[4 * ELEMENTS];
static double values[2 * N], coords[2 * N];

#define GRAPH N, row_ptr, col_idx, values
#define MESH ELEMENTS, element_ptr, element_nodes, N

static void run(sunder_status status) {
    if (status >= 0) return;
    fprintf(stderr, "%s\n", sunder_last_error());
    exit(1);
}

static void show(const char *name, const int32_t *array, int length) {
    printf("%s", name);
    for (int i = 0; i < length; i++) printf(" %d", array[i]);
    printf("\n");
}

static void show_reals(const char *name, const double *array, int length) {
    printf("%s", name);
    for (int i = 0; i < length; i++) printf(" %lld", llround(1e9 * array[i]));
    printf("\n");
}

// Calls sunder_NAME, whose last argument is an index for each vertex, and prints those.
#define SHOW(name, array, ...) run(sunder_##name(__VA_ARGS__, array)), show(#name, array, N)

static int32_t by_inertia(const sunder_subproblem *p, int32_t *part, void *user) {
    (void)user;
    return sunder_part_inertial(p->n, p->row_ptr, p->col_idx, p->values, p->dim, p->coords, NULL, part) < 0;
}

// The upper triangle, from 1, and the grid's squares as a mesh.
static void make_grid(void) {
    for (int v = 1, next = 0, element = 0; v <= N; v++) {
        const int has_right = v % COLUMNS != 0, has_above = v + COLUMNS <= N;
        if (has_right) col_idx[next] = v + 1, values[next++] = 1 + v % 3;
        if (has_above) col_idx[next] = v + COLUMNS, values[next++] = 1 + v % 5;
        row_ptr[v] = next + 1;
        coords[2 * v - 2] = (v - 1) % COLUMNS, coords[2 * v - 1] = (v - 1) / COLUMNS;
        if (!has_right || !has_above) continue;
        const int corners[] = {v, v + 1, v + COLUMNS + 1, v + COLUMNS};
        for (int i = 0; i < 4; i++) element_nodes[4 * element + i] = corners[i];
        element++;
        element_ptr[element] = 4 * element + 1;
    }
}

int main(void) {
    int32_t part[N], other[N], order[N], fixed[N], blocks, starts[N + 1], parents[N];
    double weights[2 * N], sizes[N], reals[2 * N], eigenvalues[2], real;
    make_grid();
    for (int v = 1; v <= N; v++) {
        weights[2 * v - 2] = 1, weights[2 * v - 1] = 1 + v % 4, sizes[v - 1] = 1 + v % 2;
        fixed[v - 1] = v == 1 ? 3 : v == N ? 1 : 0;
    }

    sunder_options plain, strict;
    sunder_options_init(&plain);
    plain.seed = 5;
    strict = plain;
    const double fractions[] = {1, 1, 2, 2, 1, 1}, imbalances[] = {0.05, 0.1};
    strict.constraints = 2, strict.vertex_weights = weights, strict.constraint_imbalances = imbalances;
    strict.target_fractions = fractions, strict.fixed = fixed, strict.connected = strict.minimize_neighbors = 1;
    strict.objective = SUNDER_OBJECTIVE_VOLUME, strict.vertex_sizes = sizes;

    SHOW(part_kway, part, GRAPH, 3, &strict);
    sunder_metrics metrics;
    run(sunder_evaluate(GRAPH, 3, part, &strict, &metrics));
    show_reals("evaluate", (double[]){metrics.cut_weight, metrics.balance, metrics.communication_volume}, 3);
    show_reals("lightest", &metrics.min_balance, 1);
    SHOW(part_kway, part, GRAPH, 5, &plain);
    SHOW(part_recursive, other, GRAPH, 5, &plain);
    run(sunder_migration(N, part, other, sizes, &real)), show_reals("migration", &real, 1);
    run(sunder_part_mesh_dual(MESH, 2, 3, &plain, other, part));
    show("part_mesh_dual", other, ELEMENTS), show("nodes", part, N);
    run(sunder_part_mesh_nodal(MESH, 3, &strict, other, part));
    show("part_mesh_nodal", other, ELEMENTS), show("nodes", part, N);
    run(sunder_element_parts_from_nodes(MESH, 3, part, &plain, other)), show("element_parts", other, ELEMENTS);
    run(sunder_node_parts_from_elements(MESH, 3, other, &plain, part)), show("node_parts", part, N);

    SHOW(part_coordinate, part, GRAPH, 2, coords, &plain);
    SHOW(part_inertial, part, GRAPH, 2, coords, &plain);
    SHOW(part_randsphere, part, GRAPH, 2, coords, &plain);
    SHOW(part_spectral, part, GRAPH, &plain);
    SHOW(part_geospectral, part, GRAPH, &plain);
    run(sunder_fiedler_vector(GRAPH, &plain, reals, &real, NULL));
    show_reals("fiedler_vector", reals, N), show_reals("eigenvalues", &real, 1);
    run(sunder_spectral_embedding(GRAPH, 2, &plain, reals, eigenvalues, NULL));
    show_reals("spectral_embedding", reals, 2 * N), show_reals("eigenvalues", eigenvalues, 2);
    SHOW(recursive_bisection, part, GRAPH, 0, NULL, 3, SUNDER_METHOD_SPECTRAL, NULL, NULL, &plain);
    SHOW(recursive_bisection, part, GRAPH, 2, coords, 4, SUNDER_METHOD_CALLBACK, by_inertia, NULL, &plain);

    run(sunder_nested_dissection(GRAPH, &plain, order, other));
    show("nested_dissection", order, N), show("inverse", other, N);
    run(sunder_minimum_degree(GRAPH, &plain, order, NULL)), show("minimum_degree", order, N);
    run(sunder_nested_dissection_with(GRAPH, 2, coords, SUNDER_METHOD_CALLBACK, by_inertia, NULL, &plain, order, NULL,
                                      &blocks, starts, parents));
    show("nested_dissection_with", order, N), show("starts", starts, blocks + 1), show("parents", parents, blocks);
    sunder_fill fill;
    run(sunder_cholesky_cost(GRAPH, order, NULL, &fill));
    show_reals("cholesky_cost", (double[]){(double)fill.nonzeros, fill.operations, (double)fill.tree_height}, 3);
    show_reals("critical_path", &fill.critical_path, 1);
    run(sunder_vertex_separator(GRAPH, &plain, part, NULL)), show("vertex_separator", part, N);
    run(sunder_refine_separator(GRAPH, &plain, part, &real));
    show("refine_separator", part, N), show_reals("weight", &real, 1);

    SHOW(curve_order, order, N, 2, coords, SUNDER_CURVE_MORTON, 1, &plain);
    SHOW(graph_filling_order, order, GRAPH, &plain);
    SHOW(split_order, part, N, order, 6, 1, &plain);
    SHOW(refine, part, GRAPH, 6, &plain);
    SHOW(part_sfc, part, GRAPH, 2, coords, 6, SUNDER_CURVE_SIERPINSKI, &plain);
    SHOW(part_adaptive_sfc, part, GRAPH, 2, coords, 6, &plain);
    SHOW(part_graph_filling, part, GRAPH, 6, &plain);
    return 0;
}
