/* Numbers or text of any length, gathered for a host. */
#include "base/text/answer.h"

#include "base/memory.h"
#include "base/system/system.h"
#include "base/text/parse.h"
#include "base/text/phrase.h"

#include <stdlib.h>
#include <string.h>

void dgpml_put(answer *a, double number) {
    if (a->status != DGPML_OK)
        return;
    double *grown = dgpml_grow(a->numbers, &a->number_room, a->count + 1, sizeof *grown);
    if (grown)
        (a->numbers = grown)[a->count++] = number;
    else
        a->status = DGPML_ERR_MEMORY;
}

void dgpml_put_all(answer *a, size_t count, const double *numbers) {
    for (size_t i = 0; i < count; i++)
        dgpml_put(a, numbers[i]);
}

void dgpml_say(answer *a, const char *format, ...) {
    if (a->status != DGPML_OK)
        return;
    char *grown = dgpml_grow(a->text, &a->text_room, a->length + MESSAGE_SIZE, 1);
    if (!grown) {
        a->status = DGPML_ERR_MEMORY;
        return;
    }
    a->text = grown;
    va_list arguments;
    va_start(arguments, format);
    dgpml_system_format(grown + a->length, MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    a->length += strlen(grown + a->length);
}

/* A whole number of a pair gets a point, lest "7,5" be taken for a decimal comma. */
void dgpml_say_exactly(answer *a, size_t count, const double *numbers) {
    for (size_t i = 0; i < count; i++) {
        phrase p = dgpml_phrase("%.15g", numbers[i]);
        double back;
        if (!dgpml_parse_number(p.text, &back) || back != numbers[i])
            p = dgpml_phrase("%.17g", numbers[i]);
        dgpml_say(a, "%s%s%s", i ? "," : "", p.text,
                  count == 2 && !strpbrk(p.text, ".e") ? ".0" : "");
    }
}

static dgpml_status check_room(const answer *a, const void *place, size_t capacity, size_t needed) {
    TRY(a->status);
    if (place && capacity < needed)
        return FAIL(DGPML_ERR_ARGUMENT, "capacity is %zu, but it takes %zu", capacity, needed);
    return DGPML_OK;
}

dgpml_status dgpml_answer_numbers(answer *a, size_t capacity, double *values, size_t *count) {
    const dgpml_status status = check_room(a, values, capacity, a->count);
    if (status == DGPML_OK) {
        if (values && a->count)
            memcpy(values, a->numbers, a->count * sizeof *values);
        *count = a->count;
    }
    dgpml_answer_free(a);
    return status;
}

dgpml_status dgpml_answer_text(answer *a, size_t capacity, char *text, size_t *length) {
    if (!a->text)
        dgpml_say_exactly(a, a->count, a->numbers);
    const dgpml_status status = check_room(a, text, capacity, a->length + 1);
    if (status == DGPML_OK) {
        if (text)
            memcpy(text, a->text ? a->text : "", a->length + 1);
        *length = a->length;
    }
    dgpml_answer_free(a);
    return status;
}

void dgpml_answer_free(answer *a) {
    free(a->numbers);
    free(a->text);
}
