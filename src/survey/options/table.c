/* The table of options. */
#include "survey/options/table.h"

#include "base/check.h"
#include "base/text/parse.h"
#include "base/text/phrase.h"

#include <string.h>

const char *const dgpml_family_names[] = {"gll", "gl", "glr", "fitted", NULL};
static const char *const PRECISION_NAMES[] = {"double", "single", NULL};
const char *const dgpml_sampling_names[] = {"average",    "nearest",   "linear",
                                            "projection", "effective", NULL};
static const char *const INTEGRATOR_NAMES[] = {
    "auto", "taylor", "ader", "runge_kutta", "optimized", "low_storage_rk", "leapfrog", NULL};
static const char *const INTERFACE_WORDS[] = {"auto", "certain", "flat", NULL};
static const char *const KERNEL_NAMES[] = {"auto",   "reference", "baseline", "avx2",
                                           "avx512", "blas",      NULL};

#define MODEL(member) offsetof(dgpml_survey, member), .group = "Model"
#define SURVEY(member) offsetof(dgpml_survey, member), .group = "Survey"
#define METHOD(member) offsetof(dgpml_survey, member), .group = "Method"
#define HOSTS(member) offsetof(dgpml_survey, member), .group = ""

/* clang-format off */
const option_entry dgpml_options[] = {
    {"shape", "NX,NZ", TUPLE, ANY, MODEL(shape), "samples along each axis, unless a file states them"},
    {"spacing", "D|DX,DZ", SIZES, POSITIVE, MODEL(spacing), "between samples [as a file states]"},
    {"origin", "X,Z", TUPLE, ANY, MODEL(origin), "the first sample's position [as a file states, or 0]"},
    {"reference_frequency", "F", NUMBER, POSITIVE, MODEL(reference_frequency),
     "at which a lossy model's speeds hold [the wavelet's peak]"},
    {"no_unit_check", "", SWITCH, ANY, MODEL(no_unit_check), "runs even if the units look mixed",
     .neutral = true},
    {"free_surface", "", SWITCH, ANY, MODEL(free_surface), "no traction at the top, which otherwise absorbs"},
    {"surface", "X,Z,X,Z,...", LIST, ANY, HOSTS(surface), "the depth of the top, a row after another"},
    {"horizons", "X,Z,X,Z,...", LIST, ANY, HOSTS(horizons), "interfaces likewise, one after another"},
    {"horizon_counts", "N1,N2,...", LIST, COUNTING, HOSTS(horizon_counts),
     "the rows of each of those [all are of one]", .needs = "horizons"},

    {"source", "X,Z", TUPLE, ANY, SURVEY(source), "the source's position", .required = true,
     .rival = "sources"},
    {"sources", "X,Z,X,Z,...", POINTS, ANY, SURVEY(sources), "positions, one shot each"},
    {"simultaneous", "", SWITCH, ANY, SURVEY(simultaneous), "the sources fire in one run",
     .needs = "sources", .rival = "moving_receivers"},
    {"delays", "T1,T2,...", LIST, NOT_NEGATIVE, SURVEY(delays), "of those sources [0]",
     .needs = "simultaneous"},
    {"amplitudes", "A1,A2,...", LIST, ANY, SURVEY(amplitudes), "of those sources [1]",
     .needs = "simultaneous"},
    {"force", "FX,FZ", TUPLE, ANY, SURVEY(force), "the source pushes instead of injecting volume"},
    {"moment", "MXX,MZZ,MXZ", LIST, ANY, SURVEY(moment),
     "the source is this moment rate; in 3D MXX,MYY,MZZ,MXY,MXZ,MYZ", .rival = "force"},
    {"initial_pressure", "V1,V2,...", LIST, ANY, SURVEY(initial_pressure),
     "at the model's samples, with depth fastest", .rival = "aperture"},
    {"receivers", "X0,Z0:X1,Z1:COUNT", POINTS, ANY, SURVEY(receivers),
     "a line, both ends included, or positions", .required = true},
    {"receiver_counts", "N1,N2,...", LIST, COUNTING, SURVEY(receiver_counts),
     "each shot takes so many of the receivers in turn", .rival = "simultaneous"},
    {"moving_receivers", "", SWITCH, ANY, SURVEY(moving_receivers),
     "their horizontal coordinates are offsets from the source"},
    {"below_surface", "", SWITCH, ANY, SURVEY(below_surface),
     "depths of sources and receivers count from the local top"},
    {"velocity", "", SWITCH, ANY, SURVEY(velocity), "also records the particle velocity"},
    {"peak_maps", "", SWITCH, ANY, SURVEY(peak_maps), "also maps the peak and the RMS of the pressure"},
    {"allow_outside", "", SWITCH, ANY, SURVEY(allow_outside),
     "accepts points in the absorbing layers", .neutral = true},
    {"frequency", "F", NUMBER, POSITIVE, SURVEY(frequency), "the Ricker wavelet's peak frequency",
     .required = true, .rival = "wavelet"},
    {"wavelet", "V1,V2,...", LIST, ANY, SURVEY(wavelet), "evenly spaced values"},
    {"wavelet_interval", "DT", NUMBER, POSITIVE, SURVEY(wavelet_interval),
     "between values without times", .needs = "wavelet"},
    {"wavelet_start", "T", NUMBER, ANY, HOSTS(wavelet_start), "the time of its first value [0]",
     .needs = "wavelet"},
    {"max_frequency", "F", NUMBER, POSITIVE, SURVEY(max_frequency), "filters that wavelet above F",
     .needs = "wavelet"},
    {"no_wavelet_hold", "", SWITCH, ANY, SURVEY(no_wavelet_hold),
     "that wavelet is 0 after its end, even if it ends as a step", .needs = "wavelet"},
    {"delay", "T0", NUMBER, POSITIVE, SURVEY(delay),
     "of the wavelet [1.5 / F; a file starts at 0 or later]"},
    {"duration", "T", NUMBER, POSITIVE, SURVEY(duration), "the record ends at T", .required = true},
    {"sample_interval", "DT", NUMBER, POSITIVE, SURVEY(sample_interval),
     "of the traces [about 1 / (25 F)]"},
    {"start_time", "T", NUMBER, ANY, SURVEY(start_time),
     "of the record, a whole number of samples [0]", .needs = "sample_interval"},
    {"round_interval", "", SWITCH, ANY, HOSTS(round_interval),
     "the default sample interval is round, and need not divide the duration"},
    {"source_lines", "L1,L2,...", LIST, COUNTING, HOSTS(source_lines),
     "of the sources in their file, for messages", .neutral = true},
    {"receiver_lines", "L1,L2,...", LIST, COUNTING, HOSTS(receiver_lines),
     "of the receivers in their file, for messages", .neutral = true},

    {"gradient", "", SWITCH, ANY, METHOD(gradient), "plans for gradients, with a fixed step and layers"},
    {"exact_gradient", "", SWITCH, ANY, METHOD(exact_gradient),
     "right to rounding, not to the accuracy; slower", .needs = "gradient"},
    {"memory", "BYTES", NUMBER, BYTES, METHOD(memory),
     "for gradients in a process, as in 500M or 8G [half of the machine's]", .needs = "gradient",
     .neutral = true},

    {"accuracy", "ERROR", NUMBER, FRACTION, METHOD(accuracy), "of the gather, relative [0.01]",
     .initial = 0.01},
    {"aperture", "D|DX,DZ", SIZES, POSITIVE, METHOD(aperture),
     "a shot sees the model within D of its points [all of it]"},
    {"interfaces", "auto|certain|flat|Z1,Z2,...", LIST, ANY, METHOD(interfaces),
     "what gets element faces [certain]", .words = INTERFACE_WORDS},
    {"smoothing_length", "L", NUMBER, POSITIVE, METHOD(smoothing_length),
     "the shortest undulation of a surface [a wavelength / 3]"},
    {"no_grading", "", SWITCH, ANY, METHOD(no_grading), "keeps all elements as small as the smallest"},
    {"resolution", "FACTOR", NUMBER, POSITIVE, METHOD(resolution), "divides the element size [1]",
     .initial = 1},
    {"nodes_per_wavelength", "N", NUMBER, POSITIVE, METHOD(nodes_per_wavelength),
     "at 2.5 F in the slowest material"},
    {"element_size", "H", NUMBER, POSITIVE, METHOD(element_size), "the same everywhere",
     .rival = "nodes_per_wavelength"},
    {"edges_x", "X0,X1,...", LIST, ANY, METHOD(edges[0]), "of the elements, from the first sample"},
    {"edges_y", "Y0,Y1,...", LIST, ANY, METHOD(edges[1]), "likewise, in 3D"},
    {"edges_z", "Z0,Z1,...", LIST, ANY, METHOD(edges[2]), "likewise, in depth"},
    {"degree", "P", WHOLE, ANY, METHOD(degree), "nodes across an element less 1, up to 12", .most = 12},
    {"nodes", "fitted|gl|gll|glr", CHOICE, ANY, METHOD(family), "the node family [mostly fitted]",
     .words = dgpml_family_names, .initial = -1},
    {"basis_tolerance", "TOL", NUMBER, FRACTION, METHOD(basis_tolerance),
     "of fitted nodes, 1e-4 to 0.03 [by the accuracy]"},
    {"sampling", "effective|average|nearest|linear|projection", CHOICE, ANY, METHOD(sampling),
     "from the model to the nodes [effective]", .words = dgpml_sampling_names,
     .initial = DGPML_SAMPLE_EFFECTIVE},
    {"integrator", "auto|leapfrog|optimized|taylor|ader|runge_kutta|low_storage_rk", CHOICE, ANY,
     METHOD(integrator), "[mostly leapfrog]", .words = INTEGRATOR_NAMES},
    {"leapfrog_dissipation", "SHARE", NUMBER, POSITIVE, METHOD(leapfrog_dissipation),
     "of the upwind flux's, 0.35 to 1 [by the accuracy]"},
    {"layer_width", "W", NUMBER, POSITIVE, METHOD(layer_width),
     "of the PML, rounded up to whole elements"},
    {"layer_widths", "W1,W2,...", LIST, NOT_NEGATIVE, METHOD(layer_widths),
     "the same for the two sides of each axis"},
    {"layer_tolerance", "TOL", NUMBER, FRACTION, METHOD(layer_tolerance),
     "its nominal echo at normal incidence"},
    {"layer_shift", "ALPHA", NUMBER, NOT_NEGATIVE, METHOD(layer_shift),
     "its frequency shift, in 1 / time [0, but in solids by the mesh]", .initial = -1},
    {"layer_sponge", "SHARE", NUMBER, NOT_NEGATIVE, METHOD(layer_sponge),
     "of its damping, against guided waves that grow [by the model]", .initial = -1},
    {"step", "DT", NUMBER, POSITIVE, METHOD(step), "the longest time step [the stable one]"},
    {"no_near_field", "", SWITCH, ANY, METHOD(no_near_field), "leaves traces by the source uncorrected"},
    {"near_field_reach", "N", WHOLE, ANY, METHOD(near_field_reach),
     "of that correction, in elements [by the accuracy]", .most = 100},
    {"precision", "single|double", CHOICE, ANY, METHOD(precision),
     "of the arithmetic [by the accuracy]", .words = PRECISION_NAMES, .initial = -1},
    {"kernel", "auto|reference|baseline|avx2|avx512|blas", CHOICE, ANY, METHOD(kernel), "[auto]",
     .words = KERNEL_NAMES},
    {"threads", "N", WHOLE, ANY, METHOD(threads), "at most this many [all cores]", .most = 4096,
     .neutral = true},
    {"shots_at_once", "N", WHOLE, ANY, METHOD(shots_at_once),
     "in a process; 1 splits each among all ranks [what is fastest]", .most = 4096, .neutral = true},
    {"allow_outgrown", "", SWITCH, ANY, HOSTS(allow_outgrown),
     "shoots a material that is slower than the plan resolves", .neutral = true},
    {0},
};
/* clang-format on */

