#include "report/imports.h"

#include <math.h>
#include <stdlib.h>

static const char *separator_name(char separator)
{
    return separator == ','    ? "comma"
           : separator == ';'  ? "semicolon"
           : separator == '\t' ? "tab"
           : separator == '|'  ? "bar"
                               : "other";
}

static const char *decimal_name(char decimal)
{
    return decimal == '.' ? "point" : decimal == ',' ? "comma" : "";
}

static const char *date_order_name(char order)
{
    return order == 'd' ? "day first" : order == 'm' ? "month first" : "";
}

static void report_summary(lw_report *report, const lw_import_view *view)
{
    static const lw_column columns[] = {
        {"file", NULL, LW_AS_TEXT},       {"imported", NULL, LW_AS_FLAG},
        {"rows", NULL, LW_AS_WHOLE},      {"bad_rows", NULL, LW_AS_WHOLE},
        {"added", NULL, LW_AS_WHOLE},     {"changed", NULL, LW_AS_WHOLE},
        {"unchanged", NULL, LW_AS_WHOLE}, {"encoding", NULL, LW_AS_TEXT},
        {"separator", NULL, LW_AS_TEXT},  {"decimal", NULL, LW_AS_TEXT},
        {"dates", NULL, LW_AS_TEXT}};
    const lw_sheet *sheet = view->sheet;
    const lw_changes *changes = view->changes;
    lw_table *table = report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_text(table, lw_sheet_name(sheet));
    lw_put_number(table, changes && !view->is_dry_run);
    lw_put_number(table, (double)(view->good_rows + sheet->bad_row_count));
    lw_put_number(table, (double)sheet->bad_row_count);
    lw_put_number(table, changes ? (double)changes->added : NAN);
    lw_put_number(table, changes ? (double)changes->changed : NAN);
    lw_put_number(table, changes ? (double)changes->unchanged : NAN);
    lw_put_text(table, sheet->source.encoding);
    lw_put_text(table, separator_name(sheet->separator));
    lw_put_text(table, decimal_name(sheet->decimal));
    lw_put_text(table, date_order_name(sheet->date_order));

    if (changes)
        lw_report_say(
            report, LW_LEAD, "%s %ld row%s from %s: %ld %s%s added, %ld changed, %ld unchanged.",
            view->is_dry_run ? "Would import" : "Imported", view->good_rows,
            lw_plural((double)view->good_rows), lw_sheet_name(sheet), changes->added, view->noun,
            lw_plural((double)changes->added), changes->changed, changes->unchanged);
    if (changes && sheet->bad_row_count > 0)
        lw_report_say(report, LW_PARAGRAPH, "%ld bad row%s skipped.", sheet->bad_row_count,
                      sheet->bad_row_count == 1 ? " is" : "s are");
    if (view->is_dry_run || !changes)
        lw_report_say(report, LW_PARAGRAPH,
                      "Read as %s, separator %s%s%s%s%s; headings on line %ld.",
                      sheet->source.encoding, separator_name(sheet->separator),
                      sheet->decimal ? ", decimal " : "", decimal_name(sheet->decimal),
                      sheet->date_order ? ", dates " : "", date_order_name(sheet->date_order),
                      sheet->heading_line);
}

static char *remark_on(const lw_sheet *sheet, const lw_sheet_column *column)
{
    if (column->field != LW_IGNORED)
        return lw_copy(column->is_mapped ? "mapped by you" : "");
    const lw_sheet_column *taken = lw_sheet_column_of(sheet, column->rival);
    return taken ? lw_printf("ignored: '%s' was taken for %s", taken->title,
                             sheet->fields[column->rival].name)
                 : lw_copy("ignored");
}

