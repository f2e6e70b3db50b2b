// Every method on the shapes that invite deep recursion or quadratic time, from a thread with a small stack.
#include "support.h"

#include <pthread.h>

enum { STACK_BYTES = 128 << 10, PARTS = 7 };
enum shape { STAR, CLIQUE, PATH, COMPONENTS, SHAPE_COUNT };

// One triangle of the shape's matrix, with its points on a line.
static graph make_shape(enum shape shape) {
    const int n = (int[]){100000, 500, 100000, 200000}[shape];
    graph made = grid_of(1, n);
    free(made.col_idx);
    made.col_idx = allocate(shape == CLIQUE ? n * n : n, sizeof(int32_t));
    int entries = 0;
    for (int vertex = 1; vertex < n; vertex++) {
        made.row_ptr[vertex] = entries;
        if (shape == STAR) made.col_idx[entries++] = 0;
        if (shape == PATH || (shape == COMPONENTS && vertex % 2 == 1)) made.col_idx[entries++] = vertex - 1;
        for (int other = 0; shape == CLIQUE && other < vertex; other++) made.col_idx[entries++] = other;
    }
    made.row_ptr[n] = entries;
    return made;
}

static void check_result(graph input, enum method method) {
    const int labels = method >= DISSECTION ? input.n : method == SEPARATOR ? 3 : method >= COORDINATE ? 2 : PARTS;
    int *counts = allocate(labels, sizeof(int));
    for (int vertex = 0; vertex < input.n; vertex++) {
        CHECK(input.result[vertex] >= 0 && input.result[vertex] < labels);
        counts[input.result[vertex]]++;
    }
    const int shares = method == SEPARATOR ? 2 : labels;
    for (int label = 0; label < shares; label++) {
        CHECK(counts[label] <= 1.03 * ((input.n + shares - 1) / shares) && (counts[label] > 0 || method == SEPARATOR));
    }
    free(counts);
}

static void *run_everything(void *unused) {
    for (int shape = 0; shape < SHAPE_COUNT; shape++) {
        graph input = make_shape(shape);
        for (int method = 0; method < METHOD_COUNT; method++) {
            sunder_options options = defaults();
            options.threads = 1 + (shape + method) % 2;
            CHECK_OK(run(method, input, PARTS, &options));
            check_result(input, method);
        }
        free_graph(input);
    }
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0);
    CHECK(pthread_create(&thread, &attributes, run_everything, NULL) == 0 && pthread_join(thread, NULL) == 0);
    return 0;
}
