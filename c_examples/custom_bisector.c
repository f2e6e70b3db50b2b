// A bisector of one's own, by breadth-first search, driving recursive bisection and nested dissection.
#include <stdio.h>
#include <stdlib.h>
#include <sunder.h>

enum { SIDE = 30, N = SIDE * SIDE, PARTS = 6 };

static int32_t row_ptr[N + 1], col_idx[4 * N], part[N], perm[N];

// Grows side 0 outwards until it has its share of the vertices. Labels are 0 and 1, since row_ptr[0] is 0.
static int32_t grow(const sunder_subproblem *problem, int32_t *side, void *calls) {
    int32_t *queue = malloc(problem->n * sizeof *queue);
    if (queue == NULL) return 1;
    for (int32_t vertex = 0; vertex < problem->n; vertex++) side[vertex] = 1;

    int32_t wanted = (int32_t)(problem->fraction * problem->n + 0.5), taken = 0, seed = 0;
    for (int32_t next = 0; taken < wanted; next++) {
        if (next == taken) { // Start, or go on in another component.
            while (side[seed] == 0) seed++;
            side[queue[taken++] = seed] = 0;
        }
        for (int32_t at = problem->row_ptr[queue[next]]; at < problem->row_ptr[queue[next] + 1]; at++) {
            int32_t neighbor = problem->col_idx[at];
            if (side[neighbor] == 1 && taken < wanted) side[queue[taken++] = neighbor] = 0;
        }
    }
    free(queue);
    ++*(int *)calls;
    return 0;
}

static void check(sunder_status status) {
    if (status == SUNDER_OK) return;
    fprintf(stderr, "%s: %s\n", sunder_status_text(status), sunder_last_error());
    exit(1);
}

int main(void) {
    sunder_graph *grid;
    check(sunder_grid_graph(SIDE, SIDE, 0, &grid));
    check(sunder_graph_copy(grid, 0, NULL, row_ptr, col_idx, NULL, NULL, NULL, NULL));
    sunder_graph_free(grid);

    int calls = 0;
    sunder_metrics metrics;
    check(sunder_recursive_bisection(N, row_ptr, col_idx, NULL, 0, NULL, PARTS, SUNDER_METHOD_CALLBACK, grow, &calls,
                                     NULL, part));
    check(sunder_evaluate(N, row_ptr, col_idx, NULL, PARTS, part, NULL, &metrics));
    printf("%d parts from %d bisections: cut %.0f, balance %.3f\n", PARTS, calls, metrics.cut_weight, metrics.balance);

    calls = 0;
    sunder_fill fill;
    check(sunder_nested_dissection_with(N, row_ptr, col_idx, NULL, 0, NULL, SUNDER_METHOD_CALLBACK, grow, &calls, NULL,
                                        perm, NULL, NULL, NULL, NULL));
    check(sunder_cholesky_cost(N, row_ptr, col_idx, NULL, perm, NULL, &fill));
    printf("an ordering from %d bisections: %lld nonzeros in L\n", calls, (long long)fill.nonzeros);
    return 0;
}
