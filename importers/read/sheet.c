#include "importers/read/sheet.h"

#include "base/memory.h"
#include "importers/read/dates.h"
#include "importers/read/columns.h"

#include <stdlib.h>
#include <string.h>

const char *lw_sheet_name(const lw_sheet *sheet)
{
    const char *path = sheet->reading->origin.path;
    return lw_equal(path, "-") ? "standard input" : path;
}

bool lw_sheet_has(const lw_sheet *sheet, int field)
{
    return sheet->column_of[field] != LW_IGNORED || sheet->preset[field];
}

const lw_sheet_column *lw_sheet_column_of(const lw_sheet *sheet, int field)
{
    const int column = field == LW_IGNORED ? LW_IGNORED : sheet->column_of[field];
    return column == LW_IGNORED ? NULL : &sheet->columns[column];
}

static const char *cell_at(const lw_sheet *sheet, int column)
{
    return column != LW_IGNORED && (size_t)column < sheet->rows.count
               ? lw_rows_cell(&sheet->rows, (size_t)column)
               : "";
}

const char *lw_sheet_text(const lw_sheet *sheet, int field)
{
    return lw_or(cell_at(sheet, sheet->column_of[field]), lw_or(sheet->preset[field], ""));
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
    const lw_sheet_column *column = lw_sheet_column_of(sheet, field);
    const char *title = column                ? column->title
                        : field == LW_IGNORED ? ""
                                              : sheet->fields[field].name;
    if (field != LW_IGNORED)
        lw_format(value, sizeof value, "%s", lw_sheet_text(sheet, field));
    *LW_APPEND(sheet->bad_cells, sheet->bad_cell_count) =
        (lw_bad_cell){sheet->rows.line, lw_copy(title), lw_copy(value), lw_copy(why)};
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

/* A value from --set is written as on the command line, whatever the file's style. */
static char style_of(const lw_sheet *sheet, int field, char preset_style)
{
    const lw_sheet_column *column = lw_sheet_column_of(sheet, field);
    if (column && *cell_at(sheet, sheet->column_of[field]))
        return column->style;
    return preset_style;
}

bool lw_sheet_numeral(lw_sheet *sheet, int field, lw_numeral *numeral)
{
    const char *cell = lw_sheet_text(sheet, field);
    lw_error error;
    if (lw_is_blank_number(cell))
        return false;
    if (lw_numeral_read(cell, style_of(sheet, field, '.'), numeral, &error))
        return true;
    lw_sheet_reject(sheet, field, "%s", error.message);
    return false;
}

bool lw_sheet_date(lw_sheet *sheet, int field, lw_date *date)
{
    const char *cell = lw_sheet_text(sheet, field);
    lw_error error;
    if (lw_is_blank_number(cell))
        return false;
    if (lw_date_read(cell, style_of(sheet, field, sheet->reading->date_order), date, &error))
        return true;
    lw_sheet_reject(sheet, field, "%s", error.message);
    return false;
}

void lw_sheet_rewind(lw_sheet *sheet)
{
    lw_error ignored; /* these lines have been read once already */
    lw_sheet_forget_bad_cells(sheet);
    lw_rows_start(&sheet->rows, &sheet->source, sheet->separator);
    while (lw_rows_next(&sheet->rows, &ignored) == LW_ROW_READ &&
           sheet->rows.line < sheet->heading_line)
        continue;
}

/* Cleans the cells. False for a blank row, or the headings again as on each page of a printout. */
static bool holds_data(lw_sheet *sheet)
{
    bool is_blank = true;
    bool is_heading = true;
    for (size_t i = 0; i < sheet->rows.count; i++) {
        char *cell = lw_rows_cell(&sheet->rows, i);
        lw_clean_cell(cell);
        is_blank &= *cell == '\0' || lw_equal(cell, "\x1A"); /* DOS ends a file with Ctrl-Z */
        is_heading &= lw_equal(cell, i < sheet->column_count ? sheet->columns[i].title : "");
    }
    return !is_blank && !is_heading;
}

/* A stray quote makes the rows after it part of one cell, which then holds their separators. */
static bool has_swallowed_rows(const lw_sheet *sheet, const char *cell)
{
    size_t separators = 0;
    for (const char *at = strpbrk(cell, "\r\n"); at && *at; at++)
        separators += *at == sheet->separator;
    return separators >= 2 && separators + 1 >= sheet->column_count;
}

static void check_shape(lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->rows.count && !sheet->is_row_bad; i++) {
        const char *cell = lw_rows_cell(&sheet->rows, i);
        const int field = i < sheet->column_count ? sheet->columns[i].field : LW_IGNORED;
        const bool may_break = field == LW_IGNORED ? !has_swallowed_rows(sheet, cell)
                                                   : sheet->fields[field].kind == LW_CELL_PROSE;
        if (i >= sheet->column_count && *cell)
            lw_sheet_reject(sheet, LW_IGNORED,
                            "it has more cells than there are headings ('%.40s'); put quotes round "
                            "any cell that holds the separator",
                            cell);
        else if (!may_break && strpbrk(cell, "\r\n"))
            lw_sheet_reject(sheet, field,
                            "a cell runs over several lines; look for a stray quote (\")");
    }
}

