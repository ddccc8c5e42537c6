/* A fresh working folder for each test of libdgpml_io, and small things to put in it. */
#include "scratch.h"

#include "options.h"

#include <dirent.h>
#include <unistd.h>

static char folder[32];

int enter_scratch(void **unused) {
    (void)unused;
    snprintf(folder, sizeof folder, "scratch-XXXXXX");
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static int visit_files(bool removing) {
    DIR *here = opendir(".");
    if (!here)
        return -1;
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(here));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            count += !removing || remove(entry->d_name) == 0;
    closedir(here);
    return count;
}

int count_files(void) {
    return visit_files(false);
}

int leave_scratch(void **unused) {
    (void)unused;
    visit_files(true);
    return chdir("..") ? -1 : rmdir(folder);
}

void write_text(const char *path, const char *text) {
    OK(dgpml_file_write(path, strlen(text), text));
}

bool read_text(const char *path, char text[TEXT_ROOM]) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const size_t count = fread(text, 1, TEXT_ROOM - 1, file);
    fclose(file);
    text[count] = '\0';
    return strlen(text) == count;
}

bool holds_text(const char *path, const char *text) {
    char found[TEXT_ROOM];
    return read_text(path, found) && strcmp(found, text) == 0;
}

const double SMALL_TRACES[6] = {1, 2, 3, 4, 5, 6};
static const double POINTS[] = {0.25, 0.5, 0.75, 0.5};

dgpml_gather small_gather(void) {
    return (dgpml_gather){sizeof(dgpml_gather), .receivers = 2, .samples = 3,
                          .points = POINTS,     .dim = 2,       .interval = 0.004};
}

dgpml_snapshot small_snapshot(void) {
    return (dgpml_snapshot){sizeof(dgpml_snapshot), .shape = {3, 3}, .spacing = {0.5, 0.5}};
}

dgpml_model_options write_small_model(const char *path) {
    const float speeds[] = {1, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5, 6};
    OK(dgpml_npy_write(path, 2, (size_t[]){4, 3}, DGPML_SINGLE, speeds));
    return (dgpml_model_options){sizeof(dgpml_model_options), .order = DGPML_LAST_AXIS_FASTEST};
}

dgpml_status create_small_solver(const dgpml_material *material, dgpml_solver **solver) {
    dgpml_basis *basis = NULL;
    dgpml_mesh *mesh = NULL;
    dgpml_pml *pml = NULL;
    dgpml_wavelet *wavelet = NULL;
    size_t recording;
    *solver = NULL;
    dgpml_status s = dgpml_basis_create(DGPML_GL, 2, &basis);
    s = s ? s
          : dgpml_mesh_create_uniform(2, (double[]){0, 0}, (double[]){1, 1}, (int[]){4, 4}, &mesh);
    s = s ? s : dgpml_pml_create(&pml);
    s = s ? s : dgpml_pml_set_layer(pml, DGPML_X_HIGH | DGPML_Y_HIGH, 0.25);
    s = s ? s : dgpml_wavelet_create_ricker(1, 0.5, &wavelet);
    s = s ? s : dgpml_solver_create(basis, mesh, material, pml, NULL, solver);
    s = s ? s : dgpml_solver_add_source(*solver, (double[]){0.7, 0.7}, wavelet, 1);
    s = s ? s : dgpml_solver_add_receivers(*solver, DGPML_PRESSURE, 2, POINTS, 0.1, &recording);
    dgpml_wavelet_destroy(wavelet);
    dgpml_pml_destroy(pml);
    dgpml_mesh_destroy(mesh);
    dgpml_basis_destroy(basis);
    return s;
}

dgpml_solver *small_run(double time) {
    dgpml_material *material;
    dgpml_solver *solver;
    OK(dgpml_material_create_uniform(1, 1, &material));
    OK(create_small_solver(material, &solver));
    dgpml_material_destroy(material);
    OK(dgpml_solver_advance(solver, time));
    return solver;
}

void assert_same_waves(const dgpml_solver *a, const dgpml_solver *b) {
    double *values = state_of(a), energy = 0;
    for (size_t i = 0; i < size_of(a); i++)
        energy += values[i] * values[i];
    free(values);
    assert_true(isfinite(energy) && energy > 0);
    assert_same_run(a, b);
}

dgpml_plan *small_plan(double sample_interval) {
    dgpml_survey *survey;
    dgpml_material *water;
    dgpml_plan *plan;
    OK(create_survey("shape=21,11 spacing=10 sources=50,50,150,50 receivers=20,20,180,20 "
                     "frequency=10 duration=0.4",
                     &survey));
    OK(dgpml_survey_set_number(survey, "sample_interval", sample_interval));
    OK(dgpml_material_create_uniform(1000, 1500, &water));
    OK(dgpml_plan_create(survey, water, &plan));
    dgpml_material_destroy(water);
    dgpml_survey_destroy(survey);
    return plan;
}
