// What is written is read back. In a lean build, the functions are there and say that they are unsupported.
#include "support.h"

#include <unistd.h>

static int32_t row_ptr[] = {1, 2, 4, 5}, col_idx[] = {2, 1, 3, 2};
static double values[] = {4, 4, 7, 7}, coords[] = {0, 0.5, 1, 0, 2, -3}, amounts[] = {1, 2, 3, 4, 5, 6};

static void a_graph_comes_back(const char *path, bool keeps_vertex_data) {
    sunder_options options = defaults();
    options.constraints = 2, options.vertex_weights = amounts, options.vertex_sizes = amounts + 3;
    CHECK_OK(sunder_write_graph(3, row_ptr, col_idx, values, SUNDER_FORMAT_DETECT, &options, path));

    sunder_read_options reading = {.use_values = 1, .coordinates_path = "points.txt"};
    sunder_graph *made;
    sunder_sizes sizes;
    CHECK(sunder_read_graph(path, &reading, &made) == SUNDER_OK && sunder_graph_sizes(made, &sizes) == SUNDER_OK);
    CHECK(sizes.n == 3 && sizes.entries == 4 && sizes.dim == 2 && sizes.constraints == 2 * keeps_vertex_data);
    int32_t starts[4], columns[4];
    double edge_weights[4], points[6], vertex_weights[6], vertex_sizes[3];
    CHECK_OK(sunder_graph_copy(made, 1, NULL, starts, columns, edge_weights, points, vertex_weights, vertex_sizes));
    CHECK(!memcmp(starts, row_ptr, sizeof starts) && !memcmp(columns, col_idx, sizeof columns));
    CHECK(!memcmp(edge_weights, values, sizeof values) && !memcmp(points, coords, sizeof coords));
    if (keeps_vertex_data) {
        CHECK(!memcmp(vertex_weights, amounts, sizeof amounts));
        CHECK(!memcmp(vertex_sizes, amounts + 3, sizeof vertex_sizes));
    }
    sunder_graph_free(made);
    CHECK(remove(path) == 0);
}

static void points_come_back_alone_or_joined(void) {
    sunder_graph *made;
    sunder_sizes sizes;
    CHECK(sunder_read_coordinates("points.txt", NULL, &made) == SUNDER_OK && sunder_graph_sizes(made, &sizes) == 0);
    CHECK(sizes.n == 3 && sizes.entries == 0 && sizes.dim == 2);
    sunder_graph_free(made);
    sunder_read_options reading = {.format = SUNDER_FORMAT_POINTS, .neighbors = 1, .header = SUNDER_NO};
    CHECK(sunder_read_graph("points.txt", &reading, &made) == SUNDER_OK && sunder_graph_sizes(made, &sizes) == 0);
    CHECK(sizes.n == 3 && sizes.entries == 4);
    sunder_graph_free(made);
}

static void labels_are_counted_from_zero_in_files(void) {
    int32_t perm[] = {2, 3, 1};
    int64_t labels[3];
    CHECK(sunder_write_labels(3, perm, 1, "labels") == 0 && sunder_read_labels_i64("labels", 3, 0, labels) == 0);
    CHECK(labels[0] == 1 && labels[1] == 2 && labels[2] == 0);
    CHECK(sunder_write_positions(3, perm, 1, "labels") == 0 && sunder_read_labels_i64("labels", 3, 1, labels) == 0);
    CHECK(labels[0] == 3 && labels[1] == 1 && labels[2] == 2);
    CHECK_FAILS(sunder_read_labels_i64("labels", 2, 0, labels), PARSE, "there are 3 labels, but n is 2");
    CHECK(sunder_write_vtk(3, row_ptr, col_idx, NULL, 2, coords, perm, NULL, "parts.vtk") == SUNDER_OK);
    CHECK(remove("labels") == 0 && remove("parts.vtk") == 0);
}

