/* The constructors of lossy materials. */
#include "model/loss.h"

#include "base/float_scope.h"
#include "base/memory.h"

#include <stdlib.h>

static const double USUAL_TOLERANCE = 0.01, USUAL_QUALITY = 50, WIDEST_BAND = 1e4;

static const wave_equation TWO_NUMBERS[] = {{.dim = 2, .fields = 2}, {.dim = 3, .fields = 2}};

static void copy_values(const wave_equation *e, const double *properties, double *coefficients) {
    for (int k = 0; k < e->fields; k++)
        coefficients[k] = properties[k];
}

static const char *quality_fault(double value) {
    return isgreaterequal(value, LEAST_QUALITY) || fpclassify(value) == FP_ZERO
               ? NULL
               : "a quality factor must be at least 5, or 0 for no loss";
}

static const char *absorption_fault(double value) {
    return is_within(value, 0, 1e60) ? NULL : "it must be finite and not negative";
}

#define LOSS_PHYSICS                                                                               \
    .name = "losses", .in = {&TWO_NUMBERS[0], &TWO_NUMBERS[1]}, .properties = 2,                   \
    .property = {"loss", "shear_loss"}, .coefficients = copy_values

/* A host's Q is inverted as it comes in. */
static const wave_physics QUALITIES = {LOSS_PHYSICS, .optional_fault = quality_fault,
                                       .inverts = true};
const wave_physics dgpml_losses = {LOSS_PHYSICS, .optional_fault = absorption_fault};

static dgpml_status read_band(dgpml_attenuation *law) {
    if (fpclassify(law->reference_frequency) != FP_ZERO)
        TRY(dgpml_check_range("reference_frequency", law->reference_frequency, 1e-60, 1e60));
    if (fpclassify(law->lowest_frequency) == FP_ZERO &&
        fpclassify(law->highest_frequency) == FP_ZERO)
        return DGPML_OK;
    TRY(dgpml_check_range("lowest_frequency", law->lowest_frequency, 1e-60, 1e60));
    TRY(dgpml_check_range("highest_frequency", law->highest_frequency, law->lowest_frequency,
                          WIDEST_BAND * law->lowest_frequency));
    if (law->reference_frequency == 0)
        law->reference_frequency = sqrt(law->lowest_frequency * law->highest_frequency);
    return dgpml_check_range("reference_frequency", law->reference_frequency,
                             law->lowest_frequency / WIDEST_BAND,
                             law->highest_frequency * WIDEST_BAND);
}

static double or_default(double value, double usual) {
    return fpclassify(value) == FP_ZERO ? usual : value;
}

static dgpml_status read_law(const dgpml_attenuation *given, dgpml_attenuation *law) {
    TRY(dgpml_read_struct("dgpml_attenuation", given, offsetof(dgpml_attenuation, power),
                          sizeof *law, law));
    if (fpclassify(law->power) != FP_ZERO)
        TRY(dgpml_check_range("power", law->power, 1, 2));
    law->scale = or_default(law->scale, 1);
    law->tolerance = or_default(law->tolerance, USUAL_TOLERANCE);
    law->least_quality = or_default(law->least_quality, USUAL_QUALITY);
    TRY(dgpml_check_range("scale", law->scale, 1e-60, 1e60));
    TRY(dgpml_check_range("tolerance", law->tolerance, 1e-8, 1));
    TRY(dgpml_check_range("least_quality", law->least_quality, LEAST_QUALITY, 1e60));
    return read_band(law);
}

static dgpml_status add_loss(const dgpml_attenuation *law, dgpml_material values,
                             const dgpml_grid *grid, const void *const *arrays,
                             dgpml_material *material) {
    struct material_loss *loss = material->loss = dgpml_allocate(1, sizeof *loss);
    if (!loss)
        return DGPML_ERR_MEMORY;
    TRY(read_law(law, &loss->law));
    values.physics = loss->law.power == 0 ? &QUALITIES : &dgpml_losses;
    TRY(dgpml_material_make(values, grid, arrays, &loss->values));
    if (loss->law.highest_frequency > 0)
        dgpml_fit_relaxation(&(relaxation_goal){.law = loss->law}, &loss->fit);
    return DGPML_OK;
}

