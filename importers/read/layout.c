#include "importers/read/layout.h"

#include "base/names.h"
#include "importers/read/heading_row.h"

#include <limits.h>
#include <stdlib.h>

/* Rows read of each worksheet, to tell whether it is the one. */
enum {
    TRIAL_ROWS = 200
};

static bool fail_in(const lw_sheet *sheet, lw_error *error)
{
    if (sheet->source && sheet->source->is_workbook && sheet->source->views.count > 1 &&
        sheet->columns.count > 0)
        return LW_FAIL_AT(error, "%s, sheet '%s'", lw_sheet_name(sheet),
                          sheet->source->views.items[sheet->view]);
    return LW_FAIL_AT(error, "%s", lw_sheet_name(sheet));
}

static void forget_layout(lw_sheet *sheet)
{
    lw_columns_free(&sheet->columns);
    lw_sheet_forget_bad_cells(sheet);
    lw_strings_free(&sheet->notes);
    lw_strings_free(&sheet->warnings);
}

/* The gaps in a row of totals would make full columns look patchy. */
static bool is_patchy_total(const lw_sheet *sheet)
{
    const lw_source_row *row = &sheet->source->row;
    bool has_first_gap = false;
    for (size_t i = 0; i < sheet->columns.count; i++)
        has_first_gap |= !*lw_cell_text(row, i) && sheet->columns.items[i].profile.blanks == 0;
    for (size_t i = 0; has_first_gap && i < row->count; i++)
        if (lw_is_total(lw_cell_text(row, i)))
            return true;
    return false;
}

/* After a pass through the rows. */
static void take_remarks_of_source(lw_sheet *sheet)
{
    const lw_source *source = sheet->source;
    for (size_t i = 0; i < source->notes.count; i++)
        lw_sheet_note(sheet, "%s", source->notes.items[i]);
    for (size_t i = 0; i < source->warnings.count; i++)
        lw_sheet_warn(sheet, "%s", source->warnings.items[i]);
    if (sheet->hidden_row_count > 0)
        lw_sheet_warn(sheet,
                      "%ld hidden row%s read like the others, from line %ld; delete any that "
                      "should not count",
                      sheet->hidden_row_count, sheet->hidden_row_count == 1 ? " is" : "s are",
                      sheet->first_hidden_line);
}

static bool read_columns(lw_sheet *sheet, const lw_heading_row *headings, long most_rows,
                         lw_error *error)
{
    forget_layout(sheet);
    sheet->view = headings->view;
    sheet->heading_line = headings->line;
    if (!lw_sheet_rewind(sheet, error))
        return fail_in(sheet, error);
    const lw_source_row *row = &sheet->source->row;
    lw_columns_read(&sheet->columns, row);
    lw_row_status status = LW_ROW_READ;
    while (most_rows-- > 0 &&
           (status = lw_sheet_next_unchecked(sheet, "Reading", error)) == LW_ROW_READ)
        for (size_t i = is_patchy_total(sheet) ? sheet->columns.count : 0; i < sheet->columns.count;
             i++)
            lw_profile_add(&sheet->columns.items[i].profile, lw_cell_text(row, i),
                           lw_cell_type_of(row, i));
    take_remarks_of_source(sheet);
    return status != LW_ROW_FAILED;
}

/* The user may map any heading to any field, but its unit still means what it says. */
static bool check_mapped_units(const lw_sheet *sheet, lw_error *error)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const lw_field *field =
            column->field == LW_IGNORED ? NULL : &sheet->schema->fields[column->field];
        const lw_unit *own = &column->heading.unit;
        lw_unit unit = {.is_percent = own->is_percent, .is_cents = own->is_cents || *own->currency};
        const char *unsuited =
            field && field->type == LW_FIELD_NUMBER ? lw_unsuited_unit(field, &unit) : NULL;
        if (unsuited && column->is_mapped)
            return LW_FAIL(error, LW_BAD_INPUT,
                           "'%.60s' is %s by its heading, so it cannot give %s; take another "
                           "column, or change the heading",
                           column->title, unsuited, field->name);
    }
    return true;
}

