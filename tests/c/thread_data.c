// A host's thread-local data comes out of each new thread's stack, which must still have room to work in.
#include "thread_spy.h"

static __thread volatile char workspace[64 << 20];

int main(void) {
    workspace[0] = workspace[sizeof workspace - 1] = 1;
    clear_environment();
    graph serial = grid_of(112, 112), parallel = grid_of(112, 112);
    sunder_options one = defaults(), two = defaults();
    one.threads = 1, two.threads = 2;
    for (int method = 0; method < METHOD_COUNT; method++) {
        CHECK_OK(run(method, serial, 8, &one));
        thread_tally own = {0, INT32_MAX};
        tally = &own;
        CHECK_OK(run(method, parallel, 8, &two));
        tally = NULL;
        CHECK(own.requests > 0 && same_result(serial, parallel));
    }
    // Clearing that much for a helper would take longer than this whole call, so none is started unasked.
    CHECK(threads_requested(parallel, 0, 99) == 0);
    free_graph(serial), free_graph(parallel);
    return 0;
}
