/* Checks a gather and writes it in the format asked for. */
#include "base/check.h"
#include "base/text/phrase.h"
#include "io/output/segy.h"
#include "io/plain.h"

static dgpml_status choose_format(const char *path, dgpml_format *format) {
    if (*format == DGPML_FORMAT_AUTO)
        *format = dgpml_io_format_of_name(path);
    if (*format == DGPML_FORMAT_AUTO)
        return FAIL(DGPML_ERR_ARGUMENT, "%s does not end in .npy, .csv, .sgy or .segy", path);
    if (*format != DGPML_FORMAT_NPY && *format != DGPML_FORMAT_CSV && *format != DGPML_FORMAT_SEGY)
        return FAIL(DGPML_ERR_ARGUMENT, "the format is %s; a gather is npy, csv or segy",
                    dgpml_format_name(*format) ? dgpml_format_name(*format) : "unknown");
    return DGPML_OK;
}

static dgpml_status check_content(dgpml_format format, const dgpml_gather *gather) {
    if (gather->receivers == 0 || gather->samples == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "the gather has %s of %s; it is empty",
                    dgpml_counted(gather->receivers, "receiver").text,
                    dgpml_counted(gather->samples, "sample").text);
    if (gather->receivers > SIZE_MAX / sizeof(double) / gather->samples)
        return FAIL(DGPML_ERR_LIMIT, "a gather of %s of %s is more than any memory",
                    dgpml_counted(gather->receivers, "receiver").text,
                    dgpml_counted(gather->samples, "sample").text);
    TRY(dgpml_check_finite("start", gather->start));
    TRY(dgpml_check_positive("interval", gather->interval));
    TRY(dgpml_check_finite("the last time",
                           gather->start + gather->interval * (double)(gather->samples - 1)));
    for (size_t r = 0; format == DGPML_FORMAT_CSV && gather->names && r < gather->receivers; r++)
        if (!gather->names[r])
            return FAIL(DGPML_ERR_ARGUMENT, "names[%zu] is NULL", r);
    return format == DGPML_FORMAT_SEGY ? dgpml_io_check_segy(gather) : DGPML_OK;
}

static dgpml_status accept(const char *path, dgpml_format *format, const dgpml_gather *given,
                           dgpml_gather *gather) {
    TRY(dgpml_read_struct("dgpml_gather", given, offsetof(dgpml_gather, surface_depth),
                          sizeof *gather, gather));
    TRY(choose_format(path, format));
    RETURN_PLAINLY(check_content(*format, gather));
}

static uint64_t least_bytes(dgpml_format format, const dgpml_gather *gather) {
    const uint64_t each = format == DGPML_FORMAT_NPY ? 8 : format == DGPML_FORMAT_SEGY ? 4 : 2;
    return each * gather->receivers * gather->samples;
}

static dgpml_status put_csv(output_file *file, const dgpml_gather *gather, const double *values) {
    TRY(dgpml_io_print(file, "time"));
    for (size_t r = 0; r < gather->receivers; r++) {
        TRY(dgpml_io_put(file, 1, ","));
        TRY(gather->names ? dgpml_io_put_csv_text(file, gather->names[r])
                          : dgpml_io_print(file, "receiver_%zu", r + 1));
    }
    for (size_t s = 0; s < gather->samples; s++) {
        /* Fifteen digits hide the rounding of the product. */
        TRY(dgpml_io_print(file, "\n%.15g", gather->start + gather->interval * (double)s));
        for (size_t r = 0; r < gather->receivers; r++) {
            TRY(dgpml_io_put(file, 1, ","));
            TRY(dgpml_io_put_number(file, values[r * gather->samples + s]));
        }
    }
    return dgpml_io_put(file, 1, "\n");
}

dgpml_status dgpml_gather_check(const char *path, dgpml_format format, const dgpml_gather *gather) {
    REQUIRE(path);
    REQUIRE(gather);
    dgpml_gather ours;
    TRY(accept(path, &format, gather, &ours));
    return dgpml_io_check_output(path, least_bytes(format, &ours));
}

dgpml_status dgpml_gather_write(const char *path, dgpml_format format, const dgpml_gather *gather,
                                const double *values) {
    REQUIRE(path);
    REQUIRE(gather);
    REQUIRE(values);
    dgpml_gather ours;
    TRY(accept(path, &format, gather, &ours));
    if (format == DGPML_FORMAT_NPY)
        return dgpml_npy_write(path, 2, (size_t[]){ours.receivers, ours.samples}, DGPML_DOUBLE,
                               values);
    output_file file;
    TRY(dgpml_io_open_output(path, least_bytes(format, &ours), &file));
    RETURN_PLAINLY(dgpml_io_close_output(
        &file, format == DGPML_FORMAT_CSV ? put_csv(&file, &ours, values)
                                          : dgpml_io_put_segy(&file, &ours, NULL, values)));
}
