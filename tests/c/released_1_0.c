// The ABI of release 1.0, frozen: this stops compiling or linking if a constant, a struct's layout or a function
// changes. Offsets are those of platforms with 64-bit pointers. Never edit this file.
#include <stddef.h>
#include <stdint.h>
#include <sunder.h>

#define JOIN(left, right) left##right
#define NAME(line) JOIN(assertion_, line)
#define ASSERT(condition) typedef char NAME(__LINE__)[(condition) ? 1 : -1]
#define SIZE(type, size) ASSERT(sizeof(void *) != 8 || sizeof(type) == (size))
// Comparing pointers of different types is an error under -Werror.
#define FIELD(type, field, offset, field_type) \
    ASSERT(sizeof(&((type *)0)->field == (field_type *)0) && (sizeof(void *) != 8 || offsetof(type, field) == (offset)))

ASSERT(SUNDER_OK == 0);
ASSERT(SUNDER_WARNING_UNBALANCED == 1);
ASSERT(SUNDER_WARNING_EMPTY_PARTS == 2);
ASSERT(SUNDER_WARNING_DISCONNECTED == 3);
ASSERT(SUNDER_WARNING_NOT_CONVERGED == 4);
ASSERT(SUNDER_ERROR_INVALID_ARGUMENT == -1);
ASSERT(SUNDER_ERROR_INVALID_GRAPH == -2);
ASSERT(SUNDER_ERROR_TOO_LARGE == -3);
ASSERT(SUNDER_ERROR_OUT_OF_MEMORY == -4);
ASSERT(SUNDER_ERROR_CANCELLED == -5);
ASSERT(SUNDER_ERROR_CALLBACK == -6);
ASSERT(SUNDER_ERROR_UNSUPPORTED == -7);
ASSERT(SUNDER_ERROR_IO == -8);
ASSERT(SUNDER_ERROR_PARSE == -9);
ASSERT(SUNDER_ERROR_INTERNAL == -10);
ASSERT(SUNDER_PRESET_DEFAULT == 0);
ASSERT(SUNDER_PRESET_FAST == 1);
ASSERT(SUNDER_PRESET_STRONG == 2);
ASSERT(SUNDER_LAYOUT_BY_VERTEX == 0);
ASSERT(SUNDER_LAYOUT_BY_AXIS == 1);
ASSERT(SUNDER_OBJECTIVE_CUT == 0);
ASSERT(SUNDER_OBJECTIVE_VOLUME == 1);
ASSERT(SUNDER_SPLIT_EXACT == 0);
ASSERT(SUNDER_SPLIT_MEDIAN == 1);
ASSERT(SUNDER_SPLIT_ZERO == 2);
ASSERT(SUNDER_EIGENSOLVER_MULTILEVEL == 0);
ASSERT(SUNDER_EIGENSOLVER_ARPACK == 1);
ASSERT(SUNDER_METHOD_MULTILEVEL == 0);
ASSERT(SUNDER_METHOD_COORDINATE == 1);
ASSERT(SUNDER_METHOD_INERTIAL == 2);
ASSERT(SUNDER_METHOD_RANDSPHERE == 3);
ASSERT(SUNDER_METHOD_SPECTRAL == 4);
ASSERT(SUNDER_METHOD_GEOSPECTRAL == 5);
ASSERT(SUNDER_METHOD_CALLBACK == 6);
ASSERT(SUNDER_CURVE_HILBERT == 0);
ASSERT(SUNDER_CURVE_MORTON == 1);
ASSERT(SUNDER_CURVE_SIERPINSKI == 2);
ASSERT(SUNDER_CURVE_ADAPTIVE == 3);
ASSERT(SUNDER_FORMAT_DETECT == 0);
ASSERT(SUNDER_FORMAT_METIS == 1);
ASSERT(SUNDER_FORMAT_CHACO == 2);
ASSERT(SUNDER_FORMAT_METIS_MESH == 3);
ASSERT(SUNDER_FORMAT_MATRIX_MARKET == 4);
ASSERT(SUNDER_FORMAT_MATLAB == 5);
ASSERT(SUNDER_FORMAT_GMSH == 6);
ASSERT(SUNDER_FORMAT_EDGE_LIST == 7);
ASSERT(SUNDER_FORMAT_POINTS == 8);
ASSERT(SUNDER_DETECT == 0);
ASSERT(SUNDER_YES == 1);
ASSERT(SUNDER_NO == 2);
ASSERT(SUNDER_PICTURE_PNG == 0);
ASSERT(SUNDER_PICTURE_SVG == 1);
ASSERT(SUNDER_SPY_MATRIX == 0);
ASSERT(SUNDER_SPY_FACTOR == 1);
ASSERT(SUNDER_SPY_REORDERING == 2);
ASSERT(SUNDER_FEATURE_IO == 1);
ASSERT(SUNDER_FEATURE_DRAW == 2);
ASSERT(SUNDER_FEATURE_ARPACK == 4);

