// Parts for a mesh's nodes from its elements' parts, or the reverse. Those being labelled are the followers, and
// each has a row of leaders. A follower on a border joins whichever of its leaders' parts is least full.
#include <math.h>

#include "shim.h"

static double fullness(const Request *request, const idx_t *loads, idx_t part) {
    if (!request->shares) return (double)loads[part];
    return request->shares[part] > 0 ? (loads[part] + 1.0) / request->shares[part] : HUGE_VAL;
}

static idx_t largest_part(const Request *request) {
    idx_t largest = 0;
    for (idx_t part = 1; request->shares && part < request->parts; part++) {
        if (request->shares[part] > request->shares[largest]) largest = part;
    }
    return largest;
}

static sunder_status follow(Rows leaders, const Request *request, const idx_t *leader_part, idx_t *part) {
    idx_t *loads = allocate((size_t)request->parts, sizeof *loads);
    if (!loads) return SUNDER_ERROR_OUT_OF_MEMORY;
    idx_t base = leaders.starts[0], default_part = largest_part(request);
    // The first pass counts those who have no choice, so that the second knows how full the parts are.
    for (int pass = 0; pass < 2; pass++) {
        for (idx_t follower = 0; follower < leaders.count; follower++) {
            if (pass == 1 && part[follower] >= 0) continue;
            idx_t first = leaders.starts[follower] - base, end = leaders.starts[follower + 1] - base;
            idx_t best = first < end ? leader_part[leaders.entries[first] - base] - base : default_part;
            bool has_choice = false;
            for (idx_t at = first + 1; at < end; at++) {
                idx_t other = leader_part[leaders.entries[at] - base] - base;
                if (other == best) continue;
                has_choice = true;
                if (fullness(request, loads, other) < fullness(request, loads, best)) best = other;
            }
            bool waits = pass == 0 && has_choice;
            part[follower] = waits ? -1 : best + base;
            loads[best] += !waits && first < end;
        }
    }
    free(loads);
    return SUNDER_OK;
}

sunder_status elements_follow_nodes(Rows mesh, const Request *request, const idx_t *node_part, idx_t *element_part) {
    return follow(mesh, request, node_part, element_part);
}

// Lists each node's elements, in the mesh's base. `starts` holds nodes + 2 zeros.
static void transpose(Rows mesh, idx_t nodes, idx_t *starts, idx_t *elements) {
    idx_t base = mesh.starts[0];
    for (idx_t at = 0; at < mesh.starts[mesh.count] - base; at++) starts[(size_t)(mesh.entries[at] - base) + 2]++;
    starts[0] = starts[1] = base;
    for (size_t node = 0; node < (size_t)nodes; node++) starts[node + 2] += starts[node + 1];
    for (idx_t element = 0; element < mesh.count; element++) {
        for (idx_t at = mesh.starts[element] - base; at < mesh.starts[element + 1] - base; at++) {
            elements[starts[mesh.entries[at] - base + 1]++ - base] = element + base;
        }
    }
}

sunder_status nodes_follow_elements(Rows mesh, idx_t nodes, const Request *request, const idx_t *element_part,
                                    idx_t *node_part) {
    idx_t *starts = allocate((size_t)nodes + 2, sizeof *starts);
    idx_t *elements = allocate((size_t)(mesh.starts[mesh.count] - mesh.starts[0]), sizeof *elements);
    sunder_status status = SUNDER_ERROR_OUT_OF_MEMORY;
    if (starts && elements) {
        transpose(mesh, nodes, starts, elements);
        status = follow((Rows){nodes, starts, elements}, request, element_part, node_part);
    }
    free(starts);
    free(elements);
    return status;
}
