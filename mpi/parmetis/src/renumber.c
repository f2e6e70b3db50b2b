// Numbers the parts so that little has to move.
//
// Think of the vertices as dealt evenly to as many ranks as there are parts. Each of those runs of vertices gives its
// number to a part that it overlaps much, as judged by a sample. Since the true ranks play no role, the labels are
// the same on any number of them.
#include "parallel_shim.h"

enum { SAMPLES_PER_RUN = 64, MOST_SAMPLES = 1 << 20 };

typedef struct {
    idx_t samples, run, part;
} Overlap;

// The vertex that stands for stretch `at` of `count` equal ones. A fixed stride would fall in step with a grid.
static int64_t sampled_vertex(int64_t at, int64_t count, int64_t vertices) {
    int64_t start = at * (vertices / count) + at * (vertices % count) / count;
    uint64_t hash = (uint64_t)at * UINT64_C(0x9e3779b97f4a7c15);
    return start + (int64_t)((hash >> 32) % (uint64_t)(vertices / count));
}

static int by_place(const void *left, const void *right) {
    const Overlap *a = left, *b = right;
    return a->run != b->run ? (a->run > b->run) - (a->run < b->run) : (a->part > b->part) - (a->part < b->part);
}

static int largest_first(const void *left, const void *right) {
    const Overlap *a = left, *b = right;
    return a->samples != b->samples ? (a->samples < b->samples) - (a->samples > b->samples) : by_place(a, b);
}

// Fills `overlaps` from the parts of `each` samples of every run, and returns how many there are.
static size_t rank_overlaps(const idx_t *samples, idx_t runs, idx_t each, Overlap *overlaps) {
    size_t count = (size_t)runs * (size_t)each, distinct = 0;
    for (size_t at = 0; at < count; at++) overlaps[at] = (Overlap){1, (idx_t)(at / (size_t)each), samples[at]};
    qsort(overlaps, count, sizeof *overlaps, by_place);
    for (size_t at = 0; at < count; at++) {
        if (distinct > 0 && by_place(&overlaps[distinct - 1], &overlaps[at]) == 0) {
            overlaps[distinct - 1].samples++;
        } else {
            overlaps[distinct++] = overlaps[at];
        }
    }
    qsort(overlaps, distinct, sizeof *overlaps, largest_first);
    return distinct;
}

// Gives each part the number of a run, greedily. `is_taken` starts false.
static void match(const Overlap *overlaps, size_t count, idx_t parts, bool *is_taken, idx_t *numbers) {
    for (idx_t part = 0; part < parts; part++) numbers[part] = -1;
    for (const Overlap *overlap = overlaps; overlap < overlaps + count; overlap++) {
        if (numbers[overlap->part] >= 0 || is_taken[overlap->run]) continue;
        numbers[overlap->part] = overlap->run;
        is_taken[overlap->run] = true;
    }
    for (idx_t part = 0, run = 0; part < parts; part++) {
        if (numbers[part] >= 0) continue;
        while (is_taken[run]) run++;
        numbers[part] = run++;
    }
}

sunder_status renumber_parts(const Block *block, idx_t parts, idx_t base, idx_t *part) {
    idx_t each = (block->total < MOST_SAMPLES ? block->total : MOST_SAMPLES) / parts;
    if (each > SAMPLES_PER_RUN) each = SAMPLES_PER_RUN;
    if (each == 0 || parts == 1) return SUNDER_OK;
    int count = (int)(each * parts);
    idx_t *samples = allocate((size_t)count, sizeof *samples), *numbers = allocate((size_t)parts, sizeof *numbers);
    Overlap *overlaps = allocate((size_t)count, sizeof *overlaps);
    bool *is_taken = allocate((size_t)parts, sizeof *is_taken);
    sunder_status status =
        agree(block, samples && numbers && overlaps && is_taken ? SUNDER_OK : SUNDER_ERROR_OUT_OF_MEMORY);
    if (status >= 0) {
        for (int at = 0; at < count; at++) {
            int64_t vertex = sampled_vertex(at, count, block->total) - block->first;
            if (vertex >= 0 && vertex < block->count) samples[at] = part[vertex] - base;
        }
        MPI_Allreduce(MPI_IN_PLACE, samples, count, IDX_T, MPI_SUM, block->comm);
        match(overlaps, rank_overlaps(samples, parts, each, overlaps), parts, is_taken, numbers);
        for (idx_t vertex = 0; vertex < block->count; vertex++) part[vertex] = numbers[part[vertex] - base] + base;
    }
    free(samples);
    free(numbers);
    free(overlaps);
    free(is_taken);
    return status;
}