static int money_taken(const lw_sheet *sheet)
{
    const lw_file_schema *schema = sheet->schema;
    for (int field = schema->money_field; field < (int)schema->field_count; field++)
        if (schema->fields[field].units & LW_TAKES_MONEY && lw_sheet_column(sheet, field))
            return field;
    return schema->money_field;
}

static void name_rivals(lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->columns.count; i++) {
        lw_file_column *column = &sheet->columns.items[i];
        if (!lw_is_spare(column) || lw_sheet_column(sheet, column->rival))
            continue;
        if (lw_looks_like_money(column))
            column->rival = money_taken(sheet);
        else if (lw_looks_like_quantity(column))
            column->rival = sheet->schema->quantity_field;
    }
}

/* Whether the row taken for the headings is like the rows below it. */
static bool lacks_headings(const lw_sheet *sheet, const lw_heading_row *headings)
{
    bool has_value = false;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const lw_profile *cells = &column->profile;
        lw_profile own = {0};
        lw_profile_add(&own, column->title, LW_CELL_TEXT);
        free(own.sample);
        if (own.dates > 0 && lw_holds_dates(cells))
            return true;
        if (*column->title && own.dates + own.numbers == 0 &&
            (lw_holds_dates(cells) || lw_holds_numbers(cells)))
            return false;
        has_value |= (own.numbers > 0 && lw_holds_numbers(cells)) ||
                     (own.dates + own.numbers > 0 && !cells->sample);
    }
    return has_value && headings->known == 0;
}

static bool fail_for_headings(const lw_sheet *sheet, const char *why, lw_error *error)
{
    return LW_FAIL(error, LW_BAD_INPUT,
                   "%s no headings; add a first line that names each column, in the file's order. "
                   "These need no options: %s",
                   why, sheet->schema->example);
}

static bool assign_fields(lw_sheet *sheet, lw_error *error)
{
    const lw_reading *reading = sheet->reading;
    const bool ok = lw_columns_assign(&sheet->columns, &reading->maps, &reading->sets, error) &&
                    check_mapped_units(sheet, error) && sheet->schema->arrange(sheet, error);
    sheet->styles = lw_settle_styles(&sheet->columns, reading->styles, sheet->source->separator);
    if (ok)
        name_rivals(sheet);
    return ok;
}

static bool find_headings(lw_sheet *sheet, size_t view, lw_heading_row *found, lw_error *error)
{
    return lw_find_heading_row(sheet->source, view, &sheet->fields, &sheet->reading->maps, found,
                               error);
}

static bool is_empty(const lw_heading_row *row)
{
    return row->known + row->words == 0;
}

/* A wrong separator can make a good file look broken, so a failure counts only with no headings. */
static bool choose_separator(lw_sheet *sheet, lw_heading_row *best, lw_error *error)
{
    bool ok = true;
    for (size_t view = 0; view < sheet->source->views.count; view++) {
        lw_heading_row found;
        ok &= find_headings(sheet, view, &found, error);
        if (sheet->source->row.is_too_wide)
            return false;
        if (lw_is_better_heading_row(&found, best))
            *best = found;
    }
    return ok || !is_empty(best);
}

static bool ask_for_sheet(const lw_strings *names, const char *why, lw_error *error)
{
    enum {
        MOST_NAMED = 8
    };
    lw_text list = {0};
    for (size_t i = 0; i < names->count && i < MOST_NAMED; i++)
        lw_text_printf(&list, "%s'%.31s'", i ? ", " : "", names->items[i]);
    lw_error_set(error, LW_BAD_INPUT, "%s; choose with --sheet NAME from %s%s", why,
                 lw_text_string(&list), names->count > MOST_NAMED ? " and others" : "");
    lw_text_free(&list);
    return false;
}

