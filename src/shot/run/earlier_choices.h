/* Resumes a run of another release, whose planner may have chosen otherwise. */
#ifndef SHOT_EARLIER_CHOICES_H
#define SHOT_EARLIER_CHOICES_H

#include "shot/job.h"

/* With --resume, plans again with the choices that such a run's record states, if the command is
 * the same and they give its set-up. */
bool take_up_earlier_choices(job *j);

#endif
