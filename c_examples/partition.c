#include <stdio.h>
#include <sunder.h>

int main(void) {
    // Two triangles, 0-1-2 and 3-4-5, joined by the edge 2-3, in compressed rows.
    int32_t row_ptr[] = {0, 2, 4, 7, 10, 12, 14};
    int32_t col_idx[] = {1, 2, 0, 2, 0, 1, 3, 2, 4, 5, 3, 5, 3, 4};
    int32_t part[6];
    if (sunder_part_kway(6, row_ptr, col_idx, NULL, 2, NULL, part) < 0) {
        fprintf(stderr, "%s\n", sunder_last_error());
        return 1;
    }
    printf("parts: %d %d %d %d %d %d\n", part[0], part[1], part[2], part[3], part[4], part[5]);
    return 0;
}