enum { OPTION_COUNT = sizeof dgpml_options / sizeof *dgpml_options - 1 };
_Static_assert((int)OPTION_COUNT <= (int)MOST_OPTIONS, "dgpml_survey.given is too short");

size_t dgpml_survey_option_count(void) {
    return OPTION_COUNT;
}

dgpml_status dgpml_survey_get_option(size_t index, dgpml_option *option) {
    static const dgpml_option_kind kinds[] = {
        [SWITCH] = DGPML_OPTION_SWITCH, [WHOLE] = DGPML_OPTION_NUMBER,
        [CHOICE] = DGPML_OPTION_CHOICE, [NUMBER] = DGPML_OPTION_NUMBER,
        [TUPLE] = DGPML_OPTION_NUMBERS, [SIZES] = DGPML_OPTION_NUMBERS,
        [LIST] = DGPML_OPTION_NUMBERS,  [POINTS] = DGPML_OPTION_POINTS};
    REQUIRE(option);
    if (index >= OPTION_COUNT)
        return FAIL(DGPML_ERR_ARGUMENT, "index is %zu; there are %d options", index, OPTION_COUNT);
    const option_entry *e = &dgpml_options[index];
    const dgpml_option ours = {sizeof ours, e->name,        e->value,   e->help,
                               e->group,    kinds[e->kind], !e->neutral};
    return dgpml_write_struct("dgpml_option", &ours,
                              offsetof(dgpml_option, decides_results) + sizeof(int), sizeof ours,
                              option);
}

const option_entry *dgpml_option_named(const char *name) {
    for (const option_entry *e = dgpml_options; e->name; e++)
        if (strcmp(e->name, name) == 0)
            return e;
    return NULL;
}

dgpml_status dgpml_option_find(const char *name, const option_entry **entry) {
    REQUIRE(name);
    if ((*entry = dgpml_option_named(name)) != NULL)
        return DGPML_OK;
    const option_entry *nearest = dgpml_options;
    for (const option_entry *e = dgpml_options; e->name; e++)
        if (dgpml_name_distance(name, e->name) < dgpml_name_distance(name, nearest->name))
            nearest = e;
    return FAIL(DGPML_ERR_ARGUMENT, "'%s' is no option; the nearest is `%s`",
                dgpml_abridged(name).text, nearest->name);
}
