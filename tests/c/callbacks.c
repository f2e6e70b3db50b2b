// A caller's bisector and progress callback: what they are given, where they run, and how they end a call.
#include "support.h"

#include <pthread.h>

static pthread_t main_thread;

static void check_thread(void) { CHECK(pthread_equal(pthread_self(), main_thread)); }

// Cuts a path, counted from 1, whose vertex v is at (v, -v), weighs v, and is joined to the next by weight v.
static int32_t cut_path(const sunder_subproblem_i64 *problem, int64_t *part, void *calls) {
    int64_t n = problem->n;
    CHECK(problem->row_ptr[0] == 1 && problem->row_ptr[n] == 2 * n - 1 && problem->dim == 2);
    CHECK(n == 6 ? is_near(fabs(problem->fraction - 0.5), 1.0 / 6) : is_near(problem->fraction, 0.5));
    for (int64_t local = 0; local < n; local++) {
        int64_t vertex = problem->vertices[local];
        CHECK(problem->coords[local] == vertex && problem->coords[n + local] == -vertex);
        CHECK(problem->vertex_weights[local] == vertex);
        for (int64_t at = problem->row_ptr[local] - 1; at < problem->row_ptr[local + 1] - 1; at++) {
            int64_t neighbor = problem->vertices[problem->col_idx[at] - 1];
            CHECK(llabs(neighbor - vertex) == 1 && problem->values[at] == fmin(neighbor, vertex));
        }
        part[local] = local < llround(problem->fraction * n) ? 1 : 2;
    }
    ++*(int *)calls;
    return 0;
}

static void a_bisector_gets_the_callers_width_base_and_layout(void) {
    int64_t row_ptr[] = {1, 2, 3, 4, 5, 6, 6}, col_idx[] = {2, 3, 4, 5, 6}, part[6];
    double coords[] = {1, 2, 3, 4, 5, 6, -1, -2, -3, -4, -5, -6};
    sunder_options options = defaults();
    options.layout = SUNDER_LAYOUT_BY_AXIS, options.vertex_weights = coords, options.imbalance = 1;
    int calls = 0;
    CHECK_OK(sunder_recursive_bisection_i64(6, row_ptr, col_idx, coords, 2, coords, 3, SUNDER_METHOD_CALLBACK, cut_path,
                                            &calls, &options, part));
    for (int vertex = 0; vertex < 6; vertex++) CHECK(part[vertex] == 1 + vertex / 2);
    CHECK(calls == 2);
}

static int32_t call_library(const sunder_subproblem *problem, int32_t *part, void *options) {
    check_thread();
    return sunder_part_coordinate(CSR(*problem), problem->dim, problem->coords, options, part);
}

static int32_t answer_nothing(const sunder_subproblem *problem, int32_t *part, void *code) {
    (void)problem, (void)part;
    return *(int32_t *)code;
}

static sunder_status bisect(graph grid, int32_t method, sunder_bisector bisector, void *user) {
    sunder_options options = defaults();
    options.threads = 4;
    return sunder_recursive_bisection(CSR(grid), 2, grid.coords, 4, method, bisector, user, &options, grid.result);
}

static void a_bisector_may_call_the_library(graph large) {
    CHECK_OK(bisect(large, SUNDER_METHOD_CALLBACK, call_library, NULL));
    for (int label = 1; label <= 4; label++) CHECK(count_label(large, label) == large.n / 4);
    sunder_options options = defaults();
    options.threads = 4, options.leaf_size = 500;
    CHECK_OK(sunder_nested_dissection_with(CSR(large), 2, large.coords, SUNDER_METHOD_CALLBACK, call_library, NULL,
                                           &options, large.result, NULL, NULL, NULL, NULL));
    CHECK(count_label(large, 1) == 1 && count_label(large, large.n) == 1);
}

static void a_bad_bisector_ends_the_call(graph grid) {
    mark_result(grid);
    int32_t seven = 7, zero = 0;
    sunder_options zeroed = {0};
    CHECK_FAILS(bisect(grid, SUNDER_METHOD_CALLBACK, answer_nothing, &seven), CALLBACK, "the bisector returned 7");
    CHECK_FAILS(bisect(grid, SUNDER_METHOD_CALLBACK, answer_nothing, &zero), CALLBACK, "part[0] is -1, outside 1 to 2");
    CHECK_FAILS(bisect(grid, SUNDER_METHOD_CALLBACK, call_library, &zeroed), CALLBACK, "after: options is not init");
    CHECK_FAILS(bisect(grid, SUNDER_METHOD_CALLBACK, NULL, NULL), INVALID_ARGUMENT, "bisector is NULL");
    CHECK_FAILS(bisect(grid, SUNDER_METHOD_INERTIAL, call_library, NULL), INVALID_ARGUMENT, "there is a bisector");
    CHECK_FAILS(bisect(grid, 7, NULL, NULL), INVALID_ARGUMENT, "method is 7");
    CHECK(is_untouched(grid));
}

// Cancels at the report that brings `*remaining` to zero.
static int32_t count_down(double fraction, void *remaining) {
    check_thread();
    CHECK(fraction >= 0 && fraction <= 1 && *(int *)remaining > 0);
    return --*(int *)remaining == 0;
}

static void progress_can_cancel(graph large) {
    int remaining;
    sunder_options options = defaults();
    options.progress = count_down, options.progress_user = &remaining, options.preset = SUNDER_PRESET_STRONG;
    graph huge = grid_of(700, 700);
    mark_result(large), mark_result(huge);
    for (options.threads = 1; options.threads <= 2; options.threads++) {
        for (int method = 0; method < METHOD_COUNT; method++) {
            remaining = 1;
            CHECK_FAILS(run(method, large, 8, &options), CANCELLED, "cancelled");
        }
        // This is work for hundreds of reports, so it is cancelled midway.
        remaining = 5;
        CHECK_FAILS(run(KWAY, huge, 256, &options), CANCELLED, "cancelled");
        remaining = 5;
        CHECK_FAILS(run(DISSECTION, huge, 0, &options), CANCELLED, "cancelled");
        CHECK(is_untouched(large) && is_untouched(huge));
    }
    free_graph(huge);
    remaining = INT32_MAX;
    CHECK(run(HILBERT, large, 8, &options) == SUNDER_OK && remaining < INT32_MAX);
}

int main(void) {
    main_thread = pthread_self();
    graph large = make_grid(96, 80, 1, false);
    a_bisector_gets_the_callers_width_base_and_layout();
    a_bisector_may_call_the_library(large);
    a_bad_bisector_ends_the_call(large);
    progress_can_cancel(large);
    free_graph(large);
    return 0;
}
