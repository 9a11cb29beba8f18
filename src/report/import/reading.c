#include "report/import/reading.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_COLUMNS_IN_REFUSAL = 12,
    MOST_ALIKE_CELLS = 4 /* when there are too many to show all */
};

lw_style_names lw_name_styles(const lw_sheet *sheet)
{
    static const char *const orders[] = {"", "day first", "month first", "year first", ""};
    const lw_source *source = sheet->source;
    const char separator = source->separator;
    const char decimal = sheet->styles.decimal;
    return (lw_style_names){.separator = !separator          ? ""
                                         : separator == ','  ? "comma"
                                         : separator == ';'  ? "semicolon"
                                         : separator == '\t' ? "tab"
                                         : separator == '|'  ? "bar"
                                                             : "other",
                            .decimal = decimal == '.'   ? "point"
                                       : decimal == ',' ? "comma"
                                                        : "",
                            .dates = orders[sheet->styles.date_order],
                            .sheet = source->is_workbook ? source->views.items[sheet->view] : ""};
}

static void report_style(lw_report *report, const lw_sheet *sheet)
{
    const lw_style_names style = lw_name_styles(sheet);
    lw_text text = {0};
    if (sheet->source->is_workbook)
        lw_text_printf(&text, "a workbook, sheet '%s'", style.sheet);
    else if (!sheet->source->separator)
        lw_text_add(&text, "an iCalendar file");
    else
        lw_text_printf(&text, "%s, separator %s", sheet->source->encoding, style.separator);
    lw_report_say(report, LW_PARAGRAPH, "Read as %s%s%s%s%s; headings on line %ld.", text.bytes,
                  *style.decimal ? ", decimal " : "", style.decimal, *style.dates ? ", dates " : "",
                  style.dates, sheet->heading_line);
    lw_text_free(&text);
}

static const char *field_name(const lw_sheet *sheet, int field)
{
    return field == LW_IGNORED ? "" : sheet->schema->fields[field].name;
}

static void put_remark(lw_table *table, const lw_sheet *sheet, const lw_file_column *column)
{
    const lw_file_column *taken = lw_sheet_column(sheet, column->rival);
    if (column->field != LW_IGNORED)
        lw_put_text(table, column->is_mapped     ? "mapped by you"
                           : column->is_doubtful ? "check this"
                                                 : "");
    else if (taken)
        lw_put_printf(table, "ignored: '%s' was taken for %s", taken->title,
                      field_name(sheet, column->rival));
    else
        lw_put_text(table, "ignored");
}

static void report_columns(lw_report *report, const lw_sheet *sheet, bool is_shown)
{
    const lw_column columns[] = {{"column", is_shown ? "column" : NULL, LW_AS_TEXT},
                                 {"field", is_shown ? "read as" : NULL, LW_AS_TEXT},
                                 {"sample", is_shown ? "first value" : NULL, LW_AS_TEXT},
                                 {"remark", is_shown ? "" : NULL, LW_AS_TEXT}};
    lw_table *fields =
        lw_report_table(report, "fields", &(lw_column){"field", NULL, LW_AS_TEXT}, 1);
    for (size_t i = 0; i < sheet->schema->field_count; i++)
        lw_put_text(fields, sheet->schema->fields[i].name);
    lw_table *table = LW_REPORT_TABLE(report, "columns", columns);
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        char sample[48];
        lw_copy_into(sample, sizeof sample, lw_or(column->profile.sample, ""));
        lw_put_text(table, column->title);
        lw_put_text(table, field_name(sheet, column->field));
        lw_put_text(table, sample);
        put_remark(table, sheet, column);
    }
}

static void add_sentence(lw_strings *sentences, const char *start, lw_text *list)
{
    if (list->length > 0)
        *LW_APPEND(sentences->items, sentences->count) = lw_printf("%s%s.", start, list->bytes);
    lw_text_free(list);
}

/* With `names_all`, every column that was taken; else only those that could have meant another
 * thing. */
static void describe_columns(const lw_sheet *sheet, bool names_all, lw_strings *sentences)
{
    lw_text taken = {0};
    lw_text ignored = {0};
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const lw_file_column *rival = lw_sheet_column(sheet, column->rival);
        if (column->field != LW_IGNORED && (column->is_doubtful || names_all))
            lw_text_printf(&taken, "%s'%s' as %s", taken.length ? ", " : "", column->title,
                           field_name(sheet, column->field));
        if (column->field != LW_IGNORED || !(*column->title || column->profile.sample))
            continue;
        lw_text_join(&ignored, ", ", lw_or(column->title, "one with no heading"));
        if (rival)
            lw_text_printf(&ignored, " (%s was taken for %s)", rival->title,
                           field_name(sheet, column->rival));
    }
    add_sentence(sentences, "Took ", &taken);
    add_sentence(sentences, "Ignored columns: ", &ignored);
}

