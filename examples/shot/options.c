/* The command line: one table drives the parser and the help. */
#include "options.h"

#include "builtin.h"
#include "message.h"
#include "parse.h"

#include <stdio.h>
#include <string.h>

const char *const FAMILY_NAMES[] = {"GLL", "GL", "GLR", NULL};
const char *const PRECISION_NAMES[] = {"double", "single", NULL};
const char *const SAMPLING_NAMES[] = {"average", "nearest", "linear", "projection", NULL};
static const char *const KERNEL_NAMES[] = {"auto",   "reference", "baseline", "avx2",
                                           "avx512", "blas",      NULL};
static const char *const UNIT_NAMES[] = {"m/s", "km/s", "ft/s", NULL};
static const char *const AXIS_NAMES[] = {"depth", "x", NULL};

typedef enum { SWITCH, TEXT, POSITIVE, FRACTION, WHOLE, CHOICE, TUPLE, LINE } value_kind;

typedef struct {
    const char *name, *value;
    value_kind kind;
    size_t offset;
    const char *help;
    bool required;            /* unless the built-in model runs */
    int most;                 /* of a WHOLE */
    const char *const *words; /* of a CHOICE */
    const char *heading;      /* starts a section of the help */
} flag;

#define AT(member) .offset = offsetof(options, member)

/* clang-format off */
static const flag FLAGS[] = {
    {"--speed", "FILE|VALUE", TEXT, AT(speed), "raw little-endian float32, or a constant",
     .required = true, .heading = "Model"},
    {"--density", "FILE|VALUE", TEXT, AT(density), "likewise [1000]"},
    {"--shape", "NX,NZ", TUPLE, AT(shape), "samples along each axis; NX,NY,NZ in 3D",
     .required = true},
    {"--spacing", "D", POSITIVE, AT(spacing), "sample i lies at i * D", .required = true},
    {"--fastest-axis", "depth|x", CHOICE, AT(x_fastest), "the order of the files [depth]",
     .words = AXIS_NAMES},
    {"--speed-unit", "m/s|km/s|ft/s", CHOICE, AT(speed_unit),
     "converts speeds to m/s, for lengths in metres", .words = UNIT_NAMES},
    {"--no-unit-check", "", SWITCH, AT(no_unit_check), "runs even if the units look mixed"},
    {"--free-surface", "", SWITCH, AT(free_surface), "p = 0 at depth 0, which otherwise absorbs"},

    {"--source", "X,Z", TUPLE, AT(source), "the source's position", .required = true,
     .heading = "Survey"},
    {"--receivers", "X0,Z0:X1,Z1:COUNT", LINE, AT(receivers), "a line, both ends included",
     .required = true},
    {"--frequency", "F", POSITIVE, AT(frequency), "the Ricker wavelet's peak frequency",
     .required = true},
    {"--delay", "T0", POSITIVE, AT(delay), "the time of its peak [1.5 / F]"},
    {"--duration", "T", POSITIVE, AT(duration), "the record runs from 0 to T", .required = true},
    {"--sample-interval", "DT", POSITIVE, AT(sample_interval), "of the traces [about 1 / (25 F)]"},

    {"--out", "DIR", TEXT, AT(out), "gets gather.npy and the pictures", .required = true,
     .heading = "Output"},
    {"--snapshot-time", "T1", POSITIVE, AT(snapshot_time), "when the wave field is pictured"},
    {"--dry-run", "", SWITCH, AT(dry_run), "prints the plan and the memory, then stops"},
    {"--help", "", SWITCH, AT(help), "prints this text"},

    {"--resolution", "FACTOR", POSITIVE, AT(resolution), "divides the element size [1]",
     .heading = "Method"},
    {"--nodes-per-wavelength", "N", POSITIVE, AT(nodes_per_wavelength),
     "at 2.5 F in the slowest material"},
    {"--element-size", "H", POSITIVE, AT(element_size), "instead of --nodes-per-wavelength"},
    {"--degree", "P", WHOLE, AT(degree), "of the polynomials, 1 to 12", .most = 12},
    {"--nodes", "gl|gll|glr", CHOICE, AT(family), "the node family [gl]", .words = FAMILY_NAMES},
    {"--sampling", "average|nearest|linear|projection", CHOICE, AT(sampling),
     "from the model to the nodes [projection]", .words = SAMPLING_NAMES},
    {"--layer-width", "W", POSITIVE, AT(layer_width), "of the PML, rounded up to whole elements"},
    {"--layer-tolerance", "TOL", FRACTION, AT(layer_tolerance),
     "its nominal echo at normal incidence"},
    {"--step", "DT", POSITIVE, AT(step), "the longest time step [the stable one]"},
    {"--no-near-field", "", SWITCH, AT(no_near_field), "leaves traces by the source uncorrected"},
    {"--precision", "single|double", CHOICE, AT(precision), "of the arithmetic [single]",
     .words = PRECISION_NAMES},
    {"--kernel", "auto|reference|baseline|avx2|avx512|blas", CHOICE, AT(kernel), "[auto]",
     .words = KERNEL_NAMES},
    {"--threads", "N", WHOLE, AT(threads), "at most this many [all cores]", .most = 4096},
};
/* clang-format on */

