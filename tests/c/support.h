// What the tests of the C interface share. A test that passes prints nothing, which shows that the library does not.
#ifndef SUPPORT_H
#define SUPPORT_H

#define _GNU_SOURCE
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunder.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define CHECK(condition) check(condition, __FILE__, __LINE__, #condition)
#define CHECK_OK(call) CHECK((call) == SUNDER_OK)
#define CHECK_FAILS(call, status, words) CHECK((call) == SUNDER_ERROR_##status && strstr(sunder_last_error(), words))
#define CSR(graph) (graph).n, (graph).row_ptr, (graph).col_idx, (graph).values

// Every function that turns a graph into one index for each vertex.
enum method {
    KWAY, RECURSIVE, RECURSIVE_INERTIAL, HILBERT, ADAPTIVE, GRAPH_FILLING,  // Into k parts.
    COORDINATE, INERTIAL, RANDSPHERE, SPECTRAL, GEOSPECTRAL,                // Into two.
    SEPARATOR,                                                              // Into three.
    DISSECTION, DISSECTION_COORDINATE, MINIMUM_DEGREE, GRAPH_FILLING_ORDER, // Permutations.
    METHOD_COUNT
};

// The method last called on this thread, for the message of a failed check.
static __thread int current_method = -1;

static inline void check(bool holds, const char *file, int line, const char *condition) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s (method %d, last error \"%s\")\n", file, line, condition, current_method,
            sunder_last_error());
    exit(1);
}

static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    CHECK(memory != NULL);
    return memory;
}

#define INDEX int32_t
#define TWIN(name) name
#include "call_method.h"
#undef INDEX
#undef TWIN
#define INDEX int64_t
#define TWIN(name) name##_i64
#include "call_method.h"

// A graph with points in the plane, and room for a result.
typedef struct {
    int32_t n, *row_ptr, *col_idx, *result;
    double *values, *coords;
} graph;

// The 4-neighbour grid, counted from `base`; as a solver's upper triangle with its diagonal if `is_triangle`.
static inline graph make_grid(int rows, int columns, int base, bool is_triangle) {
    int n = rows * columns, entries = 0;
    graph grid = {n, allocate(n + 1, 4), allocate(4 * n, 4), allocate(n, 4), NULL, allocate(2 * n, 8)};
    for (int vertex = 0; vertex < n; vertex++) {
        int row = vertex / columns, column = vertex % columns;
        grid.row_ptr[vertex] = entries + base;
        if (row > 0 && !is_triangle) grid.col_idx[entries++] = vertex - columns + base;
        if (column > 0 && !is_triangle) grid.col_idx[entries++] = vertex - 1 + base;
        if (is_triangle) grid.col_idx[entries++] = vertex + base;
        if (column + 1 < columns) grid.col_idx[entries++] = vertex + 1 + base;
        if (row + 1 < rows) grid.col_idx[entries++] = vertex + columns + base;
        grid.coords[2 * vertex] = column;
        grid.coords[2 * vertex + 1] = row;
    }
    grid.row_ptr[n] = entries + base;
    return grid;
}

static inline graph grid_of(int rows, int columns) { return make_grid(rows, columns, 0, false); }

static inline void free_graph(graph owned) {
    free(owned.row_ptr);
    free(owned.col_idx);
    free(owned.result);
    free(owned.values);
    free(owned.coords);
}

static inline sunder_status run(int method, graph input, int k, const sunder_options *options) {
    return call_method(method, CSR(input), input.coords, k, options, input.result);
}

static inline sunder_options defaults(void) {
    sunder_options options;
    CHECK_OK(sunder_options_init(&options));
    return options;
}

static inline bool same_result(graph first, graph second) {
    return first.n == second.n && memcmp(first.result, second.result, first.n * sizeof(int32_t)) == 0;
}

// A value that no call writes.
enum { UNTOUCHED = -77 };

static inline void mark_result(graph input) {
    for (int vertex = 0; vertex < input.n; vertex++) input.result[vertex] = UNTOUCHED;
}

static inline int count_label(graph input, int label) {
    int count = 0;
    for (int vertex = 0; vertex < input.n; vertex++) count += input.result[vertex] == label;
    return count;
}

static inline bool is_untouched(graph input) { return count_label(input, UNTOUCHED) == input.n; }

static inline bool is_near(double value, double expected) { return fabs(value - expected) <= 1e-7 * fabs(expected); }

#endif