static void report_columns(lw_report *report, const lw_sheet *sheet, bool in_full)
{
    const lw_column columns[] = {{"column", in_full ? "column" : NULL, LW_AS_TEXT},
                                 {"field", in_full ? "read as" : NULL, LW_AS_TEXT},
                                 {"sample", in_full ? "first value" : NULL, LW_AS_TEXT},
                                 {"remark", in_full ? "" : NULL, LW_AS_TEXT}};
    lw_table *table = LW_REPORT_TABLE(report, "columns", columns);
    for (size_t i = 0; i < sheet->column_count; i++) {
        const lw_sheet_column *column = &sheet->columns[i];
        char *remark = remark_on(sheet, column);
        char sample[48];
        lw_format(sample, sizeof sample, "%s", lw_or(column->sample, ""));
        lw_put_text(table, column->title);
        lw_put_text(table, column->field == LW_IGNORED ? "" : sheet->fields[column->field].name);
        lw_put_text(table, sample);
        lw_put_text(table, remark);
        free(remark);
    }
    if (!in_full)
        lw_report_ignored_columns(report, sheet);
}

void lw_report_guessed_encoding(lw_report *report, const lw_sheet *sheet)
{
    if (sheet->source.is_guessed)
        lw_strings_add(&report->warnings, LW_GUESSED_ENCODING);
}

void lw_report_ignored_columns(lw_report *report, const lw_sheet *sheet)
{
    lw_text ignored = {0};
    for (size_t i = 0; i < sheet->column_count; i++) {
        const lw_sheet_column *column = &sheet->columns[i];
        if (column->field != LW_IGNORED || !(*column->title || column->sample))
            continue;
        lw_text_join(&ignored, ", ", lw_or(column->title, "one with no heading"));
        const lw_sheet_column *taken = lw_sheet_column_of(sheet, column->rival);
        if (taken)
            lw_text_printf(&ignored, " (%s was taken for %s)", taken->title,
                           sheet->fields[column->rival].name);
    }
    if (ignored.length)
        lw_report_say(report, LW_PARAGRAPH, "Ignored columns: %s.", ignored.bytes);
    lw_text_free(&ignored);
}

void lw_report_bad_cells(lw_report *report, const lw_sheet *sheet)
{
    static const lw_column columns[] = {{"line", NULL, LW_AS_WHOLE},
                                        {"column", NULL, LW_AS_TEXT},
                                        {"value", NULL, LW_AS_TEXT},
                                        {"why", NULL, LW_AS_TEXT}};
    lw_table *table = LW_REPORT_TABLE(report, "bad_cells", columns);
    char line[2 * LW_MESSAGE_SIZE];
    for (size_t i = 0; i < sheet->bad_cell_count; i++) {
        const lw_bad_cell *cell = &sheet->bad_cells[i];
        lw_put_id(table, cell->line);
        lw_put_text(table, cell->column);
        lw_put_text(table, cell->value);
        lw_put_text(table, cell->why);
        if (*cell->column)
            lw_format(line, sizeof line, "line %ld, column %s, '%s': %s", cell->line, cell->column,
                      cell->value, cell->why);
        else
            lw_format(line, sizeof line, "line %ld: %s", cell->line, cell->why);
        lw_strings_add(&report->warnings, line);
    }
    lw_format(line, sizeof line, "and %ld more bad cells", sheet->unlisted_count);
    if (sheet->unlisted_count > 0)
        lw_strings_add(&report->warnings, line);
}

void lw_report_import(lw_report *report, const lw_import_view *view)
{
    const lw_changes *changes = view->changes;
    report_summary(report, view);
    lw_report_guessed_encoding(report, view->sheet);
    lw_table *fields =
        lw_report_table(report, "fields", &(lw_column){"field", NULL, LW_AS_TEXT}, 1);
    for (size_t i = 0; i < view->sheet->field_count; i++)
        lw_put_text(fields, view->sheet->fields[i].name);
    report_columns(report, view->sheet, view->is_dry_run || !changes);
    lw_report_bad_cells(report, view->sheet);
    if (!changes || !(view->is_dry_run || changes->changed > 0))
        return;
    for (size_t i = 0; i < changes->samples.count; i++)
        lw_report_say(report, LW_BULLET, "%s", changes->samples.items[i]);
    if ((long)changes->samples.count < changes->added + changes->changed)
        lw_report_say(report, LW_BULLET, "and %ld more",
                      changes->added + changes->changed - (long)changes->samples.count);
}
