// On 3 ranks: what goes wrong on rank 1 alone is the same error on all, with its name, and outputs stay untouched.
#include "calls.h"

#include <math.h>

#define CHECK_FAILS(call, status, words) \
    CHECK((call) == SUNDER_ERROR_##status && strstr(LAST_ERROR, "rank 1: ") == LAST_ERROR && strstr(LAST_ERROR, words))

static bool is_culprit;

static void bad_arguments(MPI_Comm comm) {
    Whole graph = grid(12, 12, 1);
    Share share = share_of(graph, comm, EVENLY, 0), broken = share_of(graph, comm, EVENLY, 0);
    Index *part = output_for(share), *labels = indices(share.n), *row_ptr = NULL, *col_idx = NULL, sizes[7];
    double cut = -7, *weights = allocate(2 * (size_t)share.n, sizeof *weights);
    sunder_metrics metrics;

    if (is_culprit) broken.col_idx[5] = graph.n;
    CHECK_FAILS(sunder_mpi_part_kway(MATRIX(broken), 4, NULL, part, &cut), INVALID_GRAPH, "col_idx[5]");
    CHECK_FAILS(sunder_mpi_nested_dissection(MATRIX(broken), 1, NULL, part, NULL), INVALID_GRAPH, "col_idx[5]");
    CHECK_FAILS(sunder_mpi_evaluate(MATRIX(broken), 4, labels, NULL, &metrics), INVALID_GRAPH, "col_idx[5]");
    if (is_culprit) broken.row_ptr[3] = 0;
    CHECK_FAILS(sunder_mpi_refine(MATRIX(broken), 4, NULL, labels, &cut), INVALID_GRAPH, "row_ptr falls");
    CHECK_FAILS(sunder_mpi_mesh_dual_graph(comm, broken.n, broken.row_ptr, broken.col_idx, 1, NULL, &row_ptr, &col_idx),
                INVALID_GRAPH, "element_ptr falls");
    broken = share_of(graph, comm, EVENLY, is_culprit);
    CHECK_FAILS(sunder_mpi_part_kway(MATRIX(broken), 4, NULL, part, &cut), INVALID_ARGUMENT, "the base");
    CHECK_FAILS(sunder_mpi_part_sfc(comm, share.n, 2, weights, 4, 0, is_culprit, NULL, part), INVALID_ARGUMENT,
                "base is 1, but is 0 on rank 0");

    CHECK_FAILS(sunder_mpi_part_kway(MATRIX(share), 4 + is_culprit, NULL, part, &cut), INVALID_ARGUMENT, "differs");
    CHECK_FAILS(sunder_mpi_part_kway(MATRIX(share), is_culprit ? 0 : 4, NULL, part, &cut), INVALID_ARGUMENT, "k is 0");
    CHECK_FAILS(sunder_mpi_part_kway(MATRIX(share), 4, NULL, is_culprit ? NULL : part, &cut), INVALID_ARGUMENT, "NULL");
    CHECK_FAILS(sunder_mpi_nested_dissection(MATRIX(share), 2 + 2 * is_culprit, NULL, part, sizes), INVALID_ARGUMENT,
                "leaves");
    CHECK_FAILS(sunder_mpi_repartition(MATRIX(share), 4, is_culprit ? NAN : 1, NULL, labels, &cut), INVALID_ARGUMENT,
                "cut_cost");
    sunder_options options = defaults();
    options.seed = is_culprit;
    CHECK_FAILS(sunder_mpi_part_kway(MATRIX(share), 4, &options, part, &cut), INVALID_ARGUMENT, "seed");

    if (is_culprit) weights[2] = NAN, labels[2] = 4;
    options = defaults();
    options.vertex_weights = weights;
    CHECK_FAILS(sunder_mpi_part_kway(MATRIX(share), 4, &options, part, &cut), INVALID_ARGUMENT, "vertex_weights[2]");
    CHECK_FAILS(sunder_mpi_part_sfc(comm, share.n, 2, weights, 4, 0, 0, NULL, part), INVALID_ARGUMENT, "NaN");
    CHECK_FAILS(sunder_mpi_migration(comm, share.n, labels, labels, weights, &cut), INVALID_ARGUMENT, "weights[2]");
    CHECK_FAILS(sunder_mpi_repartition(MATRIX(share), 4, 1, NULL, labels, &cut), INVALID_ARGUMENT, "part[2]");
    CHECK(is_untouched(share, part) && cut == -7 && !row_ptr && !col_idx);

    CHECK_FAILS(sunder_mpi_agree(comm, -4 * rank_in(comm), "no room for the mesh"), OUT_OF_MEMORY, "for the mesh");
    CHECK_FAILS(sunder_mpi_agree(comm, is_culprit ? SUNDER_ERROR_IO : 1, NULL), IO, "input or output failed");
    CHECK(sunder_mpi_agree(comm, is_culprit, NULL) == SUNDER_OK && !*LAST_ERROR);
}

enum { PARTITION, ORDER, FUNCTION_COUNT };

static sunder_status call(int function, Share share, const sunder_options *options, Index *output) {
    if (function == PARTITION) return sunder_mpi_part_kway(MATRIX(share), 4, options, output, NULL);
    return sunder_mpi_nested_dissection(MATRIX(share), 2, options, output, NULL);
}

static int reports_left = -1;

static int32_t cancel_later(double fraction, void *user) {
    (void)fraction, (void)user;
    return reports_left-- == 0;
}

// Reports come 10 ms apart. This makes one due after every reduction, however quick the machine is.
int MPI_Allreduce(const void *from, void *to, int count, MPI_Datatype type, MPI_Op operation, MPI_Comm comm) {
    if (reports_left >= 0) nanosleep(&(struct timespec){.tv_nsec = 11000000}, NULL);
    return PMPI_Allreduce(from, to, count, type, operation, comm);
}

static void cancellation(Share share, int function) {
    for (int reports = 0; reports <= 16; reports += 16) {
        reports_left = is_culprit ? reports : -1;
        sunder_options options = defaults();
        options.progress = is_culprit ? cancel_later : NULL;
        Index *output = output_for(share);
        CHECK_FAILS(call(function, share, &options, output), CANCELLED, "cancelled");
        CHECK(is_untouched(share, output));
    }
}

#ifdef __GLIBC__
#include <dlfcn.h>

// A cap on the address space would starve MPI too. So one large allocation fails, of those that the library makes.
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t);
static int allocations_left = -1;

