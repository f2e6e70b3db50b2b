// Cuts a 40 by 40 grid, which no rank holds whole, into four parts. Run it with mpirun -n RANKS.
#include <stdio.h>
#include <stdlib.h>
#include <sunder_mpi.h>

enum { SIDE = 40, PARTS = 4 };

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    // This rank's rows, with global column numbers. One triangle of the matrix is enough.
    int32_t first = SIDE * SIDE * rank / ranks, n = SIDE * SIDE * (rank + 1) / ranks - first, entries = 0;
    int32_t *row_ptr = calloc(n + 1, sizeof *row_ptr), *col_idx = calloc(2 * n + 1, sizeof *col_idx);
    int32_t *part = calloc(n + 1, sizeof *part);
    if (!row_ptr || !col_idx || !part) return MPI_Abort(MPI_COMM_WORLD, 1);
    for (int32_t vertex = first; vertex < first + n; vertex++) {
        if (vertex >= SIDE) col_idx[entries++] = vertex - SIDE;
        if (vertex % SIDE > 0) col_idx[entries++] = vertex - 1;
        row_ptr[vertex - first + 1] = entries;
    }

    double cut;
    sunder_status status = sunder_mpi_part_kway(MPI_COMM_WORLD, n, row_ptr, col_idx, NULL, PARTS, NULL, part, &cut);
    if (rank == 0 && status < 0) fprintf(stderr, "%s\n", sunder_mpi_last_error());
    if (rank == 0 && status >= 0) printf("%d parts, with a cut of %.0f\n", PARTS, cut);

    free(row_ptr);
    free(col_idx);
    free(part);
    MPI_Finalize();
    return status < 0;
}
