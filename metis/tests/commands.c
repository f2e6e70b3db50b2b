// Runs the gpmetis, ndmetis and mpmetis in the directory argv[1] as a script would. What they report is counted again
// from what they write, and what they write is what the library gives.
#define _XOPEN_SOURCE 700
#include <math.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

enum { CELLS = (SIDE - 1) * (SIDE - 1), MOST_PARTS = 8 };

static char printed[1 << 13];
static Grid grid;
static idx_t weights[2 * N], sizes[N], part[N];

// Gives the exit status, and leaves both streams in `printed`.
static int run(const char *line) {
    char command[256];
    snprintf(command, sizeof command, "\"$PROGRAMS\"/%s 2>&1", line);
    FILE *output = popen(command, "r");
    CHECK(output);
    printed[fread(printed, 1, sizeof printed - 1, output)] = '\0';
    int status = pclose(output);
    printf("$ %s\n%s", line, printed);
    CHECK(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static bool has_printed(const char *format, ...) {
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return strstr(printed, text) != NULL;
}

static void write_text(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

// Reads a file of exactly `count` lines, and removes it.
static void take_labels(const char *path, idx_t count, idx_t *labels) {
    FILE *file = fopen(path, "r");
    CHECK(file);
    for (idx_t at = 0; at < count; at++) CHECK(fscanf(file, "%" SCIDX, &labels[at]) == 1 && fgetc(file) == '\n');
    CHECK(fgetc(file) == EOF && fclose(file) == 0 && remove(path) == 0);
}

static void write_grid(const char *path, bool is_weighted) {
    FILE *file = fopen(path, "w");
    CHECK(file);
    fprintf(file, "%% a grid\n%d %" PRIDX "%s\n", N, grid.xadj[N] / 2, is_weighted ? " 111 2" : "");
    for (idx_t vertex = 0; vertex < N; vertex++) {
        const idx_t *own = weights + 2 * vertex;
        if (is_weighted) fprintf(file, "%" PRIDX " %" PRIDX " %" PRIDX, sizes[vertex], own[0], own[1]);
        for (idx_t at = grid.xadj[vertex]; at < grid.xadj[vertex + 1]; at++) {
            fprintf(file, " %" PRIDX, grid.adjncy[at] + 1);
            if (is_weighted) fprintf(file, " %" PRIDX, grid.adjwgt[at]);
        }
        fputc('\n', file);
    }
    CHECK(fclose(file) == 0);
}

// Checks the lines on the cut, the volume and the neighbours of `part`.
static void check_edges(idx_t parts, bool is_weighted) {
    bool parts_touch[MOST_PARTS][MOST_PARTS] = {{false}};
    idx_t volume = 0;
    for (idx_t vertex = 0; vertex < N; vertex++) {
        bool touches[MOST_PARTS] = {false};
        for (idx_t at = grid.xadj[vertex]; at < grid.xadj[vertex + 1]; at++) touches[part[grid.adjncy[at]]] = true;
        for (idx_t other = 0; other < parts; other++) {
            if (other == part[vertex] || !touches[other]) continue;
            volume += is_weighted ? sizes[vertex] : 1;
            parts_touch[part[vertex]][other] = true;
        }
    }
    idx_t edgecut = cut(N, grid.xadj, grid.adjncy, is_weighted ? grid.adjwgt : NULL, part);
    CHECK(has_printed("\n - Edgecut: %" PRIDX ", communication volume: %" PRIDX ".\n", edgecut, volume));
    int most = 0, least = MOST_PARTS, sum = 0;
    for (idx_t own = 0; own < parts; own++) {
        int count = 0;
        for (idx_t other = 0; other < parts; other++) count += parts_touch[own][other];
        most = count > most ? count : most, least = count < least ? count : least, sum += count;
    }
    CHECK(has_printed(" - Subdomain connectivity: max: %d, min: %d, avg: %.2f\n", most, least, sum / (double)parts));
}

static void options_reach_the_library_in_any_spelling(void) {
    const struct {
        const char *line;
        int place;
        idx_t value;
    } cases[] = {
        {"gpmetis grid 7", METIS_OPTION_SEED, -1},
        {"gpmetis -ctype=rm -iptype grow -no2hop -ni 5 -dbglvl=0 -niparts=2 -ufactor=-1 -- grid 7", METIS_OPTION_SEED,
         -1},
        {"gpmetis -seed=3 grid 7", METIS_OPTION_SEED, 3},
        {"gpmetis grid --seed -8 7", METIS_OPTION_SEED, -8},
        {"gpmetis -seed=4294967301 grid 7.0", METIS_OPTION_SEED, 5},
        {"gpmetis -ufactor=1.03 grid 7", METIS_OPTION_UFACTOR, 1},
        {"gpmetis grid 7 -o VOL", METIS_OPTION_OBJTYPE, METIS_OBJTYPE_VOL},
        {"gpmetis -ufactor=1 grid 7 --uf=200", METIS_OPTION_UFACTOR, 200},
        {"gpmetis -ncuts 3 grid 7", METIS_OPTION_NCUTS, 3},
        {"gpmetis -minconn grid 7", METIS_OPTION_MINCONN, 1},
        {"gpmetis -ptype=rb grid 7", METIS_OPTION_PTYPE, METIS_PTYPE_RB},
        {"gpmetis grid -contig 7", METIS_OPTION_CONTIG, 1},
    };
    for (size_t at = 0; at < sizeof cases / sizeof *cases; at++) {
        idx_t expected[N];
        CHECK((cases[at].place == METIS_OPTION_PTYPE ? METIS_PartGraphRecursive : METIS_PartGraphKway)(
                  &grid.n, NUMBER(1), grid.xadj, grid.adjncy, NULL, NULL, NULL, NUMBER(7), NULL, NULL,
                  with_option(cases[at].place, cases[at].value), NULL, expected) == METIS_OK);
        CHECK(run(cases[at].line) == 0 && has_printed(" Name: grid, #Vertices: 400, #Edges: 760, #Parts: 7\n"));
        take_labels("grid.part.7", N, part);
        CHECK(!memcmp(part, expected, sizeof part));
        check_edges(7, false);
    }
    CHECK(has_printed(" - Each partition is contiguous.\n"));
    CHECK(run("gpmetis -nooutput grid 7") == 0 && access("grid.part.7", F_OK) != 0);
}

static void parts_get_their_shares(void) {
    write_text("shares", "0 = 0.5\n2-3 = .125\n");
    CHECK(run("gpmetis -tpwgts=shares -ufactor=0 grid 4") == 0);
    take_labels("grid.part.4", N, part);
    const idx_t expected[] = {200, 100, 50, 50};
    for (idx_t label = 0; label < 4; label++) CHECK(load(N, part, label, NULL, 1) == expected[label]);
    CHECK(has_printed("constraint #0:  1.000 out of 0.010\n"));
    CHECK(has_printed("pid: 0, actual: 200, desired: 200, ratio: 1.00.\n"));

    write_text("shares", "0:0 = 0.5\n0-1:1 = 0.375\n");
    const double shares[2][3] = {{0.5, 0.25, 0.25}, {0.375, 0.375, 0.25}}, tolerances[] = {1.05, 1.2};
    CHECK(run("gpmetis weighted 3 -tpwgts shares -ubvec '1.05 1.2'") == 0 && has_printed("Balancing constraints: 2\n"));
    take_labels("weighted.part.3", N, part);
    check_edges(3, true);
    for (int constraint = 0; constraint < 2; constraint++) {
        double loads[3], total = 0, worst = 0;
        for (int label = 0; label < 3; label++)
            total += loads[label] = (double)load(N, part, label, weights + constraint, 2);
        for (int label = 0; label < 3; label++) {
            CHECK(loads[label] <= tolerances[constraint] * ceil(total * shares[constraint][label]));
            worst = fmax(worst, loads[label] / (total * shares[constraint][label]));
        }
        CHECK(has_printed("constraint #%d:  %.3f out of", constraint, worst));
    }
}

static void pieces_are_counted(void) {
    write_text("pairs", "8 4\n2\n1\n4\n3\n6\n5\n8\n7\n");
    write_text("shares", "0 = 0.25\n");
    CHECK(run("gpmetis pairs 2 -tpwgts=shares") == 0 && has_printed("Edgecut: 0, communication volume: 0.\n"));
    CHECK(has_printed("There are 1 non-contiguous") && has_printed("edges: 4,\n   max components: 3 for pid: 1.\n"));
    take_labels("pairs.part.2", 8, part);
    CHECK(remove("pairs") == 0);
}

static void the_fill_is_that_of_elimination(void) {
    idx_t expected[N], perm[N], position[N];
    CHECK(METIS_NodeND(&grid.n, grid.xadj, grid.adjncy, NULL, with_option(METIS_OPTION_NSEPS, 2), perm, expected) ==
          METIS_OK);
    CHECK(run("ndmetis -nseps=2 -rtype=2sided -iptype=edge -pfactor 60 -nocompress -ccorder grid") == 0);
    take_labels("grid.iperm", N, position);
    CHECK(!memcmp(position, expected, sizeof position));

    static bool factor[N][N];
    for (idx_t vertex = 0; vertex < N; vertex++) {
        for (idx_t at = grid.xadj[vertex]; at < grid.xadj[vertex + 1]; at++) {
            factor[position[vertex]][position[grid.adjncy[at]]] = true;
        }
    }
    double nonzeros = 0, operations = 0;
    for (int pivot = 0; pivot < N; pivot++) {
        int below = 0;
        for (int row = pivot + 1; row < N; row++) {
            if (!factor[pivot][row]) continue;
            below++;
            for (int column = row + 1; column < N; column++) factor[row][column] |= factor[pivot][column];
        }
        nonzeros += below, operations += below * (below - 1);
    }
    CHECK(has_printed("\n  Nonzeros: %.3e \tOperation Count: %.3e\n", nonzeros, operations));
    CHECK(run("ndmetis -nooutput weighted") == 0 && has_printed("only the first of each vertex's 2 weights"));
}

static void a_mesh_gets_the_librarys_parts(void) {
    idx_t starts[CELLS + 1] = {0}, corners[4 * CELLS], cell_weights[CELLS];
    FILE *file = fopen("squares", "w");
    CHECK(file && fprintf(file, "%d 1\n", CELLS) > 0);
    for (idx_t cell = 0; cell < CELLS; cell++) {
        fprintf(file, "%" PRIDX, cell_weights[cell] = cell < 50 ? 5 : 1);
        for (idx_t corner = 0; corner < 4; corner++) {
            corners[4 * cell + corner] = cell + cell / (SIDE - 1) + corner % 2 + corner / 2 * SIDE;
            fprintf(file, " %" PRIDX, corners[4 * cell + corner] + 1);
        }
        fputc('\n', file);
        starts[cell + 1] = 4 * (cell + 1);
    }
    CHECK(fclose(file) == 0);
    write_text("shares", "1 = 0.5\n");

    for (int is_dual = 0; is_dual < 2; is_dual++) {
        idx_t objective, expected_cells[CELLS], expected_nodes[N], cell_part[CELLS];
        if (is_dual) {
            CHECK(METIS_PartMeshDual(NUMBER(CELLS), NUMBER(N), starts, corners, cell_weights, NULL, NUMBER(2),
                                     NUMBER(3), (real_t[]){0.25, 0.5, 0.25}, NULL, &objective, expected_cells,
                                     expected_nodes) == METIS_OK);
            CHECK(run("mpmetis -ncommon=2 -tpwgts=shares squares 3") == 0);
        } else {
            CHECK(METIS_PartMeshNodal(NUMBER(CELLS), NUMBER(N), starts, corners, NULL, NULL, NUMBER(3), NULL,
                                      with_option(METIS_OPTION_OBJTYPE, METIS_OBJTYPE_VOL), &objective, expected_cells,
                                      expected_nodes) == METIS_OK);
            CHECK(run("mpmetis -gtype=nodal -objtype=vol squares 3") == 0);
        }
        CHECK(has_printed(" Name: squares, #Elements: 361, #Nodes: 400, #Parts: 3\n"));
        CHECK(has_printed("\n - %s: %" PRIDX ".\n", is_dual ? "Edgecut" : "Volume", objective));
        take_labels("squares.epart.3", CELLS, cell_part);
        take_labels("squares.npart.3", N, part);
        CHECK(!memcmp(cell_part, expected_cells, sizeof cell_part) && !memcmp(part, expected_nodes, sizeof part));
    }
    CHECK(remove("squares") == 0);
}

static void a_mistake_is_named(void) {
    const struct {
        const char *line, *content, *message;
    } cases[] = {
        {"gpmetis grid", "", "an argument is missing"},
        {"ndmetis grid 2", "", "\"2\" is one argument too many"},
        {"gpmetis grid 0", "", "the number of parts is \"0\""},
        {"gpmetis grid 4294967298", "", "the number of parts is"},
        {"gpmetis missing 2", "", "missing"},
        {"gpmetis grid 2 -nseps=2", "", "there is no option -nseps"},
        {"gpmetis grid 2 -c", "", "-c may be -contig or -ctype"},
        {"gpmetis grid 2 -contig=1", "", "-contig takes no value"},
        {"gpmetis grid 2 -seed", "", "-seed needs a value"},
        {"gpmetis grid 2 -ufactor=3%", "", "ufactor is \"3%\", but must be a number from 0"},
        {"gpmetis grid 2 -ptype=k", "", "must be rb or kway"},
        {"gpmetis weighted 2 -ubvec=1.1", "", "each of a vertex's weights (2)"},
        {"gpmetis grid 2 -tpwgts=bad", "0 = 0.1\n2 = 0.1\n", "bad, line 2: the part is 2, outside 0 to 1"},
        {"gpmetis bad 2", "2 1\n2\n3\n", "bad, line 3: a neighbour is 3"},
        {"gpmetis bad 2", "2 1 1\n2 0.5\n1 0.5\n", "an edge weight is 0.5"},
        {"mpmetis bad 2", "1 2\n1 1 1 2 3\n", "an element has 2 weights"},
    };
    for (size_t at = 0; at < sizeof cases / sizeof *cases; at++) {
        write_text("bad", cases[at].content);
        CHECK(run(cases[at].line) == 1 && has_printed("%s", cases[at].message));
    }
    CHECK(remove("bad") == 0);
    CHECK(run("mpmetis -h") == 0 && has_printed("-gtype=dual|nodal") && !has_printed("-ubvec"));
}

int main(int count, char **words) {
    char directory[] = "commands-XXXXXX";
    CHECK(count == 2 && setenv("PROGRAMS", words[1], 1) == 0 && mkdtemp(directory) && chdir(directory) == 0);
    grid = make_grid(0, SYMMETRIC);
    for (idx_t vertex = 0; vertex < N; vertex++) {
        sizes[vertex] = 1 + vertex % 5, weights[2 * vertex] = 1 + vertex % 3, weights[2 * vertex + 1] = vertex % 2;
    }
    write_grid("grid", false);
    write_grid("weighted", true);
    options_reach_the_library_in_any_spelling();
    parts_get_their_shares();
    pieces_are_counted();
    the_fill_is_that_of_elimination();
    a_mesh_gets_the_librarys_parts();
    a_mistake_is_named();
    // The directory is empty only if no command left a file that it should not have.
    CHECK(remove("grid") == 0 && remove("weighted") == 0 && remove("shares") == 0);
    CHECK(chdir("..") == 0 && rmdir(directory) == 0);
    return 0;
}