SIZE(sunder_options, 384);
FIELD(sunder_options, signature, 0, uint32_t);
FIELD(sunder_options, preset, 4, int32_t);
FIELD(sunder_options, imbalance, 8, double);
FIELD(sunder_options, seed, 16, uint64_t);
FIELD(sunder_options, threads, 24, int32_t);
FIELD(sunder_options, layout, 28, int32_t);
FIELD(sunder_options, tolerance, 32, double);
FIELD(sunder_options, progress, 40, sunder_progress);
FIELD(sunder_options, progress_user, 48, void *);
FIELD(sunder_options, vertex_weights, 56, const double *);
FIELD(sunder_options, constraint_imbalances, 64, const double *);
FIELD(sunder_options, target_fractions, 72, const double *);
FIELD(sunder_options, vertex_sizes, 80, const double *);
FIELD(sunder_options, fixed, 88, const int32_t *);
FIELD(sunder_options, constraints, 96, int32_t);
FIELD(sunder_options, objective, 100, int32_t);
FIELD(sunder_options, connected, 104, int32_t);
FIELD(sunder_options, minimize_neighbors, 108, int32_t);
FIELD(sunder_options, attempts, 112, int32_t);
FIELD(sunder_options, split, 116, int32_t);
FIELD(sunder_options, polish, 120, int32_t);
FIELD(sunder_options, trials, 124, int32_t);
FIELD(sunder_options, eigenvectors, 128, int32_t);
FIELD(sunder_options, eigensolver, 132, int32_t);
FIELD(sunder_options, max_iterations, 136, int32_t);
FIELD(sunder_options, min_points, 140, int32_t);
FIELD(sunder_options, leaf_size, 144, int32_t);
FIELD(sunder_options, arity, 148, int32_t);

SIZE(sunder_metrics, 192);
FIELD(sunder_metrics, cut_edges, 0, int64_t);
FIELD(sunder_metrics, cut_weight, 8, double);
FIELD(sunder_metrics, normalized_cut, 16, double);
FIELD(sunder_metrics, ratio_cut, 24, double);
FIELD(sunder_metrics, balance, 32, double);
FIELD(sunder_metrics, communication_volume, 40, double);
FIELD(sunder_metrics, empty_parts, 48, int64_t);
FIELD(sunder_metrics, disconnected_parts, 56, int64_t);
FIELD(sunder_metrics, max_neighbors, 64, int64_t);

FIELD(sunder_subproblem, n, 0, int32_t);
FIELD(sunder_subproblem, row_ptr, 8, const int32_t *);
FIELD(sunder_subproblem, col_idx, 16, const int32_t *);
FIELD(sunder_subproblem, values, 24, const double *);
FIELD(sunder_subproblem, vertices, 32, const int32_t *);
FIELD(sunder_subproblem, vertex_weights, 40, const double *);
FIELD(sunder_subproblem, coords, 48, const double *);
FIELD(sunder_subproblem, dim, 56, int32_t);
FIELD(sunder_subproblem, fraction, 64, double);
FIELD(sunder_subproblem, imbalance, 72, double);
FIELD(sunder_subproblem, seed, 80, uint64_t);

