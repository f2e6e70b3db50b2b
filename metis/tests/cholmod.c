// The system's CHOLMOD orders a 3-D Poisson matrix through whichever libmetis the loader finds, and solves with it.
// Usage: cholmod metis|nesdis. This program knows nothing of Sunder.
#include <cholmod.h>
#include <stdio.h>
#include <string.h>

enum { SIDE = 20, N = SIDE * SIDE * SIDE };

static cholmod_sparse *poisson(cholmod_common *common) {
    cholmod_triplet *triplets = cholmod_allocate_triplet(N, N, 4 * N, 1, CHOLMOD_REAL, common);
    int *rows = triplets->i, *columns = triplets->j, strides[] = {0, 1, SIDE, SIDE * SIDE};
    double *values = triplets->x;
    for (int column = 0; column < N; column++) {
        for (int axis = 0; axis < 4; axis++) {
            if (axis > 0 && column / strides[axis] % SIDE == 0) continue;
            rows[triplets->nnz] = column - strides[axis];
            columns[triplets->nnz] = column;
            values[triplets->nnz++] = axis > 0 ? -1 : 6;
        }
    }
    cholmod_sparse *matrix = cholmod_triplet_to_sparse(triplets, 0, common);
    cholmod_free_triplet(&triplets, common);
    return matrix;
}

static cholmod_factor *analyze(cholmod_sparse *matrix, int ordering, cholmod_common *common) {
    common->nmethods = 1;
    common->method[0].ordering = ordering;
    return cholmod_analyze(matrix, common);
}

int main(int count, char **arguments) {
    int ordering = count > 1 && strcmp(arguments[1], "nesdis") == 0 ? CHOLMOD_NESDIS : CHOLMOD_METIS;
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse *matrix = poisson(&common);
    cholmod_factor *factor = analyze(matrix, CHOLMOD_AMD, &common);
    double amd_nonzeros = common.lnz;
    cholmod_free_factor(&factor, &common);

    factor = analyze(matrix, ordering, &common);
    if (!factor || factor->ordering != ordering || !cholmod_factorize(matrix, factor, &common)) return 1;
    cholmod_dense *residual = cholmod_ones(N, 1, CHOLMOD_REAL, &common);
    cholmod_dense *solution = cholmod_solve(CHOLMOD_A, factor, residual, &common);
    cholmod_sdmult(matrix, 0, (double[]){-1, 0}, (double[]){1, 0}, solution, residual, &common);
    double norm = cholmod_norm_dense(residual, 0, &common);
    printf("nonzeros of L: %.0f (AMD: %.0f), residual: %.1e\n", common.lnz, amd_nonzeros, norm);
    // Sound separators beat minimum degree on a cube.
    int is_right = common.status == CHOLMOD_OK && norm < 1e-10 && common.lnz < amd_nonzeros;

    cholmod_free_dense(&solution, &common);
    cholmod_free_dense(&residual, &common);
    cholmod_free_factor(&factor, &common);
    cholmod_free_sparse(&matrix, &common);
    cholmod_finish(&common);
    return is_right ? 0 : 1;
}
