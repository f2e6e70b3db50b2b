// What release 1.1 adds to the ABI, frozen as released_1_0.c freezes the rest. Never edit this file.
#include <stddef.h>
#include <stdint.h>
#include <sunder.h>

#define JOIN(left, right) left##right
#define NAME(line) JOIN(assertion_, line)
#define ASSERT(condition) typedef char NAME(__LINE__)[(condition) ? 1 : -1]
// Comparing pointers of different types is an error under -Werror.
#define FIELD(type, field, offset, field_type) \
    ASSERT(sizeof(&((type *)0)->field == (field_type *)0) && (sizeof(void *) != 8 || offsetof(type, field) == (offset)))

ASSERT(SUNDER_FORMAT_NPZ == 9);
ASSERT(SUNDER_FORMAT_RUTHERFORD_BOEING == 10);
ASSERT(SUNDER_FORMAT_SCOTCH == 11);
ASSERT(SUNDER_FORMAT_DIMACS == 12);
ASSERT(SUNDER_FORMAT_ADJACENCY == 13);
ASSERT(SUNDER_FORMAT_VTK == 14);
ASSERT(SUNDER_FORMAT_MEDIT == 15);

FIELD(sunder_options, min_fraction, 152, double);
FIELD(sunder_options, constraint_min_fractions, 160, const double *);
FIELD(sunder_options, groups, 168, const int32_t *);
FIELD(sunder_options, exact_common_nodes, 176, int32_t);
FIELD(sunder_options, shallow, 180, int32_t);
FIELD(sunder_metrics, min_balance, 184, double);
FIELD(sunder_fill, critical_path, 56, double);
FIELD(sunder_read_options, named_vertices, 116, int32_t);
FIELD(sunder_read_options, expansion_limit, 120, int32_t);
FIELD(sunder_read_options, exact_common_nodes, 124, int32_t);

sunder_status sunder_graph_mesh_sizes(const sunder_graph *, int64_t *, int64_t *, int64_t *);
sunder_status sunder_graph_copy_mesh(const sunder_graph *, int32_t, int32_t *, int32_t *);
sunder_status sunder_graph_copy_mesh_i64(const sunder_graph *, int32_t, int64_t *, int64_t *);
const char *sunder_graph_vertex_name(const sunder_graph *, int64_t);
sunder_status sunder_read_target_fractions(const char *, int64_t, int32_t, double *);

#define USE(function) (void (*)(void))function
void (*volatile released[])(void) = {
    USE(sunder_graph_mesh_sizes), USE(sunder_graph_copy_mesh), USE(sunder_graph_copy_mesh_i64),
    USE(sunder_graph_vertex_name), USE(sunder_read_target_fractions),
};

int main(void) {
    for (size_t index = 0; index < sizeof released / sizeof *released; index++) {
        if (released[index] == NULL) return 1;
    }
    return SUNDER_VERSION_MAJOR == 1 && SUNDER_VERSION_MINOR >= 1 ? 0 : 1;
}
