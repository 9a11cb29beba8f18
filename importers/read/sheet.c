#include "importers/read/sheet.h"

#include "base/memory.h"
#include "importers/read/damage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *lw_sheet_name(const lw_sheet *sheet)
{
    const char *path = sheet->reading->origin.path;
    return lw_equal(path, "-") ? "standard input" : path;
}

const char *lw_sheet_base_name(const lw_sheet *sheet)
{
    const char *slash = strrchr(lw_sheet_name(sheet), '/');
    return slash ? slash + 1 : lw_sheet_name(sheet);
}

bool lw_sheet_has(const lw_sheet *sheet, int field)
{
    return sheet->columns.of_field[field] != LW_IGNORED || sheet->columns.preset[field];
}

/* The only spare column whose cells are of the field's type; NULL if there is not just one. */
static const lw_file_column *only_candidate(const lw_sheet *sheet, const lw_field *field)
{
    const lw_file_column *found = NULL;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        const lw_field_type type = lw_holds_dates(&column->profile)     ? LW_FIELD_DATE
                                   : lw_holds_numbers(&column->profile) ? LW_FIELD_NUMBER
                                                                        : LW_FIELD_NAME;
        if (!lw_is_spare(column) || type != field->type || column->rival != LW_IGNORED ||
            lw_unsuited_unit(field, &column->heading.unit) ||
            (field->units == LW_TAKES_TIME && lw_looks_like_quantity(column)) ||
            (lw_looks_like_money(column) && !(field->units & LW_TAKES_MONEY)))
            continue;
        if (found)
            return NULL;
        found = column;
    }
    return found;
}

bool lw_require_field(const lw_sheet *sheet, int field, const char *meaning, lw_error *error)
{
    if (lw_sheet_has(sheet, field))
        return true;
    const lw_field *wanted = &sheet->schema->fields[field];
    const lw_file_column *candidate = only_candidate(sheet, wanted);
    const char *title = candidate ? candidate->title : "HEADER";
    return LW_FAIL(
        error, LW_BAD_INPUT,
        "no column gives %s; %s, add --map '%.60s=%s'. These headings need no options: %s", meaning,
        candidate ? "if this one does" : "if one does", title, wanted->name,
        sheet->schema->example);
}

bool lw_sheet_next_column(lw_sheet *sheet, int field, size_t *index)
{
    while (*index < sheet->columns.count && sheet->columns.items[*index].field != field)
        ++*index;
    if (*index >= sheet->columns.count)
        return false;
    sheet->columns.of_field[field] = (int)(*index)++;
    return true;
}

const char *lw_sheet_cell(const lw_sheet *sheet, const lw_file_column *column)
{
    return column ? lw_cell_text(&sheet->source->row, (size_t)(column - sheet->columns.items)) : "";
}

const char *lw_sheet_text(const lw_sheet *sheet, int field)
{
    const char *cell = lw_sheet_cell(sheet, lw_sheet_column(sheet, field));
    return *cell || !sheet->columns.preset[field] ? cell : sheet->columns.preset[field];
}

/* A value from --set is written as on the command line, and a workbook's numbers have no style. */
static char decimal_in(const lw_sheet *sheet, const lw_file_column *column)
{
    if (!*lw_sheet_cell(sheet, column) ||
        lw_cell_type_of(&sheet->source->row, (size_t)(column - sheet->columns.items)) ==
            LW_CELL_NUMBER)
        return '.';
    return column->decimal;
}

char lw_sheet_decimal(const lw_sheet *sheet, int field)
{
    return decimal_in(sheet, lw_sheet_column(sheet, field));
}

double lw_sheet_peek(const lw_sheet *sheet, const lw_file_column *column)
{
    lw_numeral numeral;
    lw_error ignored;
    double number = NAN;
    return lw_numeral_read(lw_sheet_cell(sheet, column), decimal_in(sheet, column), &numeral,
                           &ignored) &&
                   lw_parse_number(numeral.plain, &number)
               ? number
               : NAN;
}

