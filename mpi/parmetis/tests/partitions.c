// On 4 ranks: the partitioning calls, with all that ParMETIS refuses or gets wrong.
#include "calls.h"

enum { SIDE = 24, N = SIDE * SIDE };

static Whole square;

static Call even_call(MPI_Comm comm, idx_t base, idx_t nparts) {
    return call_on(share_of(square, comm, EVENLY, base), nparts);
}

static void labels_depend_on_neither_ranks_nor_base(MPI_Comm comm) {
    Call single = even_call(MPI_COMM_SELF, 0, 4);
    idx_t *expected = result_of(part_kway, &single);
    CHECK(is_balanced(N, expected, 4, NULL, 0, 3) && single.edgecut == cut_of(square, expected));
    for (Dealing dealing = EVENLY; dealing < DEALING_COUNT; dealing++) {
        Call call = call_on(share_of(square, comm, dealing, dealing == WITH_GAPS), 4);
        // The defaults, spelt out, and weights that the flag leaves off.
        call.tpwgts = (real_t[]){0.25, 0.25, 0.25, 0.25};
        call.ubvec = (real_t[]){(real_t)1.03};
        call.options = dealing == EVENLY ? (idx_t[]){0} : (idx_t[]){1, PARMETIS_DBGLVL_INFO, 15};
        call.vwgt = call.adjwgt = filled(call.share, 4, -1);
        CHECK(are_same(result_of(part_kway, &call), expected, N) && call.edgecut == single.edgecut);

        call.part = output_for(call.share);
        CHECK(ParMETIS_V3_PartGeomKway(GRAPH(&call), NULL, NULL, FLAGS(&call), &(idx_t){2}, NULL, BALANCE(&call),
                                       RESULTS(&call)) == METIS_OK);
        CHECK(are_same(gather(call.share, call.part), expected, N));
        Share original = share_of(square, comm, dealing, call.share.base);
        CHECK(call.share.n == 0 || has_rows(original, call.share.row_ptr, call.share.col_idx));
    }
}

static void vertices_stay_on_their_rank_where_they_can(MPI_Comm comm) {
    Call call = call_on(share_of(grid(4, 200, 1), comm, EVENLY, 1), 4);
    CHECK(part_kway(&call) == METIS_OK);
    CHECK(differences(call.part, filled(call.share, 1, rank_in(comm) + 1), call.share.n) < call.share.n / 5);

    // Points that run against the ranks.
    Share share = share_of(square, comm, EVENLY, 0);
    real_t *xyz = allocate(3 * (size_t)share.n, sizeof *xyz);
    for (idx_t dimensions = 1; dimensions <= 3; dimensions++) {
        for (idx_t at = 0; at < dimensions * share.n; at++) xyz[at] = (real_t)(at % dimensions ? 0 : -rank_in(comm));
        idx_t *part = output_for(share);
        CHECK(ParMETIS_V3_PartGeom(share.starts, &dimensions, xyz, part, &comm) == METIS_OK);
        CHECK(are_same(part, filled(share, 1, rank_in(comm)), share.n));
    }
}

static void weights_shares_and_tolerances_hold(MPI_Comm comm) {
    Call call = call_on(share_of(square, comm, WITH_GAPS, 0), 6);
    call.wgtflag = 3;
    call.ncon = 2;
    call.vwgt = filled(call.share, 2, 0);
    for (idx_t row = 0; row < call.share.n; row++) call.vwgt[2 * row] = 2;
    call.adjwgt = filled(call.share, 4, 5);
    call.ubvec = (real_t[]){1, 1};
    idx_t *part = result_of(part_kway, &call);
    CHECK(is_balanced(N, part, 6, NULL, 0, 0) && call.edgecut == 5 * cut_of(square, part));

    call = even_call(comm, 1, 4);
    call.tpwgts = (real_t[]){0.75, 0, 0.25, (real_t)1e-12};
    idx_t *loads = loads_of(N, result_of(part_kway, &call), 4, NULL, 0);
    CHECK(loads[0] <= 444 && loads[1] == 0 && loads[2] <= 148 && loads[3] <= 1);
    // Each vertex starts in its rank's part, which may be one without a share.
    loads = loads_of(N, result_of(adaptive_repart, &call), 4, NULL, 0);
    CHECK(loads[0] <= 444 && loads[1] == 0 && loads[2] <= 148 && loads[3] <= 1);
}

