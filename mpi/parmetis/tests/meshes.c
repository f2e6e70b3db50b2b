// On any number of ranks: the two calls on meshes.
#include "calls.h"

static void the_dual_of_squares_is_a_grid(MPI_Comm comm, Dealing dealing, idx_t base) {
    Whole dual = grid(20, 15, 1);
    Share mesh = share_of(squares(20, 15), comm, dealing, base);
    idx_t *xadj, *adjncy, ncommon = 2;
    CHECK(ParMETIS_V3_Mesh2Dual(mesh.starts, mesh.row_ptr, mesh.col_idx, &base, &ncommon, &xadj, &adjncy, &comm) ==
          METIS_OK);
    Call graph = call_on(share_of(dual, comm, dealing, base), 5), call = call_on(mesh, 5);
    CHECK(has_rows(graph.share, xadj, adjncy));
    free(xadj);
    METIS_Free(adjncy);

    graph.wgtflag = call.wgtflag = 2;
    graph.vwgt = filled(mesh, 1, 1);
    for (idx_t row = 0; row < mesh.n; row++) graph.vwgt[row] += mesh.first + row < 100;
    CHECK(ParMETIS_V3_PartMeshKway(GRAPH(&call), graph.vwgt, FLAGS(&call), &call.ncon, &ncommon, &call.nparts, NULL,
                                   NULL, RESULTS(&call)) == METIS_OK);
    idx_t *part = gather(mesh, call.part);
    CHECK(are_same(part, result_of(part_kway, &graph), dual.n) && call.edgecut == cut_of(dual, part));
}

// METIS would join them, since they share all their nodes but one.
static void segments_with_one_common_node_are_apart(MPI_Comm comm) {
    Whole line = {3, (idx_t[]){0, 2, 4, 6}, (idx_t[]){0, 1, 1, 2, 2, 3}};
    Share mesh = share_of(line, comm, EVENLY, 0);
    idx_t *xadj, *adjncy;
    CHECK(ParMETIS_V3_Mesh2Dual(mesh.starts, mesh.row_ptr, mesh.col_idx, &mesh.base, &(idx_t){2}, &xadj, &adjncy,
                                &comm) == METIS_OK);
    CHECK(xadj[mesh.n] == 0);
    free(xadj);
    free(adjncy);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    for (Dealing dealing = EVENLY; dealing < DEALING_COUNT; dealing++) {
        the_dual_of_squares_is_a_grid(MPI_COMM_WORLD, dealing, dealing != EVENLY);
    }
    segments_with_one_common_node_are_apart(MPI_COMM_WORLD);
    return MPI_Finalize();
}
