// Under a cap on the address space, a large call returns the out-of-memory status, and the process goes on.
#include "support.h"

#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20 };

// Lets the address space grow by `spare` bytes and no more.
static void cap_address_space(rlim_t spare) {
    malloc_trim(0);
    unsigned long pages;
    FILE *status = fopen("/proc/self/statm", "r");
    CHECK(status != NULL && fscanf(status, "%lu", &pages) == 1 && fclose(status) == 0);
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = pages * sysconf(_SC_PAGESIZE) + spare;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static int32_t discard(const uint8_t *bytes, size_t length, void *user) {
    (void)bytes, (void)length, (void)user;
    return 0;
}

enum { WRITE, READ, DRAW, SPY, CHORE_COUNT };

// The calls that go through other people's code, which aborts when an allocation fails.
static sunder_status run_chore(int chore, graph grid, const char *path) {
    sunder_picture png = {.sink = discard};
    if (chore == WRITE) return sunder_write_graph(CSR(grid), SUNDER_FORMAT_DETECT, NULL, path);
    if (chore == DRAW) return sunder_draw_graph(CSR(grid), 2, grid.coords, 0, NULL, NULL, &png);
    if (chore == SPY) return sunder_spy(CSR(grid), NULL, SUNDER_SPY_MATRIX, NULL, &png);
    sunder_graph *made = NULL;
    sunder_status status = sunder_read_graph(path, NULL, &made);
    sunder_graph_free(made);
    return status;
}

// In a child, since the holes that these leave in the heap would give later calls room beyond their cap.
static void files_and_pictures_run_out_too(graph grid) {
    pid_t child = fork();
    if (child != 0) {
        int outcome;
        CHECK(child > 0 && waitpid(child, &outcome, 0) == child && WIFEXITED(outcome) && WEXITSTATUS(outcome) == 0);
        return;
    }
    char path[64];
    sprintf(path, "memory-%d.graph.gz", (int)getpid());
    for (int chore = 0; chore < CHORE_COUNT; chore++) {
        sunder_status status = SUNDER_ERROR_OUT_OF_MEMORY;
        for (rlim_t spare = MEBIBYTE / 8; status == SUNDER_ERROR_OUT_OF_MEMORY; spare += spare / 2) {
            cap_address_space(spare);
            status = run_chore(chore, grid, path);
        }
        CHECK_OK(status);
    }
    CHECK(remove(path) == 0);
    _exit(0);
}

int main(void) {
#ifdef M_ARENA_MAX
    // A thread's own arena would reserve address space that later calls could use.
    mallopt(M_ARENA_MAX, 1);
#endif
    graph large = grid_of(1500, 1500), small = grid_of(10, 10);
    sunder_options options = defaults();
    mark_result(large);
    if (sunder_features() & SUNDER_FEATURE_DRAW) files_and_pictures_run_out_too(small);

    // Every method needs more than its result, which takes nine mebibytes. A second thread's stack takes two.
    for (options.threads = 1; options.threads <= 2; options.threads++) {
        cap_address_space(2 * options.threads * MEBIBYTE);
        for (int method = 0; method < METHOD_COUNT; method++) {
            CHECK_FAILS(run(method, large, 16, &options), OUT_OF_MEMORY, "out of memory");
            CHECK_OK(run(method, small, 4, &options));
        }
    }
    CHECK(is_untouched(large));

    sunder_graph *made = NULL;
    CHECK_FAILS(sunder_grid_graph(3000, 3000, 0, &made), OUT_OF_MEMORY, "out of memory");
    CHECK(made == NULL);

    // As the cap rises, the allocation that fails lies ever deeper in the call, until none does.
    graph middling = grid_of(150, 150);
    for (int method = 0; method < METHOD_COUNT; method++) {
        sunder_status status = SUNDER_ERROR_OUT_OF_MEMORY;
        for (rlim_t spare = MEBIBYTE / 4; status == SUNDER_ERROR_OUT_OF_MEMORY; spare += spare / 4) {
            cap_address_space(spare);
            options.threads = 1 + method % 2;
            status = run(method, middling, 16, &options);
        }
        CHECK_OK(status);
    }
    free_graph(large), free_graph(middling), free_graph(small);
    return 0;
}
