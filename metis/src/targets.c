// METIS's `tpwgts`, in which a share of zero is taken at its word.
#include "shim.h"

// Stands for zero, relative to the largest share, in a part that has a share of another weight.
static const double NEGLIGIBLE = 1e-18;

static bool has_share(const real_t *shares, size_t constraints) {
    for (size_t constraint = 0; constraint < constraints; constraint++) {
        if (shares[constraint] > 0) return true;
    }
    return false;
}

sunder_status read_targets(const Request *request, Targets *targets) {
    *targets = (Targets){.count = request->parts};
    if (!request->shares) return SUNDER_OK;
    size_t parts = (size_t)request->parts, constraints = (size_t)request->constraints;
    double largest = 0;
    for (size_t at = 0; at < parts * constraints; at++) {
        double share = request->shares[at];
        if (!(share >= 0 && share <= REAL_MAX)) {
            return refuse("tpwgts[%zu] is %g, but must be finite and not negative", at, share);
        }
        if (share > largest) largest = share;
    }
    if (largest == 0) return refuse("tpwgts is all zeros");

    targets->labels = allocate(parts, sizeof(idx_t));
    targets->fractions = allocate(parts * constraints, sizeof(double));
    if (!targets->labels || !targets->fractions) return SUNDER_ERROR_OUT_OF_MEMORY;
    targets->count = 0;
    double *fraction = targets->fractions;
    for (size_t part = 0; part < parts; part++) {
        const real_t *shares = request->shares + part * constraints;
        if (!has_share(shares, constraints)) continue;
        targets->labels[targets->count++] = (idx_t)part;
        for (size_t at = 0; at < constraints; at++) *fraction++ = shares[at] > 0 ? shares[at] : NEGLIGIBLE * largest;
    }
    return SUNDER_OK;
}

void free_targets(Targets *targets) {
    free(targets->labels);
    free(targets->fractions);
}

void to_callers_parts(const Targets *targets, idx_t count, idx_t base, idx_t *part) {
    for (idx_t at = 0; targets->labels && at < count; at++) part[at] = targets->labels[part[at] - base] + base;
}

static int compare_labels(const void *left, const void *right) {
    return (*(const idx_t *)left > *(const idx_t *)right) - (*(const idx_t *)left < *(const idx_t *)right);
}

void from_callers_parts(const Targets *targets, idx_t count, idx_t base, idx_t *part) {
    for (idx_t at = 0; targets->labels && at < count; at++) {
        idx_t label = part[at] - base;
        const idx_t *found = bsearch(&label, targets->labels, (size_t)targets->count, sizeof label, compare_labels);
        part[at] = (found ? (idx_t)(found - targets->labels) : 0) + base;
    }
}
