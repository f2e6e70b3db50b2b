// The names under which Fortran compilers look for the functions. They leave the numbering as it is.
#include <metis.h>

#define ALIAS(alias, function, parameters, arguments) \
    int alias parameters;                             \
    int alias parameters { return function arguments; }

#define ALIASES(function, upper, lower, parameters, arguments) \
    ALIAS(upper, function, parameters, arguments)              \
    ALIAS(lower, function, parameters, arguments)              \
    ALIAS(lower##_, function, parameters, arguments)           \
    ALIAS(lower##__, function, parameters, arguments)

#define GRAPH_PARAMETERS                                                                                \
    (idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, \
     idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part)
#define GRAPH_ARGUMENTS (nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options, objval, part)

ALIASES(METIS_PartGraphKway, METIS_PARTGRAPHKWAY, metis_partgraphkway, GRAPH_PARAMETERS, GRAPH_ARGUMENTS)

ALIASES(METIS_PartGraphRecursive, METIS_PARTGRAPHRECURSIVE, metis_partgraphrecursive, GRAPH_PARAMETERS, GRAPH_ARGUMENTS)

ALIASES(METIS_PartMeshDual, METIS_PARTMESHDUAL, metis_partmeshdual,
        (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize, idx_t *ncommon, idx_t *nparts,
         real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart),
        (ne, nn, eptr, eind, vwgt, vsize, ncommon, nparts, tpwgts, options, objval, epart, npart))

ALIASES(METIS_PartMeshNodal, METIS_PARTMESHNODAL, metis_partmeshnodal,
        (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize, idx_t *nparts, real_t *tpwgts,
         idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart),
        (ne, nn, eptr, eind, vwgt, vsize, nparts, tpwgts, options, objval, epart, npart))

ALIASES(METIS_MeshToDual, METIS_MESHTODUAL, metis_meshtodual,
        (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *ncommon, idx_t *numflag, idx_t **xadj, idx_t **adjncy),
        (ne, nn, eptr, eind, ncommon, numflag, xadj, adjncy))

ALIASES(METIS_MeshToNodal, METIS_MESHTONODAL, metis_meshtonodal,
        (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *numflag, idx_t **xadj, idx_t **adjncy),
        (ne, nn, eptr, eind, numflag, xadj, adjncy))

ALIASES(METIS_NodeND, METIS_NODEND, metis_nodend,
        (idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *options, idx_t *perm, idx_t *iperm),
        (nvtxs, xadj, adjncy, vwgt, options, perm, iperm))

ALIASES(METIS_SetDefaultOptions, METIS_SETDEFAULTOPTIONS, metis_setdefaultoptions, (idx_t *options), (options))

ALIASES(METIS_Free, METIS_FREE, metis_free, (void *array), (array))