bool lw_sheet_date(lw_sheet *sheet, int field, lw_date *date)
{
    const lw_file_column *column = lw_sheet_column(sheet, field);
    const char *cell = lw_sheet_text(sheet, field);
    const lw_date_order order =
        *lw_sheet_cell(sheet, column) ? column->date_order : sheet->reading->styles.date_order;
    lw_error error;
    if (lw_is_blank_number(cell))
        return false;
    if (lw_date_read(cell, order, date, &error) ||
        lw_serial_date_read(cell, sheet->source->day_zero, date))
        return true;
    lw_sheet_reject(sheet, field, "%s", error.message);
    return false;
}

void lw_sheet_reject(lw_sheet *sheet, int field, const char *format, ...)
{
    sheet->bad_row_count += !sheet->is_row_bad;
    sheet->is_row_bad = true;
    if (sheet->bad_cell_count == LW_MAX_BAD_CELLS) {
        sheet->unlisted_count++;
        return;
    }
    char why[LW_MESSAGE_SIZE];
    char value[96] = "";
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(why, sizeof why, format, arguments);
    va_end(arguments);
    const lw_file_column *column = lw_sheet_column(sheet, field);
    const char *title = column                ? column->title
                        : field == LW_IGNORED ? ""
                                              : sheet->schema->fields[field].name;
    if (field != LW_IGNORED)
        lw_copy_into(value, sizeof value, lw_sheet_text(sheet, field));
    *LW_APPEND(sheet->bad_cells, sheet->bad_cell_count) =
        (lw_bad_cell){lw_sheet_line(sheet), lw_copy(title), lw_copy(value), lw_copy(why)};
}

void lw_sheet_reject_rows(lw_sheet *sheet, long line, long count, const char *format, ...)
{
    char why[LW_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(why, sizeof why, format, arguments);
    va_end(arguments);
    sheet->bad_row_count += count;
    size_t place = sheet->bad_cell_count;
    if (place == LW_MAX_BAD_CELLS) {
        sheet->unlisted_count++;
        return;
    }
    while (place > 0 && sheet->bad_cells[place - 1].line > line)
        place--;
    *LW_INSERT(sheet->bad_cells, sheet->bad_cell_count, place) =
        (lw_bad_cell){line, lw_copy(""), lw_copy(""), lw_copy(why)};
}

void lw_sheet_forget_bad_cells(lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->bad_cell_count; i++) {
        free(sheet->bad_cells[i].column);
        free(sheet->bad_cells[i].value);
        free(sheet->bad_cells[i].why);
    }
    free(sheet->bad_cells);
    sheet->bad_cells = NULL;
    sheet->bad_cell_count = 0;
    sheet->bad_row_count = sheet->unlisted_count = 0;
}

bool lw_check_rows(const lw_sheet *sheet, long good_rows, bool skips_bad, const char *verb,
                   lw_error *error)
{
    if (sheet->bad_row_count > 0 && (!skips_bad || good_rows == 0))
        return LW_FAIL(
            error, LW_BAD_INPUT, "%s has %ld bad row%s, so nothing was %s. Mend the cells listed%s",
            lw_sheet_name(sheet), sheet->bad_row_count, lw_plural((double)sheet->bad_row_count),
            verb, good_rows > 0 ? ", or add --skip-bad" : "");
    return good_rows > 0 ||
           LW_FAIL(error, LW_BAD_INPUT, "%s has headings but no rows, so nothing was %s",
                   lw_sheet_name(sheet), verb);
}

static void add_remark(lw_strings *remarks, const char *format, va_list arguments) LW_PRINTF(2, 0);

static void add_remark(lw_strings *remarks, const char *format, va_list arguments)
{
    char text[LW_MESSAGE_SIZE];
    if (remarks->count == LW_MAX_REMARKS)
        return;
    lw_vformat(text, sizeof text, format, arguments);
    lw_strings_add_once(remarks, text);
}

void lw_sheet_note(lw_sheet *sheet, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(&sheet->notes, format, arguments);
    va_end(arguments);
}

void lw_sheet_warn(lw_sheet *sheet, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(&sheet->warnings, format, arguments);
    va_end(arguments);
}

