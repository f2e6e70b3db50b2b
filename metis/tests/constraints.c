// METIS's sample graph with two weights for each vertex is balanced in both, within 3%.
// Usage: constraints test.mgraph
#include "support.h"

enum { VERTICES = 766, ENTRIES = 2 * 1314, WEIGHTS = 2 };

static idx_t xadj[VERTICES + 1], adjncy[ENTRIES], vwgt[VERTICES * WEIGHTS], totals[WEIGHTS];

static void read_graph(const char *path) {
    FILE *file = fopen(path, "r");
    CHECK(file);
    char line[1024];
    idx_t vertex = -1, entries = 0;
    while (vertex < VERTICES && fgets(line, sizeof line, file)) {
        if (line[0] == '%') continue;
        char *rest = line, *end;
        for (idx_t field = 0; vertex >= 0; field++, rest = end) {
            idx_t number = (idx_t)strtoidx(rest, &end, 10);
            if (end == rest) break;
            if (field < WEIGHTS) {
                totals[field] += vwgt[vertex * WEIGHTS + field] = number;
            } else {
                CHECK(entries < ENTRIES);
                adjncy[entries++] = number - 1;
            }
        }
        xadj[++vertex] = entries;
    }
    CHECK(vertex == VERTICES && entries == ENTRIES);
    fclose(file);
}

static void check_balance(bool is_recursive, idx_t parts) {
    idx_t part[VERTICES], objval, *options = with_option(METIS_OPTION_UFACTOR, 30);
    CHECK((is_recursive ? METIS_PartGraphRecursive : METIS_PartGraphKway)(NUMBER(VERTICES), NUMBER(WEIGHTS), xadj,
                                                                          adjncy, vwgt, NULL, NULL, &parts, NULL, NULL,
                                                                          options, &objval, part) == METIS_OK);
    printf("%s into %" PRIDX ": cut %" PRIDX "\n", is_recursive ? "recursive" : "k-way", parts, objval);
    CHECK(is_partition(VERTICES, part, parts, 0, VERTICES) && objval == cut(VERTICES, xadj, adjncy, NULL, part));
    for (idx_t weight = 0; weight < WEIGHTS; weight++) {
        idx_t limit = (totals[weight] + parts - 1) / parts * 103 / 100;
        for (idx_t label = 0; label < parts; label++) {
            CHECK(load(VERTICES, part, label, vwgt + weight, WEIGHTS) <= limit);
        }
    }
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    read_graph(arguments[1]);
    check_balance(false, 2);
    check_balance(false, 5);
    check_balance(false, 16);
    check_balance(true, 2);
    check_balance(true, 5);
    return 0;
}
