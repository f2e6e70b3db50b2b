// Small conversions between METIS's arrays and Sunder's.
#include "shim.h"

void *allocate(size_t count, size_t size) { return calloc(count ? count : 1, size); }

sunder_status copy_weights(const idx_t *weights, size_t count, double **copy) {
    *copy = NULL;
    if (!weights) return SUNDER_OK;
    double *values = allocate(count, sizeof *values);
    if (!values) return SUNDER_ERROR_OUT_OF_MEMORY;
    for (size_t at = 0; at < count; at++) values[at] = (double)weights[at];
    *copy = values;
    return SUNDER_OK;
}

idx_t base_of(const idx_t *starts, const idx_t *options) {
    if (starts && (starts[0] == 0 || starts[0] == 1)) return starts[0];
    return option(options, METIS_OPTION_NUMBERING, 0) == 1;
}

void shift(idx_t *labels, idx_t count, idx_t amount) {
    if (amount == 0) return;
    for (idx_t at = 0; at < count; at++) labels[at] += amount;
}

idx_t saturate(double sum) { return sum < (double)IDX_MAX ? (idx_t)sum : IDX_MAX; }
