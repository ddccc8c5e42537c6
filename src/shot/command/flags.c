/* The table of flags, and the help that is made from it. */
#include "shot/command/flags.h"

#include "shot/command/options.h"

#include <stdio.h>
#include <string.h>

#define OWN(name, value, kind, member, help)                                                       \
    {                                                                                              \
        "", {0, name, value, help, "Output", DGPML_OPTION_##kind, 0}, OF_PROGRAM,                  \
            offsetof(options, member)                                                              \
    }

static const flag OUTPUT_FLAGS[] = {
    OWN("out", "DIR", TEXT, out, "gets gather.npy, record.json and the pictures"),
    OWN("name", "TEXT", TEXT, name, "of the run, for the record, SEG-Y and the snapshots"),
    OWN("csv", "", SWITCH, csv, "also writes the gather as CSV"),
    OWN("segy", "", SWITCH, segy, "also writes it as SEG-Y"),
    OWN("observed", "FILE|DIR", TEXT, observed,
        "data for the misfit: NPY, SEG-Y, SU or another --out"),
    OWN("snapshot_interval", "DT", NUMBER, snapshot_interval, "writes the wave field so often"),
    OWN("snapshot_format", "vtk|npy", CHOICE, npy_snapshots, "[vtk]"),
    OWN("snapshot_spacing", "D", NUMBER, snapshot_spacing, "of their grid [the model's]"),
    OWN("snapshot_time", "T1", NUMBER, snapshot_time, "when the wave field is pictured"),
    OWN("no_pictures", "", SWITCH, no_pictures, "draws none"),
    OWN("verify", "", SWITCH, verify, "measures the error against a finer run, ten times as long"),
    OWN("checkpoint_interval", "SECONDS", NUMBER, checkpoint_interval, "by the clock [600]"),
    OWN("resume", "", SWITCH, resume, "carries on where the same command stopped"),
    OWN("dry_run", "", SWITCH, dry_run, "prints the plan and the memory, then stops"),
    OWN("help", "", SWITCH, help, "prints this text"),
};

static flag flags[MOST_FLAGS];
static size_t flag_count;

static const flag *find(const char *name, size_t length, bool by_option) {
    for (const flag *f = flags; *f->name; f++) {
        const char *own = by_option ? f->option.name : f->name;
        if (strlen(own) == length && strncmp(own, name, length) == 0)
            return f;
    }
    return NULL;
}

/* Where both libraries have an option, the one that takes a file has come first and stays. */
static void add(flag f, const char *group) {
    if (strcmp(f.option.group, group) != 0 || flag_count + 1 == MOST_FLAGS ||
        find(f.option.name, strlen(f.option.name), true))
        return;
    snprintf(f.name, sizeof f.name, "--%s", f.option.name);
    for (char *c = f.name; (c = strchr(c, '_')) != NULL;)
        *c = '-';
    if (strcmp(f.name, "--gradient") == 0) /* for the library it only plans */
        f.option.help = "writes that of the misfit, as gradient_speed.npy and so on";
    flags[flag_count++] = f;
}

const flag *all_flags(void) {
    static const char *const groups[] = {"Model", "Survey", "Output", "Method"};
    if (flag_count)
        return flags;
    for (size_t g = 0; g < sizeof groups / sizeof *groups; g++) {
        flag f = {.option.size = sizeof f.option, .owner = OF_INPUTS};
        for (size_t i = 0; dgpml_inputs_get_option(i, &f.option) == DGPML_OK; i++)
            add(f, groups[g]);
        f.owner = OF_SURVEY;
        for (size_t i = 0; dgpml_survey_get_option(i, &f.option) == DGPML_OK; i++)
            add(f, groups[g]);
        for (size_t i = 0; i < sizeof OUTPUT_FLAGS / sizeof *OUTPUT_FLAGS; i++)
            add(OUTPUT_FLAGS[i], groups[g]);
    }
    return flags;
}

const flag *flag_named(const char *name, size_t length) {
    all_flags();
    return find(name, length, false);
}

const flag *flag_of_option(const char *name, size_t length) {
    all_flags();
    return find(name, length, true);
}

void flags_print_help(void) {
    puts("Turns a model, a source and receivers into a shot gather.\n\n"
         "  dgpml-shot --speed FILE|VALUE [--density FILE|VALUE] --shape NX,NZ --spacing D\n"
         "             --source X,Z --receivers X0,Z0:X1,Z1:COUNT --frequency F --duration T\n"
         "             [--sample-interval DT] [--free-surface] [--threads N] --out DIR\n\n"
         "With --shear-speed the waves are elastic; --force or --moment then choose the source,\n"
         "and --velocity records the motion.\n"
         "--surface gives the model hills, and --horizons dipping interfaces. --quality or\n"
         "--absorption make it lose energy. --initial-pressure may take the place of the source.\n"
         "--observed compares the gathers with data, and --gradient differentiates that misfit.\n"
         "The last axis is depth, and 3D takes three numbers where 2D takes two. Any consistent\n"
         "units serve. Without a model it shoots a built-in one, into ./shot.");
    for (const flag *f = all_flags(); *f->name; f++) {
        if (f == flags || strcmp(f->option.group, f[-1].option.group) != 0)
            printf("\n%s\n", f->option.group);
        const int used = printf("  %s %s ", f->name, f->option.value);
        printf("%*s%s\n", used < 37 ? 37 - used : 0, "", f->option.help);
    }
}