static void write_text(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void a_mesh_keeps_its_elements(void) {
    write_text("two.mesh", "2\n1 2 3\n2 3 5 4\n");
    sunder_graph *made;
    int64_t elements, nodes, entries, wide_starts[3], wide_members[7];
    int32_t starts[3], members[7];
    CHECK_OK(sunder_read_graph("two.mesh", &(sunder_read_options){.format = SUNDER_FORMAT_METIS_MESH}, &made));
    CHECK_OK(sunder_graph_mesh_sizes(made, &elements, &nodes, &entries));
    CHECK(elements == 2 && nodes == 5 && entries == 7);
    CHECK_OK(sunder_graph_copy_mesh(made, 1, starts, members));
    CHECK(!memcmp(starts, (int32_t[]){1, 4, 8}, sizeof starts));
    CHECK(!memcmp(members, (int32_t[]){1, 2, 3, 2, 3, 5, 4}, sizeof members));
    CHECK_OK(sunder_graph_copy_mesh_i64(made, 0, wide_starts, wide_members));
    CHECK(wide_starts[2] == 7 && wide_members[6] == 3);
    sunder_graph_free(made);
    CHECK_OK(sunder_grid_graph(2, 2, 0, &made));
    CHECK_FAILS(sunder_graph_copy_mesh(made, 0, starts, members), INVALID_ARGUMENT, "not read from a mesh");
    sunder_graph_free(made);
    CHECK(remove("two.mesh") == 0);
}

static void vertices_keep_their_names_and_gaps_weigh_nothing(void) {
    sunder_graph *made;
    write_text("some.edges", "7 2\n2 1.5\n");
    CHECK_FAILS(sunder_read_graph("some.edges", NULL, &made), PARSE, "line 2");
    CHECK_OK(sunder_read_graph("some.edges", &(sunder_read_options){.named_vertices = 1}, &made));
    CHECK(!strcmp(sunder_graph_vertex_name(made, 0), "7") && !strcmp(sunder_graph_vertex_name(made, 2), "1.5"));
    CHECK(!sunder_graph_vertex_name(made, 3) && !sunder_graph_vertex_name(made, -1));
    sunder_graph_free(made);

    double weights[4];
    int32_t starts[5], columns[4];
    write_text("some.edges", "1 2\n2 4\n");
    CHECK_OK(sunder_read_graph("some.edges", NULL, &made));
    CHECK_OK(sunder_graph_copy(made, 0, NULL, starts, columns, NULL, NULL, weights, NULL));
    CHECK(!memcmp(weights, (double[]){1, 1, 0, 1}, sizeof weights) && !sunder_graph_vertex_name(made, 0));
    sunder_graph_free(made);
    CHECK(remove("some.edges") == 0);
}

static void target_fractions_are_read_in_either_form(void) {
    double shares[6];
    write_text("shares", "0 = 0.5\n1:1 = 0.125\n");
    CHECK_OK(sunder_read_target_fractions("shares", 3, 2, shares));
    CHECK(!memcmp(shares, (double[]){0.5, 0.5, 0.25, 0.125, 0.25, 0.375}, sizeof shares));
    write_text("shares", "2\n1\n4\n");
    CHECK_OK(sunder_read_target_fractions("shares", 3, 2, shares));
    CHECK(!memcmp(shares, (double[]){2, 2, 1, 1, 4, 4}, sizeof shares));
    CHECK_FAILS(sunder_read_target_fractions("shares", 2, 1, shares), PARSE, "3 shares for 2 parts");
    CHECK_FAILS(sunder_read_target_fractions("shares", 3, 0, shares), INVALID_ARGUMENT, "0 constraints");
    CHECK(remove("shares") == 0);
}

static void faults_name_the_file(void) {
    sunder_graph *made = NULL;
    sunder_read_options reading = {.format = SUNDER_FORMAT_MATRIX_MARKET};
    CHECK_FAILS(sunder_read_graph("missing.graph", NULL, &made), IO, "missing.graph");
    CHECK_FAILS(sunder_read_graph("points.txt", &reading, &made), PARSE, "points.txt");
    CHECK_FAILS(sunder_read_graph(NULL, NULL, &made), INVALID_ARGUMENT, "path is NULL");
    reading.reserved[0] = 1;
    CHECK_FAILS(sunder_read_graph("points.txt", &reading, &made), INVALID_ARGUMENT, "reserved[0]");
    CHECK_FAILS(sunder_write_graph(3, row_ptr, col_idx, NULL, 0, NULL, "path.mat"), INVALID_ARGUMENT, "path.mat");
    CHECK(made == NULL);
}

int main(void) {
    if (!(sunder_features() & SUNDER_FEATURE_IO)) {
        sunder_graph *made;
        CHECK_FAILS(sunder_read_graph("path.graph", NULL, &made), UNSUPPORTED, "io feature");
        CHECK_FAILS(sunder_write_labels(4, col_idx, 1, "labels"), UNSUPPORTED, "io feature");
        return 0;
    }
    char directory[] = "files-XXXXXX";
    CHECK(mkdtemp(directory) != NULL && chdir(directory) == 0);
    CHECK_OK(sunder_write_coordinates(3, 2, coords, NULL, "points.txt"));
    a_graph_comes_back("path.graph", true);
    a_graph_comes_back("path.mtx", false);
    a_graph_comes_back("path.edges", false);
    points_come_back_alone_or_joined();
    labels_are_counted_from_zero_in_files();
    a_mesh_keeps_its_elements();
    vertices_keep_their_names_and_gaps_weigh_nothing();
    target_fractions_are_read_in_either_form();
    faults_name_the_file();
    CHECK(remove("points.txt") == 0 && chdir("..") == 0 && rmdir(directory) == 0);
    return 0;
}