lw_row_status lw_sheet_next(lw_sheet *sheet, const char *task, lw_error *error)
{
    lw_row_status status = LW_ROW_READ;
    do
        status = lw_rows_next(&sheet->rows, error);
    while (status == LW_ROW_READ && !holds_data(sheet));
    if (status == LW_ROW_FAILED)
        lw_error_locate(error, "%s", lw_sheet_name(sheet));
    if (status != LW_ROW_READ)
        return status;
    sheet->is_row_bad = false;
    check_shape(sheet);
    return lw_proceed(sheet->effort, task, (double)sheet->rows.line / (double)sheet->source.lines,
                      error)
               ? LW_ROW_READ
               : LW_ROW_FAILED;
}

/* Cells that prove one style or the other: point and comma, or day and month first. */
typedef struct {
    long first, second;
} votes;

static bool is_date(const lw_sheet *sheet, const lw_sheet_column *column)
{
    return column->field != LW_IGNORED && sheet->fields[column->field].kind == LW_CELL_DATE;
}

static void count_votes(lw_sheet *sheet, votes *tally)
{
    for (size_t i = 0; i < sheet->column_count; i++) {
        lw_sheet_column *column = &sheet->columns[i];
        const char *cell = cell_at(sheet, (int)i);
        if (!column->sample && *cell)
            column->sample = lw_copy(cell);
        if (column->field == LW_IGNORED || sheet->fields[column->field].kind < LW_CELL_DATE)
            continue;
        const int style =
            is_date(sheet, column) ? lw_date_evidence(cell) : lw_decimal_evidence(cell);
        tally[i].first += style == '.' || style == 'd';
        tally[i].second += style == ',' || style == 'm';
    }
}

/* A column goes by its own majority. One that proves nothing follows the file, if that agrees. */
static char settle_style(lw_sheet *sheet, const votes *tally, const char *styles, char chosen,
                         char usual)
{
    const bool for_dates = styles[0] == 'd';
    votes file = {0, 0};
    for (size_t i = 0; i < sheet->column_count; i++) {
        if (is_date(sheet, &sheet->columns[i]) == for_dates) {
            file.first += tally[i].first;
            file.second += tally[i].second;
        }
    }
    char common = chosen;
    if (!chosen && (file.first > 0) != (file.second > 0))
        common = styles[file.second > 0];
    else if (!chosen && file.first == 0)
        common = usual;
    for (size_t i = 0; i < sheet->column_count; i++) {
        if (is_date(sheet, &sheet->columns[i]) != for_dates)
            continue;
        sheet->columns[i].style = common;
        if (!chosen && tally[i].first + tally[i].second > 0)
            sheet->columns[i].style = styles[tally[i].second > tally[i].first];
    }
    return common;
}

static bool has_comma_in_number(const lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->column_count; i++) {
        const int field = sheet->columns[i].field;
        if (field != LW_IGNORED && sheet->fields[field].kind >= LW_CELL_NUMBER &&
            strchr(cell_at(sheet, (int)i), ','))
            return true;
    }
    return false;
}

static bool detect_styles(lw_sheet *sheet, lw_error *error)
{
    votes *tally = lw_allocate(sheet->column_count, sizeof *tally);
    bool has_comma = false;
    lw_row_status status = LW_ROW_READ;
    while ((status = lw_sheet_next(sheet, "Reading", error)) == LW_ROW_READ) {
        count_votes(sheet, tally);
        has_comma = has_comma || has_comma_in_number(sheet);
    }
    /* Where commas separate cells, a lone 1.234 has a decimal point. */
    const char usual = sheet->separator == ',' && !has_comma ? '.' : '\0';
    sheet->decimal = settle_style(sheet, tally, ".,", sheet->reading->decimal, usual);
    sheet->date_order = settle_style(sheet, tally, "dm", sheet->reading->date_order, '\0');
    free(tally);
    lw_sheet_rewind(sheet);
    return status == LW_ROW_END;
}

static void forget_columns(lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->column_count; i++) {
        free(sheet->columns[i].title);
        free(sheet->columns[i].sample);
    }
    free(sheet->columns);
    sheet->columns = NULL;
    sheet->column_count = 0;
}

bool lw_sheet_remap(lw_sheet *sheet, lw_error *error)
{
    forget_columns(sheet);
    for (size_t field = 0; field < sheet->field_count; field++)
        sheet->column_of[field] = LW_IGNORED;
    return (lw_find_layout(sheet, error) || LW_FAIL_AT(error, "%s", lw_sheet_name(sheet))) &&
           detect_styles(sheet, error);
}

bool lw_sheet_open(lw_sheet *sheet, const lw_field *fields, size_t field_count,
                   const lw_reading *reading, const lw_effort *effort, lw_error *error)
{
    *sheet = (lw_sheet){
        .fields = fields,
        .field_count = field_count,
        .reading = reading,
        .effort = effort,
        .column_of = lw_allocate(field_count, sizeof *sheet->column_of),
        .preset = lw_allocate(field_count, sizeof *sheet->preset),
    };
    if (!lw_source_open(&sheet->source, &reading->origin, effort, error))
        return LW_FAIL_AT(error, "%s", lw_sheet_name(sheet));
    return lw_sheet_remap(sheet, error);
}

void lw_sheet_close(lw_sheet *sheet)
{
    forget_columns(sheet);
    lw_sheet_forget_bad_cells(sheet);
    lw_rows_free(&sheet->rows);
    lw_source_close(&sheet->source);
    free(sheet->column_of);
    free(sheet->preset);
    *sheet = (lw_sheet){0};
}
