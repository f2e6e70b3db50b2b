// What the functions with Fortran names take, before the communicator, which each language passes in its own way.
#ifndef SIGNATURES_H
#define SIGNATURES_H

#define PART_KWAY_PARAMETERS                                                                                   \
    idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt, idx_t *wgtflag, idx_t *numflag,    \
        idx_t *ncon, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *edgecut, idx_t *part
#define PART_KWAY_ARGUMENTS \
    vtxdist, xadj, adjncy, vwgt, adjwgt, wgtflag, numflag, ncon, nparts, tpwgts, ubvec, options, edgecut, part

#define PART_GEOM_KWAY_PARAMETERS                                                                             \
    idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt, idx_t *wgtflag, idx_t *numflag,   \
        idx_t *ndims, real_t *xyz, idx_t *ncon, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options, \
        idx_t *edgecut, idx_t *part
#define PART_GEOM_KWAY_ARGUMENTS                                                                                      \
    vtxdist, xadj, adjncy, vwgt, adjwgt, wgtflag, numflag, ndims, xyz, ncon, nparts, tpwgts, ubvec, options, edgecut, \
        part

#define ADAPTIVE_REPART_PARAMETERS                                                                                     \
    idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, idx_t *wgtflag,              \
        idx_t *numflag, idx_t *ncon, idx_t *nparts, real_t *tpwgts, real_t *ubvec, real_t *ipc2redist, idx_t *options, \
        idx_t *edgecut, idx_t *part
#define ADAPTIVE_REPART_ARGUMENTS                                                                                   \
    vtxdist, xadj, adjncy, vwgt, vsize, adjwgt, wgtflag, numflag, ncon, nparts, tpwgts, ubvec, ipc2redist, options, \
        edgecut, part

#define PART_GEOM_PARAMETERS idx_t *vtxdist, idx_t *ndims, real_t *xyz, idx_t *part
#define PART_GEOM_ARGUMENTS vtxdist, ndims, xyz, part

#define PART_MESH_KWAY_PARAMETERS                                                                                 \
    idx_t *elmdist, idx_t *eptr, idx_t *eind, idx_t *elmwgt, idx_t *wgtflag, idx_t *numflag, idx_t *ncon,         \
        idx_t *ncommon, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *edgecut, idx_t *part
#define PART_MESH_KWAY_ARGUMENTS \
    elmdist, eptr, eind, elmwgt, wgtflag, numflag, ncon, ncommon, nparts, tpwgts, ubvec, options, edgecut, part

#define MESH_TO_DUAL_PARAMETERS \
    idx_t *elmdist, idx_t *eptr, idx_t *eind, idx_t *numflag, idx_t *ncommon, idx_t **xadj, idx_t **adjncy
#define MESH_TO_DUAL_ARGUMENTS elmdist, eptr, eind, numflag, ncommon, xadj, adjncy

#define NODE_ND_PARAMETERS \
    idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *numflag, idx_t *options, idx_t *order, idx_t *sizes
#define NODE_ND_ARGUMENTS vtxdist, xadj, adjncy, numflag, options, order, sizes

#endif
