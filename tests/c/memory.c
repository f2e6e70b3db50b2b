// Under a cap on the address space, a large call returns the out-of-memory status, and the process goes on.
#include "support.h"

#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20 };

// Lets the address space grow by `spare` bytes and no more.
static void cap_address_space(rlim_t spare) {
    unsigned long pages;
    FILE *status = fopen("/proc/self/statm", "r");
    CHECK(status != NULL && fscanf(status, "%lu", &pages) == 1 && fclose(status) == 0);
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = pages * sysconf(_SC_PAGESIZE) + spare;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

int main(void) {
#ifdef M_ARENA_MAX
    // A thread's own arena would reserve address space that later calls could use.
    mallopt(M_ARENA_MAX, 1);
#endif
    graph large = grid_of(1500, 1500), small = grid_of(10, 10);
    sunder_options options = defaults();
    mark_result(large);

    // Every method needs more than its result, which takes nine mebibytes. Two threads' stacks take four.
    for (options.threads = 1; options.threads <= 2; options.threads++) {
        cap_address_space((4 * options.threads - 2) * MEBIBYTE);
        for (int method = 0; method < METHOD_COUNT; method++) {
            CHECK_FAILS(run(method, large, 16, &options), OUT_OF_MEMORY, "out of memory");
            CHECK_OK(run(method, small, 4, &options));
        }
    }
    CHECK(is_untouched(large));

    sunder_graph *made = NULL;
    CHECK_FAILS(sunder_grid_graph(3000, 3000, 0, &made), OUT_OF_MEMORY, "out of memory");
    CHECK(made == NULL);
    free_graph(large), free_graph(small);
    return 0;
}
