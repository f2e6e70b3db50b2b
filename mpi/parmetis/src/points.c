// ParMETIS_V3_PartGeom.
#include <string.h>

#include "parallel_shim.h"

// Local: sets `*coords` to the points as doubles, for the caller to free.
static sunder_status copy_points(idx_t count, const idx_t *ndims, const real_t *xyz, double **coords) {
    if (!ndims) return refuse("ndims is NULL");
    if (*ndims < 1 || *ndims > 3) return refuse("ndims is %" PRIDX ", outside 1 to 3", *ndims);
    if (!xyz && count > 0) return refuse("xyz is NULL");
    size_t length = (size_t)count * (size_t)*ndims;
    if (!(*coords = allocate(length, sizeof **coords))) return SUNDER_ERROR_OUT_OF_MEMORY;
    for (size_t at = 0; at < length; at++) (*coords)[at] = xyz[at];
    return SUNDER_OK;
}

static sunder_status partition_points(const Block *block, const idx_t *ndims, const real_t *xyz, idx_t *part) {
    double *coords = NULL;
    idx_t *labels = allocate((size_t)block->count, sizeof *labels);
    sunder_status status = labels ? copy_points(block->count, ndims, xyz, &coords) : SUNDER_ERROR_OUT_OF_MEMORY;
    if (status >= 0 && !part && block->count > 0) status = refuse("part is NULL");
    status = agree(block, status);
    if (status >= 0) {
        status = NATIVE(sunder_mpi_part_sfc)(block->comm, block->count, (int32_t)*ndims, coords, block->ranks,
                                             SUNDER_CURVE_HILBERT, 0, NULL, labels);
    }
    if (status >= 0) status = renumber_parts(block, block->ranks, 0, labels);
    if (status >= 0 && part) memcpy(part, labels, (size_t)block->count * sizeof *part);
    free(coords);
    free(labels);
    return status;
}

ENTRY(int, ParMETIS_V3_PartGeom, (PART_GEOM_PARAMETERS, MPI_Comm *comm), (PART_GEOM_ARGUMENTS, comm)) {
    Block block;
    sunder_status status = open_block(comm, "vtxdist", vtxdist, NULL, &block);
    if (status >= 0) status = partition_points(&block, ndims, xyz, part);
    return close_block(&block, function, status);
}
