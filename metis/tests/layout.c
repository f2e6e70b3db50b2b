// The header has the widths and option places that were asked for. Some callers write the places as numbers.
#include "support.h"

int main(void) {
    CHECK(IDXTYPEWIDTH == INDEX_WIDTH && 8 * sizeof(idx_t) == INDEX_WIDTH);
    CHECK(REALTYPEWIDTH == REAL_WIDTH && 8 * sizeof(real_t) == REAL_WIDTH);
    char found[64];
    snprintf(found, sizeof found, "%d.%d.%d: %d %d %d %d", METIS_VER_MAJOR, METIS_VER_MINOR, METIS_VER_SUBMINOR,
             METIS_OPTION_SEED, METIS_OPTION_CONTIG, METIS_OPTION_UFACTOR, METIS_OPTION_NUMBERING);
    CHECK(strcmp(found, strcmp(VERSION, "5.1.0") == 0 ? "5.1.0: 8 11 16 17" : "5.2.1: 9 13 18 19") == 0);

    idx_t options[METIS_NOPTIONS + 1] = {0};
    CHECK(METIS_SetDefaultOptions(options) == METIS_OK);
    CHECK(load(METIS_NOPTIONS, options, -1, NULL, 1) == 40 && options[METIS_NOPTIONS] == 0);
    return 0;
}