FIELD(sunder_subproblem_i64, n, 0, int64_t);
FIELD(sunder_subproblem_i64, row_ptr, 8, const int64_t *);
FIELD(sunder_subproblem_i64, col_idx, 16, const int64_t *);
FIELD(sunder_subproblem_i64, values, 24, const double *);
FIELD(sunder_subproblem_i64, vertices, 32, const int64_t *);
FIELD(sunder_subproblem_i64, vertex_weights, 40, const double *);
FIELD(sunder_subproblem_i64, coords, 48, const double *);
FIELD(sunder_subproblem_i64, dim, 56, int32_t);
FIELD(sunder_subproblem_i64, fraction, 64, double);
FIELD(sunder_subproblem_i64, imbalance, 72, double);
FIELD(sunder_subproblem_i64, seed, 80, uint64_t);

SIZE(sunder_fill, 64);
FIELD(sunder_fill, nonzeros, 0, int64_t);
FIELD(sunder_fill, operations, 8, double);
FIELD(sunder_fill, tree_height, 16, int64_t);

SIZE(sunder_sizes, 64);
FIELD(sunder_sizes, n, 0, int64_t);
FIELD(sunder_sizes, entries, 8, int64_t);
FIELD(sunder_sizes, dim, 16, int32_t);
FIELD(sunder_sizes, constraints, 20, int32_t);
FIELD(sunder_sizes, has_values, 24, int32_t);
FIELD(sunder_sizes, has_vertex_sizes, 28, int32_t);

SIZE(sunder_read_options, 128);
FIELD(sunder_read_options, coordinates_path, 0, const char *);
FIELD(sunder_read_options, matrix_variable, 8, const char *);
FIELD(sunder_read_options, coordinates_variable, 16, const char *);
FIELD(sunder_read_options, format, 24, int32_t);
FIELD(sunder_read_options, skip_coordinates, 28, int32_t);
FIELD(sunder_read_options, use_values, 32, int32_t);
FIELD(sunder_read_options, neighbors, 36, int32_t);
FIELD(sunder_read_options, dual, 40, int32_t);
FIELD(sunder_read_options, common_nodes, 44, int32_t);
FIELD(sunder_read_options, header, 48, int32_t);
FIELD(sunder_read_options, zero_based, 52, int32_t);
FIELD(sunder_read_options, threads, 56, int32_t);

SIZE(sunder_picture, 96);
FIELD(sunder_picture, path, 0, const char *);
FIELD(sunder_picture, title, 8, const char *);
FIELD(sunder_picture, sink, 16, sunder_sink);
FIELD(sunder_picture, user, 24, void *);
FIELD(sunder_picture, format, 32, int32_t);

extern int32_t a_status;
extern sunder_status a_status;
extern int32_t (*a_sunder_progress)(double, void *);
extern sunder_progress a_sunder_progress;
extern int32_t (*a_sunder_bisector)(const sunder_subproblem *, int32_t *, void *);
extern sunder_bisector a_sunder_bisector;
extern int32_t (*a_sunder_bisector_i64)(const sunder_subproblem_i64 *, int64_t *, void *);
extern sunder_bisector_i64 a_sunder_bisector_i64;
extern int32_t (*a_sunder_sink)(const uint8_t *, size_t, void *);
extern sunder_sink a_sunder_sink;

const char *sunder_status_text(sunder_status);
const char *sunder_last_error(void);
sunder_status sunder_options_init(sunder_options *);
sunder_status sunder_part_kway(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const sunder_options
    *, int32_t *);
sunder_status sunder_part_kway_i64(int64_t, const int64_t *, const int64_t *, const double *, int64_t, const
    sunder_options *, int64_t *);