static void a_perfect_partition_stays(MPI_Comm comm, int (*function)(Call *)) {
    Whole islands = grids(4, 6, 6, 1);
    idx_t *home = indices(islands.n), *reversed = indices(islands.n);
    for (idx_t vertex = 0; vertex < islands.n; vertex++) reversed[vertex] = 3 - (home[vertex] = vertex / 36);
    for (idx_t base = 0; base <= 1; base++) {
        Call call = call_on(share_of(islands, comm, EVENLY, base), 4);
        CHECK(are_same(result_of(function, &call), home, islands.n) && call.edgecut == 0);
        call.part = slice(call.share, reversed);
        call.options = (idx_t[]){1, 0, 0, PARMETIS_PSR_UNCOUPLED};
        CHECK(are_same(result_of(function, &call), reversed, islands.n));
        call.options[3] = PARMETIS_PSR_COUPLED;
        CHECK(are_same(result_of(function, &call), home, islands.n));

        // With another number of parts than of ranks, there is no coupling.
        call.nparts = 2;
        idx_t *pairs = indices(islands.n);
        for (idx_t vertex = 0; vertex < islands.n; vertex++) pairs[vertex] = home[vertex] % 2;
        call.part = slice(call.share, pairs);
        if (function == adaptive_repart && rank_in(comm) == 2) call.part = filled(call.share, 1, 2 + base);
        CHECK(are_same(result_of(function, &call), pairs, islands.n));
    }
}

static void cheap_vertices_are_the_ones_to_move(MPI_Comm comm) {
    // Without edges, only sizes tell which vertices should leave the first rank, where they are heavier.
    Call call = call_on(share_of(empty_whole(400, 0), comm, EVENLY, 0), 4);
    call.wgtflag = 3;
    call.vwgt = filled(call.share, 1, rank_in(comm) == 0 ? 2 : 1);
    call.vsize = filled(call.share, 1, 1);
    for (idx_t row = 0; row < call.share.n; row += 2) call.vsize[row] = 1000;
    call.ipc2redist = (real_t)0.1;
    idx_t *part = result_of(adaptive_repart, &call);
    CHECK(is_balanced(400, part, 4, gather(call.share, call.vwgt), 1, 3));
    for (idx_t vertex = 0; vertex < 400; vertex += 2) CHECK(part[vertex] == vertex / 100);
}

static void one_ranks_fault_fails_all(MPI_Comm comm) {
    enum { COLUMN, PARTS, FLAG, NO_WEIGHTS, DISTRIBUTION, BASE, TOLERANCE, NO_ROWS, LABEL, FAULT_COUNT };
    for (int fault = 0; fault < FAULT_COUNT; fault++) {
        Call call = even_call(comm, 0, 3);
        if (fault == LABEL) call.part = filled(call.share, 1, 0);
        if (rank_in(comm) == 2) {
            if (fault == COLUMN) call.share.col_idx[0] = N;
            if (fault == PARTS) call.nparts = 5;
            if (fault == FLAG) call.wgtflag = 4;
            if (fault == NO_WEIGHTS) call.wgtflag = 2;
            if (fault == DISTRIBUTION) call.share.starts[2]++;
            if (fault == BASE) call.share.base = 1;
            if (fault == TOLERANCE) call.ubvec = allocate(1, sizeof(real_t));
            if (fault == NO_ROWS) call.share.row_ptr = NULL;
            if (fault == LABEL) call.part[0] = 3;
        }
        CHECK((fault == LABEL ? refine_kway : part_kway)(&call) == METIS_ERROR && call.edgecut == -7);
        CHECK(fault == LABEL || is_untouched(call.share, call.part));
    }
    CHECK(ParMETIS_V3_PartGeom(NULL, NULL, NULL, NULL, NULL) == METIS_ERROR);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    square = grid(SIDE, SIDE, 1);
    labels_depend_on_neither_ranks_nor_base(MPI_COMM_WORLD);
    vertices_stay_on_their_rank_where_they_can(MPI_COMM_WORLD);
    weights_shares_and_tolerances_hold(MPI_COMM_WORLD);
    a_perfect_partition_stays(MPI_COMM_WORLD, refine_kway);
    a_perfect_partition_stays(MPI_COMM_WORLD, adaptive_repart);
    cheap_vertices_are_the_ones_to_move(MPI_COMM_WORLD);
    one_ranks_fault_fails_all(MPI_COMM_WORLD);
    return MPI_Finalize();
}
