// METIS's files, by way of Sunder's readers and writers.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "command.h"

static double *new_reals(int64_t count) { return count ? new_array((size_t)count, sizeof(double)) : NULL; }

// Trades `count` reals, or NULL, for the whole numbers that libmetis takes.
static idx_t *to_whole(double *reals, int64_t count, const char *path, const char *what) {
    if (!reals) return NULL;
    idx_t *numbers = new_array((size_t)count, sizeof *numbers);
    for (int64_t at = 0; at < count; at++) {
        if (reals[at] != floor(reals[at]) || reals[at] >= ldexp(1, IDXTYPEWIDTH - 1)) {
            fail("%s: %s is %.15g, but must be a whole number up to %" PRIDX "; the sunder command takes any", path,
                 what, reals[at], IDX_MAX);
        }
        numbers[at] = (idx_t)reals[at];
    }
    free(reals);
    return numbers;
}

static sunder_graph *open_file(const char *path, sunder_read_options options) {
    sunder_graph *file;
    options.skip_coordinates = 1;
    check(sunder_read_graph(path, &options, &file));
    if (*sunder_graph_notes(file)) warn("%s", sunder_graph_notes(file));
    return file;
}

static Input copy_graph(const sunder_graph *file, const char *path) {
    sunder_sizes sizes;
    check(sunder_graph_sizes(file, &sizes));
    idx_t *starts, *neighbors;
    check(copy_out(file, 0, &starts, &neighbors));
    int64_t weight_count = sizes.n * sizes.constraints;
    double *edge_weights = new_reals(sizes.has_values ? sizes.entries : 0), *weights = new_reals(weight_count);
    double *vertex_sizes = new_reals(sizes.has_vertex_sizes ? sizes.n : 0);
    check(sunder_graph_copy(file, 0, NULL, NULL, NULL, edge_weights, NULL, weights, vertex_sizes));
    return (Input){.graph = {(idx_t)sizes.n, starts, neighbors},
                   .constraints = sizes.constraints ? sizes.constraints : 1,
                   .vertex_weights = to_whole(weights, weight_count, path, "a weight"),
                   .vertex_sizes = to_whole(vertex_sizes, sizes.n, path, "a vertex size"),
                   .edge_weights = to_whole(edge_weights, sizes.entries, path, "an edge weight")};
}

Input read_graph(const Arguments *arguments) {
    sunder_graph *file = open_file(arguments->path, (sunder_read_options){.format = SUNDER_FORMAT_METIS});
    Input input = copy_graph(file, arguments->path);
    sunder_graph_free(file);
    return input;
}

Input read_mesh(const Arguments *arguments, bool is_dual) {
    int32_t common_nodes = (int32_t)option(arguments->options, METIS_OPTION_NCOMMON, 1);
    sunder_read_options options = {.format = SUNDER_FORMAT_METIS_MESH, .dual = is_dual, .common_nodes = common_nodes};
    sunder_graph *file = open_file(arguments->path, options);
    Input input = copy_graph(file, arguments->path);
    int64_t elements, nodes, entries;
    check(sunder_graph_mesh_sizes(file, &elements, &nodes, &entries));
    idx_t *starts = new_array((size_t)elements + 1, sizeof(idx_t)),
          *members = new_array((size_t)entries, sizeof(idx_t));
    check(NATIVE(sunder_graph_copy_mesh)(file, 0, starts, members));
    sunder_graph_free(file);
    input.mesh = (Rows){(idx_t)elements, starts, members};
    input.nodes = (idx_t)nodes;
    return input;
}

void write_result(const Arguments *arguments, const char *ending, idx_t count, const idx_t *labels) {
    if (option(arguments->options, METIS_OPTION_NOOUTPUT, 0)) return;
    size_t room = strlen(arguments->path) + strlen(ending) + sizeof "..2147483647";
    char *name = new_array(room, 1);
    size_t length = (size_t)snprintf(name, room, "%s.%s", arguments->path, ending);
    if (arguments->parts) snprintf(name + length, room - length, ".%" PRIDX, arguments->parts);
    check(NATIVE(sunder_write_labels)(count, labels, 0, name));
    free(name);
}
