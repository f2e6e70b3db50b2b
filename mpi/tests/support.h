// What the tests over MPI share. Every rank builds the whole graph, so that each can judge a result by plain loops.
// A test that passes prints nothing, which shows that the library does not.
#ifndef SUPPORT_H
#define SUPPORT_H

#define _GNU_SOURCE
#include <mpi.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// The type of indices, which the tests of libparmetis choose.
#ifndef INDEX
#define INDEX int32_t
#endif
typedef INDEX Index;

// Why the last call failed, for the message of a failed check.
#ifndef LAST_ERROR
#define LAST_ERROR ""
#endif

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition, LAST_ERROR))

static inline int rank_in(MPI_Comm comm) {
    int rank;
    MPI_Comm_rank(comm, &rank);
    return rank;
}

static inline int size_of(MPI_Comm comm) {
    int size;
    MPI_Comm_size(comm, &size);
    return size;
}

static inline void fail(const char *file, int line, const char *condition, const char *reason) {
    fprintf(stderr, "%s:%d: failed: %s (last error \"%s\")\n", file, line, condition, reason);
    exit(1);
}

// Zeros that last as long as the test.
static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) fail(__FILE__, __LINE__, "calloc", "");
    return memory;
}

static inline Index *indices(Index count) { return allocate((size_t)count, sizeof(Index)); }

static inline bool are_same(const Index *left, const Index *right, Index count) {
    return memcmp(left, right, (size_t)count * sizeof *left) == 0;
}

// Runs `test` on the first `ranks` ranks of the world. The others sleep, and leave them the cores.
static inline void on_ranks(int ranks, void (*test)(MPI_Comm)) {
    MPI_Comm comm;
    int rank = rank_in(MPI_COMM_WORLD);
    if (ranks > size_of(MPI_COMM_WORLD)) fail(__FILE__, __LINE__, "enough ranks", "");
    MPI_Comm_split(MPI_COMM_WORLD, rank < ranks ? 0 : MPI_UNDEFINED, rank, &comm);
    if (comm != MPI_COMM_NULL) {
        test(comm);
        MPI_Comm_free(&comm);
    }
    MPI_Request barrier;
    MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    for (int has_ended = 0; !has_ended; nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL)) {
        MPI_Test(&barrier, &has_ended, MPI_STATUS_IGNORE);
    }
}

// Whole graphs and meshes

// The sides of squares that are too large to be gathered at once, for partitioning and for ordering.
enum { LARGE_SIDE = 240, LARGE_ORDERING_SIDE = 470 };

// Compressed rows, from zero.
typedef struct {
    Index n, *row_ptr, *col_idx;
} Whole;

static inline Whole empty_whole(Index n, Index entries) { return (Whole){n, indices(n + 1), indices(entries)}; }

// `copies` separate grids.
static inline Whole grids(Index copies, Index width, Index height, Index depth) {
    Whole graph = empty_whole(copies * width * height * depth, 6 * copies * width * height * depth);
    Index sides[] = {width, height, depth}, steps[] = {1, width, width * height}, end = 0;
    for (Index vertex = 0; vertex < graph.n; vertex++) {
        for (int axis = 2; axis >= 0; axis--) {
            if (vertex / steps[axis] % sides[axis] > 0) graph.col_idx[end++] = vertex - steps[axis];
        }
        for (int axis = 0; axis < 3; axis++) {
            if (vertex / steps[axis] % sides[axis] < sides[axis] - 1) graph.col_idx[end++] = vertex + steps[axis];
        }
        graph.row_ptr[vertex + 1] = end;
    }
    return graph;
}

static inline Whole grid(Index width, Index height, Index depth) { return grids(1, width, height, depth); }

// The squares of a mesh, whose dual graph by two nodes is `grid(width, height, 1)`.
static inline Whole squares(Index width, Index height) {
    Whole mesh = empty_whole(width * height, 4 * width * height);
    for (Index element = 0; element < mesh.n; element++) {
        Index corner = element + element / width;
        Index nodes[] = {corner, corner + 1, corner + width + 2, corner + width + 1};
        memcpy(mesh.col_idx + 4 * element, nodes, sizeof nodes);
        mesh.row_ptr[element + 1] = 4 * element + 4;
    }
    return mesh;
}

// Shares of them

typedef enum { EVENLY, WITH_GAPS, ALL_ON_LAST, DEALING_COUNT } Dealing;

// One rank's rows. An array without entries is NULL.
typedef struct {
    MPI_Comm comm;
    Index base, total, first, n, *starts, *row_ptr, *col_idx;
} Share;

// With gaps, every second rank has nothing, and the others ever more.
static inline Index first_row(Index total, int rank, int ranks, Dealing dealing) {
    if (dealing == ALL_ON_LAST) return rank < ranks ? 0 : total;
    int64_t before = (rank + 1) / 2, all = (ranks + 1) / 2;
    return (Index)(dealing == EVENLY ? (int64_t)total * rank / ranks : total * before * before / (all * all));
}

