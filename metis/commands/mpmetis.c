// mpmetis: partitions a mesh. The reader has built the graph already, so METIS_PartMesh* would only build it again.
#include <stdio.h>

#include "command.h"

const Program PROGRAM = MPMETIS;
const char NAME[] = "mpmetis";
const char PURPOSE[] =
    "Cuts a mesh into K parts, and writes the elements' to MESH.epart.K and the nodes' to MESH.npart.K.";

int main(int count, char **words) {
    end_phase(STARTING);
    Arguments arguments = parse_arguments(count, words);
    bool is_dual = option(arguments.options, METIS_OPTION_GTYPE, METIS_GTYPE_DUAL) == METIS_GTYPE_DUAL;
    Input input = read_mesh(&arguments, is_dual);
    if (input.constraints > 1) {
        fail("%s: an element has %" PRIDX " weights, but may have one; sunder partition --dual balances several",
             arguments.path, input.constraints);
    }
    Request request = make_request(&arguments, &input);
    end_phase(INPUT_OUTPUT);

    idx_t *element_part = new_array((size_t)input.mesh.count, sizeof(idx_t));
    idx_t *node_part = new_array((size_t)input.nodes, sizeof(idx_t)), objective = 0;
    check(partition_graph(input.graph, &request, &objective, is_dual ? element_part : node_part));
    check(complete_mesh_parts(input.mesh, input.nodes, is_dual, &request, element_part, node_part));
    end_phase(COMPUTING);
    write_result(&arguments, "epart", input.mesh.count, element_part);
    write_result(&arguments, "npart", input.nodes, node_part);
    end_phase(INPUT_OUTPUT);

    print_banner();
    print_heading("Mesh Information");
    printf(" Name: %s, #Elements: %" PRIDX ", #Nodes: %" PRIDX ", #Parts: %" PRIDX "\n", arguments.path,
           input.mesh.count, input.nodes, request.parts);
    print_partition_options(&arguments, &request);
    printf(" gtype=%s, ncommon=%" PRIDX "\n", is_dual ? "dual" : "nodal",
           option(arguments.options, METIS_OPTION_NCOMMON, 1));
    print_method_heading(&request);
    bool is_volume = arguments.options[METIS_OPTION_OBJTYPE] == METIS_OBJTYPE_VOL;
    printf(" - %s: %" PRIDX ".\n\n", is_volume ? "Volume" : "Edgecut", objective);
    print_costs();
    return finish();
}