sunder_status sunder_part_recursive(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const
    sunder_options *, int32_t *);
sunder_status sunder_part_recursive_i64(int64_t, const int64_t *, const int64_t *, const double *, int64_t, const
    sunder_options *, int64_t *);
sunder_status sunder_refine(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const sunder_options *,
    int32_t *);
sunder_status sunder_refine_i64(int64_t, const int64_t *, const int64_t *, const double *, int64_t, const sunder_options
    *, int64_t *);
sunder_status sunder_evaluate(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const int32_t *, const
    sunder_options *, sunder_metrics *);
sunder_status sunder_evaluate_i64(int64_t, const int64_t *, const int64_t *, const double *, int64_t, const int64_t *,
    const sunder_options *, sunder_metrics *);
sunder_status sunder_migration(int32_t, const int32_t *, const int32_t *, const double *, double *);
sunder_status sunder_migration_i64(int64_t, const int64_t *, const int64_t *, const double *, double *);
sunder_status sunder_part_coordinate(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double *,
    const sunder_options *, int32_t *);
sunder_status sunder_part_coordinate_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const
    double *, const sunder_options *, int64_t *);
sunder_status sunder_part_inertial(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double *,
    const sunder_options *, int32_t *);
sunder_status sunder_part_inertial_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const double
    *, const sunder_options *, int64_t *);
sunder_status sunder_part_randsphere(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double *,
    const sunder_options *, int32_t *);
sunder_status sunder_part_randsphere_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const
    double *, const sunder_options *, int64_t *);
sunder_status sunder_part_spectral(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options *,
    int32_t *);
sunder_status sunder_part_spectral_i64(int64_t, const int64_t *, const int64_t *, const double *, const sunder_options
    *, int64_t *);
sunder_status sunder_part_geospectral(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options *,
    int32_t *);
sunder_status sunder_part_geospectral_i64(int64_t, const int64_t *, const int64_t *, const double *, const
    sunder_options *, int64_t *);
sunder_status sunder_fiedler_vector(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options *,
    double *, double *, double *);
sunder_status sunder_fiedler_vector_i64(int64_t, const int64_t *, const int64_t *, const double *, const sunder_options
    *, double *, double *, double *);
sunder_status sunder_spectral_embedding(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const
    sunder_options *, double *, double *, double *);
sunder_status sunder_spectral_embedding_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const
    sunder_options *, double *, double *, double *);
sunder_status sunder_recursive_bisection(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const
    double *, int32_t, int32_t, sunder_bisector, void *, const sunder_options *, int32_t *);
sunder_status sunder_recursive_bisection_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const
    double *, int64_t, int32_t, sunder_bisector_i64, void *, const sunder_options *, int64_t *);
sunder_status sunder_nested_dissection(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options
    *, int32_t *, int32_t *);
sunder_status sunder_nested_dissection_i64(int64_t, const int64_t *, const int64_t *, const double *, const
    sunder_options *, int64_t *, int64_t *);
sunder_status sunder_nested_dissection_with(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const
    double *, int32_t, sunder_bisector, void *, const sunder_options *, int32_t *, int32_t *, int32_t *, int32_t *,
    int32_t *);
sunder_status sunder_nested_dissection_with_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t,
    const double *, int32_t, sunder_bisector_i64, void *, const sunder_options *, int64_t *, int64_t *, int64_t *,
    int64_t *, int64_t *);
sunder_status sunder_minimum_degree(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options *,
    int32_t *, int32_t *);
sunder_status sunder_minimum_degree_i64(int64_t, const int64_t *, const int64_t *, const double *, const sunder_options
    *, int64_t *, int64_t *);
sunder_status sunder_cholesky_cost(int32_t, const int32_t *, const int32_t *, const double *, const int32_t *, const
    sunder_options *, sunder_fill *);
sunder_status sunder_cholesky_cost_i64(int64_t, const int64_t *, const int64_t *, const double *, const int64_t *, const
    sunder_options *, sunder_fill *);
