// What gpmetis, ndmetis and mpmetis share. They read through Sunder, and compute through the code of libmetis.
//
// Each runs once, so any fault ends the process, and the input and result are never freed.
#ifndef COMMAND_H
#define COMMAND_H

#include "../src/shim.h"

typedef enum { GPMETIS = 1, NDMETIS = 2, MPMETIS = 4 } Program;

// Each program defines these.
extern const Program PROGRAM;
extern const char NAME[], PURPOSE[];

// process.c

// Write a line to stderr. `fail` then exits.
void warn(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Passes on the reason for a warning or an error, and exits after an error.
void check(sunder_status status);

// `count` zeroed items.
void *new_array(size_t count, size_t size);

// The status to exit with, once all that was printed has been delivered.
int finish(void);

// arguments.c

typedef struct {
    const char *path;
    idx_t parts;
    idx_t options[METIS_NOPTIONS];      // As libmetis takes them, and the places that only the programs use.
    const char *texts[METIS_NOPTIONS];  // Each option's value as it was typed, or NULL.
} Arguments;

Arguments parse_arguments(int count, char **words);

// files.c

// A graph and its weights, any of which may be NULL. From a mesh, it comes with the elements.
typedef struct {
    Rows graph, mesh;
    idx_t nodes, constraints;
    idx_t *vertex_weights, *vertex_sizes, *edge_weights;
} Input;

Input read_graph(const Arguments *arguments);
Input read_mesh(const Arguments *arguments, bool is_dual);

// Unless -nooutput was given, writes `labels` to the input's name followed by `.ending`, and by any number of parts.
void write_result(const Arguments *arguments, const char *ending, idx_t count, const idx_t *labels);

// request.c

// The partition that `arguments` ask for, with the shares of -tpwgts and the tolerances of -ubvec.
Request make_request(const Arguments *arguments, const Input *input);

// quality.c

// Prints the cut, volume, balance and connectedness of a partition.
void print_quality(Rows graph, const Request *request, const idx_t *part);

// report.c

// Charges the time since the last call to a phase. The first call starts the clock.
typedef enum { STARTING, INPUT_OUTPUT, COMPUTING, REPORTING, PHASES } Phase;
void end_phase(Phase phase);

// The report's sections, in their order.
void print_banner(void);
void print_heading(const char *title);
void print_partition_options(const Arguments *arguments, const Request *request);
void print_method_heading(const Request *request);
void print_costs(void);

const char *yes_or_no(const Arguments *arguments, moptions_et place);

#endif
