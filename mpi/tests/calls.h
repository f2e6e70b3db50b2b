// libsunder_mpi's functions on a share of a graph. Each checks for success, and returns the whole result from zero.
#ifndef CALLS_H
#define CALLS_H

#define _GNU_SOURCE
#include <sunder_mpi.h>

#define LAST_ERROR sunder_mpi_last_error()
#include "support.h"

#define MATRIX(share) (share).comm, (share).n, (share).row_ptr, (share).col_idx, NULL
#define CHECK_OK(call) CHECK((call) == SUNDER_OK)

static inline sunder_options defaults(void) {
    sunder_options options;
    CHECK_OK(sunder_options_init(&options));
    return options;
}

static inline Share alone(Whole graph) { return share_of(graph, MPI_COMM_SELF, EVENLY, 0); }

// The share's part of `all`, which has `each` for every vertex.
static inline double *weights_for(Share share, const Index *all, Index each) {
    double *weights = share.n > 0 ? allocate((size_t)(share.n * each), sizeof *weights) : NULL;
    for (Index at = 0; at < share.n * each; at++) weights[at] = all[share.first * each + at];
    return weights;
}

static inline Index *partition(Share share, Index k, const sunder_options *options) {
    Index *part = output_for(share);
    CHECK_OK(sunder_mpi_part_kway(MATRIX(share), k, options, part, NULL));
    return gather(share, part);
}

static inline Index *refinement(Share share, Index k, const Index *start) {
    Index *part = slice(share, start);
    CHECK_OK(sunder_mpi_refine(MATRIX(share), k, NULL, part, NULL));
    return gather(share, part);
}

static inline Index *repartition(Share share, Index k, const Index *start, const Index *weights) {
    sunder_options options = defaults();
    options.vertex_weights = weights_for(share, weights, 1);
    Index *part = slice(share, start);
    CHECK_OK(sunder_mpi_repartition(MATRIX(share), k, 1000, &options, part, NULL));
    return gather(share, part);
}

// It checks the tree too.
static inline Index *ordering(Whole graph, Share share, Index leaves) {
    Index *position = output_for(share), *sizes = indices(2 * leaves);
    sizes[2 * leaves - 1] = -7;
    CHECK_OK(sunder_mpi_nested_dissection(MATRIX(share), leaves, NULL, position, sizes));
    CHECK(sizes[2 * leaves - 1] == -7);
    position = gather(share, position);
    check_tree(graph, position, sizes, leaves);
    return position;
}

// The vertices are the points of a lattice of that `width`.
static inline Index *curve_partition(Share share, Index width, Index k) {
    double *coords = allocate(2 * (size_t)share.n, sizeof *coords);
    for (Index row = 0; row < share.n; row++) {
        coords[2 * row] = (share.first + row) % width;
        coords[2 * row + 1] = (share.first + row) / width;
    }
    Index *part = output_for(share);
    CHECK_OK(sunder_mpi_part_sfc(share.comm, share.n, 2, coords, k, SUNDER_CURVE_HILBERT, share.base, NULL, part));
    return gather(share, part);
}

static inline void check_dual_graph(MPI_Comm comm, Dealing dealing, Index base, Index width, Index height) {
    Share mesh = share_of(squares(width, height), comm, dealing, base);
    Index *row_ptr, *col_idx;
    CHECK_OK(sunder_mpi_mesh_dual_graph(comm, mesh.n, mesh.row_ptr, mesh.col_idx, 2, NULL, &row_ptr, &col_idx));
    CHECK(has_rows(share_of(grid(width, height, 1), comm, dealing, base), row_ptr, col_idx));
    free(row_ptr);
    free(col_idx);
}

// Against the serial function.
static inline void check_metrics(Whole graph, Share share, Index k, const Index *part) {
    sunder_metrics ours, serial;
    CHECK_OK(sunder_mpi_evaluate(MATRIX(share), k, slice(share, part), NULL, &ours));
    CHECK_OK(sunder_evaluate(graph.n, graph.row_ptr, graph.col_idx, NULL, k, part, NULL, &serial));
    CHECK(ours.cut_edges == cut_of(graph, part) && ours.cut_weight == serial.cut_weight);
    CHECK(ours.balance == serial.balance && ours.min_balance == serial.min_balance);
    CHECK(ours.communication_volume == serial.communication_volume && ours.max_neighbors == serial.max_neighbors);
    CHECK(ours.empty_parts == serial.empty_parts && ours.disconnected_parts == serial.disconnected_parts);
}

// Checks every function on a grid, against plain loops and against its result on one rank.
static inline void check_every_function(MPI_Comm comm, Dealing dealing, Index base, Index side, Index k) {
    Whole graph = grid(side, side, 1);
    Share share = share_of(graph, comm, dealing, base), single = alone(graph);
    Index n = graph.n, *weights = indices(n), *stripes = indices(n);
    // One rank's own results will do, since all ranks have the same gathered ones.
    bool is_judge = rank_in(comm) == 0;

    Index *fresh = partition(share, k, NULL);
    CHECK(is_balanced(n, fresh, k, NULL, 0, 3) && cut_of(graph, fresh) < (k - 1) * side);
    CHECK(!is_judge || are_same(fresh, partition(single, k, NULL), n));
    check_metrics(graph, share, k, fresh);

    for (Index vertex = 0; vertex < n; vertex++) stripes[vertex] = (vertex + vertex % 3 * side) % n * k / n;
    Index *refined = refinement(share, k, stripes);
    CHECK(is_balanced(n, refined, k, NULL, 0, 3) && cut_of(graph, refined) < cut_of(graph, stripes));
    CHECK(!is_judge || are_same(refined, refinement(single, k, stripes), n));

    for (Index vertex = 0; vertex < n; vertex++) weights[vertex] = fresh[vertex] == 0 ? 2 : 1;
    Index *adapted = repartition(share, k, fresh, weights);
    CHECK(is_balanced(n, adapted, k, weights, 1, 3) && differences(fresh, adapted, n) < n / 2);
    CHECK(!is_judge || are_same(adapted, repartition(single, k, fresh, weights), n));
    double moved;
    CHECK_OK(sunder_mpi_migration(comm, share.n, slice(share, fresh), slice(share, adapted), NULL, &moved));
    CHECK(moved == differences(fresh, adapted, n));

    Index *position = ordering(graph, share, 8);
    CHECK(!is_judge || are_same(position, ordering(graph, single, 2), n));

    Index *intervals = curve_partition(share, side, k);
    CHECK(is_balanced(n, intervals, k, NULL, 0, 0));
    CHECK(!is_judge || are_same(intervals, curve_partition(single, side, k), n));

    check_dual_graph(comm, dealing, base, side, side);
}

#endif
