// Pictures reach a file or a sink. In a lean build, the functions are there and say that they are unsupported.
#include "support.h"

#include <unistd.h>

// Succeeds if the picture holds the text `expected`.
static int32_t look_for(const uint8_t *bytes, size_t length, void *expected) {
    return memmem(bytes, length, expected, strlen(expected)) == NULL;
}

static void check_pictures(graph grid) {
    sunder_picture svg = {.title = "a < b", .sink = look_for, .user = "a &lt; b", .format = SUNDER_PICTURE_SVG};
    CHECK_OK(sunder_draw_graph(CSR(grid), 0, NULL, 0, NULL, NULL, &svg));
    CHECK_OK(run(DISSECTION, grid, 0, NULL));
    CHECK_OK(sunder_draw_curve(CSR(grid), 2, grid.coords, grid.result, NULL, &svg));
    for (int32_t view = SUNDER_SPY_MATRIX; view <= SUNDER_SPY_REORDERING; view++) {
        CHECK_OK(sunder_spy(CSR(grid), grid.result, view, NULL, &svg));
    }
    CHECK_FAILS(sunder_spy(CSR(grid), NULL, SUNDER_SPY_REORDERING, NULL, &svg), INVALID_ARGUMENT, "perm is NULL");
    svg.user = "not there";
    CHECK_FAILS(sunder_spy(CSR(grid), NULL, SUNDER_SPY_MATRIX, NULL, &svg), CALLBACK, "the sink returned 1");

    CHECK_OK(run(KWAY, grid, 3, NULL));
    sunder_picture png = {.sink = look_for, .user = "\x89PNG"};
    CHECK_OK(sunder_draw_graph(CSR(grid), 2, grid.coords, 3, grid.result, NULL, &png));
    CHECK_FAILS(sunder_draw_graph(CSR(grid), 2, grid.coords, 2, grid.result, NULL, &png), INVALID_ARGUMENT, "1 to 2");

    char path[64];
    sprintf(path, "picture-%d.svg", (int)getpid());
    sunder_picture file = {.path = path};
    CHECK(sunder_draw_graph(CSR(grid), 2, grid.coords, 3, grid.result, NULL, &file) == SUNDER_OK && remove(path) == 0);
    file.path = "picture.gif";
    CHECK_FAILS(sunder_spy(CSR(grid), NULL, SUNDER_SPY_MATRIX, NULL, &file), INVALID_ARGUMENT, "picture.gif");
    file.path = NULL;
    CHECK_FAILS(sunder_spy(CSR(grid), NULL, SUNDER_SPY_MATRIX, NULL, &file), INVALID_ARGUMENT, "a path or a sink");
    CHECK_FAILS(sunder_spy(CSR(grid), NULL, SUNDER_SPY_MATRIX, NULL, NULL), INVALID_ARGUMENT, "picture is NULL");
}

int main(void) {
    graph grid = make_grid(4, 6, 1, false);
    if (sunder_features() & SUNDER_FEATURE_DRAW) {
        check_pictures(grid);
    } else {
        sunder_picture file = {.path = "picture.png"};
        CHECK_FAILS(sunder_spy(CSR(grid), NULL, SUNDER_SPY_MATRIX, NULL, &file), UNSUPPORTED, "draw feature");
    }
    free_graph(grid);
    return 0;
}