sunder_status sunder_vertex_separator(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options *,
    int32_t *, double *);
sunder_status sunder_vertex_separator_i64(int64_t, const int64_t *, const int64_t *, const double *, const
    sunder_options *, int64_t *, double *);
sunder_status sunder_refine_separator(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options *,
    int32_t *, double *);
sunder_status sunder_refine_separator_i64(int64_t, const int64_t *, const int64_t *, const double *, const
    sunder_options *, int64_t *, double *);
sunder_status sunder_curve_order(int32_t, int32_t, const double *, int32_t, int32_t, const sunder_options *, int32_t *);
sunder_status sunder_curve_order_i64(int64_t, int32_t, const double *, int32_t, int32_t, const sunder_options *, int64_t
    *);
sunder_status sunder_graph_filling_order(int32_t, const int32_t *, const int32_t *, const double *, const sunder_options
    *, int32_t *);
sunder_status sunder_graph_filling_order_i64(int64_t, const int64_t *, const int64_t *, const double *, const
    sunder_options *, int64_t *);
sunder_status sunder_split_order(int32_t, const int32_t *, int32_t, int32_t, const sunder_options *, int32_t *);
sunder_status sunder_split_order_i64(int64_t, const int64_t *, int64_t, int32_t, const sunder_options *, int64_t *);
sunder_status sunder_part_sfc(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double *,
    int32_t, int32_t, const sunder_options *, int32_t *);
sunder_status sunder_part_sfc_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const double *,
    int64_t, int32_t, const sunder_options *, int64_t *);
sunder_status sunder_part_adaptive_sfc(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double
    *, int32_t, const sunder_options *, int32_t *);
sunder_status sunder_part_adaptive_sfc_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const
    double *, int64_t, const sunder_options *, int64_t *);
sunder_status sunder_part_graph_filling(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const
    sunder_options *, int32_t *);
sunder_status sunder_part_graph_filling_i64(int64_t, const int64_t *, const int64_t *, const double *, int64_t, const
    sunder_options *, int64_t *);
sunder_status sunder_part_mesh_dual(int32_t, const int32_t *, const int32_t *, int32_t, int32_t, int32_t, const
    sunder_options *, int32_t *, int32_t *);
sunder_status sunder_part_mesh_dual_i64(int64_t, const int64_t *, const int64_t *, int64_t, int32_t, int64_t, const
    sunder_options *, int64_t *, int64_t *);
sunder_status sunder_part_mesh_nodal(int32_t, const int32_t *, const int32_t *, int32_t, int32_t, const sunder_options
    *, int32_t *, int32_t *);
sunder_status sunder_part_mesh_nodal_i64(int64_t, const int64_t *, const int64_t *, int64_t, int64_t, const
    sunder_options *, int64_t *, int64_t *);
sunder_status sunder_node_parts_from_elements(int32_t, const int32_t *, const int32_t *, int32_t, int32_t,
    const int32_t *, const sunder_options *, int32_t *);
sunder_status sunder_node_parts_from_elements_i64(int64_t, const int64_t *, const int64_t *, int64_t, int64_t,
    const int64_t *, const sunder_options *, int64_t *);
sunder_status sunder_element_parts_from_nodes(int32_t, const int32_t *, const int32_t *, int32_t, int32_t,
    const int32_t *, const sunder_options *, int32_t *);
sunder_status sunder_element_parts_from_nodes_i64(int64_t, const int64_t *, const int64_t *, int64_t, int64_t,
    const int64_t *, const sunder_options *, int64_t *);
sunder_status sunder_graph_sizes(const sunder_graph *, sunder_sizes *);
sunder_status sunder_graph_copy(const sunder_graph *, int32_t, const sunder_options *, int32_t *, int32_t *, double *,
    double *, double *, double *);
sunder_status sunder_graph_copy_i64(const sunder_graph *, int32_t, const sunder_options *, int64_t *, int64_t *, double
    *, double *, double *, double *);
