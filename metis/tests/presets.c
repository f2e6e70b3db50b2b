// SUNDER_METIS_PRESET reaches every function that has a preset. CMake checks the one warning that this prints.
#define _POSIX_C_SOURCE 200112L
#include "calls.h"

static Problem problem;

static idx_t *answer(Call *call, const char *preset) {
    idx_t *out = new_indices(room_for(&problem));
    CHECK((preset ? setenv("SUNDER_METIS_PRESET", preset, 1) : unsetenv("SUNDER_METIS_PRESET")) == 0);
    CHECK(call(&problem, out) == METIS_OK);
    return out;
}

static bool agree(Call *call, const char *first_preset, const char *second_preset) {
    idx_t *first = answer(call, first_preset), *second = answer(call, second_preset);
    bool is_same = memcmp(first, second, (size_t)room_for(&problem) * sizeof *first) == 0;
    free(first);
    free(second);
    return is_same;
}

static idx_t cut_under(const char *preset) {
    idx_t *out = answer(kway, preset), objval = out[0];
    free(out);
    return objval;
}

// Drops a third of the edges, scattered: in a whole box, every preset finds the same separator.
static Graph thinned(Graph graph) {
    for (idx_t vertex = 0, at = 0, kept = 0; vertex < graph.n; graph.xadj[++vertex] = kept) {
        for (; at < graph.xadj[vertex + 1]; at++) {
            if ((vertex + 1) * (graph.adjncy[at] + 1) % 101 % 3 != 1) graph.adjncy[kept++] = graph.adjncy[at];
        }
    }
    return graph;
}

int main(void) {
    problem.graph = thinned(make_box(17, 13, 0));
    Call *calls[] = {kway, recursive, mesh_dual, mesh_nodal, node_nd, node_ndp, separator};
    for (size_t at = 0; at < sizeof calls / sizeof *calls; at++) {
        CHECK(agree(calls[at], NULL, "default"));
        CHECK(!agree(calls[at], NULL, "fast"));
        CHECK(!agree(calls[at], NULL, "strong"));
    }
    CHECK(!agree(node_refine, "fast", "strong"));
    CHECK(cut_under("strong") < cut_under("fast"));
    CHECK(agree(kway, NULL, "") && agree(kway, "fast", "FAST") && agree(kway, "strong", "Strong"));
    CHECK(agree(kway, NULL, "faster") && agree(node_nd, NULL, "stron"));
    return 0;
}
