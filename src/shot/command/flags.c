/* The table of flags, and the help that is made from it. */
#include "shot/command/flags.h"

#include <stdio.h>

const char *const FAMILY_NAMES[] = {"GLL", "GL", "GLR", NULL};
const char *const PRECISION_NAMES[] = {"double", "single", NULL};
const char *const SAMPLING_NAMES[] = {"average", "nearest", "linear", "projection", NULL};
static const char *const KERNEL_NAMES[] = {"auto",   "reference", "baseline", "avx2",
                                           "avx512", "blas",      NULL};
static const char *const UNIT_NAMES[] = {"m/s", "km/s", "ft/s", NULL};
static const char *const AXIS_NAMES[] = {"auto", "x", "depth", NULL};
static const char *const FORMAT_NAMES[] = {"auto", "raw", "npy", "segy", "su", NULL};
static const char *const BYTE_ORDER_NAMES[] = {"auto", "little", "big", NULL};
static const char *const ENCODING_NAMES[] = {"auto", "float32", "float64", NULL};
static const char *const SNAPSHOT_NAMES[] = {"vtk", "npy", NULL};

#define AT(member) .offset = offsetof(options, member)

/* clang-format off */
const flag FLAGS[] = {
    {"--speed", "FILE|VALUE", TEXT, AT(speed), "a raw, NPY, SEG-Y or SU file, or a constant",
     .required = true, .heading = "Model"},
    {"--density", "FILE|VALUE", TEXT, AT(density), "likewise [1000]", .needs = "--speed"},
    {"--shape", "NX,NZ", TUPLE, AT(shape), "samples along each axis, unless a file states them",
     .needs = "--speed"},
    {"--spacing", "D|DX,DZ", SIZES, AT(spacing), "sample i lies at i * D", .required = true,
     .needs = "--speed"},
    {"--fastest-axis", "depth|x", CHOICE, AT(order), "the order of the files [depth]",
     .words = AXIS_NAMES, .needs = "--speed"},
    {"--byte-order", "little|big", CHOICE, AT(byte_order), "of raw files [little]",
     .words = BYTE_ORDER_NAMES, .needs = "--speed"},
    {"--encoding", "float32|float64", CHOICE, AT(encoding), "of raw files [float32]",
     .words = ENCODING_NAMES, .needs = "--speed"},
    {"--model-format", "raw|npy|segy|su", CHOICE, AT(format), "[recognised]",
     .words = FORMAT_NAMES, .needs = "--speed"},
    {"--speed-unit", "m/s|km/s|ft/s", CHOICE, AT(speed_unit),
     "converts speeds to m/s, for lengths in metres", .words = UNIT_NAMES, .needs = "--speed"},
    {"--no-unit-check", "", SWITCH, AT(no_unit_check), "runs even if the units look mixed"},
    {"--free-surface", "", SWITCH, AT(free_surface), "p = 0 at depth 0, which otherwise absorbs"},

    {"--source", "X,Z", TUPLE, AT(source), "the source's position", .required = true,
     .rival = "--sources", .heading = "Survey"},
    {"--sources", "FILE", TEXT, AT(sources), "a list of positions, one shot each"},
    {"--force", "FX,FZ", TUPLE, AT(force), "the source pushes instead of injecting volume"},
    {"--receivers", "X0,Z0:X1,Z1:COUNT|FILE", TEXT, AT(receivers),
     "a line, both ends included, or a list", .required = true},
    {"--velocity", "", SWITCH, AT(velocity), "also records the particle velocity"},
    {"--allow-outside", "", SWITCH, AT(allow_outside), "accepts points in the absorbing layers"},
    {"--frequency", "F", POSITIVE, AT(frequency), "the Ricker wavelet's peak frequency",
     .required = true, .rival = "--wavelet"},
    {"--wavelet", "FILE", TEXT, AT(wavelet), "times and values, or values alone"},
    {"--wavelet-interval", "DT", POSITIVE, AT(wavelet_interval), "between values without times",
     .needs = "--wavelet"},
    {"--max-frequency", "F", POSITIVE, AT(max_frequency), "filters the file's wavelet above F",
     .needs = "--wavelet"},
    {"--delay", "T0", POSITIVE, AT(delay), "of the wavelet [1.5 / F; a file starts at 0 or later]"},
    {"--duration", "T", POSITIVE, AT(duration), "the record runs from 0 to T", .required = true},
    {"--sample-interval", "DT", POSITIVE, AT(sample_interval), "of the traces [about 1 / (25 F)]"},

    {"--out", "DIR", TEXT, AT(out), "gets gather.npy, record.json and the pictures",
     .required = true, .heading = "Output"},
    {"--name", "TEXT", TEXT, AT(name), "of the run, for the record, SEG-Y and the snapshots"},
    {"--csv", "", SWITCH, AT(csv), "also writes the gather as CSV"},
    {"--segy", "", SWITCH, AT(segy), "also writes it as SEG-Y"},
    {"--snapshot-interval", "DT", POSITIVE, AT(snapshot_interval), "writes the wave field so often"},
    {"--snapshot-format", "vtk|npy", CHOICE, AT(npy_snapshots), "[vtk]", .words = SNAPSHOT_NAMES,
     .needs = "--snapshot-interval"},
    {"--snapshot-spacing", "D", POSITIVE, AT(snapshot_spacing), "of their grid [the model's]",
     .needs = "--snapshot-interval"},
    {"--snapshot-time", "T1", POSITIVE, AT(snapshot_time), "when the wave field is pictured"},
    {"--no-pictures", "", SWITCH, AT(no_pictures), "draws none"},
    {"--checkpoint-interval", "SECONDS", POSITIVE, AT(checkpoint_interval), "by the clock [600]"},
    {"--resume", "", SWITCH, AT(resume), "carries on where the same command stopped"},
    {"--dry-run", "", SWITCH, AT(dry_run), "prints the plan and the memory, then stops"},
    {"--help", "", SWITCH, AT(help), "prints this text"},

    {"--accuracy", "ERROR", FRACTION, AT(accuracy), "of each trace, relative [0.01]",
     .heading = "Method"},
    {"--interfaces", "Z1,Z2,...", LIST, AT(interfaces), "depths that get element faces"},
    {"--no-grading", "", SWITCH, AT(no_grading), "keeps elements from growing with the speed"},
    {"--resolution", "FACTOR", POSITIVE, AT(resolution), "divides the element size [1]"},
    {"--nodes-per-wavelength", "N", POSITIVE, AT(nodes_per_wavelength),
     "at 2.5 F in the slowest material"},
    {"--element-size", "H", POSITIVE, AT(element_size), "the same at all depths",
     .rival = "--nodes-per-wavelength"},
    {"--degree", "P", WHOLE, AT(degree), "of the polynomials, 1 to 12", .most = 12},
    {"--nodes", "gl|gll|glr", CHOICE, AT(family), "the node family [gl]", .words = FAMILY_NAMES},
    {"--sampling", "average|nearest|linear|projection", CHOICE, AT(sampling),
     "from the model to the nodes [projection]", .words = SAMPLING_NAMES},
    {"--layer-width", "W", POSITIVE, AT(layer_width), "of the PML, rounded up to whole elements"},
    {"--layer-tolerance", "TOL", FRACTION, AT(layer_tolerance),
     "its nominal echo at normal incidence"},
    {"--step", "DT", POSITIVE, AT(step), "the longest time step [the stable one]"},
    {"--no-near-field", "", SWITCH, AT(no_near_field), "leaves traces by the source uncorrected"},
    {"--precision", "single|double", CHOICE, AT(precision), "of the arithmetic [by the accuracy]",
     .words = PRECISION_NAMES},
    {"--kernel", "auto|reference|baseline|avx2|avx512|blas", CHOICE, AT(kernel), "[auto]",
     .words = KERNEL_NAMES},
    {"--threads", "N", WHOLE, AT(threads), "at most this many [all cores]", .most = 4096},
    {0},
};
/* clang-format on */

_Static_assert(sizeof FLAGS / sizeof *FLAGS <= MOST_FLAGS, "options.given is too short");

void flags_print_help(void) {
    puts("Turns a model, a source and receivers into a shot gather.\n\n"
         "  dgpml-shot --speed FILE|VALUE [--density FILE|VALUE] --shape NX,NZ --spacing D\n"
         "             --source X,Z --receivers X0,Z0:X1,Z1:COUNT --frequency F --duration T\n"
         "             [--sample-interval DT] [--free-surface] [--threads N] --out DIR\n\n"
         "The last axis is depth, and 3D takes three numbers where 2D takes two. Any consistent\n"
         "units serve. Without a model it shoots a built-in one, into ./shot.");
    for (const flag *f = FLAGS; f->name; f++) {
        if (f->heading)
            printf("\n%s\n", f->heading);
        const int used = printf("  %s %s ", f->name, f->value);
        printf("%*s%s\n", used < 37 ? 37 - used : 0, "", f->help);
    }
}
