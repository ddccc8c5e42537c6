/* A true checkpoint with some words replaced, through dgpml_solver_load() or a file. A refusal
 * leaves the solver as it was, and what is loaded can be saved and stepped.
 *
 * An input is a byte of flags, a signed byte that changes the length, and then edits: two bytes for
 * the place of a word and eight for its value. */
#include "harness.h"

enum { WORD = 8, EDIT = 2 + WORD, CAPACITY = 1 << 14 };
enum { BROKEN_SEALS = 1, FROM_FILE = 2, INTO_SINGLE = 4, OF_SINGLE = 8, BROKEN_TRAILER = 16 };

/* What adds a part to the format. The flags above those choose one. */
enum { PLAIN, LOSSY_SOLID, WALLS, PEAK_MAPS, KINDS, FIRST_KIND_BIT = 5 };

typedef struct {
    unsigned char bytes[CAPACITY];
    size_t size, position;
} tape;

static int write_tape(size_t count, const void *bytes, void *user) {
    tape *t = user;
    EXPECT(count <= CAPACITY - t->size);
    memcpy(t->bytes + t->size, bytes, count);
    t->size += count;
    return 0;
}

static int read_tape(size_t count, void *bytes, void *user) {
    tape *t = user;
    if (count > t->size - t->position)
        return 1;
    memcpy(bytes, t->bytes + t->position, count);
    t->position += count;
    return 0;
}

static void save(const dgpml_solver *solver, tape *t) {
    t->size = 0;
    EXPECT(dgpml_solver_save(solver, write_tape, t) == DGPML_OK);
}

static dgpml_status load(dgpml_solver *solver, tape *t) {
    t->position = 0;
    return dgpml_solver_load(solver, read_tape, t);
}

static void put_word(unsigned char *bytes, uint64_t word) {
    for (int i = 0; i < WORD; i++)
        bytes[i] = (unsigned char)(word >> 8 * i);
}

/* Stores the CRC-32 of what lies before `place` there. Returns whether it stood there already. */
static bool seal(tape *t, size_t place) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < place; i++) {
        crc ^= t->bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    unsigned char before[WORD];
    memcpy(before, t->bytes + place, WORD);
    put_word(t->bytes + place, ~crc);
    return memcmp(before, t->bytes + place, WORD) == 0;
}

static size_t find_first_seal(const tape *genuine) {
    for (size_t place = WORD;; place += WORD) {
        EXPECT(place < genuine->size - WORD);
        tape copy = *genuine;
        if (seal(&copy, place))
            return place;
    }
}

static dgpml_material *make_material(int kind) {
    const dgpml_attenuation law = {
        .size = sizeof law, .lowest_frequency = 1, .highest_frequency = 2, .tolerance = 0.1};
    dgpml_material *base, *material;
    if (kind != LOSSY_SOLID) {
        EXPECT(!dgpml_material_create_uniform(1, 1, &material));
        return material;
    }
    EXPECT(!dgpml_material_create_elastic_uniform(1, 1, 0.5, &base));
    EXPECT(!dgpml_material_create_lossy_uniform(base, &law, 20, 20, &material));
    dgpml_material_destroy(base);
    return material;
}

static void add_wall(dgpml_solver *solver) {
    const double frequencies[] = {0.25, 0.5}, resistance[] = {2, 2};
    dgpml_wall *wall;
    EXPECT(!dgpml_wall_create_impedance(2, frequencies, resistance, frequencies, 0, &wall));
    EXPECT(!dgpml_solver_set_wall(solver, DGPML_X_LOW, wall));
    dgpml_wall_destroy(wall);
}

/* Only a plan's solver gathers peak maps. The plan lives on in `*plan`. */
static dgpml_solver *make_mapping_solver(dgpml_precision precision, dgpml_plan **plan) {
    dgpml_material *material = make_material(PEAK_MAPS);
    dgpml_survey *survey;
    dgpml_solver *solver;
    EXPECT(
        !create_survey("shape=2,2 spacing=1 source=0.5,0.5 receivers=1,0.2 frequency=1 threads=1 "
                       "duration=0.5 peak_maps=1 degree=1 element_size=2 layer_width=2 "
                       "no_near_field=1",
                       &survey));
    EXPECT(!dgpml_survey_set_number(survey, "precision", precision));
    EXPECT(!dgpml_plan_create(survey, material, plan));
    EXPECT(!dgpml_plan_create_solver(*plan, material, 0, 1, &solver));
    EXPECT(!dgpml_solver_advance(solver, 0.25));
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    return solver;
}

