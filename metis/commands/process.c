// Messages, memory, and the end of the process.
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "command.h"

static void complain(const char *level, const char *format, va_list arguments) {
    fprintf(stderr, "%s: %s: ", NAME, level);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain("warning", format, arguments);
    va_end(arguments);
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain("error", format, arguments);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void check(sunder_status status) {
    if (status == SUNDER_OK) return;
    const char *reason = *reason_for(status) ? reason_for(status) : sunder_status_text(status);
    if (status < 0) fail("%s", reason);
    warn("%s", reason);
}

void *new_array(size_t count, size_t size) {
    void *array = allocate(count, size);
    if (!array) fail("%s", sunder_status_text(SUNDER_ERROR_OUT_OF_MEMORY));
    return array;
}

int finish(void) {
    if (fflush(stdout) != 0 || ferror(stdout)) fail("cannot write to standard output: %s", strerror(errno));
    return EXIT_SUCCESS;
}
