// The command line. An option has one dash or two, may be cut short while that is unambiguous, takes its value after
// `=` or as the next word, and may stand anywhere before `--`.
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "command.h"

enum { PARTITIONERS = GPMETIS | MPMETIS, ALL = GPMETIS | NDMETIS | MPMETIS };

// The place of an option that tunes METIS's own algorithms. Its value is checked, and then dropped.
enum { IGNORED = -1 };

typedef enum { SWITCH, NUMBER, TEXT, CHOICE } Kind;

typedef struct {
    const char *name;
    int programs, place;
    Kind kind;
    const char *help;
    const char *choices[2];  // In the order of their enumeration in metis.h.
    idx_t least;
    bool is_newer;  // It came after METIS 5.1, whose abbreviations it must not spoil.
} Option;

static const Option OPTIONS[] = {
    {"gtype", MPMETIS, METIS_OPTION_GTYPE, CHOICE, "Cut the graph of the elements (the default), or of the nodes",
     .choices = {"dual", "nodal"}},
    {"ncommon", MPMETIS, METIS_OPTION_NCOMMON, NUMBER, .help = "Join elements that share N nodes; 1 by default"},
    {"ptype", PARTITIONERS, METIS_OPTION_PTYPE, CHOICE,
     "Bisect again and again, or make all parts at once (the default)", .choices = {"rb", "kway"}},
    {"objtype", PARTITIONERS, METIS_OPTION_OBJTYPE, CHOICE, "Minimise the cut (the default), or the volume",
     .choices = {"cut", "vol"}},
    {"contig", PARTITIONERS, METIS_OPTION_CONTIG, SWITCH, .help = "Keep each part in one piece"},
    {"minconn", PARTITIONERS, METIS_OPTION_MINCONN, SWITCH,
     .help = "Give up a little cut for fewer neighbouring parts"},
    {"tpwgts", PARTITIONERS, METIS_OPTION_TPWGTS, TEXT, .help = "A file of shares, in lines such as 0-3 = 0.1"},
    {"ufactor", PARTITIONERS, METIS_OPTION_UFACTOR, NUMBER, .help = "A part may exceed its target by N thousandths"},
    {"ubvec", GPMETIS, METIS_OPTION_UBVEC, TEXT, .help = "A tolerance for each weight, such as \"1.02 1.2\""},
    {"ncuts", PARTITIONERS, METIS_OPTION_NCUTS, NUMBER, "Keep the best of N partitions", .least = 1},
    {"nseps", NDMETIS, METIS_OPTION_NSEPS, NUMBER, "Keep the best of N separators at each step", .least = 1},
    {"seed", ALL, METIS_OPTION_SEED, NUMBER, "Another seed gives another result of like quality", .least = INT32_MIN},
    {"nooutput", ALL, METIS_OPTION_NOOUTPUT, SWITCH, .help = "Print the report, and write no file"},
    {"help", ALL, METIS_OPTION_HELP, SWITCH, .help = "Print this"},
    {"ctype", ALL, IGNORED, CHOICE, .choices = {"rm", "shem"}},
    {"iptype", PARTITIONERS, IGNORED, CHOICE, .choices = {"grow", "random"}},
    {"iptype", NDMETIS, IGNORED, CHOICE, .choices = {"edge", "node"}},
    {"rtype", NDMETIS, IGNORED, CHOICE, .choices = {"2sided", "1sided"}},
    {"ufactor", NDMETIS, IGNORED, .kind = NUMBER},
    {"pfactor", NDMETIS, IGNORED, .kind = NUMBER},
    {"niter", ALL, IGNORED, .kind = NUMBER},
    {"dbglvl", ALL, IGNORED, .kind = NUMBER},
    {"no2hop", GPMETIS | NDMETIS, IGNORED, .kind = SWITCH},
    {"nocompress", NDMETIS, IGNORED, .kind = SWITCH},
    {"ccorder", NDMETIS, IGNORED, .kind = SWITCH},
    {"niparts", GPMETIS, IGNORED, NUMBER, .is_newer = true},
    {"ondisk", GPMETIS | NDMETIS, IGNORED, SWITCH, .is_newer = true},
    {"dropedges", GPMETIS, IGNORED, SWITCH, .is_newer = true},
};
static const Option *const OPTIONS_END = OPTIONS + sizeof OPTIONS / sizeof *OPTIONS;

static const char *operands(void) { return PROGRAM == NDMETIS ? "GRAPH" : PROGRAM == GPMETIS ? "GRAPH K" : "MESH K"; }

