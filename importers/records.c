#include "importers/records.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool lw_require_field(const lw_sheet *sheet, int field, lw_error *error)
{
    const char *name = sheet->fields[field].name;
    return lw_sheet_has(sheet, field) ||
           LW_FAIL(error, LW_BAD_INPUT, "%s: no column gives '%s'; name one with --map 'HEADER=%s'",
                   lw_sheet_name(sheet), name, name);
}

static double read_amount(lw_sheet *sheet, int field, bool may_be_zero, const char **unit)
{
    lw_numeral numeral;
    double number = NAN;
    *unit = "";
    if (!lw_sheet_has(sheet, field))
        return NAN;
    if (lw_is_blank_number(lw_sheet_text(sheet, field)))
        lw_sheet_reject(sheet, field, "empty; fill it in, or delete the row");
    if (!lw_sheet_numeral(sheet, field, &numeral))
        return NAN;
    *unit = numeral.suffix + strspn(numeral.suffix, " ");
    if (lw_parse_number(numeral.plain, &number) && number < 1e15 &&
        (number > 1e-15 || (number == 0 && may_be_zero)))
        return number;
    lw_sheet_reject(sheet, field, "out of range; it must be %s",
                    may_be_zero ? "0 or more" : "above 0");
    return NAN;
}

double lw_record_number(lw_sheet *sheet, int field, bool may_be_zero)
{
    const char *unit = NULL;
    const double number = read_amount(sheet, field, may_be_zero, &unit);
    if (*unit)
        lw_sheet_reject(sheet, field, "not a plain number");
    return number;
}

double lw_record_duration(lw_sheet *sheet, int field, bool may_be_zero)
{
    const char *unit = NULL;
    const double number = read_amount(sheet, field, may_be_zero, &unit);
    const lw_sheet_column *column = lw_sheet_column_of(sheet, field);
    if (!(number > 0))
        return number;
    if (!*unit && column && column->heading.periods > 0)
        return number / column->heading.periods;
    unit = lw_or(unit, lw_sheet_text(sheet, LW_RECORD_TIME_UNIT));
    if (lw_periods_per_year(unit) > 0)
        return number / lw_periods_per_year(unit);
    /* As everywhere, a bare number is years; but from 1 up it is far more likely to be days. */
    if (*unit || number >= 1)
        lw_sheet_reject(sheet, field,
                        "it has no known unit of time; write %gd, put (days) in the heading, or "
                        "add --set time_unit=days",
                        number);
    return number;
}

static int by_item_and_date(const void *left, const void *right)
{
    const lw_record *first = left;
    const lw_record *second = right;
    int order = strcasecmp(first->item, second->item);
    order = order ? order : strcmp(first->start.text, second->start.text);
    return order ? order : (first->line > second->line) - (first->line < second->line);
}

static void group(lw_records_file *file)
{
    qsort(file->records, file->record_count, sizeof *file->records, by_item_and_date);
    file->sales = lw_allocate(file->record_count, sizeof *file->sales);
    file->checks = lw_allocate(file->record_count, sizeof *file->checks);
    for (size_t i = 0; i < file->record_count; i++) {
        const lw_record *record = &file->records[i];
        if (i == 0 || !lw_equal_ignoring_case(record->item, record[-1].item))
            *LW_APPEND(file->items, file->item_count) =
                (lw_item_records){record->item, &file->sales[i], &file->checks[i], 0};
        file->items[file->item_count - 1].count++;
        file->sales[i] = record->sale;
        file->checks[i] = record->check;
    }
}

bool lw_read_records(lw_records_file *file, void (*read)(lw_sheet *sheet, lw_record *record),
                     lw_error *error)
{
    lw_sheet *sheet = &file->sheet;
    lw_row_status status = LW_ROW_READ;
    while ((status = lw_sheet_next(sheet, "Reading", error)) == LW_ROW_READ) {
        if (sheet->is_row_bad)
            continue;
        lw_record *record = LW_APPEND(file->records, file->record_count);
        *record = (lw_record){.item = lw_copy(lw_sheet_text(sheet, LW_RECORD_ITEM)),
                              .line = sheet->rows.line};
        if (lw_is_total(lw_rows_cell(&sheet->rows, 0)))
            lw_sheet_reject(sheet, LW_IGNORED, "this looks like a total; delete the row");
        else
            read(sheet, record);
    }
    if (status == LW_ROW_FAILED)
        return false;
    if (sheet->bad_row_count > 0)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s has %ld bad row%s, so nothing was fitted. Mend the cells listed",
                       lw_sheet_name(sheet), sheet->bad_row_count,
                       lw_plural((double)sheet->bad_row_count));
    if (file->record_count == 0)
        return LW_FAIL(error, LW_BAD_INPUT, "%s has headings but no rows", lw_sheet_name(sheet));
    group(file);
    return true;
}

void lw_records_file_close(lw_records_file *file)
{
    for (size_t i = 0; i < file->record_count; i++)
        free(file->records[i].item);
    free(file->records);
    free(file->items);
    free(file->sales);
    free(file->checks);
    lw_strings_free(&file->remarks);
    lw_sheet_close(&file->sheet);
}
