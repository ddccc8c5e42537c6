/* Checks the tables of the top and the horizons, and lays them on the model's columns. */
#include "survey/relief/given.h"

#include "base/memory.h"

phrase dgpml_boundary_phrase(const boundary *b) {
    if (b->kind == GIVEN_HORIZON)
        return dgpml_phrase("`horizons`: horizon %d", b->number);
    return dgpml_phrase("`%s`: %s", dgpml_boundary_option(b),
                        b->kind == FOUND_FLOOR  ? "the sea floor"
                        : b->kind == LEVEL_FACE ? "one of them"
                                                : "the top");
}

phrase dgpml_column_phrase(const model *earth, const double *x) {
    const double mapped[] = {dgpml_to_map(earth, 0, x[0]), dgpml_to_map(earth, 1, x[1])};
    return earth->dim == 2 ? dgpml_phrase("x = %.9g", mapped[0]) : dgpml_point_phrase(2, mapped);
}

dgpml_status dgpml_relief_begin(const dgpml_survey *opt, model *earth) {
    if (earth->relief)
        return DGPML_OK;
    relief *r = earth->relief = dgpml_allocate(1, sizeof *r);
    if (!r)
        return DGPML_ERR_MEMORY;
    r->dim = earth->dim;
    r->count = 1;
    r->free_top = opt->free_surface;
    r->spacing = earth->spacing[earth->dim - 1];
    r->at[0].raw = (sheet){{earth->shape[0], earth->dim == 3 ? earth->shape[1] : 1},
                           {earth->spacing[0], earth->spacing[1]},
                           NULL};
    return DGPML_OK;
}

static dgpml_status take_rows(const model *earth, size_t count, const double *values, boundary *b) {
    const int dim = earth->dim;
    depth_table *t = &b->table;
    if (!(t->rows = dgpml_allocate(count, sizeof *t->rows)))
        return DGPML_ERR_MEMORY;
    for (t->count = 0; t->count < count; t->count++, values += dim) {
        depth_row *row = t->rows + t->count;
        for (int axis = 0; axis < dim; axis++) {
            double *own = axis == dim - 1 ? &row->depth : &row->x[axis];
            *own = dgpml_from_map(earth, axis, values[axis]);
            if (!(fabs(*own) <= 1e6 * model_longest_side(earth)))
                return FAIL(DGPML_ERR_ARGUMENT, "%s has %g in row %zu, far from the model",
                            dgpml_boundary_phrase(b).text, values[axis], t->count + 1);
        }
    }
    const depth_row *twice = dgpml_table_arrange(t);
    if (twice)
        return FAIL(DGPML_ERR_ARGUMENT, "%s has two depths at %s", dgpml_boundary_phrase(b).text,
                    dgpml_column_phrase(earth, twice->x).text);
    return DGPML_OK;
}

static dgpml_status lay_on_columns(const model *earth, boundary *b) {
    const depth_table *t = &b->table;
    const double bottom = earth->extent[earth->dim - 1];
    double slack[2], x[2];
    for (int axis = 0; axis < 2; axis++)
        slack[axis] = fmin(0.5 * earth->spacing[axis], 0.01 * earth->extent[axis]);
    sheet columns = earth->relief->at[0].raw;
    columns.depth = NULL;
    TRY(dgpml_sheet_copy(&columns, &b->raw));
    for (size_t i = 0; i < sheet_nodes(&columns); i++) {
        sheet_place(&columns, i, x);
        if (!dgpml_table_covers(t, x, slack))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "%s does not cover the model at %s; its rows reach from %s to %s",
                        dgpml_boundary_phrase(b).text, dgpml_column_phrase(earth, x).text,
                        dgpml_column_phrase(earth, t->low).text,
                        dgpml_column_phrase(earth, t->high).text);
        b->raw.depth[i] = dgpml_table_depth(t, x);
        if (b->kind == GIVEN_TOP && b->raw.depth[i] >= bottom)
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`surface`: at %s its depth, %g, is not above the model's bottom, %g",
                        dgpml_column_phrase(earth, x).text,
                        dgpml_to_map(earth, earth->dim - 1, b->raw.depth[i]),
                        dgpml_to_map(earth, earth->dim - 1, bottom));
    }
    if (dgpml_sheet_range(&b->raw).least >= bottom)
        return FAIL(DGPML_ERR_ARGUMENT, "%s lies wholly below the model's bottom, %g",
                    dgpml_boundary_phrase(b).text, dgpml_to_map(earth, earth->dim - 1, bottom));
    return DGPML_OK;
}

static dgpml_status check_rows(const char *name, const number_list *given, int dim) {
    if (given->count % dim)
        return FAIL(DGPML_ERR_ARGUMENT, "`%s`: %d numbers are no whole number of rows of %s", name,
                    given->count, dim == 2 ? "x and depth" : "x, y and depth");
    return DGPML_OK;
}

static dgpml_status take_horizons(const dgpml_survey *opt, model *earth) {
    const int whole_rows = opt->horizons.count / earth->dim;
    double rows = whole_rows, total = 0;
    const number_list counts =
        opt->horizon_counts.count ? opt->horizon_counts : (number_list){.count = 1, .at = &rows};
    for (int i = 0; i < counts.count; i++)
        total += counts.at[i];
    if (total != rows)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`horizon_counts`: they add up to %.0f, but the `horizons` have %.0f rows",
                    total, rows);
    if (counts.count > MOST_HORIZONS)
        return FAIL(DGPML_ERR_LIMIT, "`horizons`: %d are more than the limit, %d", counts.count,
                    MOST_HORIZONS);
    const double *values = opt->horizons.at;
    for (int i = 0; i < counts.count; values += (size_t)counts.at[i++] * (size_t)earth->dim) {
        boundary *b = &earth->relief->at[earth->relief->count++];
        *b = (boundary){.kind = GIVEN_HORIZON, .number = i + 1};
        TRY(take_rows(earth, (size_t)counts.at[i], values, b));
        TRY(lay_on_columns(earth, b));
    }
    return DGPML_OK;
}

dgpml_status dgpml_relief_take_given(const dgpml_survey *opt, model *earth) {
    if (!opt->surface.count && !opt->horizons.count)
        return DGPML_OK;
    TRY(check_rows("surface", &opt->surface, earth->dim));
    TRY(check_rows("horizons", &opt->horizons, earth->dim));
    TRY(dgpml_relief_begin(opt, earth));
    if (opt->surface.count) {
        boundary *top = earth->relief->at;
        top->kind = GIVEN_TOP;
        TRY(take_rows(earth, (size_t)(opt->surface.count / earth->dim), opt->surface.at, top));
        TRY(lay_on_columns(earth, top));
    }
    return opt->horizons.count ? take_horizons(opt, earth) : DGPML_OK;
}