static dgpml_solver *make_solver(int kind, dgpml_precision precision) {
    static dgpml_plan *plans[2];
    if (kind == PEAK_MAPS)
        return make_mapping_solver(precision, &plans[precision]);
    const double lower[] = {0, 0}, upper[] = {2, 1}, points[] = {0.5, 0.5, 1, 0.2};
    const dgpml_solver_options options = {sizeof options, precision, .threads = 1};
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material = make_material(kind);
    dgpml_pml *pml;
    dgpml_wavelet *wavelet;
    dgpml_solver *solver;
    size_t recording;
    EXPECT(!dgpml_basis_create(DGPML_GL, 1, &basis));
    EXPECT(!dgpml_mesh_create_uniform(2, lower, upper, (int[]){2, 1}, &mesh));
    EXPECT(!dgpml_pml_create(&pml) && !dgpml_pml_set_layer(pml, DGPML_X_HIGH, 1));
    EXPECT(!dgpml_wavelet_create_ricker(1, 0.2, &wavelet));
    EXPECT(!dgpml_solver_create(basis, mesh, material, pml, &options, &solver));
    if (kind == WALLS)
        add_wall(solver);
    EXPECT(!dgpml_solver_add_source(solver, points, wavelet, 1));
    EXPECT(!dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 2, points, 0.1, &recording));
    EXPECT(!dgpml_solver_add_receivers(solver, DGPML_VELOCITY_X, 1, points, 0.2, &recording));
    EXPECT(!dgpml_solver_advance(solver, 0.25));
    dgpml_wavelet_destroy(wavelet);
    dgpml_pml_destroy(pml);
    dgpml_material_destroy(material);
    dgpml_mesh_destroy(mesh);
    dgpml_basis_destroy(basis);
    return solver;
}

static void apply_edits(const uint8_t *data, size_t size, size_t first_seal, tape *t) {
    t->size += (size_t)(4 * (int8_t)data[1]);
    if (t->size > CAPACITY || t->size < 2 * WORD)
        t->size = 2 * WORD;
    for (size_t i = 2; i + EDIT <= size; i += EDIT)
        memcpy(t->bytes + (data[i] + 256U * data[i + 1]) % (t->size / WORD) * WORD, data + i + 2,
               WORD);
    if (data[0] & BROKEN_SEALS)
        return;
    seal(t, first_seal);
    seal(t, t->size - WORD);
}

static bool loads(dgpml_solver *solver, unsigned flags, tape *t) {
    if (!(flags & FROM_FILE)) {
        const dgpml_status status = load(solver, t);
        return status != DGPML_ERR_CALLBACK && accepted(status);
    }
    if (!(flags & BROKEN_TRAILER))
        put_word(t->bytes + t->size, t->size);
    return accepted(dgpml_checkpoint_read(solver, file_of(t->bytes, t->size + WORD)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static dgpml_solver *solvers[KINDS][2];
    static tape genuine[KINDS][2], edited, after;
    static size_t first_seal;
    if (size < 2)
        data = (const uint8_t *)"\0";
    const int kind = (data[0] >> FIRST_KIND_BIT) % KINDS, into = (data[0] & INTO_SINGLE) != 0;
    for (int p = DGPML_DOUBLE; p <= DGPML_SINGLE && !solvers[kind][p]; p++) {
        solvers[kind][p] = make_solver(kind, (dgpml_precision)p);
        save(solvers[kind][p], &genuine[kind][p]);
        first_seal = find_first_seal(&genuine[kind][p]);
    }
    dgpml_solver *solver = solvers[kind][into];
    tape *own = &genuine[kind][into];
    edited = genuine[kind][(data[0] & OF_SINGLE) != 0];
    apply_edits(data, size, first_seal, &edited);

    const bool loaded = loads(solver, data[0], &edited);
    save(solver, &after);
    if (!loaded) {
        EXPECT(after.size == own->size && memcmp(after.bytes, own->bytes, own->size) == 0);
        return 0;
    }
    EXPECT(load(solver, &after) == DGPML_OK);
    const dgpml_status status = dgpml_solver_step(solver, 0.1);
    if (status != DGPML_ERR_UNSTABLE)
        accepted(status);
    EXPECT(load(solver, own) == DGPML_OK);
    return 0;
}