static inline Share share_of(Whole whole, MPI_Comm comm, Dealing dealing, Index base) {
    int rank = rank_in(comm), ranks = size_of(comm);
    Share share = {.comm = comm, .base = base, .total = whole.n, .starts = indices(ranks + 1)};
    for (int at = 0; at <= ranks; at++) share.starts[at] = first_row(whole.n, at, ranks, dealing) + base;
    share.first = share.starts[rank] - base;
    share.n = share.starts[rank + 1] - share.starts[rank];
    if (share.n == 0) return share;
    const Index *rows = whole.row_ptr + share.first;
    share.row_ptr = indices(share.n + 1);
    for (Index row = 0; row <= share.n; row++) share.row_ptr[row] = rows[row] - rows[0] + base;
    if (rows[share.n] > rows[0]) share.col_idx = indices(rows[share.n] - rows[0]);
    for (Index at = rows[0]; at < rows[share.n]; at++) share.col_idx[at - rows[0]] = whole.col_idx[at] + base;
    return share;
}

static inline Index entry_count(Share share) { return share.n > 0 ? share.row_ptr[share.n] - share.base : 0; }

// Room for a number for each row, filled with -7.
static inline Index *output_for(Share share) {
    Index *output = share.n > 0 ? indices(share.n) : NULL;
    for (Index row = 0; row < share.n; row++) output[row] = -7;
    return output;
}

static inline bool is_untouched(Share share, const Index *output) {
    return share.n == 0 || are_same(output, output_for(share), share.n);
}

// The share's part of `all`, in its base.
static inline Index *slice(Share share, const Index *all) {
    Index *local = output_for(share);
    for (Index row = 0; row < share.n; row++) local[row] = all[share.first + row] + share.base;
    return local;
}

// All ranks' `local` numbers, from zero.
static inline Index *gather(Share share, const Index *local) {
    Index *all = indices(share.total);
    for (Index row = 0; row < share.n; row++) all[share.first + row] = local[row] - share.base;
    MPI_Allreduce(MPI_IN_PLACE, all, (int)share.total, sizeof(Index) == 8 ? MPI_INT64_T : MPI_INT32_T, MPI_SUM,
                  share.comm);
    return all;
}

// Judges

static inline Index cut_of(Whole graph, const Index *part) {
    Index arcs = 0;
    for (Index vertex = 0; vertex < graph.n; vertex++) {
        for (Index at = graph.row_ptr[vertex]; at < graph.row_ptr[vertex + 1]; at++) {
            arcs += part[graph.col_idx[at]] != part[vertex];
        }
    }
    return arcs / 2;
}

static inline Index differences(const Index *left, const Index *right, Index count) {
    Index found = 0;
    for (Index at = 0; at < count; at++) found += left[at] != right[at];
    return found;
}

// The weight of each of `k` parts. `weights`, which is optional, has one for each vertex at steps of `stride`.
static inline Index *loads_of(Index n, const Index *part, Index k, const Index *weights, Index stride) {
    Index *loads = indices(k);
    for (Index vertex = 0; vertex < n; vertex++) {
        CHECK(part[vertex] >= 0 && part[vertex] < k);
        loads[part[vertex]] += weights ? weights[vertex * stride] : 1;
    }
    return loads;
}

// Whether no part is empty, or more than `percent` above an equal share.
static inline bool is_balanced(Index n, const Index *part, Index k, const Index *weights, Index stride, int percent) {
    Index *loads = loads_of(n, part, k, weights, stride), total = 0;
    for (Index label = 0; label < k; label++) total += loads[label];
    for (Index label = 0; label < k; label++) {
        if (loads[label] == 0 || 100 * (int64_t)loads[label] > (100 + percent) * (int64_t)((total + k - 1) / k)) {
            return false;
        }
    }
    return true;
}

// Gives each position under `node` of a binary heap, from `next` on, its node. Returns the position after them.
static inline Index lay_out(const Index *sizes, Index leaves, Index node, Index next, Index n, Index *nodes) {
    if (node < leaves) {
        next = lay_out(sizes, leaves, 2 * node + 1, lay_out(sizes, leaves, 2 * node, next, n, nodes), n, nodes);
    }
    Index width = 1;
    while (2 * width <= node) width *= 2;
    Index size = sizes[2 * leaves - 2 * width + (node - width)];
    CHECK(size >= 0 && size <= n - next);
    while (size-- > 0) nodes[next++] = node;
    return next;
}

// Checks that `position` is a permutation, and that every edge joins a block of `sizes` to itself or to an ancestor.
static inline void check_tree(Whole graph, const Index *position, const Index *sizes, Index leaves) {
    Index *nodes = indices(graph.n), *counts = loads_of(graph.n, position, graph.n, NULL, 0);
    CHECK(lay_out(sizes, leaves, 1, 0, graph.n, nodes) == graph.n);
    for (Index vertex = 0; vertex < graph.n; vertex++) {
        CHECK(counts[vertex] == 1);
        for (Index at = graph.row_ptr[vertex]; at < graph.row_ptr[vertex + 1]; at++) {
            Index lower = nodes[position[vertex]], upper = nodes[position[graph.col_idx[at]]];
            if (lower < upper) continue;
            while (lower > upper) lower /= 2;
            CHECK(lower == upper);
        }
    }
}

// Whether `row_ptr` and `col_idx` are the rows of `expected`.
static inline bool has_rows(Share expected, const Index *row_ptr, const Index *col_idx) {
    if (!row_ptr || !col_idx || row_ptr[0] != expected.base) return false;
    if (expected.n > 0 && !are_same(row_ptr, expected.row_ptr, expected.n + 1)) return false;
    return entry_count(expected) == 0 || are_same(col_idx, expected.col_idx, entry_count(expected));
}

#endif