static bool find_named_sheet(lw_sheet *sheet, lw_heading_row *found, lw_error *error)
{
    const lw_strings *names = &sheet->source->views;
    const char *wanted = sheet->reading->sheet;
    for (size_t view = 0; view < names->count; view++)
        if (lw_is_same_name(wanted, names->items[view]))
            return find_headings(sheet, view, found, error);
    char *end = NULL;
    const unsigned long number = strtoul(wanted, &end, 10);
    if (!*end && number >= 1 && number <= names->count)
        return find_headings(sheet, number - 1, found, error);
    char why[96];
    lw_format(why, sizeof why, "it has no sheet '%.60s'", wanted);
    return ask_for_sheet(names, why, error);
}

/* The one sheet that has the columns needed. If none has, the one that comes near, so that the
 * refusal can say what it lacks. */
static bool choose_sheet(lw_sheet *sheet, lw_heading_row *chosen, lw_error *error)
{
    enum {
        FILLED,
        NEAR,
        FITTING,
        GRADES
    };
    const lw_source *source = sheet->source;
    lw_strings names[GRADES] = {0};
    lw_heading_row last[GRADES] = {0};
    bool ok = true;
    for (size_t view = 0; ok && view < source->shown_views; view++) {
        lw_heading_row found;
        lw_error ignored;
        ok = find_headings(sheet, view, &found, error);
        if (!ok || is_empty(&found))
            continue;
        const bool fits = source->shown_views > 1 &&
                          read_columns(sheet, &found, TRIAL_ROWS, &ignored) &&
                          assign_fields(sheet, &ignored);
        const int grade = fits ? FITTING : found.known > 1 ? NEAR : FILLED;
        lw_strings_add(&names[grade], source->views.items[view]);
        last[grade] = found;
    }
    forget_layout(sheet);
    const int best = names[FITTING].count ? FITTING : names[NEAR].count ? NEAR : FILLED;
    *chosen = last[best];
    ok = ok && (names[best].count <= 1 ||
                ask_for_sheet(&names[best],
                              best == FITTING ? "several sheets have the headings"
                                              : "no sheet has all the headings",
                              error));
    for (int grade = 0; grade < GRADES; grade++)
        lw_strings_free(&names[grade]);
    return ok;
}

static bool choose_view(lw_sheet *sheet, lw_heading_row *headings, lw_error *error)
{
    const bool is_named = !lw_is_empty(sheet->reading->sheet);
    if (!sheet->source->is_workbook && is_named)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "it is not a workbook, and has no sheets; leave out --sheet");
    return (!sheet->source->is_workbook ? choose_separator
            : is_named                  ? find_named_sheet
                                        : choose_sheet)(sheet, headings, error) &&
           (!is_empty(headings) || fail_for_headings(sheet, "it is empty, or has", error));
}

bool lw_sheet_remap(lw_sheet *sheet, lw_error *error)
{
    lw_heading_row headings = {0};
    forget_layout(sheet);
    if (!choose_view(sheet, &headings, error))
        return fail_in(sheet, error);
    if (!read_columns(sheet, &headings, LONG_MAX, error))
        return false;
    if (lacks_headings(sheet, &headings)) {
        forget_layout(sheet);
        return fail_for_headings(sheet, "it has", error) || fail_in(sheet, error);
    }
    return (assign_fields(sheet, error) && lw_sheet_rewind(sheet, error)) || fail_in(sheet, error);
}

bool lw_sheet_open(lw_sheet *sheet, const lw_file_schema *schema, const lw_reading *reading,
                   const lw_work_options *work_options, lw_error *error)
{
    *sheet = (lw_sheet){.schema = schema,
                        .reading = reading,
                        .work_options = work_options,
                        .fields = lw_field_list_of(schema->fields, schema->field_count),
                        .columns.fields = &sheet->fields,
                        .source = lw_source_open(&reading->origin, work_options, error)};
    return sheet->source ? lw_sheet_remap(sheet, error) : fail_in(sheet, error);
}

void lw_sheet_close(lw_sheet *sheet)
{
    forget_layout(sheet);
    lw_source_close(sheet->source);
    lw_field_list_free(&sheet->fields);
    *sheet = (lw_sheet){0};
}
