/* dgpml-shot: from a model, a source and receivers to a shot gather. */
#include "message.h"
#include "near_field.h"
#include "npy.h"
#include "output.h"
#include "pictures.h"
#include "simulation.h"
#include "summary.h"

#include <float.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>

/* Everything that one call of the program owns. */
typedef struct {
    options opt;
    model earth;
    survey shot;
    plan mesh;
    dgpml_material *material;
    dgpml_solver *solver;
    section cut;
    double *traces; /* [receiver][sample] */
    double seconds;
    figure gather, wave_field;
} job;

static bool prepare(job *j) {
    size_t bytes;
    if (!model_load(&j->opt, &j->earth) || !survey_create(&j->opt, &j->earth, &j->shot) ||
        !plan_create(&j->opt, &j->earth, &j->shot, &j->mesh) ||
        !model_create_material(&j->earth, (dgpml_sampling)j->opt.sampling, &j->material) ||
        !simulation_estimate(&j->mesh, j->material, &bytes))
        return false;
    summary_print_plan(&j->opt, &j->earth, &j->shot, &j->mesh, bytes);
    return true;
}

static void print_warnings(const job *j) {
    survey_warn(&j->shot, &j->earth, j->opt.free_surface);
    plan_warn(&j->mesh);
}

static bool shoot(job *j) {
    schedule steps;
    section *cut = SHOT_HAS_PNG ? &j->cut : NULL;
    if (!simulation_create(&j->mesh, j->material, &j->shot, &j->solver) ||
        !schedule_create(j->solver, j->shot.duration, j->opt.step, &steps) ||
        (cut && !section_create(&j->earth, &j->shot, j->opt.snapshot_time, cut)) ||
        !output_prepare(j->opt.out))
        return false;
    summary_print_schedule(j->solver, &steps);
    /* Only now, so that a refusal is the one line on stderr. */
    print_warnings(j);
    if (!run(j->solver, &steps, cut, &j->seconds) ||
        !simulation_get_traces(j->solver, &j->shot, &j->traces))
        return false;
    dgpml_solver_destroy(j->solver);
    j->solver = NULL;
    return j->opt.no_near_field || near_field_correct(&j->mesh, &j->earth, &j->shot, j->traces);
}

static bool save(job *j) {
    const matrix gather = {j->shot.receivers, j->shot.samples, j->traces};
    for (size_t i = 0; i < gather.rows * gather.columns; i++)
        if (!(fabs(j->traces[i]) <= FLT_MAX))
            return fail("--density: a pressure of %g does not fit float32; choose other units",
                        j->traces[i]);
    output_file files[3] = {{"gather.npy", npy_write, &gather}};
    size_t count = 1;
#if SHOT_HAS_PNG
    if (!picture_gather(&j->shot, j->traces, &j->gather) ||
        !picture_wave_field(&j->earth, &j->shot, &j->cut, &j->wave_field))
        return false;
    files[count++] = (output_file){"gather.png", figure_write_png, &j->gather};
    files[count++] = (output_file){"wavefield.png", figure_write_png, &j->wave_field};
#endif
    if (!output_write(j->opt.out, files, count))
        return false;
    printf("done       in %s%s\n", seconds_phrase(j->seconds).text,
           SHOT_HAS_PNG ? "" : "; no pictures, as this build lacks libpng");
    for (size_t i = 0; i < count; i++)
        printf("wrote      %s/%s\n", j->opt.out, files[i].name);
    return true;
}

static bool perform(job *j) {
    if (j->opt.help) {
        options_print_help();
        return true;
    }
    if (!prepare(j))
        return false;
    if (j->opt.dry_run) {
        print_warnings(j);
        return true;
    }
    return shoot(j) && save(j);
}

static void release(job *j) {
#if SHOT_HAS_PNG
    figure_free(&j->gather);
    figure_free(&j->wave_field);
#endif
    free(j->traces);
    section_free(&j->cut);
    dgpml_solver_destroy(j->solver);
    dgpml_material_destroy(j->material);
    survey_free(&j->shot);
    model_free(&j->earth);
}

int main(int argc, char **argv) {
    /* A limit on file size then fails the write, which is reported and cleaned up. */
    signal(SIGXFSZ, SIG_IGN);
    job j = {0};
    const bool ok = options_parse(argc, argv, &j.opt) && perform(&j);
    release(&j);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
