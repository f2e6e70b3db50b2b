// Width, base, layout and the way a matrix is stored do not change any result.
#include "support.h"

enum { ROWS = 9, COLUMNS = 14, N = ROWS * COLUMNS, K = 5 };

static int64_t *widen(const int32_t *narrow, int length) {
    int64_t *wide = allocate(length, sizeof *wide);
    for (int at = 0; at < length; at++) wide[at] = narrow[at];
    return wide;
}

static void check_range(int method, graph grid) {
    int labels = method < COORDINATE ? K : method < SEPARATOR ? 2 : method == SEPARATOR ? 3 : N, total = 0;
    for (int label = 0; label < labels; label++) {
        CHECK(count_label(grid, label) > 0);
        total += count_label(grid, label);
    }
    CHECK(total == N);
}

static void agrees(int method, graph expected, int base, bool is_triangle) {
    graph grid = make_grid(ROWS, COLUMNS, base, is_triangle), pristine = make_grid(ROWS, COLUMNS, base, is_triangle);
    int64_t *row_ptr = widen(grid.row_ptr, N + 1), *col_idx = widen(grid.col_idx, 4 * N), wide[N];
    CHECK_OK(run(method, grid, K, NULL));

    // The 64-bit call also has its coordinates axis after axis.
    sunder_options options = defaults();
    options.layout = SUNDER_LAYOUT_BY_AXIS;
    double by_axis[2 * N];
    for (int at = 0; at < 2 * N; at++) by_axis[at % 2 * N + at / 2] = grid.coords[at];
    CHECK_OK(call_method_i64(method, N, row_ptr, col_idx, NULL, by_axis, K, &options, wide));

    for (int vertex = 0; vertex < N; vertex++) {
        CHECK(grid.result[vertex] == expected.result[vertex] + base && wide[vertex] == grid.result[vertex]);
    }
    CHECK(memcmp(grid.row_ptr, pristine.row_ptr, (N + 1) * 4) == 0);
    CHECK(memcmp(grid.col_idx, pristine.col_idx, 4 * N * 4) == 0);
    free(row_ptr), free(col_idx), free_graph(grid), free_graph(pristine);
}

static void takes_trivial_graphs(int method) {
    int32_t row_ptr[] = {1, 1, 1, 1, 1}, result[4];
    double coords[8] = {0};
    CHECK_OK(call_method(method, 0, NULL, NULL, NULL, NULL, 2, NULL, NULL));
    CHECK_OK(call_method(method, 0, row_ptr, NULL, NULL, coords, 2, NULL, result));
    bool is_bisection = method >= COORDINATE && method < SEPARATOR;
    CHECK(call_method(method, 1, row_ptr, NULL, NULL, coords, 1, NULL, result) ==
          (is_bisection ? SUNDER_WARNING_EMPTY_PARTS : SUNDER_OK));
    CHECK(result[0] >= 1 && result[0] <= 3);
    CHECK_OK(call_method(method, 4, row_ptr, NULL, NULL, coords, 2, NULL, result));
}

static void an_output_may_be_an_input(void) {
    int32_t order[] = {3, 2, 1, 0};
    CHECK_OK(sunder_split_order(4, order, 2, 0, NULL, order));
    CHECK(order[0] == 1 && order[1] == 1 && order[2] == 0 && order[3] == 0);

    graph grid = grid_of(ROWS, COLUMNS);
    CHECK_OK(run(KWAY, grid, K, NULL));
    CHECK_OK(sunder_part_kway(CSR(grid), K, NULL, grid.col_idx));
    CHECK(memcmp(grid.col_idx, grid.result, N * sizeof(int32_t)) == 0);
    free_graph(grid);
}

int main(void) {
    graph expected = grid_of(ROWS, COLUMNS);
    for (int method = 0; method < METHOD_COUNT; method++) {
        CHECK_OK(run(method, expected, K, NULL));
        check_range(method, expected);
        for (int variant = 0; variant < 4; variant++) agrees(method, expected, variant % 2, variant / 2);
        takes_trivial_graphs(method);
    }
    an_output_may_be_an_input();
    free_graph(expected);
    return 0;
}