static void describe_warnings(const lw_sheet *sheet, lw_strings *warnings)
{
    if (sheet->source->is_encoding_guessed)
        *LW_APPEND(warnings->items, warnings->count) = lw_printf(
            "the file is not UTF-8, so it was read as %s; if names look wrong, add --encoding",
            sheet->source->encoding);
    for (size_t i = 0; i < sheet->warnings.count; i++)
        lw_strings_add(warnings, sheet->warnings.items[i]);
}

lw_strings lw_describe_reading(const lw_sheet *sheet)
{
    lw_strings sentences = {0};
    describe_columns(sheet, false, &sentences);
    for (size_t i = 0; i < sheet->notes.count; i++)
        lw_strings_add(&sentences, sheet->notes.items[i]);
    describe_warnings(sheet, &sentences);
    return sentences;
}

/* The same fault in the same column, whatever numbers it quotes. */
static bool are_alike(const lw_bad_cell *left, const lw_bad_cell *right)
{
    return lw_equal(left->column, right->column) &&
           strncmp(left->why, right->why, strcspn(left->why, "0123456789'")) == 0;
}

/* Of many, a few of each kind, so that one fault in every row does not hide the others. */
static void list_bad_cells(const lw_report *report, const lw_sheet *sheet, lw_strings *lines)
{
    const lw_bad_cell *shown[LW_SCREENFUL];
    size_t count = 0;
    const bool shows_all = sheet->bad_cell_count <= LW_SCREENFUL;
    for (size_t i = 0;
         i < sheet->bad_cell_count && count < (shows_all ? LW_SCREENFUL : LW_SCREENFUL / 2); i++) {
        const lw_bad_cell *cell = &sheet->bad_cells[i];
        size_t alike = 0;
        for (size_t j = 0; j < count; j++)
            alike += are_alike(shown[j], cell);
        if (!shows_all && alike == MOST_ALIKE_CELLS)
            continue;
        shown[count++] = cell;
        *LW_APPEND(lines->items, lines->count) =
            *cell->column ? lw_printf("line %ld, column %s, '%s': %s", cell->line, cell->column,
                                      cell->value, cell->why)
                          : lw_printf("line %ld: %s", cell->line, cell->why);
    }
    if (!shows_all)
        *LW_APPEND(lines->items, lines->count) =
            lw_printf("and %ld more bad cells%s",
                      (long)(sheet->bad_cell_count - count) + sheet->unlisted_count,
                      report->record ? "; --format json lists them" : "");
}

static void report_bad_cells(lw_report *report, const lw_sheet *sheet)
{
    static const lw_column columns[] = {{"line", NULL, LW_AS_WHOLE},
                                        {"column", NULL, LW_AS_TEXT},
                                        {"value", NULL, LW_AS_TEXT},
                                        {"why", NULL, LW_AS_TEXT}};
    lw_table *table = LW_REPORT_TABLE(report, "bad_cells", columns);
    for (size_t i = 0; i < sheet->bad_cell_count; i++) {
        const lw_bad_cell *cell = &sheet->bad_cells[i];
        lw_put_id(table, cell->line);
        lw_put_text(table, cell->column);
        lw_put_text(table, cell->value);
        lw_put_text(table, cell->why);
    }
}

void lw_report_reading(lw_report *report, const lw_sheet *sheet, lw_reading_detail detail)
{
    if (sheet->columns.count == 0)
        return;
    const bool has_failed = detail == LW_READING_FAILED;
    const bool has_table = detail == LW_READING_IN_FULL ||
                           (has_failed && sheet->columns.count <= MOST_COLUMNS_IN_REFUSAL);
    lw_strings sentences = {0};
    if (!has_failed && sheet->bad_row_count > 0)
        lw_report_say(report, LW_PARAGRAPH, "%ld bad row%s skipped.", sheet->bad_row_count,
                      sheet->bad_row_count == 1 ? " is" : "s are");
    if (detail != LW_READING_IN_BRIEF ||
        (sheet->source->is_workbook && sheet->source->views.count > 1))
        report_style(report, sheet);
    report_columns(report, sheet, has_table);
    if (!has_table)
        describe_columns(sheet, has_failed, &sentences);
    for (size_t i = 0; !has_failed && i < sheet->notes.count; i++)
        lw_strings_add(&sentences, sheet->notes.items[i]);
    for (size_t i = 0; i < sentences.count; i++)
        lw_report_say(report, LW_PARAGRAPH, "%s", sentences.items[i]);
    lw_strings_free(&sentences);
    describe_warnings(sheet, &report->warnings);
    report_bad_cells(report, sheet);
    list_bad_cells(report, sheet, has_failed ? &report->errors : &report->warnings);
}
