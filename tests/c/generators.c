// Graphs that the library makes: their sizes, their copies in each width and base, and their end.
#include "support.h"

// Frees `made`.
static sunder_sizes sizes_of(sunder_graph *made) {
    sunder_sizes sizes;
    CHECK_OK(sunder_graph_sizes(made, &sizes));
    sunder_graph_free(made);
    return sizes;
}

static void a_grid_is_copied_in_any_form(void) {
    graph expected = make_grid(2, 3, 1, false);
    sunder_graph *made;
    CHECK_OK(sunder_grid_graph(2, 3, 0, &made));
    int32_t row_ptr[7], col_idx[14];
    int64_t wide_row_ptr[7], wide_col_idx[14];
    double by_vertex[12], by_axis[12], absent = UNTOUCHED;
    sunder_options options = defaults();
    options.layout = SUNDER_LAYOUT_BY_AXIS;
    CHECK_OK(sunder_graph_copy(made, 1, NULL, row_ptr, col_idx, &absent, by_vertex, &absent, &absent));
    CHECK_OK(sunder_graph_copy_i64(made, 0, &options, wide_row_ptr, wide_col_idx, NULL, by_axis, NULL, NULL));
    for (int at = 0; at < 7; at++) CHECK(row_ptr[at] == expected.row_ptr[at] && wide_row_ptr[at] == row_ptr[at] - 1);
    for (int at = 0; at < 14; at++) CHECK(col_idx[at] == expected.col_idx[at] && wide_col_idx[at] == col_idx[at] - 1);
    for (int at = 0; at < 12; at++) CHECK(by_vertex[at] == by_axis[at % 2 * 6 + at / 2]);
    CHECK(absent == UNTOUCHED && by_axis[1] - by_axis[0] == 1 && *sunder_graph_notes(made) == '\0');

    sunder_sizes sizes = sizes_of(made);
    CHECK(sizes.n == 6 && sizes.entries == 14 && sizes.dim == 2);
    CHECK(sizes.constraints == 0 && !sizes.has_values && !sizes.has_vertex_sizes);
    free_graph(expected);
}

static void edges_keep_their_largest_weight(void) {
    int64_t from[] = {1, 2, 3, 3}, to[] = {2, 1, 3, 2};
    double weights[] = {1, -5, 9, 2}, values[4];
    sunder_graph *made = NULL;
    CHECK_FAILS(sunder_graph_from_edges_i64(2, 4, from, to, weights, 1, &made), INVALID_ARGUMENT, "from[2] is 3");
    CHECK(made == NULL);
    CHECK_OK(sunder_graph_from_edges_i64(3, 4, from, to, weights, 1, &made));
    CHECK_OK(sunder_graph_copy(made, 0, NULL, NULL, NULL, values, NULL, NULL, NULL));
    CHECK(values[0] == 5 && values[1] == 5 && values[2] == 2 && values[3] == 2 && sizes_of(made).has_values);
}

static void the_other_generators_have_the_right_sizes(void) {
    sunder_graph *made;
    CHECK(sunder_grid_graph_3d(2, 2, 2, &made) == SUNDER_OK && sizes_of(made).entries == 24);
    CHECK(sunder_mesh_with_holes(1000, 1, &made) == SUNDER_OK && llabs(sizes_of(made).n - 1000) < 300);
    double line[] = {0, 1, 10, 11};
    CHECK(sunder_nearest_neighbor_graph(4, 1, line, 1, NULL, &made) == SUNDER_OK && sizes_of(made).entries == 4);

    int32_t element_ptr[] = {0, 3, 6}, element_nodes[] = {0, 1, 2, 1, 2, 3};
    CHECK(sunder_mesh_dual_graph(2, element_ptr, element_nodes, 4, 2, NULL, &made) == SUNDER_OK);
    CHECK(sizes_of(made).entries == 2);
    CHECK(sunder_mesh_nodal_graph(2, element_ptr, element_nodes, 4, NULL, &made) == SUNDER_OK);
    CHECK(sizes_of(made).entries == 10);
}

int main(void) {
    a_grid_is_copied_in_any_form();
    edges_keep_their_largest_weight();
    the_other_generators_have_the_right_sizes();

    sunder_graph *made;
    sunder_sizes sizes;
    CHECK_FAILS(sunder_grid_graph(2, 2, 0, NULL), INVALID_ARGUMENT, "graph is NULL");
    CHECK_FAILS(sunder_grid_graph(-2, 2, 0, &made), INVALID_ARGUMENT, "rows is -2");
    CHECK_FAILS(sunder_grid_graph(1 << 20, 1 << 20, 0, &made), TOO_LARGE, "limit");
    CHECK_FAILS(sunder_graph_sizes(NULL, &sizes), INVALID_ARGUMENT, "graph is NULL");
    sunder_graph_free(NULL);
    return 0;
}