const char *sunder_graph_notes(const sunder_graph *);
void sunder_graph_free(sunder_graph *);
sunder_status sunder_grid_graph(int64_t, int64_t, double, sunder_graph **);
sunder_status sunder_grid_graph_3d(int64_t, int64_t, int64_t, sunder_graph **);
sunder_status sunder_mesh_with_holes(int64_t, uint64_t, sunder_graph **);
sunder_status sunder_nearest_neighbor_graph(int64_t, int32_t, const double *, int32_t, const sunder_options *,
    sunder_graph **);
sunder_status sunder_graph_from_edges(int32_t, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
    sunder_graph **);
sunder_status sunder_graph_from_edges_i64(int64_t, int64_t, const int64_t *, const int64_t *, const double *, int32_t,
    sunder_graph **);
sunder_status sunder_mesh_dual_graph(int32_t, const int32_t *, const int32_t *, int32_t, int32_t, const sunder_options
    *, sunder_graph **);
sunder_status sunder_mesh_dual_graph_i64(int64_t, const int64_t *, const int64_t *, int64_t, int32_t, const
    sunder_options *, sunder_graph **);
sunder_status sunder_mesh_nodal_graph(int32_t, const int32_t *, const int32_t *, int32_t, const sunder_options *,
    sunder_graph **);
sunder_status sunder_mesh_nodal_graph_i64(int64_t, const int64_t *, const int64_t *, int64_t, const sunder_options *,
    sunder_graph **);
sunder_status sunder_read_graph(const char *, const sunder_read_options *, sunder_graph **);
sunder_status sunder_read_coordinates(const char *, const sunder_read_options *, sunder_graph **);
sunder_status sunder_read_labels(const char *, int32_t, int32_t, int32_t *);
sunder_status sunder_read_labels_i64(const char *, int64_t, int32_t, int64_t *);
sunder_status sunder_write_graph(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const
    sunder_options *, const char *);
sunder_status sunder_write_graph_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const
    sunder_options *, const char *);
sunder_status sunder_write_vtk(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double *, const
    int32_t *, const sunder_options *, const char *);
sunder_status sunder_write_vtk_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const double *,
    const int64_t *, const sunder_options *, const char *);
sunder_status sunder_write_coordinates(int64_t, int32_t, const double *, const sunder_options *, const char *);
sunder_status sunder_write_labels(int32_t, const int32_t *, int32_t, const char *);
sunder_status sunder_write_labels_i64(int64_t, const int64_t *, int32_t, const char *);
sunder_status sunder_write_positions(int32_t, const int32_t *, int32_t, const char *);
sunder_status sunder_write_positions_i64(int64_t, const int64_t *, int32_t, const char *);
sunder_status sunder_draw_graph(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double *,
    int32_t, const int32_t *, const sunder_options *, const sunder_picture *);
sunder_status sunder_draw_graph_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const double *,
    int64_t, const int64_t *, const sunder_options *, const sunder_picture *);
sunder_status sunder_draw_curve(int32_t, const int32_t *, const int32_t *, const double *, int32_t, const double *,
    const int32_t *, const sunder_options *, const sunder_picture *);
sunder_status sunder_draw_curve_i64(int64_t, const int64_t *, const int64_t *, const double *, int32_t, const double *,
    const int64_t *, const sunder_options *, const sunder_picture *);
sunder_status sunder_spy(int32_t, const int32_t *, const int32_t *, const double *, const int32_t *, int32_t, const
    sunder_options *, const sunder_picture *);
sunder_status sunder_spy_i64(int64_t, const int64_t *, const int64_t *, const double *, const int64_t *, int32_t, const
    sunder_options *, const sunder_picture *);
const char *sunder_version(void);
int32_t sunder_features(void);

