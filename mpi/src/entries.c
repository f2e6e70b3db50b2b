// The functions of sunder_mpi.h. Each opens a transport, and hands it to its namesake in src/capi/mpi/exports.
//
// The header is generated from those, so the compiler checks these lists of parameters against theirs.
#include <sunder_mpi.h>

#include "handles.h"
#include "transport.h"

#define UNWRAP(...) __VA_ARGS__

#define COLLECTIVE(name, parameters, arguments)                                                                    \
    sunder_status rust_##name(const Transport *transport, UNWRAP parameters);                                      \
    sunder_status name(MPI_Comm comm, UNWRAP parameters) {                                                         \
        Link link;                                                                                                 \
        Transport transport = open_transport(comm, &link);                                                         \
        sunder_status outcome = rust_##name(&transport, UNWRAP arguments);                                         \
        close_link(&link);                                                                                         \
        return outcome;                                                                                            \
    }                                                                                                              \
    sunder_status name##_f(MPI_Fint comm, UNWRAP parameters) { return name(comm_of(comm), UNWRAP arguments); }

#define MATRIX(I) I n, const I *row_ptr, const I *col_idx, const double *values

// The functions over indices of the type `I`.
#define WIDTH(I, suffix)                                                                                           \
    COLLECTIVE(sunder_mpi_part_kway##suffix,                                                                       \
               (MATRIX(I), I k, const sunder_options *options, I *part, double *cut),                              \
               (n, row_ptr, col_idx, values, k, options, part, cut))                                               \
    COLLECTIVE(sunder_mpi_refine##suffix,                                                                          \
               (MATRIX(I), I k, const sunder_options *options, I *part, double *cut),                              \
               (n, row_ptr, col_idx, values, k, options, part, cut))                                               \
    COLLECTIVE(sunder_mpi_repartition##suffix,                                                                     \
               (MATRIX(I), I k, double cut_cost, const sunder_options *options, I *part, double *cut),             \
               (n, row_ptr, col_idx, values, k, cut_cost, options, part, cut))                                     \
    COLLECTIVE(sunder_mpi_evaluate##suffix,                                                                        \
               (MATRIX(I), I k, const I *part, const sunder_options *options, sunder_metrics *metrics),            \
               (n, row_ptr, col_idx, values, k, part, options, metrics))                                           \
    COLLECTIVE(sunder_mpi_migration##suffix,                                                                       \
               (I n, const I *before, const I *after, const double *weights, double *moved),                       \
               (n, before, after, weights, moved))                                                                 \
    COLLECTIVE(sunder_mpi_nested_dissection##suffix,                                                               \
               (MATRIX(I), I leaves, const sunder_options *options, I *position, I *sizes),                        \
               (n, row_ptr, col_idx, values, leaves, options, position, sizes))                                    \
    COLLECTIVE(sunder_mpi_part_sfc##suffix,                                                                        \
               (I n, int32_t dim, const double *coords, I k, int32_t curve, int32_t base,                          \
                const sunder_options *options, I *part),                                                           \
               (n, dim, coords, k, curve, base, options, part))                                                    \
    COLLECTIVE(sunder_mpi_mesh_dual_graph##suffix,                                                                 \
               (I elements, const I *element_ptr, const I *element_nodes, int32_t common_nodes,                    \
                const sunder_options *options, I **row_ptr, I **col_idx),                                          \
               (elements, element_ptr, element_nodes, common_nodes, options, row_ptr, col_idx))

WIDTH(int32_t, )
WIDTH(int64_t, _i64)

COLLECTIVE(sunder_mpi_agree, (sunder_status status, const char *message), (status, message))

const char *rust_sunder_mpi_last_error(void);
const char *sunder_mpi_last_error(void) { return rust_sunder_mpi_last_error(); }
