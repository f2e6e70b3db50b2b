// Mesh graphs equal METIS's, up to the order within a row.
// Usage: same_meshes LIBMETIS [MESH]. Without a file, the meshes are random ones of mixed elements.
#include <dlfcn.h>

#include "support.h"

enum { MOST_ELEMENTS = 10000, MOST_CORNERS = 8 };

static idx_t elements, nodes, eptr[MOST_ELEMENTS + 1], eind[MOST_ELEMENTS * MOST_CORNERS];
static int (*their_dual)(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t **, idx_t **);
static int (*their_nodal)(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t **, idx_t **);

static int ascending(const void *left, const void *right) {
    idx_t first = *(const idx_t *)left, second = *(const idx_t *)right;
    return (first > second) - (first < second);
}

// A `common` of zero stands for the nodal graph.
static void compare(idx_t common) {
    idx_t base = eptr[0], n = common ? elements : nodes, *xadj[2], *adjncy[2];
    for (int side = 0; side < 2; side++) {
        int status = common ? (side ? their_dual : METIS_MeshToDual)(&elements, &nodes, eptr, eind, &common, &base,
                                                                     &xadj[side], &adjncy[side])
                            : (side ? their_nodal : METIS_MeshToNodal)(&elements, &nodes, eptr, eind, &base,
                                                                       &xadj[side], &adjncy[side]);
        CHECK(status == METIS_OK);
    }
    CHECK(xadj[0][0] == base && xadj[0][n] > base);
    for (idx_t row = 0; row < n; row++) {
        idx_t *theirs = adjncy[1] + xadj[1][row] - base, length = xadj[1][row + 1] - xadj[1][row], ours = xadj[0][row];
        qsort(theirs, (size_t)length, sizeof(idx_t), ascending);
        for (idx_t at = 0; at < length; at++) {
            // METIS makes an element of one node its own neighbour, which its partitioner does not allow.
            if (common && eptr[row + 1] - eptr[row] == 1 && theirs[at] == row + base) continue;
            CHECK(ours < xadj[0][row + 1] && adjncy[0][ours++ - base] == theirs[at]);
        }
        CHECK(ours == xadj[0][row + 1]);
    }
    for (int side = 0; side < 2; side++) free(xadj[side]), free(adjncy[side]);
}

static void compare_in_both_bases(void) {
    for (idx_t common = 0; common <= 4; common++) compare(common);
    for (idx_t at = 0; at < eptr[elements]; at++) eind[at]++;
    for (idx_t element = 0; element <= elements; element++) eptr[element]++;
    for (idx_t common = 0; common <= 4; common++) compare(common);
}

static void read_triangles(const char *path) {
    FILE *file = fopen(path, "r");
    CHECK(file && fscanf(file, "%" SCIDX, &elements) == 1 && elements <= MOST_ELEMENTS);
    for (idx_t element = 0; element <= elements; element++) eptr[element] = 3 * element;
    for (idx_t at = 0; at < 3 * elements; at++) {
        CHECK(fscanf(file, "%" SCIDX, &eind[at]) == 1);
        if (eind[at] > nodes) nodes = eind[at];
        eind[at]--;
    }
    fclose(file);
}

// Points, lines, triangles and so on up to hexahedra, each on nodes that lie close together.
static void make_mixed(unsigned seed) {
    srand(seed);
    elements = 300, nodes = 250, eptr[0] = 0;
    for (idx_t element = 0, at = 0; element < elements; eptr[++element] = at) {
        for (idx_t node = rand() % nodes, left = 1 + rand() % MOST_CORNERS; left > 0; left--) {
            eind[at++] = node = (node + 1 + rand() % 3) % nodes;
        }
    }
}

int main(int count, char **arguments) {
    CHECK(count >= 2);
    void *theirs = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL);
    CHECK(theirs);
    *(void **)&their_dual = dlsym(theirs, "METIS_MeshToDual");
    *(void **)&their_nodal = dlsym(theirs, "METIS_MeshToNodal");
    CHECK(their_dual && their_nodal && their_dual != METIS_MeshToDual && their_nodal != METIS_MeshToNodal);
    for (unsigned seed = 1; seed <= (count > 2 ? 1 : 20); seed++) {
        count > 2 ? read_triangles(arguments[2]) : make_mixed(seed);
        compare_in_both_bases();
    }
    return 0;
}
