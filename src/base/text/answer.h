/* Numbers or text of any length, gathered for a host that has asked for them. */
#ifndef DGPML_BASE_TEXT_ANSWER_H
#define DGPML_BASE_TEXT_ANSWER_H

#include "base/error.h"

/* It starts zeroed. After a failure it takes no more, and keeps the status for the end. */
typedef struct {
    dgpml_status status;
    double *numbers;
    size_t count, number_room;
    char *text;
    size_t length, text_room;
} answer;

void dgpml_put(answer *a, double number);
void dgpml_put_all(answer *a, size_t count, const double *numbers);
CHECKED_FORMAT(2, 3) void dgpml_say(answer *a, const char *format, ...);

/* Says the numbers, parted by commas, so that they read back exactly. */
void dgpml_say_exactly(answer *a, size_t count, const double *numbers);

/* These hand it over as dgpml/survey.h describes, and free it. */
dgpml_status dgpml_answer_numbers(answer *a, size_t capacity, double *values, size_t *count);
dgpml_status dgpml_answer_text(answer *a, size_t capacity, char *text, size_t *length);

void dgpml_answer_free(answer *a);

#endif
