// Orders a 3-D Poisson matrix by nested dissection, then factors and solves it with CHOLMOD under that ordering.
#include <cholmod.h>
#include <stdio.h>
#include <sunder.h>

enum { SIDE = 16, N = SIDE * SIDE * SIDE };

// The upper triangle of the seven-point Laplacian, in compressed columns.
static cholmod_sparse *poisson(cholmod_common *common) {
    cholmod_sparse *matrix = cholmod_allocate_sparse(N, N, 4 * N, 1, 1, 1, CHOLMOD_REAL, common);
    int *starts = matrix->p, *rows = matrix->i, entries = 0;
    double *values = matrix->x;
    for (int column = 0; column < N; column++) {
        starts[column] = entries;
        for (int stride = SIDE * SIDE; stride > 0; stride /= SIDE) {
            if (column / stride % SIDE > 0) {
                rows[entries] = column - stride;
                values[entries++] = -1;
            }
        }
        rows[entries] = column;
        values[entries++] = 6;
    }
    starts[N] = entries;
    return matrix;
}

int main(void) {
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse *matrix = poisson(&common);

    // Sunder takes the solver's arrays as they are: one triangle, with its diagonal.
    static int32_t perm[N];
    sunder_fill natural, ordered;
    if (sunder_nested_dissection(N, matrix->p, matrix->i, NULL, NULL, perm, NULL) < 0 ||
        sunder_cholesky_cost(N, matrix->p, matrix->i, NULL, NULL, NULL, &natural) < 0 ||
        sunder_cholesky_cost(N, matrix->p, matrix->i, NULL, perm, NULL, &ordered) < 0) {
        fprintf(stderr, "%s\n", sunder_last_error());
        return 1;
    }

    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_GIVEN;
    cholmod_factor *factor = cholmod_analyze_p(matrix, perm, NULL, 0, &common);
    cholmod_factorize(matrix, factor, &common);

    // Solve A x = b, then overwrite b with b - A x.
    cholmod_dense *b = cholmod_ones(N, 1, CHOLMOD_REAL, &common);
    cholmod_dense *x = cholmod_solve(CHOLMOD_A, factor, b, &common);
    double minus_one[2] = {-1, 0}, one[2] = {1, 0};
    cholmod_sdmult(matrix, 0, minus_one, one, x, b, &common);
    double residual = cholmod_norm_dense(b, 0, &common);

    printf("nonzeros of L: %lld in natural order, %lld ordered (CHOLMOD counts %.0f)\nresidual: %.1e\n",
           (long long)natural.nonzeros, (long long)ordered.nonzeros, common.lnz, residual);
    int is_right = common.status == CHOLMOD_OK && common.lnz == (double)ordered.nonzeros && residual < 1e-10;

    cholmod_free_dense(&x, &common);
    cholmod_free_dense(&b, &common);
    cholmod_free_factor(&factor, &common);
    cholmod_free_sparse(&matrix, &common);
    cholmod_finish(&common);
    return is_right ? 0 : 1;
}