enum { FLAG_COUNT = sizeof FLAGS / sizeof *FLAGS };

void options_print_help(void) {
    puts("Turns a model, a source and receivers into a shot gather.\n\n"
         "  dgpml-shot --speed FILE|VALUE [--density FILE|VALUE] --shape NX,NZ --spacing D\n"
         "             --source X,Z --receivers X0,Z0:X1,Z1:COUNT --frequency F --duration T\n"
         "             [--sample-interval DT] [--free-surface] [--threads N] --out DIR\n\n"
         "The last axis is depth, and 3D takes three numbers where 2D takes two. Any consistent\n"
         "units serve. Without a model it shoots a built-in one, into ./shot.");
    for (const flag *f = FLAGS; f < FLAGS + FLAG_COUNT; f++) {
        if (f->heading)
            printf("\n%s\n", f->heading);
        const int used = printf("  %s %s ", f->name, f->value);
        printf("%*s%s\n", used < 37 ? 37 - used : 0, "", f->help);
    }
}

static bool store_number(const flag *f, const char *text, void *member) {
    double number;
    const bool valid = parse_number(text, &number);
    if (f->kind == WHOLE) {
        if (!valid || !is_whole(number, 1, f->most))
            return fail("%s: '%s' is not a whole number from 1 to %d", f->name, text, f->most);
        *(int *)member = (int)number;
        return true;
    }
    if (!valid || number <= 0)
        return fail("%s: '%s' is not a positive number", f->name, text);
    if (f->kind == FRACTION && number >= 1)
        return fail("%s: '%s' is not below 1", f->name, text);
    *(double *)member = number;
    return true;
}

/* `text` is NULL if the flag came without a value. */
static bool store(const flag *f, const char *text, options *opt) {
    void *member = (char *)opt + f->offset;
    if (f->kind == SWITCH) {
        *(bool *)member = true;
        return !text || fail("%s: takes no value, but got '%s'", f->name, text);
    }
    if (!text || !*text)
        return fail("%s: needs a value, %s", f->name, f->value);
    switch (f->kind) {
    case TEXT:
        *(const char **)member = text;
        return true;
    case CHOICE:
        return parse_choice(text, f->words, member) ||
               fail("%s: '%s' is not one of %s", f->name, text, f->value);
    case TUPLE:
        return parse_tuple(text, member) ||
               fail("%s: '%s' is not %s: two finite numbers, or three in 3D", f->name, text,
                    f->value);
    case LINE:
        return parse_point_line(text, member) ||
               fail("%s: '%s' is not %s: two points and a whole count of at least 1", f->name, text,
                    f->value);
    default:
        return store_number(f, text, member);
    }
}

static const flag *find_flag(const char *name, size_t length) {
    for (const flag *f = FLAGS; f < FLAGS + FLAG_COUNT; f++)
        if (strlen(f->name) == length && strncmp(f->name, name, length) == 0)
            return f;
    return NULL;
}

static bool check_together(const options *opt, const bool *given) {
    for (int i = 0; opt->speed && i < FLAG_COUNT; i++)
        if (FLAGS[i].required && !given[i])
            return fail("%s: missing; give %s %s", FLAGS[i].name, FLAGS[i].name, FLAGS[i].value);
    if (!opt->speed &&
        (opt->density || opt->shape.count || opt->spacing > 0 || opt->speed_unit || opt->x_fastest))
        return fail("--speed: missing, though other flags describe a model");
    if (opt->element_size > 0 && opt->nodes_per_wavelength > 0)
        return fail("--element-size: give either this or --nodes-per-wavelength");
    return true;
}

bool options_parse(int argc, char **argv, options *opt) {
    *opt = (options){.resolution = 1,
                     .family = DGPML_GL,
                     .sampling = DGPML_SAMPLE_PROJECTION,
                     .precision = DGPML_SINGLE};
    bool given[FLAG_COUNT] = {false};
    for (int i = 1; i < argc && !opt->help; i++) {
        const char *word = strcmp(argv[i], "-h") == 0 ? "--help" : argv[i];
        const size_t length = strcspn(word, "=");
        const flag *f = find_flag(word, length);
        if (!f)
            return fail("%s: no such flag; --help lists them", word);
        const char *text = word[length] ? word + length + 1 : NULL;
        if (!text && f->kind != SWITCH && i + 1 < argc && strncmp(argv[i + 1], "--", 2) != 0)
            text = argv[++i];
        if (!store(f, text, opt))
            return false;
        given[f - FLAGS] = true;
    }
    if (opt->help)
        return true;
    if (!check_together(opt, given))
        return false;
    if (!opt->speed)
        builtin_complete_options(opt);
    return true;
}