static dgpml_status create(const dgpml_material *base, const dgpml_attenuation *law,
                           dgpml_material values, const dgpml_grid *grid, const void *const *arrays,
                           dgpml_material **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(base);
    REQUIRE(law);
    if (arrays && !arrays[0])
        return FAIL(DGPML_ERR_ARGUMENT, "loss is NULL");
    if (base->loss)
        return FAIL(DGPML_ERR_ARGUMENT, "base has a loss already");
    if (!is_mechanical(base))
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s do not combine with attenuation%s",
                    base->physics->name,
                    equation_in(base->physics, 2)->conducts ? "; they have a conductivity" : "");
    dgpml_material *material;
    TRY(dgpml_material_copy(base, &material));
    const dgpml_status status = add_loss(law, values, grid, arrays, material);
    if (status == DGPML_OK)
        *out = material;
    else
        dgpml_material_destroy(material);
    return status;
}

dgpml_status dgpml_material_create_lossy_uniform(const dgpml_material *base,
                                                 const dgpml_attenuation *law, double loss,
                                                 double shear_loss, dgpml_material **out) {
    const dgpml_material values = {.kind = MATERIAL_UNIFORM, .uniform = {loss, shear_loss}};
    return create(base, law, values, NULL, NULL, out);
}

dgpml_status dgpml_material_create_lossy_function(const dgpml_material *base,
                                                  const dgpml_attenuation *law, dgpml_loss_fn fn,
                                                  void *user, dgpml_material **out) {
    const dgpml_material values = {.kind = MATERIAL_FUNCTION, .fn = fn, .user = user};
    return create(base, law, values, NULL, NULL, out);
}

dgpml_status dgpml_material_create_lossy_grid(const dgpml_material *base,
                                              const dgpml_attenuation *law, const dgpml_grid *grid,
                                              const void *loss, const void *shear_loss,
                                              dgpml_material **out) {
    const bool solid = base && base->physics->id == DGPML_ELASTIC;
    const void *arrays[MAX_PROPERTIES] = {loss, !solid ? NULL : shear_loss ? shear_loss : loss};
    return create(base, law, (dgpml_material){.kind = MATERIAL_GRID}, grid, arrays, out);
}

dgpml_status dgpml_material_create_lossy_windowed(const dgpml_material *base,
                                                  const dgpml_attenuation *law,
                                                  const dgpml_grid *grid, dgpml_loss_window_fn fn,
                                                  void *user, dgpml_material **out) {
    const dgpml_material values = {.kind = MATERIAL_WINDOWED, .window_fn = fn, .user = user};
    return create(base, law, values, grid, NULL, out);
}

dgpml_status dgpml_material_get_relaxation(const dgpml_material *material,
                                           dgpml_relaxation *relaxation) {
    OWN_FLOAT_MODE;
    REQUIRE(material);
    REQUIRE(relaxation);
    dgpml_relaxation ours = {.speed_factor = 1};
    if (material->loss && material->loss->fit.mechanisms) {
        const relaxation_fit *fit = &material->loss->fit;
        ours.mechanisms = (size_t)fit->mechanisms;
        ours.error = fit->error;
        ours.speed_factor =
            sqrt(1 + dgpml_relaxation_weights(fit, 1 / material->loss->law.least_quality).rise);
        for (int l = 0; l < fit->mechanisms; l++)
            ours.frequencies[l] = fit->rate[l] / (2 * M_PI);
    }
    return dgpml_write_struct("dgpml_relaxation", &ours, offsetof(dgpml_relaxation, frequencies),
                              sizeof ours, relaxation);
}
