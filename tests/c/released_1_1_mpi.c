// The ABI of libsunder_mpi in release 1.1, frozen: this stops compiling or linking if a function changes. Never edit
// this file.
#include <stddef.h>
#include <stdint.h>
#include <sunder_mpi.h>

const char *sunder_mpi_last_error(void);
sunder_status sunder_mpi_agree(MPI_Comm, sunder_status, const char *);
sunder_status sunder_mpi_part_kway(MPI_Comm, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    const sunder_options *, int32_t *, double *);
sunder_status sunder_mpi_part_kway_i64(MPI_Comm, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    const sunder_options *, int64_t *, double *);
sunder_status sunder_mpi_refine(MPI_Comm, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    const sunder_options *, int32_t *, double *);
sunder_status sunder_mpi_refine_i64(MPI_Comm, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    const sunder_options *, int64_t *, double *);
sunder_status sunder_mpi_repartition(MPI_Comm, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    double, const sunder_options *, int32_t *, double *);
sunder_status sunder_mpi_repartition_i64(MPI_Comm, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    double, const sunder_options *, int64_t *, double *);
sunder_status sunder_mpi_evaluate(MPI_Comm, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    const int32_t *, const sunder_options *, sunder_metrics *);
sunder_status sunder_mpi_evaluate_i64(MPI_Comm, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    const int64_t *, const sunder_options *, sunder_metrics *);
sunder_status sunder_mpi_migration(MPI_Comm, int32_t, const int32_t *, const int32_t *, const double *, double *);
sunder_status sunder_mpi_migration_i64(MPI_Comm, int64_t, const int64_t *, const int64_t *, const double *, double *);
sunder_status sunder_mpi_nested_dissection(MPI_Comm, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    const sunder_options *, int32_t *, int32_t *);
sunder_status sunder_mpi_nested_dissection_i64(MPI_Comm, int64_t, const int64_t *, const int64_t *, const double *,
    int64_t, const sunder_options *, int64_t *, int64_t *);
sunder_status sunder_mpi_part_sfc(MPI_Comm, int32_t, int32_t, const double *, int32_t, int32_t, int32_t,
    const sunder_options *, int32_t *);
sunder_status sunder_mpi_part_sfc_i64(MPI_Comm, int64_t, int32_t, const double *, int64_t, int32_t, int32_t,
    const sunder_options *, int64_t *);
sunder_status sunder_mpi_mesh_dual_graph(MPI_Comm, int32_t, const int32_t *, const int32_t *, int32_t,
    const sunder_options *, int32_t **, int32_t **);
sunder_status sunder_mpi_mesh_dual_graph_i64(MPI_Comm, int64_t, const int64_t *, const int64_t *, int32_t,
    const sunder_options *, int64_t **, int64_t **);
sunder_status sunder_mpi_agree_f(MPI_Fint, sunder_status, const char *);
sunder_status sunder_mpi_part_kway_f(MPI_Fint, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    const sunder_options *, int32_t *, double *);
sunder_status sunder_mpi_part_kway_i64_f(MPI_Fint, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    const sunder_options *, int64_t *, double *);
sunder_status sunder_mpi_refine_f(MPI_Fint, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    const sunder_options *, int32_t *, double *);
sunder_status sunder_mpi_refine_i64_f(MPI_Fint, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    const sunder_options *, int64_t *, double *);
sunder_status sunder_mpi_repartition_f(MPI_Fint, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    double, const sunder_options *, int32_t *, double *);
sunder_status sunder_mpi_repartition_i64_f(MPI_Fint, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    double, const sunder_options *, int64_t *, double *);
sunder_status sunder_mpi_evaluate_f(MPI_Fint, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    const int32_t *, const sunder_options *, sunder_metrics *);
sunder_status sunder_mpi_evaluate_i64_f(MPI_Fint, int64_t, const int64_t *, const int64_t *, const double *, int64_t,
    const int64_t *, const sunder_options *, sunder_metrics *);
sunder_status sunder_mpi_migration_f(MPI_Fint, int32_t, const int32_t *, const int32_t *, const double *, double *);
sunder_status sunder_mpi_migration_i64_f(MPI_Fint, int64_t, const int64_t *, const int64_t *, const double *,
    double *);
sunder_status sunder_mpi_nested_dissection_f(MPI_Fint, int32_t, const int32_t *, const int32_t *, const double *,
    int32_t, const sunder_options *, int32_t *, int32_t *);
sunder_status sunder_mpi_nested_dissection_i64_f(MPI_Fint, int64_t, const int64_t *, const int64_t *, const double *,
    int64_t, const sunder_options *, int64_t *, int64_t *);
sunder_status sunder_mpi_part_sfc_f(MPI_Fint, int32_t, int32_t, const double *, int32_t, int32_t, int32_t,
    const sunder_options *, int32_t *);
sunder_status sunder_mpi_part_sfc_i64_f(MPI_Fint, int64_t, int32_t, const double *, int64_t, int32_t, int32_t,
    const sunder_options *, int64_t *);
sunder_status sunder_mpi_mesh_dual_graph_f(MPI_Fint, int32_t, const int32_t *, const int32_t *, int32_t,
    const sunder_options *, int32_t **, int32_t **);
sunder_status sunder_mpi_mesh_dual_graph_i64_f(MPI_Fint, int64_t, const int64_t *, const int64_t *, int32_t,
    const sunder_options *, int64_t **, int64_t **);

#define USE(function) (void (*)(void))function
void (*volatile released[])(void) = {
    USE(sunder_mpi_last_error), USE(sunder_mpi_agree), USE(sunder_mpi_part_kway), USE(sunder_mpi_part_kway_i64),
    USE(sunder_mpi_refine), USE(sunder_mpi_refine_i64), USE(sunder_mpi_repartition), USE(sunder_mpi_repartition_i64),
    USE(sunder_mpi_evaluate), USE(sunder_mpi_evaluate_i64), USE(sunder_mpi_migration), USE(sunder_mpi_migration_i64),
    USE(sunder_mpi_nested_dissection), USE(sunder_mpi_nested_dissection_i64), USE(sunder_mpi_part_sfc),
    USE(sunder_mpi_part_sfc_i64), USE(sunder_mpi_mesh_dual_graph), USE(sunder_mpi_mesh_dual_graph_i64),
    USE(sunder_mpi_agree_f), USE(sunder_mpi_part_kway_f), USE(sunder_mpi_part_kway_i64_f), USE(sunder_mpi_refine_f),
    USE(sunder_mpi_refine_i64_f), USE(sunder_mpi_repartition_f), USE(sunder_mpi_repartition_i64_f),
    USE(sunder_mpi_evaluate_f), USE(sunder_mpi_evaluate_i64_f), USE(sunder_mpi_migration_f),
    USE(sunder_mpi_migration_i64_f), USE(sunder_mpi_nested_dissection_f), USE(sunder_mpi_nested_dissection_i64_f),
    USE(sunder_mpi_part_sfc_f), USE(sunder_mpi_part_sfc_i64_f), USE(sunder_mpi_mesh_dual_graph_f),
    USE(sunder_mpi_mesh_dual_graph_i64_f),
};

int main(void) {
    for (size_t index = 0; index < sizeof released / sizeof *released; index++) {
        if (released[index] == NULL) return 1;
    }
    return SUNDER_VERSION_MAJOR == 1 && SUNDER_VERSION_MINOR >= 1 ? 0 : 1;
}
