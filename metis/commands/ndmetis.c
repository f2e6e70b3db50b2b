// ndmetis: orders a graph for a sparse factorisation.
#include <stdio.h>

#include "command.h"

const Program PROGRAM = NDMETIS;
const char NAME[] = "ndmetis";
const char PURPOSE[] = "Orders a graph for little fill, and writes each vertex's new position to GRAPH.iperm.";

static void keep_first_weights(Input *input) {
    if (input->constraints == 1) return;
    warn("only the first of each vertex's %" PRIDX " weights is used", input->constraints);
    for (size_t vertex = 0; vertex < (size_t)input->graph.count; vertex++) {
        input->vertex_weights[vertex] = input->vertex_weights[vertex * (size_t)input->constraints];
    }
}

// METIS leaves out the diagonal: for a column with d entries below it, it counts d nonzeros and d (d - 1) operations,
// where Sunder counts d + 1 and (d + 1)^2.
static void print_fill(Rows graph, const idx_t *perm) {
    sunder_fill fill;
    check(NATIVE(sunder_cholesky_cost)(graph.count, graph.starts, graph.entries, NULL, perm, NULL, &fill));
    double nonzeros = (double)(fill.nonzeros - graph.count);
    printf("  Nonzeros: %.3e \tOperation Count: %.3e\n", nonzeros,
           fill.operations - 3 * nonzeros - (double)graph.count);
}

int main(int count, char **words) {
    end_phase(STARTING);
    Arguments arguments = parse_arguments(count, words);
    Input input = read_graph(&arguments);
    keep_first_weights(&input);
    Rows graph = input.graph;
    end_phase(INPUT_OUTPUT);

    idx_t *perm = new_array((size_t)graph.count, sizeof *perm), *iperm = new_array((size_t)graph.count, sizeof *iperm);
    // The casts are safe, since libmetis never writes to its inputs.
    int status = METIS_NodeND(&graph.count, (idx_t *)graph.starts, (idx_t *)graph.entries, input.vertex_weights,
                              arguments.options, perm, iperm);
    if (status == METIS_ERROR_MEMORY) fail("%s", sunder_status_text(SUNDER_ERROR_OUT_OF_MEMORY));
    if (status != METIS_OK) fail("the graph could not be ordered; SUNDER_METIS_VERBOSE=1 shows why");
    end_phase(COMPUTING);
    write_result(&arguments, "iperm", graph.count, iperm);
    end_phase(INPUT_OUTPUT);

    print_banner();
    print_heading("Graph Information");
    printf(" Name: %s, #Vertices: %" PRIDX ", #Edges: %" PRIDX "\n", arguments.path, graph.count,
           graph.starts[graph.count] / 2);
    print_heading("Options");
    printf(" seed=%" PRIDX "\n nooutput=%s\n nseps=%" PRIDX "\n", arguments.options[METIS_OPTION_SEED],
           yes_or_no(&arguments, METIS_OPTION_NOOUTPUT), option(arguments.options, METIS_OPTION_NSEPS, 1));
    print_heading("Node-based Nested Dissection");
    print_fill(graph, perm);
    print_costs();
    return finish();
}
