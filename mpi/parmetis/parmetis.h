// The interface of ParMETIS 4, as Sunder provides it. See "Coming from ParMETIS" in Sunder's documentation.
//
// Every rank of `comm` makes the same call. Rank r holds the vertices from `vtxdist[r]` up to `vtxdist[r + 1]`, which
// may be none. `xadj` has the starts of its rows, and `adjncy` their neighbours' global numbers. `numflag`, 0 or 1, is
// the base of all three, and of parts and positions. `wgtflag` adds 1 for `adjwgt` and 2 for `vwgt`.
//
// `options` is NULL, or starts with 0 for the defaults, or is {1, unused, seed, coupling}, where only RefineKway and
// AdaptiveRepart read the fourth. `tpwgts`, `ubvec` and `edgecut` may be NULL, and so may an array without entries.
//
// No input is ever written to. All ranks return METIS_OK, or all return METIS_ERROR with their outputs untouched.

// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef SUNDER_PARMETIS_H
#define SUNDER_PARMETIS_H

#include <metis.h>
#include <mpi.h>

#define PARMETIS_MAJOR_VERSION 4
#define PARMETIS_MINOR_VERSION 0
#define PARMETIS_SUBMINOR_VERSION 3

// The MPI types of `idx_t` and `real_t`.
#if IDXTYPEWIDTH == 64
#define IDX_T MPI_INT64_T
#else
#define IDX_T MPI_INT
#endif
#if REALTYPEWIDTH == 64
#define REAL_T MPI_DOUBLE
#else
#define REAL_T MPI_FLOAT
#endif

// Where a vertex starts: in the part that is numbered as its rank, or in the one that `part` gives. Coupling is the
// default if there are as many parts as ranks, and is otherwise impossible.
#define PARMETIS_PSR_COUPLED 1
#define PARMETIS_PSR_UNCOUPLED 2

// These have no effect. They are here so that programs which name them compile.
#define PARMETIS_MTYPE_LOCAL 1
#define PARMETIS_MTYPE_GLOBAL 2
#define PARMETIS_SRTYPE_GREEDY 1
#define PARMETIS_SRTYPE_2PHASE 2
#define PARMETIS_DBGLVL_TIME 1
#define PARMETIS_DBGLVL_INFO 2
#define PARMETIS_DBGLVL_PROGRESS 4
#define PARMETIS_DBGLVL_REFINEINFO 8
#define PARMETIS_DBGLVL_MATCHINFO 16
#define PARMETIS_DBGLVL_RMOVEINFO 32
#define PARMETIS_DBGLVL_REMAP 64

#ifdef __cplusplus
extern "C" {
#endif

// Cuts a graph into `nparts`. Each vertex has `ncon` weights, each part `ncon` shares in `tpwgts`, and each weight a
// tolerance, such as 1.03, in `ubvec`. `edgecut` receives the weight of the whole cut.
int ParMETIS_V3_PartKway(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt, idx_t *wgtflag,
                         idx_t *numflag, idx_t *ncon, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options,
                         idx_t *edgecut, idx_t *part, MPI_Comm *comm);

// The same partition: `ndims` and `xyz` are not read.
int ParMETIS_V3_PartGeomKway(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt, idx_t *wgtflag,
                             idx_t *numflag, idx_t *ndims, real_t *xyz, idx_t *ncon, idx_t *nparts, real_t *tpwgts,
                             real_t *ubvec, idx_t *options, idx_t *edgecut, idx_t *part, MPI_Comm *comm);

// Cuts points of 1 to 3 coordinates along a Hilbert curve, into a part for each rank. Parts count from zero.
int ParMETIS_V3_PartGeom(idx_t *vtxdist, idx_t *ndims, real_t *xyz, idx_t *part, MPI_Comm *comm);

// Rebalances and improves a partition.
int ParMETIS_V3_RefineKway(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt, idx_t *wgtflag,
                           idx_t *numflag, idx_t *ncon, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options,
                           idx_t *edgecut, idx_t *part, MPI_Comm *comm);

// Rebalances a partition, weighing its cut, times `ipc2redist`, against the `vsize` of the vertices that move. NULL
// means 1000, and sizes of one. A vertex whose label is beyond the last part starts in the first.
int ParMETIS_V3_AdaptiveRepart(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, idx_t *adjwgt,
                               idx_t *wgtflag, idx_t *numflag, idx_t *ncon, idx_t *nparts, real_t *tpwgts,
                               real_t *ubvec, real_t *ipc2redist, idx_t *options, idx_t *edgecut, idx_t *part,
                               MPI_Comm *comm);

// Allocates this rank's rows of the graph that joins elements with `ncommon` nodes in common. Release both arrays
// with C's `free`, or METIS_Free.
int ParMETIS_V3_Mesh2Dual(idx_t *elmdist, idx_t *eptr, idx_t *eind, idx_t *numflag, idx_t *ncommon, idx_t **xadj,
                          idx_t **adjncy, MPI_Comm *comm);

// Cuts a mesh by that graph.
int ParMETIS_V3_PartMeshKway(idx_t *elmdist, idx_t *eptr, idx_t *eind, idx_t *elmwgt, idx_t *wgtflag, idx_t *numflag,
                             idx_t *ncon, idx_t *ncommon, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options,
                             idx_t *edgecut, idx_t *part, MPI_Comm *comm);

// Orders a matrix by nested dissection: `order[vertex]` is the new position. With L the largest power of two up to the
// number of ranks, `sizes` receives 2L - 1 counts of vertices: the subdomains', then the separators' level by level,
// the top one last.
int ParMETIS_V3_NodeND(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *numflag, idx_t *options, idx_t *order,
                       idx_t *sizes, MPI_Comm *comm);

// The same ordering.
int ParMETIS_SerialNodeND(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *numflag, idx_t *options, idx_t *order,
                          idx_t *sizes, MPI_Comm *comm);

// The same with weights, and the best of `p_nseps` or `s_nseps` separators, whichever is more. `vwgt` and the seven
// from `mtype` to `dbglvl` may be NULL. `mtype`, `rtype`, `ubfrac` and `dbglvl` are not read.
int ParMETIS_V32_NodeND(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *numflag, idx_t *mtype,
                        idx_t *rtype, idx_t *p_nseps, idx_t *s_nseps, real_t *ubfrac, idx_t *seed, idx_t *dbglvl,
                        idx_t *order, idx_t *sizes, MPI_Comm *comm);

#ifdef __cplusplus
}
#endif

#endif
