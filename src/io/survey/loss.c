/* From the options that describe a model's loss to a lossy material, whose band a plan fits. */
#include "io/survey/inputs.h"

#include <dgpml/attenuation.h>
#include <math.h>
#include <stdlib.h>

static const double NEPERS_PER_METRE = 100 * M_LN10 / 20; /* in one dB/cm */
static const double MEGAHERTZ = 1e6;

static dgpml_status check_together(const dgpml_inputs *in) {
    static const int needs[][2] = {{SHEAR_QUALITY, SHEAR_SPEED},
                                   {SHEAR_QUALITY, QUALITY},
                                   {ABSORPTION_POWER, ABSORPTION},
                                   {ABSORPTION, ABSORPTION_POWER}};
    for (int option = QUALITY; option <= SHEAR_QUALITY; option++)
        if (is_given(in, option) && is_given(in, ABSORPTION))
            return FAIL(DGPML_ERR_ARGUMENT, "`absorption`: give either this or %s",
                        dgpml_io_subject(option).text);
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        if (is_given(in, needs[i][0]) && !is_given(in, needs[i][1]))
            return FAIL(DGPML_ERR_ARGUMENT, "%s: missing, though %s needs it",
                        dgpml_io_subject(needs[i][1]).text, dgpml_io_subject(needs[i][0]).text);
    return DGPML_OK;
}

static dgpml_status read_law(const dgpml_inputs *in, dgpml_attenuation *law) {
    const char *text = in->text[ABSORPTION_POWER];
    char *end;
    *law = (dgpml_attenuation){.size = sizeof *law};
    if (!text)
        return DGPML_OK;
    law->power = strtod(text, &end);
    if (*end || !(law->power >= 1 && law->power <= 2))
        return FAIL(DGPML_ERR_ARGUMENT, "`absorption_power`: '%s' is no number from 1 to 2",
                    dgpml_abridged(text).text);
    law->scale = NEPERS_PER_METRE / pow(MEGAHERTZ, law->power);
    return DGPML_OK;
}

static int option_of_p_waves(const dgpml_inputs *in) {
    return is_given(in, ABSORPTION) ? ABSORPTION : QUALITY;
}

static int option_of_s_waves(const dgpml_inputs *in) {
    return is_given(in, SHEAR_QUALITY) ? SHEAR_QUALITY : option_of_p_waves(in);
}

static int read_window(const size_t *first, const size_t *count, void *loss, void *shear_loss,
                       void *user) {
    const dgpml_inputs *in = user;
    return dgpml_io_read_property(in, option_of_p_waves(in), first, count, loss) ||
           (shear_loss && is_given(in, SHEAR_SPEED) &&
            dgpml_io_read_property(in, option_of_s_waves(in), first, count, shear_loss));
}

static dgpml_status check_constant(const dgpml_inputs *in, int option) {
    const double value = in->properties[option].value;
    if (!is_given(in, option) || is_sampled(in, option) || value == 0)
        return DGPML_OK;
    if (option == ABSORPTION && !(value > 0 && isfinite(value)))
        return FAIL(DGPML_ERR_ARGUMENT, "`absorption`: %g is not positive and finite, nor 0",
                    value);
    if (option != ABSORPTION && !(value >= 5))
        return FAIL(DGPML_ERR_ARGUMENT, "%s: %g must be at least 5, or 0 for no loss%s",
                    dgpml_io_subject(option).text, value,
                    value > 0 && value <= 0.2 ? "; is it 1 / Q?" : "");
    return DGPML_OK;
}

static bool is_lossless(const dgpml_inputs *in, int option) {
    const double value = in->properties[option].value;
    return !is_sampled(in, option) && (value == 0 || isinf(value));
}

dgpml_status dgpml_io_add_loss(dgpml_inputs *in, dgpml_material **material) {
    const int of_p = option_of_p_waves(in), of_s = option_of_s_waves(in);
    dgpml_attenuation law;
    TRY(check_together(in));
    TRY(read_law(in, &law));
    for (int option = QUALITY; option <= ABSORPTION; option++)
        TRY(check_constant(in, option));
    if (is_lossless(in, of_p) && is_lossless(in, of_s))
        return DGPML_OK;
    dgpml_material *base = *material;
    const double shear_loss = is_given(in, SHEAR_SPEED) ? in->properties[of_s].value : 0;
    const dgpml_status status =
        is_sampled(in, of_p) || is_sampled(in, of_s)
            ? dgpml_material_create_lossy_windowed(base, &law, &in->grid, read_window, in, material)
            : dgpml_material_create_lossy_uniform(base, &law, in->properties[of_p].value,
                                                  shear_loss, material);
    dgpml_material_destroy(base);
    return dgpml_blame(status, dgpml_io_subject(of_p).text);
}
