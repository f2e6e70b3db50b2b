// Threads are started only when they are allowed and useful, and a call does without those that cannot be.
#include "support.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>

// A library that ARPACK brings along may start threads of its own before main.
static int requests, allowance = INT32_MAX;

// Stands in for the C library's function, and fails once the allowance is spent.
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    return requests++ < allowance ? create(thread, attributes, start, argument) : EAGAIN;
}

// How many threads a partition asks for beside the caller's, when `available` can be had.
static int threads_requested(graph grid, int threads, int available) {
    sunder_options options = defaults();
    options.threads = threads, options.preset = SUNDER_PRESET_FAST;
    requests = 0, allowance = available;
    mark_result(grid);
    CHECK_OK(run(KWAY, grid, 2, &options));
    return requests;
}

int main(void) {
    graph small = grid_of(10, 10), serial = grid_of(112, 112), large = grid_of(112, 112);
    CHECK(threads_requested(small, 4, 99) == 0);
    CHECK(threads_requested(serial, 1, 99) == 0);
    CHECK(threads_requested(large, 4, 99) == 3 && same_result(large, serial));
    for (int available = 0; available < 3; available++) {
        CHECK(threads_requested(large, 4, available) > available && same_result(large, serial));
    }

    CHECK(unsetenv("SUNDER_NUM_THREADS") == 0 && setenv("OMP_NUM_THREADS", "3", 1) == 0);
    CHECK(threads_requested(large, 0, 99) == 2);
    CHECK(setenv("SUNDER_NUM_THREADS", "2", 1) == 0 && threads_requested(large, 0, 99) == 1);
    free_graph(small), free_graph(serial), free_graph(large);
    return 0;
}
