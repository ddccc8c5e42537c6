/* A survey's options in one text. */
#ifndef DGPML_TESTS_OPTIONS_H
#define DGPML_TESTS_OPTIONS_H

#include <dgpml/survey.h>
#include <string.h>

/* Takes NAME=VALUE, parted by blanks. An option without a value is no longer set. */
static inline dgpml_status set_options(dgpml_survey *survey, const char *text) {
    dgpml_status status = DGPML_OK;
    while (status == DGPML_OK && text && *text) {
        char word[400] = {0};
        const size_t length = strcspn(text, " ");
        memcpy(word, text, length);
        text += length + (text[length] == ' ');
        char *value = strchr(word, '=');
        *value++ = 0;
        status = *value ? dgpml_survey_set_text(survey, word, value)
                        : dgpml_survey_set_numbers(survey, word, 0, NULL);
    }
    return status;
}

/* `*out` is to be destroyed also after a failure. */
static inline dgpml_status create_survey(const char *text, dgpml_survey **out) {
    const dgpml_status status = dgpml_survey_create(out);
    return status == DGPML_OK ? set_options(*out, text) : status;
}

#endif
