// What the files of the METIS interface share. Inside it, statuses are Sunder's; `conclude` makes them METIS's.
#ifndef SHIM_H
#define SHIM_H

#include <metis.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sunder.h>

#include "entry.h"

// The twin of a Sunder function that takes `idx_t`, so that index arrays pass through uncopied.
#if IDXTYPEWIDTH == 64
#define NATIVE(function) function##_i64
#else
#define NATIVE(function) function
#endif

// Compressed rows: a graph's neighbours, or a mesh's elements.
typedef struct {
    idx_t count;
    const idx_t *starts, *entries;
} Rows;

// A partitioning call's arguments, apart from the graph.
typedef struct {
    bool is_recursive;
    idx_t parts, constraints;
    const idx_t *vertex_weights, *vertex_sizes, *edge_weights, *options;
    const real_t *shares, *tolerances;
} Request;

// status.c

// Keeps the reason for refusing an argument, and gives the status for that.
sunder_status refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Why the last call gave `status`, or "".
const char *reason_for(sunder_status status);

// The METIS status with which `function` returns. Tells of the call on stderr if the user has asked for that.
int conclude(const char *function, sunder_status status);

// arrays.c

// `count` zeroed items from C's allocator. NULL only when memory has run out, even for no items.
void *allocate(size_t count, size_t size);

// Sets `*copy` to `count` weights as doubles, for the caller to free, or to NULL if `weights` is.
sunder_status copy_weights(const idx_t *weights, size_t count, double **copy);

// The base that `starts` shows. Where it shows none, as after an error, the one that `options` names.
idx_t base_of(const idx_t *starts, const idx_t *options);

// Adds `amount` to each of `count` labels.
void shift(idx_t *labels, idx_t count, idx_t amount);

// A sum of weights as an `idx_t`, or the largest one if it does not fit.
idx_t saturate(double sum);

// options.c

// The entry of `options` at `place`, or `otherwise` where the default is asked for.
idx_t option(const idx_t *options, moptions_et place, idx_t otherwise);

// Translate METIS's options into `native`.
sunder_status read_partition_options(const Request *request, sunder_options *native);
sunder_status read_ordering_options(const idx_t *options, sunder_options *native);

// The imbalance that a tolerance such as 1.03 stands for.
double imbalance_of(real_t tolerance);

// preset.c

// Sunder's defaults, under the preset that the environment names.
void init_options(sunder_options *native);

// request.c

enum { MOST_CONSTRAINTS = 64 };

// Refuses a number of parts or constraints that is out of range. The two functions after it rely on that.
sunder_status check_counts(const Request *request);

// As `copy_weights`. Several constraints without weights get ones.
sunder_status copy_vertex_weights(idx_t vertices, const Request *request, double **copy);

// Sets an imbalance for each constraint, if the request has tolerances.
sunder_status read_tolerances(const Request *request, double *imbalances);

// targets.c

// The parts that have a share of some weight. Sunder leaves no part empty, so it is told of these alone.
typedef struct {
    idx_t count;
    idx_t *labels;      // The caller's number for each, from zero. NULL when the shares are equal.
    double *fractions;  // Their shares, all positive. NULL when the shares are equal.
} Targets;

sunder_status read_targets(const Request *request, Targets *targets);
void free_targets(Targets *targets);

// Renumber `count` labels in `base` from the parts that Sunder is told of to the caller's, and back. On the way
// back, a part without a share becomes the first with one.
void to_callers_parts(const Targets *targets, idx_t count, idx_t base, idx_t *part);
void from_callers_parts(const Targets *targets, idx_t count, idx_t base, idx_t *part);

// objective.c

// Fills in the cut and the volume, and says whether they can be trusted, as they can if the graph is symmetric.
// `seen_by` has a zero for each part.
bool measure_symmetric(Rows graph, const double *edge_weights, const double *sizes, const idx_t *part, idx_t *seen_by,
                       sunder_metrics *metrics);

// Sets `*value` to the cut or volume of `part`, a partition into `parts` of a graph that Sunder has accepted.
sunder_status measure_objective(Rows graph, const double *edge_weights, idx_t parts, const idx_t *part,
                                const sunder_options *native, idx_t *value);

// partition.c

// Partitions `graph`. `objective` is optional.
sunder_status partition_graph(Rows graph, const Request *request, idx_t *objective, idx_t *part);

// Labels runs of equal length, so that a caller who ignores an error still holds a partition.
void partition_in_runs(const idx_t *count, const idx_t *parts, idx_t base, idx_t *part);

// mesh_graph.c

// Allocates the rows of `graph` in `base`, for the caller to free, after an error too.
sunder_status copy_out(const sunder_graph *graph, idx_t base, idx_t **starts, idx_t **neighbors);

// Allocates the dual graph of `mesh`, or with no `common_nodes` the nodal one. On an error both arrays are NULL.
sunder_status build_mesh_graph(Rows mesh, idx_t nodes, const idx_t *common_nodes, idx_t **starts, idx_t **neighbors);

// mesh_partition.c

// Labels the nodes after the elements, or else the elements after the nodes.
sunder_status complete_mesh_parts(Rows mesh, idx_t nodes, bool elements_lead, const Request *request,
                                  idx_t *element_part, idx_t *node_part);

// ordering.c

// Leaves a valid ordering for a caller who ignores an error. Either output may be NULL.
void order_after_error(Rows graph, const idx_t *options, idx_t *perm, idx_t *iperm);

#endif
