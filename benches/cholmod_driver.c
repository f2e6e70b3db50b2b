// Prints the seconds that CHOLMOD takes to analyse a Matrix Market file by METIS's ordering, and to factorise it.
#define _POSIX_C_SOURCE 199309L
#include <cholmod.h>
#include <stdio.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(void) {
    cholmod_common common;
    cholmod_start(&common);
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_METIS;
    cholmod_sparse *matrix = cholmod_read_sparse(stdin, &common);
    if (!matrix) return 1;
    double start = now();
    cholmod_factor *factor = cholmod_analyze(matrix, &common);
    double analysed = now();
    if (!factor || !cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK) return 1;
    printf("%f %f\n", analysed - start, now() - analysed);
    return 0;
}
