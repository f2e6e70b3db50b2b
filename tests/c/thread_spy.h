// Watches the threads that the library starts, by standing in for pthread_create.
#ifndef THREAD_SPY_H
#define THREAD_SPY_H

#include "support.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    int requests, allowance;
} thread_tally;

// Helpers start helpers, so a thread inherits the tally that it adds to. One that a library of ARPACK's starts before
// main has none.
static __thread thread_tally *tally;
// Where the last thread to end was allowed to run.
static cpu_set_t helper_cores;
static pthread_mutex_t helper_cores_lock = PTHREAD_MUTEX_INITIALIZER;

static inline cpu_set_t own_cores(void) {
    cpu_set_t cores;
    CHECK(sched_getaffinity(0, sizeof cores, &cores) == 0);
    return cores;
}

typedef struct {
    void *(*start)(void *), *argument;
    thread_tally *tally;
} thread_start;

static void *run_and_note_cores(void *boxed) {
    thread_start thread = *(thread_start *)boxed;
    free(boxed);
    tally = thread.tally;
    void *result = thread.start(thread.argument);
    pthread_mutex_lock(&helper_cores_lock);
    helper_cores = own_cores();
    pthread_mutex_unlock(&helper_cores_lock);
    return result;
}

// Fails once the allowance is spent.
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    if (tally && __atomic_fetch_add(&tally->requests, 1, __ATOMIC_RELAXED) >= tally->allowance) return EAGAIN;
    thread_start *boxed = allocate(1, sizeof *boxed);
    *boxed = (thread_start){start, argument, tally};
    return create(thread, attributes, run_and_note_cores, boxed);
}

// How many threads a partition asks for beside the caller's, when `available` can be had.
static inline int threads_requested(graph grid, int threads, int available) {
    sunder_options options = defaults();
    options.threads = threads, options.preset = SUNDER_PRESET_FAST;
    thread_tally own = {0, available};
    tally = &own;
    mark_result(grid);
    CHECK_OK(run(KWAY, grid, 2, &options));
    tally = NULL;
    return own.requests;
}

// The first `count` of `cores`.
static inline cpu_set_t first_cores(cpu_set_t cores, int count) {
    for (int core = 0; core < CPU_SETSIZE; core++) {
        if (CPU_ISSET(core, &cores) && count-- <= 0) CPU_CLR(core, &cores);
    }
    return cores;
}

// Drops every variable but the loader's, since the tests themselves may run under a launcher.
static inline void clear_environment(void) {
    const char *libraries = getenv("LD_LIBRARY_PATH");
    char *kept = strdup(libraries ? libraries : "");
    CHECK(clearenv() == 0 && setenv("LD_LIBRARY_PATH", kept, 1) == 0);
    free(kept);
}

// Runs this program again, as a launcher would: on `cores`, with `argument`, and with `settings` in its environment.
static inline void launch(cpu_set_t cores, const char *argument, const char *const *settings) {
    pid_t child = fork();
    if (child == 0) {
        while (*settings) CHECK(putenv(strdup(*settings++)) == 0);
        CHECK(sched_setaffinity(0, sizeof cores, &cores) == 0);
        CHECK(execl("/proc/self/exe", "child", argument, (char *)NULL) != -1);
    }
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status));
    if (WEXITSTATUS(status) != 0) fprintf(stderr, "under %s\n", *settings ? *settings : "no setting"), exit(1);
}

#define LAUNCH(cores, argument, ...) launch(cores, argument, (const char *const[]){__VA_ARGS__, NULL})

// The threads that a call takes when nothing but the machine limits it, up to two.
static inline int cores_at_hand(void) {
    graph grid = grid_of(112, 112);
    int helpers = threads_requested(grid, 0, 99);
    free_graph(grid);
    return helpers > 0 ? 2 : 1;
}

#endif
