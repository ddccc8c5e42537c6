/* One shot of a plan. */
#include "survey/plan/plan.h"

#include <stdlib.h>

dgpml_status dgpml_shot_plan_create(const dgpml_plan *plan, size_t index, shot_plan *shot) {
    *shot = (shot_plan){.index = index};
    REQUIRE(plan);
    if (index >= plan->layout.shots)
        return FAIL(DGPML_ERR_ARGUMENT, "shot is %zu; the plan has %zu, counted from 0", index,
                    plan->layout.shots);
    TRY(dgpml_acquisition_select(&plan->earth, &plan->layout, index, &shot->layout));
    return dgpml_aperture_cut(plan->opt, &plan->earth, &shot->layout, &plan->mesh, &shot->box,
                              &shot->mesh);
}

void dgpml_shot_plan_free(shot_plan *shot) {
    free(shot->layout.receivers.positions);
    mesh_plan_free(&shot->mesh);
}

dgpml_status dgpml_plan_check_shots(const dgpml_plan *plan, size_t first, size_t shots) {
    const size_t all = plan->layout.shots;
    if (shots == 0 || first >= all || shots > all - first)
        return FAIL(DGPML_ERR_ARGUMENT, "first is %zu and shots is %zu, but the plan has %zu",
                    first, shots, all);
    return DGPML_OK;
}

dgpml_status dgpml_plan_check_gathers(const dgpml_plan *plan, size_t first, size_t shots,
                                      size_t count) {
    TRY(dgpml_plan_check_shots(plan, first, shots));
    size_t expected = 0;
    for (size_t i = first; i < first + shots; i++)
        expected += gather_size(&plan->layout, i);
    return dgpml_check_count("the array of gathers", count, expected);
}

void dgpml_shot_material(const dgpml_plan *plan, const shot_plan *shot,
                         const dgpml_material *material, const model *seen, earth_part *part) {
    dgpml_earth_part(&plan->earth, material, &shot->box, (dgpml_sampling)plan->opt->sampling,
                     seen ? has_solids(seen) : is_elastic(material), part);
    if (seen && model_is_uniform(seen))
        part->material =
            uniform_material(seen->density.least, seen->speed.least, seen->shear.least);
    dgpml_earth_part_loss(&plan->earth, &shot->box, (dgpml_sampling)plan->opt->sampling,
                          seen && loss_is_uniform(&seen->loss) ? seen->loss.most : NULL, part);
}
