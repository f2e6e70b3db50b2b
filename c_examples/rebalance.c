// Keeps a mesh balanced while a hot spot circles it: one curve through the mesh, split afresh at every step.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunder.h>

enum { SIDE = 64, N = SIDE * SIDE, PARTS = 8, STEPS = 40 };

static int32_t row_ptr[N + 1], col_idx[4 * N], order[N], part[N], previous[N];
static double coords[2 * N], load[N];

static void check(sunder_status status) {
    if (status != SUNDER_OK) {
        fprintf(stderr, "%s\n", sunder_last_error());
        exit(1);
    }
}

// A vertex costs one unit of work, and up to ten near the hot spot. Returns the sum.
static double measure_load(int step) {
    double x = SIDE * (0.5 + 0.3 * cos(0.1 * step)), y = SIDE * (0.5 + 0.3 * sin(0.1 * step)), total = 0;
    for (int vertex = 0; vertex < N; vertex++) {
        double distance = hypot(coords[2 * vertex] - x, coords[2 * vertex + 1] - y);
        load[vertex] = 1 + 9 * exp(-distance * distance / 100);
        total += load[vertex];
    }
    return total;
}

int main(void) {
    sunder_graph *grid;
    check(sunder_grid_graph(SIDE, SIDE, 0, &grid));
    check(sunder_graph_copy(grid, 0, NULL, row_ptr, col_idx, NULL, coords, NULL, NULL));
    sunder_graph_free(grid);

    // The costly step, done once. sunder_curve_order is the alternative that uses coordinates.
    check(sunder_graph_filling_order(N, row_ptr, col_idx, NULL, NULL, order));
    check(sunder_split_order(N, order, PARTS, 0, NULL, part));

    sunder_options options;
    check(sunder_options_init(&options));
    options.vertex_weights = load;
    puts("step   cut  balance  load moved");
    for (int step = 0; step < STEPS; step++) {
        double total = measure_load(step), moved;
        memcpy(previous, part, sizeof part);
        check(sunder_split_order(N, order, PARTS, 0, &options, part));

        sunder_metrics metrics;
        check(sunder_evaluate(N, row_ptr, col_idx, NULL, PARTS, part, &options, &metrics));
        check(sunder_migration(N, previous, part, load, &moved));
        printf("%4d %5.0f %8.3f %10.1f%%\n", step, metrics.cut_weight, metrics.balance, 100 * moved / total);
    }
    return 0;
}
