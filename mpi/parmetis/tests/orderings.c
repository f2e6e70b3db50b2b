// On 5 ranks: the three ordering calls, on every number of ranks up to that.
#include "calls.h"

static void the_tree_is_true(MPI_Comm comm) {
    static idx_t *on_one_rank;
    Whole graph = grid(10, 9, 8);
    int ranks = size_of(comm);
    Share share = share_of(graph, comm, ranks == 5 ? WITH_GAPS : EVENLY, ranks % 2);
    idx_t leaves = ranks >= 4 ? 4 : ranks >= 2 ? 2 : 1;
    enum { PLAIN, SERIAL, TUNABLE, TUNED, CALL_COUNT };
    for (int call = 0; call < CALL_COUNT; call++) {
        idx_t *order = output_for(share), sizes[10], two = 2;
        for (int at = 0; at < COUNT(sizes); at++) sizes[at] = -7;
        idx_t *vtxdist = share.starts, *xadj = share.row_ptr, *adjncy = share.col_idx, *base = &share.base;
        int status;
        if (call == PLAIN) {
            status = ParMETIS_V3_NodeND(vtxdist, xadj, adjncy, base, NULL, order, sizes, &comm);
        } else if (call == SERIAL) {
            status = ParMETIS_SerialNodeND(vtxdist, xadj, adjncy, base, (idx_t[]){0}, order, sizes, &comm);
        } else if (call == TUNABLE) {
            status = ParMETIS_V32_NodeND(vtxdist, xadj, adjncy, NULL, base, NULL, NULL, NULL, NULL, NULL, NULL, NULL,
                                         order, sizes, &comm);
        } else {
            status = ParMETIS_V32_NodeND(vtxdist, xadj, adjncy, filled(share, 1, 3), base, &two, &two, &two, &two,
                                         &(real_t){1.5}, &two, &two, order, sizes, &comm);
        }
        CHECK(status == METIS_OK && sizes[2 * leaves - 1] == -7);
        order = gather(share, order);
        check_tree(graph, order, sizes, leaves);
        CHECK(leaves == 1 || (sizes[2 * leaves - 2] > 0 && sizes[2 * leaves - 2] < graph.n / 4));
        if (ranks == 1 && call == PLAIN) on_one_rank = order;
        CHECK(!on_one_rank || call == TUNED || are_same(order, on_one_rank, graph.n));
    }
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    for (int ranks = 1; ranks <= size_of(MPI_COMM_WORLD); ranks++) on_ranks(ranks, the_tree_is_true);
    return MPI_Finalize();
}
