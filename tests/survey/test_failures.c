/* Each allocation and each window of the material fails in turn, and nothing leaks. */
#include "heap.h"
#include "small_survey.h"

typedef dgpml_status material_maker(slope *earth, dgpml_material **out);
typedef dgpml_status plan_use(const dgpml_plan *plan, const dgpml_material *material);

/* Its options replace those of the small survey. */
typedef struct {
    material_maker *make;
    plan_use *use;
    const char *options;
} life;

static dgpml_status live(const life *l, slope *earth) {
    dgpml_material *material = NULL;
    dgpml_survey *survey = NULL;
    dgpml_plan *plan = NULL;
    dgpml_status status = l->make(earth, &material);
    status = status ? status : create_small_survey(&survey);
    status = status ? status : set_options(survey, l->options);
    status = status ? status : dgpml_plan_create(survey, material, &plan);
    status = status ? status : l->use(plan, material);
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    return status;
}

static dgpml_status first_gather_size(const dgpml_plan *plan, size_t *count) {
    double size = 0;
    const dgpml_status status =
        dgpml_plan_get_shot_numbers(plan, 0, "gather_size", 1, &size, count);
    *count = (size_t)size;
    return status;
}

static dgpml_status shoot(const dgpml_plan *plan, const dgpml_material *material) {
    double traces[VALUES];
    size_t count;
    const dgpml_status status = first_gather_size(plan, &count);
    return status ? status : dgpml_plan_shoot(plan, material, 0, 1, count, traces, NULL, NULL);
}

static dgpml_status describe(const dgpml_plan *plan, const dgpml_material *material) {
    dgpml_survey *pinned = NULL;
    dgpml_status status = dgpml_plan_get_text(plan, "summary", 0, NULL, &(size_t){0});
    status = status ? status : dgpml_plan_create_survey(plan, &pinned);
    dgpml_survey_destroy(pinned);
    return status ? status : dgpml_plan_check_material(plan, material);
}

static struct {
    unsigned char bytes[1 << 16];
    size_t used;
} checkpoint;

static int put(size_t count, const void *bytes, void *user) {
    (void)user;
    assert_true(count <= sizeof checkpoint.bytes - checkpoint.used);
    memcpy(checkpoint.bytes + checkpoint.used, bytes, count);
    checkpoint.used += count;
    return 0;
}

static int get(size_t count, void *bytes, void *user) {
    (void)user;
    memcpy(bytes, checkpoint.bytes + checkpoint.used, count);
    checkpoint.used += count;
    return 0;
}

/* As a host does, with a checkpoint and any maps. */
static dgpml_status drive(const dgpml_plan *plan, const dgpml_material *material) {
    dgpml_solver *solver = NULL;
    double end = 0, has_maps = 0, values[VALUES];
    size_t count;
    dgpml_status status = first_gather_size(plan, &count);
    status = status ? status : dgpml_plan_get_number(plan, "end_time", &end);
    status = status ? status : dgpml_plan_get_number(plan, "peak_maps", &has_maps);
    status = status ? status : dgpml_plan_create_solver(plan, material, 0, 0, &solver);
    status = status ? status : dgpml_solver_advance(solver, end);
    checkpoint.used = 0;
    status = status ? status : dgpml_solver_save(solver, put, NULL);
    checkpoint.used = 0;
    status = status ? status : dgpml_solver_load(solver, get, NULL);
    status = status ? status : dgpml_plan_get_traces(plan, material, 0, solver, count, values);
    if (status == DGPML_OK && has_maps != 0)
        status = dgpml_plan_get_peak_maps(plan, 0, solver, 18, values);
    dgpml_solver_destroy(solver);
    return status;
}

static dgpml_status do_all(const dgpml_plan *plan, const dgpml_material *material) {
    dgpml_status status = describe(plan, material);
    status = status ? status : shoot(plan, material);
    return status ? status : drive(plan, material);
}

static dgpml_status verify(const dgpml_plan *plan, const dgpml_material *material) {
    return dgpml_plan_estimate_error(plan, material, 0, 2, (double[]){0, 1}, &(double){0}, NULL,
                                     NULL);
}

static int fill_quality(const size_t *first, const size_t *count, void *loss, void *shear_loss,
                        void *user) {
    (void)shear_loss;
    for (size_t i = 0; i < count[0] * count[1]; i++)
        ((float *)loss)[i] = (float)(100 + first[1] + i % count[1]);
    return ((slope *)user)->windows_left-- == 0;
}

/* Takes over `base`. */
static dgpml_status add_loss(slope *earth, const dgpml_grid *grid, dgpml_material *base,
                             dgpml_material **out) {
    const dgpml_attenuation law = {.size = sizeof law};
    const dgpml_status status =
        dgpml_material_create_lossy_windowed(base, &law, grid, fill_quality, earth, out);
    dgpml_material_destroy(base);
    return status;
}

static dgpml_grid square_grid(size_t samples, double spacing) {
    dgpml_grid grid = small_grid();
    grid.shape[0] = grid.shape[1] = samples;
    grid.spacing[0] = grid.spacing[1] = spacing;
    return grid;
}

static dgpml_status create_lossy_water(slope *earth, dgpml_material **out) {
    const dgpml_grid grid = square_grid(3, 50);
    dgpml_material *base;
    const dgpml_status status = dgpml_material_create_uniform(1000, 1500, &base);
    return status ? status : add_loss(earth, &grid, base, out);
}

