// From a command line and a graph to the request that libmetis answers.
#include <ctype.h>
#include <string.h>

#include "command.h"

static real_t *read_shares(const char *path, idx_t parts, idx_t constraints) {
    size_t count = (size_t)parts * (size_t)constraints;
    double *fractions = new_array(count, sizeof *fractions);
    check(sunder_read_target_fractions(path, parts, (int32_t)constraints, fractions));
    real_t *shares = new_array(count, sizeof *shares);
    for (size_t at = 0; at < count; at++) shares[at] = (real_t)fractions[at];
    free(fractions);
    return shares;
}

static real_t *parse_tolerances(const char *text, idx_t constraints) {
    real_t *tolerances = new_array((size_t)constraints, sizeof *tolerances);
    const char *rest = text;
    for (idx_t at = 0; at < constraints; at++) {
        char *end;
        tolerances[at] = strtoreal(rest, &end);
        if (!(tolerances[at] >= 1 && tolerances[at] <= REAL_MAX) || (*end && !isspace((unsigned char)*end))) {
            fail("-ubvec is \"%s\", but must have a number from 1 up for each of a vertex's weights (%" PRIDX
                 "), with spaces between",
                 text, constraints);
        }
        rest = end;
    }
    if (rest[strspn(rest, " \t\r\n")])
        warn("-ubvec has more entries than a vertex has weights (%" PRIDX ")", constraints);
    return tolerances;
}

Request make_request(const Arguments *arguments, const Input *input) {
    const char *shares = arguments->texts[METIS_OPTION_TPWGTS], *tolerances = arguments->texts[METIS_OPTION_UBVEC];
    return (Request){
        .is_recursive = option(arguments->options, METIS_OPTION_PTYPE, METIS_PTYPE_KWAY) == METIS_PTYPE_RB,
        .parts = arguments->parts,
        .constraints = input->constraints,
        .vertex_weights = input->vertex_weights,
        .vertex_sizes = input->vertex_sizes,
        .edge_weights = input->edge_weights,
        .options = arguments->options,
        .shares = shares ? read_shares(shares, arguments->parts, input->constraints) : NULL,
        .tolerances = tolerances ? parse_tolerances(tolerances, input->constraints) : NULL,
    };
}