#define USE(function) (void (*)(void))function
void (*volatile released[])(void) = {
    USE(sunder_status_text), USE(sunder_last_error), USE(sunder_options_init), USE(sunder_part_kway),
    USE(sunder_part_kway_i64), USE(sunder_part_recursive), USE(sunder_part_recursive_i64), USE(sunder_refine),
    USE(sunder_refine_i64), USE(sunder_evaluate), USE(sunder_evaluate_i64), USE(sunder_migration),
    USE(sunder_migration_i64), USE(sunder_part_coordinate), USE(sunder_part_coordinate_i64), USE(sunder_part_inertial),
    USE(sunder_part_inertial_i64), USE(sunder_part_randsphere), USE(sunder_part_randsphere_i64),
    USE(sunder_part_spectral), USE(sunder_part_spectral_i64), USE(sunder_part_geospectral),
    USE(sunder_part_geospectral_i64), USE(sunder_fiedler_vector), USE(sunder_fiedler_vector_i64),
    USE(sunder_spectral_embedding), USE(sunder_spectral_embedding_i64), USE(sunder_recursive_bisection),
    USE(sunder_recursive_bisection_i64), USE(sunder_nested_dissection), USE(sunder_nested_dissection_i64),
    USE(sunder_nested_dissection_with), USE(sunder_nested_dissection_with_i64), USE(sunder_minimum_degree),
    USE(sunder_minimum_degree_i64), USE(sunder_cholesky_cost), USE(sunder_cholesky_cost_i64),
    USE(sunder_vertex_separator), USE(sunder_vertex_separator_i64), USE(sunder_refine_separator),
    USE(sunder_refine_separator_i64), USE(sunder_curve_order), USE(sunder_curve_order_i64),
    USE(sunder_graph_filling_order), USE(sunder_graph_filling_order_i64), USE(sunder_split_order),
    USE(sunder_split_order_i64), USE(sunder_part_sfc), USE(sunder_part_sfc_i64), USE(sunder_part_adaptive_sfc),
    USE(sunder_part_adaptive_sfc_i64), USE(sunder_part_graph_filling), USE(sunder_part_graph_filling_i64),
    USE(sunder_part_mesh_dual), USE(sunder_part_mesh_dual_i64), USE(sunder_part_mesh_nodal),
    USE(sunder_part_mesh_nodal_i64), USE(sunder_node_parts_from_elements), USE(sunder_node_parts_from_elements_i64),
    USE(sunder_element_parts_from_nodes), USE(sunder_element_parts_from_nodes_i64),
    USE(sunder_graph_sizes), USE(sunder_graph_copy), USE(sunder_graph_copy_i64),
    USE(sunder_graph_notes), USE(sunder_graph_free), USE(sunder_grid_graph), USE(sunder_grid_graph_3d),
    USE(sunder_mesh_with_holes), USE(sunder_nearest_neighbor_graph), USE(sunder_graph_from_edges),
    USE(sunder_graph_from_edges_i64), USE(sunder_mesh_dual_graph), USE(sunder_mesh_dual_graph_i64),
    USE(sunder_mesh_nodal_graph), USE(sunder_mesh_nodal_graph_i64), USE(sunder_read_graph),
    USE(sunder_read_coordinates), USE(sunder_read_labels), USE(sunder_read_labels_i64), USE(sunder_write_graph),
    USE(sunder_write_graph_i64), USE(sunder_write_vtk), USE(sunder_write_vtk_i64), USE(sunder_write_coordinates),
    USE(sunder_write_labels), USE(sunder_write_labels_i64), USE(sunder_write_positions),
    USE(sunder_write_positions_i64), USE(sunder_draw_graph), USE(sunder_draw_graph_i64), USE(sunder_draw_curve),
    USE(sunder_draw_curve_i64), USE(sunder_spy), USE(sunder_spy_i64), USE(sunder_version), USE(sunder_features),
};

int main(void) {
    for (size_t index = 0; index < sizeof released / sizeof *released; index++) {
        if (released[index] == NULL) return 1;
    }
    return SUNDER_VERSION_MAJOR == 1 && sunder_version()[0] == '1' ? 0 : 1;
}
