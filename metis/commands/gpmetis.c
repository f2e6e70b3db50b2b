// gpmetis: partitions a graph.
#include <stdio.h>

#include "command.h"

const Program PROGRAM = GPMETIS;
const char NAME[] = "gpmetis", PURPOSE[] = "Cuts a graph into K parts, and writes each vertex's part to GRAPH.part.K.";

int main(int count, char **words) {
    end_phase(STARTING);
    Arguments arguments = parse_arguments(count, words);
    Input input = read_graph(&arguments);
    Request request = make_request(&arguments, &input);
    Rows graph = input.graph;
    end_phase(INPUT_OUTPUT);

    idx_t *part = new_array((size_t)graph.count, sizeof *part);
    check(partition_graph(graph, &request, NULL, part));
    end_phase(COMPUTING);
    write_result(&arguments, "part", graph.count, part);
    end_phase(INPUT_OUTPUT);

    print_banner();
    print_heading("Graph Information");
    printf(" Name: %s, #Vertices: %" PRIDX ", #Edges: %" PRIDX ", #Parts: %" PRIDX "\n", arguments.path, graph.count,
           graph.starts[graph.count] / 2, request.parts);
    if (request.constraints > 1) printf(" Balancing constraints: %" PRIDX "\n", request.constraints);
    print_partition_options(&arguments, &request);
    print_method_heading(&request);
    print_quality(graph, &request, part);
    print_costs();
    return finish();
}
