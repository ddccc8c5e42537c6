/* The plan handle, and one shot of it. */
#ifndef DGPML_SURVEY_PLAN_PLAN_H
#define DGPML_SURVEY_PLAN_PLAN_H

#include "survey/choices/aperture.h"
#include "survey/choices/dealing.h"

/* The traces next to a source that no correction reaches, in the first shot that was seen to have
 * any. Rows count from 0. */
typedef struct {
    size_t count, shot, first_row;
    double farthest;
} near_doubt;

/* What a plan for gradients holds fixed besides its mesh. */
typedef struct {
    double step;
    double (*strengths)[6];    /* of the layers; with an aperture, for each shot */
    struct box_samples *model; /* the plan's own, for the impedances of exact gradients; or NULL */
} held_choices;

struct dgpml_plan {
    dgpml_survey *opt; /* its own copy */
    model earth;
    initial_pressure initial;
    acquisition layout;
    mesh_plan mesh;
    double most_nodes, solver_bytes, trace_bytes; /* of the largest shot */
    double shallowest_cut;                        /* the least depth at which an aperture ends */
    near_doubt unsure;
    int ranks;
    dealing deal;
    held_choices *held;       /* NULL unless it is for gradients */
    const dgpml_plan *lender; /* of all but the wavelet, or NULL */
};

typedef struct {
    size_t index;
    acquisition layout;
    mesh_plan mesh;
    sample_box box;
} shot_plan;

/* A zeroed shot is safe to free, as is one that failed. */
dgpml_status dgpml_shot_plan_create(const dgpml_plan *plan, size_t index, shot_plan *shot);
void dgpml_shot_plan_free(shot_plan *shot);

/* Whether the plan expects a material to be simpler than its kind: a grid of equal samples or equal
 * losses, or an elastic one without shear. Only then is a scan of it heeded. */
static inline bool expects_simpler(const dgpml_plan *plan, const dgpml_material *material) {
    return model_is_uniform(&plan->earth) || (is_elastic(material) && !has_solids(&plan->earth)) ||
           (material->loss && loss_is_uniform(&plan->earth.loss));
}

/* The material of the shot's solver. If `seen`, a scan of it, is uniform or has no solids, then so
 * is the part. */
void dgpml_shot_material(const dgpml_plan *plan, const shot_plan *shot,
                         const dgpml_material *material, const model *seen, earth_part *part);

/* Describes another material, and refuses it unless it has the plan's grid. */
dgpml_status dgpml_plan_check_grid(const dgpml_plan *plan, const dgpml_material *material,
                                   model *seen);

/* Refuses a scanned material with a loss, unless the plan has mechanisms. */
dgpml_status dgpml_plan_check_loss(const dgpml_plan *plan, const model *seen);

/* Scans a material that dgpml_plan_check_grid() has described, and refuses it as the plan's options
 * ask. Of the scan, `seen` keeps only the extremes. Collective. */
dgpml_status dgpml_plan_admit(const transport *team, const dgpml_plan *plan,
                              const dgpml_material *material, model *seen);

/* These refuse a range of shots that the plan lacks, and a `count` other than their values'. */
dgpml_status dgpml_plan_check_shots(const dgpml_plan *plan, size_t first, size_t shots);
dgpml_status dgpml_plan_check_gathers(const dgpml_plan *plan, size_t first, size_t shots,
                                      size_t count);

#endif
