/* What the planner knows of the earth's loss. */
#ifndef DGPML_SURVEY_EARTH_LOSS_VALUES_H
#define DGPML_SURVEY_EARTH_LOSS_VALUES_H

#include "model/material.h"

/* Of P waves and of S waves, in 1 / Q or as absorption. */
enum { P_WAVES, S_WAVES, WAVE_KINDS };

typedef struct {
    double least[WAVE_KINDS], most[WAVE_KINDS]; /* those of S waves in solids alone; or 0 */
    double strongest; /* 1 / Q, or the absorption times its wave's speed */
    double strongest_at[3];
    bool strongest_is_shear;
    uint64_t checksum;
    double power, scale; /* of the material's law */
} loss_values;

static inline bool has_loss(const loss_values *loss) {
    return loss->strongest > 0;
}

static inline bool loss_is_uniform(const loss_values *loss) {
    return loss->least[P_WAVES] == loss->most[P_WAVES] &&
           loss->least[S_WAVES] == loss->most[S_WAVES];
}

/* The flag that gives such values. */
static inline const char *loss_name(double power, bool of_shear) {
    return power > 0 ? "absorption" : of_shear ? "shear_quality" : "quality";
}

/* The mechanisms that a plan has fitted. There are none without loss. */
typedef struct {
    dgpml_attenuation law;
    relaxation_fit fit;
    double leapfrog_step; /* that the fit allows for, or 0 */
    double slowing;       /* the speed given over that of the shortest waves; at least 1 */
    double speed_factor;  /* the unrelaxed speed over that given, where the loss is greatest */
    double error;         /* that the fit is expected to leave in a trace */
} planned_loss;

#endif