bool lw_is_total(const char *cell)
{
    static const char totals[] =
        "total|totals|all stores|all shops|all locations|all branches|subtotal|"
        "sub total|sub-total|grand total|total general|sum|summe|gesamt|gesamtsumme|"
        "zwischensumme|totale|totaal|totales|totaux|overall total|daily total|day total|report "
        "total|"
        "gesamtergebnis|tagessumme|endsumme|insgesamt|total g\u00E9n\u00E9ral|sous-total|"
        "totale complessivo|totale generale|eindtotaal|subtotaal|total geral|totalt|summa|razem|"
        "\u0418\u0442\u043E\u0433\u043E|\u0412\u0441\u0435\u0433\u043E|\u5408\u8A08|"
        "\u5408\u8BA1|\u603B\u8BA1|\u5C0F\u8A08|\uD569\uACC4";
    char word[24] = "";
    const size_t length = strcspn(cell, ":");
    if (!*cell || lw_is_digit(*cell) || length >= sizeof word || (cell[length] && cell[length + 1]))
        return false;
    memcpy(word, cell, length);
    return lw_is_one_of(word, totals);
}

bool lw_sheet_rewind(lw_sheet *sheet, lw_error *error)
{
    lw_source *source = sheet->source;
    lw_sheet_forget_bad_cells(sheet);
    sheet->hidden_row_count = 0;
    if (!source->start(source, sheet->view, error))
        return false;
    lw_row_status status = LW_ROW_READ;
    do
        status = lw_source_next(source, error);
    while (status == LW_ROW_READ && source->row.line < sheet->heading_line);
    return status != LW_ROW_FAILED;
}

/* False for a blank row, or the headings again as on each page of a printout. */
static bool holds_data(const lw_sheet *sheet)
{
    const lw_source_row *row = &sheet->source->row;
    bool is_blank = true;
    bool is_heading = true;
    for (size_t i = 0; i < row->count && (is_blank || is_heading); i++) {
        const char *cell = lw_cell_text(row, i);
        is_blank &= *cell == '\0' || lw_equal(cell, "\x1A"); /* DOS ends a file with Ctrl-Z */
        is_heading &= lw_equal(cell, i < sheet->columns.count ? sheet->columns.items[i].title : "");
    }
    return !is_blank && !is_heading;
}

lw_row_status lw_sheet_next_unchecked(lw_sheet *sheet, const char *task, lw_error *error)
{
    enum {
        LINES_BETWEEN_REPORTS = 64
    };
    lw_row_status status = LW_ROW_READ;
    do {
        status = lw_source_next(sheet->source, error);
        if (status == LW_ROW_FAILED)
            lw_error_locate(error, "%s", lw_sheet_name(sheet));
        if (status == LW_ROW_READ && lw_sheet_line(sheet) % LINES_BETWEEN_REPORTS < 2 &&
            !lw_proceed(sheet->work_options, task, sheet->source->progress, error))
            status = LW_ROW_FAILED;
    } while (status == LW_ROW_READ && !holds_data(sheet));
    sheet->is_row_bad = false;
    if (status == LW_ROW_READ && sheet->source->row.is_hidden && sheet->hidden_row_count++ == 0)
        sheet->first_hidden_line = lw_sheet_line(sheet);
    return status;
}

lw_row_status lw_sheet_next(lw_sheet *sheet, const char *task, lw_error *error)
{
    const lw_row_status status = lw_sheet_next_unchecked(sheet, task, error);
    for (size_t i = 0; status == LW_ROW_READ && i < sheet->source->row.count && !sheet->is_row_bad;
         i++) {
        const char *why = lw_cell_damage(sheet->source, &sheet->columns, i);
        const int field = i < sheet->columns.count ? sheet->columns.items[i].field : LW_IGNORED;
        if (why && field != LW_IGNORED)
            sheet->columns.of_field[field] = (int)i; /* it may have several columns */
        if (why)
            lw_sheet_reject(sheet, field, "%s", why);
    }
    return status;
}
