// METIS's options array. Only what states the caller's wishes is read; what picks METIS's internals is not.
#include <math.h>

#include "shim.h"

// METIS's default tolerances, in thousandths.
enum { KWAY_UFACTOR = 30, RECURSIVE_UFACTOR = 1, RECURSIVE_CONSTRAINED_UFACTOR = 10, SEPARATOR_UFACTOR = 200 };

ENTRY(int, METIS_SetDefaultOptions, (idx_t *options), (options)) {
    if (!options) return conclude(function, refuse("options is NULL"));
    for (int place = 0; place < METIS_NOPTIONS; place++) options[place] = -1;
    return METIS_OK;
}

idx_t option(const idx_t *options, moptions_et place, idx_t otherwise) {
    return options && options[place] != -1 ? options[place] : otherwise;
}

// Reads options one after another, and remembers whether any was out of range.
typedef struct {
    const idx_t *options;
    sunder_status status;
} Reader;

static int32_t read_in_range(Reader *reader, moptions_et place, const char *name, int32_t otherwise, int32_t least,
                             int32_t most) {
    idx_t value = option(reader->options, place, otherwise);
    if (value >= least && value <= most) return (int32_t)value;
    reader->status = refuse("options[%s] is %" PRIDX ", outside %" PRId32 " to %" PRId32, name, value, least, most);
    return otherwise;
}

#define READ(reader, place, otherwise, least, most) read_in_range(reader, place, #place, otherwise, least, most)

static void read_common(Reader *reader, int32_t ufactor, sunder_options *native) {
    init_options(native);
    native->seed = (uint64_t)option(reader->options, METIS_OPTION_SEED, 0);
    native->imbalance = READ(reader, METIS_OPTION_UFACTOR, ufactor, 0, INT32_MAX) / 1000.0;
}

sunder_status read_partition_options(const Request *request, sunder_options *native) {
    Reader reader = {request->options, SUNDER_OK};
    int32_t recursive_ufactor = request->constraints > 1 ? RECURSIVE_CONSTRAINED_UFACTOR : RECURSIVE_UFACTOR;
    read_common(&reader, request->is_recursive ? recursive_ufactor : KWAY_UFACTOR, native);
    int32_t objective = READ(&reader, METIS_OPTION_OBJTYPE, METIS_OBJTYPE_CUT, METIS_OBJTYPE_CUT, METIS_OBJTYPE_VOL);
    native->objective = objective == METIS_OBJTYPE_VOL ? SUNDER_OBJECTIVE_VOLUME : SUNDER_OBJECTIVE_CUT;
    native->attempts = READ(&reader, METIS_OPTION_NCUTS, 1, 1, INT32_MAX);
    native->connected = READ(&reader, METIS_OPTION_CONTIG, 0, 0, 1);
    native->minimize_neighbors = READ(&reader, METIS_OPTION_MINCONN, 0, 0, 1);
    return reader.status;
}

sunder_status read_ordering_options(const idx_t *options, sunder_options *native) {
    Reader reader = {options, SUNDER_OK};
    read_common(&reader, SEPARATOR_UFACTOR, native);
    native->attempts = READ(&reader, METIS_OPTION_NSEPS, 1, 1, INT32_MAX);
    // Parallel solvers call METIS for its bushy tree.
    native->shallow = 1;
    return reader.status;
}

// As a float, 1.03 is 1.02999997, which would allow 102 of 100 and not 103.
double imbalance_of(real_t tolerance) { return round((tolerance - 1.0) * 1e6) / 1e6; }
