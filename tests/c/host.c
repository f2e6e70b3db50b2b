// The library is a good guest: under threads, across fork, and towards the host's random numbers and signals.
#include "support.h"

#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static sunder_status run_on(int threads, int method, graph grid) {
    sunder_options options = defaults();
    options.threads = threads;
    return run(method, grid, 8, &options);
}

static void *order_on_two_threads(void *grid) {
    CHECK(*sunder_last_error() == '\0');
    CHECK_OK(run_on(2, DISSECTION, *(graph *)grid));
    return NULL;
}

static void two_threads_order_at_once(void) {
    graph grids[] = {grid_of(80, 80), grid_of(50, 130)}, serial[] = {grid_of(80, 80), grid_of(50, 130)};
    pthread_t threads[2];
    CHECK(run(KWAY, grids[0], -5, NULL) < 0);
    for (int at = 0; at < 2; at++) CHECK(pthread_create(&threads[at], NULL, order_on_two_threads, &grids[at]) == 0);
    for (int at = 0; at < 2; at++) CHECK(pthread_join(threads[at], NULL) == 0);
    CHECK(strstr(sunder_last_error(), "k is -5"));
    for (int at = 0; at < 2; at++) {
        CHECK(run_on(1, DISSECTION, serial[at]) == SUNDER_OK && same_result(serial[at], grids[at]));
        free_graph(grids[at]), free_graph(serial[at]);
    }
}

static void handle(int number) { (void)number; }

static void random_numbers_and_signals_are_left_alone(graph large) {
    int signals[] = {SIGABRT, SIGBUS, SIGFPE, SIGINT, SIGPIPE, SIGSEGV, SIGTERM};
    struct sigaction ours = {.sa_handler = handle}, before[COUNT(signals)], after;
    for (int at = 0; at < COUNT(signals); at++) CHECK(sigaction(signals[at], &ours, &before[at]) == 0);
    srand(42);
    int expected = rand();
    srand(42);

    graph small = grid_of(12, 12);
    for (int method = 0; method < METHOD_COUNT; method++) CHECK_OK(run(method, small, 4, NULL));
    CHECK_OK(run_on(2, KWAY, large));
    free_graph(small);

    CHECK(rand() == expected);
    for (int at = 0; at < COUNT(signals); at++) {
        CHECK(sigaction(signals[at], &before[at], &after) == 0 && after.sa_handler == handle);
    }
}

static void a_forked_child_can_call(graph large) {
    CHECK_OK(run_on(2, KWAY, large));
    pid_t child = fork();
    if (child == 0) {
        alarm(300); // A deadlocked child must not outlive the test.
        graph again = grid_of(80, 80);
        CHECK(run_on(2, KWAY, again) == SUNDER_OK && same_result(again, large));
        // Leaving by exec keeps Valgrind from taking the memory of the parent's other threads for the child's leaks.
        CHECK(execlp("true", "true", (char *)NULL) != -1);
    }
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

int main(void) {
    graph large = grid_of(80, 80); // Just large enough for two threads.
    random_numbers_and_signals_are_left_alone(large);
    a_forked_child_can_call(large);
    two_threads_order_at_once();
    free_graph(large);
    return 0;
}
