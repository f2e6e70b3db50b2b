// The sections that the reports share. Scripts pick figures out by label and by column, so both are METIS's.
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#include "command.h"

enum { WIDTH = 78 };

static double seconds[PHASES];

void end_phase(Phase phase) {
    static double last;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
    seconds[phase] += now - last;
    last = now;
}

static void print_rule(char mark, int length) {
    for (int at = 0; at < length; at++) putchar(mark);
    putchar('\n');
}

void print_banner(void) {
    print_rule('*', WIDTH);
    printf("Sunder %s, as the %s of METIS 5\n", sunder_version(), NAME);
    printf(" (the interface of METIS %d.%d.%d)\n", METIS_VER_MAJOR, METIS_VER_MINOR, METIS_VER_SUBMINOR);
    printf(" size of idx_t: %dbits, real_t: %dbits, idx_t *: %zubits\n", IDXTYPEWIDTH, REALTYPEWIDTH,
           8 * sizeof(idx_t *));
}

void print_heading(const char *title) { print_rule('-', WIDTH - printf("\n%s ", title)); }

const char *yes_or_no(const Arguments *arguments, moptions_et place) {
    return option(arguments->options, place, 0) ? "YES" : "NO";
}

void print_partition_options(const Arguments *arguments, const Request *request) {
    sunder_options native;
    check(read_partition_options(request, &native));
    print_heading("Options");
    printf(" ptype=%s, objtype=%s\n", request->is_recursive ? "rb" : "kway",
           native.objective == SUNDER_OBJECTIVE_VOLUME ? "vol" : "cut");
    printf(" ufactor=%.3f, minconn=%s, contig=%s, nooutput=%s\n", 1 + native.imbalance,
           yes_or_no(arguments, METIS_OPTION_MINCONN), yes_or_no(arguments, METIS_OPTION_CONTIG),
           yes_or_no(arguments, METIS_OPTION_NOOUTPUT));
    printf(" seed=%" PRIDX ", ncuts=%" PRId32 "\n", arguments->options[METIS_OPTION_SEED], native.attempts);
    if (!request->tolerances) return;
    for (idx_t at = 0; at < request->constraints; at++)
        printf("%s%.2e", at ? " " : " ubvec=(", request->tolerances[at]);
    printf(")\n");
}

void print_method_heading(const Request *request) {
    print_heading(request->is_recursive ? "Recursive Partitioning" : "Direct k-way Partitioning");
}

static double peak_megabytes(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss / (1 << 20);
#else
    return (double)usage.ru_maxrss / (1 << 10);
#endif
}

void print_costs(void) {
    end_phase(REPORTING);
    print_heading("Timing Information");
    printf("  I/O:          \t\t %7.3f sec\n", seconds[INPUT_OUTPUT]);
    printf("  %-14s\t\t %7.3f sec   (METIS time)\n",
           PROGRAM == NDMETIS ? "Ordering:" : "Partitioning:", seconds[COMPUTING]);
    printf("  Reporting:    \t\t %7.3f sec\n", seconds[REPORTING]);
    print_heading("Memory Information");
    printf("  Max memory used:\t\t %7.3f MB\n", peak_megabytes());
    print_rule('*', WIDTH);
}