static bool is_refused(size_t bytes, void *caller) {
    Dl_info object;
    if (allocations_left < 0 || bytes < 50000 || !dladdr(caller, &object)) return false;
    return strstr(object.dli_fname, "libsunder_mpi") && allocations_left-- == 0;
}

void *malloc(size_t size) { return is_refused(size, __builtin_return_address(0)) ? NULL : __libc_malloc(size); }

void *calloc(size_t count, size_t size) {
    return is_refused(count * size, __builtin_return_address(0)) ? NULL : __libc_calloc(count, size);
}

static void exhaustion(Share share, int function) {
    sunder_options options = defaults();
    options.threads = 1;
    Index *output = output_for(share);
    for (int allowed = 0;; allowed = 3 * allowed + 1) {
        allocations_left = is_culprit ? allowed : -1;
        sunder_status status = call(function, share, &options, output);
        allocations_left = -1;
        if (status == SUNDER_OK && allowed > 1) return;
        CHECK_FAILS(status, OUT_OF_MEMORY, "out of memory");
        CHECK(is_untouched(share, output));
    }
}
#endif

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    is_culprit = rank_in(MPI_COMM_WORLD) == 1;
    bad_arguments(MPI_COMM_WORLD);
    Share share = share_of(grid(LARGE_SIDE, LARGE_SIDE, 1), MPI_COMM_WORLD, EVENLY, 0);
    for (int function = 0; function < FUNCTION_COUNT; function++) {
        cancellation(share, function);
#ifdef __GLIBC__
        exhaustion(share, function);
#endif
    }
    return MPI_Finalize();
}