/* The slope, with a density that changes from each sample to the next, and a flat contrast. */
static int fill_rough(const size_t *first, const size_t *count, void *density, void *speed,
                      void *user) {
    for (size_t i = 0; i < count[0] * count[1]; i++) {
        const size_t depth = first[1] + i % count[1];
        ((float *)density)[i] = depth > 3 ? 9000.0F : depth % 2 ? 1000.0F : 2000.0F;
    }
    return fill_slope(first, count, density, speed, user);
}

static dgpml_status create_rough_and_lossy(slope *earth, dgpml_material **out) {
    dgpml_grid grid = square_grid(6, 30);
    grid.uniform_density = 0;
    dgpml_material *base;
    const dgpml_status status = dgpml_material_create_windowed(&grid, fill_rough, earth, &base);
    return status ? status : add_loss(earth, &grid, base, out);
}

static int fill_sea(const size_t *first, const size_t *count, void *density, void *speed,
                    void *shear_speed, void *user) {
    (void)density;
    for (size_t i = 0; i < count[0] * count[1]; i++) {
        const bool is_rock = first[1] + i % count[1] > 8 + (first[0] + i / count[1]) / 10;
        ((float *)speed)[i] = is_rock ? 3000 : 1500;
        ((float *)shear_speed)[i] = is_rock ? 1700 : 0;
    }
    return ((slope *)user)->windows_left-- == 0;
}

/* Water on rock, with a floor that dips. */
static dgpml_status create_sea(slope *earth, dgpml_material **out) {
    const dgpml_grid grid = small_grid();
    return dgpml_material_create_elastic_windowed(&grid, fill_sea, earth, out);
}

static int fill_shearless(const size_t *first, const size_t *count, void *density, void *speed,
                          void *shear_speed, void *user) {
    memset(shear_speed, 0, count[0] * count[1] * sizeof(float));
    return fill_slope(first, count, density, speed, user);
}

static dgpml_status create_shearless(slope *earth, dgpml_material **out) {
    const dgpml_grid grid = small_grid();
    return dgpml_material_create_elastic_windowed(&grid, fill_shearless, earth, out);
}

#define COARSE "accuracy=0.3 threads=1 duration=0.01 "
#define PLANNED COARSE "degree= element_size= layer_width= sources= source=40,20 receivers=60,30 "

static const life LIVES[] = {
    {create_slope, do_all,
     "duration=0.02 frequency= wavelet=0,0,1,3,1,0,0,0 wavelet_interval=0.002 no_unit_check=1 "
     "aperture=30 moving_receivers=1 receivers=-200,60,10,60 accuracy=0.1"},
    /* Fitted nodes, the leapfrog and its warp, and a fine patch round the source. */
    {create_rough_and_lossy, shoot, PLANNED "delay=0.1 duration=0.02"},
    {create_slope, verify, COARSE "receivers=390,190 element_size=200"},
    {create_lossy_water, drive,
     PLANNED "sample_interval= initial_pressure=0,0,0,0,1,0,0,0,0 peak_maps=1"},
    /* A top and a horizon, flattened for the plan and sorted for the solver. */
    {create_slope, shoot,
     COARSE "receivers=390,190 element_size=200 free_surface=1 no_near_field=1 "
            "surface=0,-20,400,30 horizons=0,90,400,150"},
    /* A floor that is found and followed, and one whose steps get faces. */
    {create_sea, describe, PLANNED "interfaces=auto"},
    {create_sea, describe, PLANNED "interfaces=flat frequency=40"},
    /* A wavelet that is held at its last level, and filtered. */
    {create_shearless, shoot,
     COARSE "element_size=200 no_near_field=1 frequency= wavelet=0,0,0.1,0.5,0.9,1,1,1,1,1 "
            "wavelet_interval=0.02 max_frequency=12 duration=0.9 sample_interval=0.1 "
            "receiver_counts=1,2,1"}};

static void each_allocation_may_fail(void **state) {
    (void)state;
    for (const life *l = LIVES; l < LIVES + sizeof LIVES / sizeof *l; l++) {
        heap = (heap_account){0};
        assert_succeeds(live(l, &(slope){1500, -1}));
        const long requests = heap.requests;
        assert_true(requests > 30);
        for (long i = 1; i <= requests; i++) {
            heap = (heap_account){.failing_request = i};
            if (live(l, &(slope){1500, -1}) != DGPML_ERR_MEMORY)
                fail_msg("life %td, request %ld: %s", l - LIVES, i, dgpml_last_error());
            assert_int_equal(heap.live_blocks, 0);
        }
    }
}

static void each_window_may_fail(void **state) {
    (void)state;
    for (const life *l = LIVES; l < LIVES + sizeof LIVES / sizeof *l; l++) {
        slope counted = {1500, -1};
        heap = (heap_account){0};
        assert_succeeds(live(l, &counted));
        assert_true(counted.windows_left < -3);
        for (int i = 0; i < -1 - counted.windows_left; i++) {
            assert_says(live(l, &(slope){1500, i}), DGPML_ERR_CALLBACK, "returned 1");
            assert_int_equal(heap.live_blocks, 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_allocation_may_fail),
                                       cmocka_unit_test(each_window_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