static _Noreturn void print_help(void) {
    enum { HELP_COLUMN = 22 };
    printf("Usage: %s [OPTION]... %s\n%s\n\n", NAME, operands(), PURPOSE);
    for (const Option *entry = OPTIONS; entry < OPTIONS_END; entry++) {
        if (!(entry->programs & PROGRAM) || entry->place == IGNORED) continue;
        int width = printf("  -%s%s", entry->name, entry->kind == NUMBER ? "=N" : entry->kind == TEXT ? "=TEXT" : "");
        if (entry->kind == CHOICE) width += printf("=%s|%s", entry->choices[0], entry->choices[1]);
        printf("%*s%s\n", HELP_COLUMN - width, "", entry->help);
    }
    printf("\nThis is Sunder %s, so these options of METIS have no effect:\n ", sunder_version());
    for (const Option *entry = OPTIONS; entry < OPTIONS_END; entry++) {
        if (entry->programs & PROGRAM && entry->place == IGNORED) printf(" -%s", entry->name);
    }
    printf("\nSUNDER_METIS_PRESET=fast or strong, in the environment, trades time for quality.\n");
    exit(finish());
}

// The option that the first `length` characters of `name` spell or begin.
static const Option *find_option(const char *name, int length) {
    const Option *found = NULL;
    for (const Option *entry = OPTIONS; entry < OPTIONS_END; entry++) {
        if (!(entry->programs & PROGRAM) || strncmp(entry->name, name, (size_t)length) != 0) continue;
        if (found && entry->is_newer) continue;
        if (found) fail("-%.*s may be -%s or -%s", length, name, found->name, entry->name);
        found = entry;
    }
    if (!found) fail("there is no option -%.*s; %s -help lists them", length, name, NAME);
    return found;
}

// Gives NaN for anything but a finite number.
static double parse_number(const char *text) {
    char *end;
    double number = strtod(text, &end);
    return end != text && !end[strspn(end, " \t\r\n")] && isfinite(number) ? number : NAN;
}

// METIS's programs drop a fraction, and scripts may count on it.
static idx_t to_count(const char *what, const char *text, double number, idx_t least) {
    if (!(number >= (double)least && number <= INT32_MAX)) {
        fail("%s is \"%s\", but must be a number from %" PRIDX " to %" PRId32, what, text, least, INT32_MAX);
    }
    if (number != trunc(number)) warn("%s is a whole number, so %s is taken as %.0f", what, text, trunc(number));
    return (idx_t)number;
}

static idx_t number_of(const Option *entry, const char *text) {
    double number = parse_number(text);
    // A seed may come from a clock. As in an options array, -1 asks for the default.
    if (entry->place == METIS_OPTION_SEED) number = fmod(number, INT32_MAX + 1.0);
    return number == -1 ? -1 : to_count(entry->name, text, number, entry->least);
}

static idx_t choice_of(const Option *entry, const char *text) {
    for (idx_t choice = 0; choice < 2; choice++) {
        if (strcasecmp(text, entry->choices[choice]) == 0) return choice;
    }
    fail("%s is \"%s\", but must be %s or %s", entry->name, text, entry->choices[0], entry->choices[1]);
}

// Takes the option that `words` start with, and gives the last word that belongs to it.
static char **take_option(char **words, Arguments *arguments) {
    const char *name = *words + ((*words)[1] == '-' ? 2 : 1), *equals = strchr(name, '=');
    const Option *entry = find_option(name, (int)strcspn(name, "="));
    if (entry->kind == SWITCH && equals) fail("-%s takes no value", entry->name);
    const char *text = entry->kind == SWITCH ? "" : equals ? equals + 1 : *++words;
    if (!text) fail("-%s needs a value", entry->name);
    idx_t value = entry->kind == NUMBER ? number_of(entry, text) : entry->kind == CHOICE ? choice_of(entry, text) : 1;
    if (entry->place == METIS_OPTION_HELP) print_help();
    if (entry->place != IGNORED) {
        arguments->options[entry->place] = value;
        arguments->texts[entry->place] = text;
    }
    return words;
}

Arguments parse_arguments(int count, char **words) {
    Arguments arguments = {0};
    METIS_SetDefaultOptions(arguments.options);
    int given = 0, wanted = PROGRAM == NDMETIS ? 1 : 2;
    bool takes_options = true;
    for (char **word = words + 1; word < words + count; word++) {
        if (takes_options && strcmp(*word, "--") == 0) {
            takes_options = false;
        } else if (takes_options && (*word)[0] == '-' && (*word)[1]) {
            word = take_option(word, &arguments);
        } else if (++given > wanted) {
            fail("\"%s\" is one argument too many: write %s [OPTION]... %s", *word, NAME, operands());
        } else if (given == 1) {
            arguments.path = *word;
        } else {
            arguments.parts = to_count("the number of parts", *word, parse_number(*word), 1);
        }
    }
    if (given < wanted) fail("an argument is missing: write %s [OPTION]... %s, or %s -help", NAME, operands(), NAME);
    return arguments;
}
