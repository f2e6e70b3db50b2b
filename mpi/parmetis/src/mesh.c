// ParMETIS_V3_Mesh2Dual and ParMETIS_V3_PartMeshKway.
#include "parallel_shim.h"

static sunder_status build_dual(const Block *block, const idx_t *eptr, const idx_t *eind, const idx_t *ncommon,
                                idx_t **xadj, idx_t **adjncy) {
    Rows mesh;
    sunder_status status = read_rows(block, "eptr", eptr, eind, &mesh);
    if (status >= 0 && !(ncommon && xadj && adjncy)) status = refuse("ncommon, xadj or adjncy is NULL");
    status = agree(block, status);
    if (status < 0) return status;
    sunder_options native;
    init_options(&native);
    native.exact_common_nodes = 1;
    int32_t common = *ncommon < 1 ? 1 : *ncommon < INT32_MAX ? (int32_t)*ncommon : INT32_MAX;
    return NATIVE(sunder_mpi_mesh_dual_graph)(block->comm, mesh.count, mesh.starts, mesh.entries, common, &native, xadj,
                                              adjncy);
}

ENTRY(int, ParMETIS_V3_Mesh2Dual, (MESH_TO_DUAL_PARAMETERS, MPI_Comm *comm), (MESH_TO_DUAL_ARGUMENTS, comm)) {
    Block block;
    sunder_status status = open_block(comm, "elmdist", elmdist, numflag, &block);
    if (status >= 0) status = build_dual(&block, eptr, eind, ncommon, xadj, adjncy);
    return close_block(&block, function, status);
}

ENTRY(int, ParMETIS_V3_PartMeshKway, (PART_MESH_KWAY_PARAMETERS, MPI_Comm *comm), (PART_MESH_KWAY_ARGUMENTS, comm)) {
    Block block;
    idx_t *xadj = NULL, *adjncy = NULL;
    // A mesh has no edge weights.
    idx_t flags = wgtflag ? *wgtflag & ~1 : 0;
    Arguments arguments = {elmwgt, NULL, NULL, &flags, ncon, nparts, options, tpwgts, ubvec};
    sunder_status status = open_block(comm, "elmdist", elmdist, numflag, &block);
    if (status >= 0) status = build_dual(&block, eptr, eind, ncommon, &xadj, &adjncy);
    if (status >= 0) status = partition_block(&block, (Rows){block.count, xadj, adjncy}, &arguments, edgecut, part);
    free(xadj);
    free(adjncy);
    return close_block(&block, function, status);
}
