// METIS's statuses, and the reasons behind them, which its interface has no way to return.
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "shim.h"

static _Thread_local char refusal[160];

sunder_status refuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(refusal, sizeof refusal, format, arguments);
    va_end(arguments);
    return SUNDER_ERROR_INVALID_ARGUMENT;
}

const char *reason_for(sunder_status status) {
    return *refusal ? refusal : status == SUNDER_OK ? "" : sunder_last_error();
}

static void tell(const char *function, sunder_status status) {
    const char *verbose = getenv("SUNDER_METIS_VERBOSE");
    if (!verbose || !*verbose || strcmp(verbose, "0") == 0) return;
    const char *reason = reason_for(status);
    fprintf(stderr, "Sunder %s: %s: %s%s%s\n", sunder_version(), function, sunder_status_text(status),
            *reason ? ": " : "", reason);
}

int conclude(const char *function, sunder_status status) {
    tell(function, status);
    *refusal = '\0';
    switch (status) {
        case SUNDER_ERROR_INVALID_ARGUMENT:
        case SUNDER_ERROR_INVALID_GRAPH:
        case SUNDER_ERROR_TOO_LARGE:
            return METIS_ERROR_INPUT;
        case SUNDER_ERROR_OUT_OF_MEMORY:
            return METIS_ERROR_MEMORY;
        default:
            // METIS, too, reports success when its best effort misses the tolerance.
            return status >= 0 ? METIS_OK : METIS_ERROR;
    }
}
