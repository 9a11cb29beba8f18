#include "importers/dated_rows.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_ROWS = 1000000,
    FURTHEST_DAYS = 100 * 366 /* from 2000; a date beyond is a slip */
};

const char *lw_name_in_row(const lw_dated_row *row)
{
    return row->file->items.index.names.items[row->item];
}

lw_item_facts lw_facts_of_row(const lw_dated_row *row)
{
    const lw_dated_rows *file = row->file;
    return file->look_up ? file->look_up(file->context, row) : (lw_item_facts){NAN, NAN};
}

bool lw_names_shops(const lw_file_column *column)
{
    return lw_says_any(
        column->heading.words,
        "shop*|store*|branch*|outlet*|site*|location*|warehouse*|depot*|filial*|"
        "laden|standort|lager|lagerort|magasin|boutique|entrepot|emplacement|tienda|"
        "sucursal|almacen|ubicacion|negozio|magazzino|winkel|vestiging|locatie|loja");
}

static long read_day(lw_sheet *sheet, int field, bool is_needed, bool may_be_never)
{
    const long millennium = lw_day_number(&(lw_date){"2000-01-01"});
    lw_date date;
    if (is_needed && lw_is_blank_number(lw_sheet_text(sheet, field)))
        lw_sheet_reject(sheet, field, "empty; fill it in, or delete the row");
    if (!lw_sheet_has(sheet, field) || !lw_sheet_date(sheet, field, &date))
        return LW_NO_DAY;
    if (labs(lw_day_number(&date) - millennium) <= FURTHEST_DAYS)
        return lw_day_number(&date);
    if (!may_be_never || lw_day_number(&date) < millennium)
        lw_sheet_reject(sheet, field, "not in this century or the last; correct the year");
    return LW_NO_DAY;
}

long lw_read_row_day(lw_sheet *sheet, int field, bool is_needed)
{
    return read_day(sheet, field, is_needed, false);
}

long lw_read_row_expiry(lw_sheet *sheet, int field)
{
    return read_day(sheet, field, false, true);
}

static bool read_item(lw_sheet *sheet, const lw_dated_file *file, lw_record_items *items,
                      size_t *item)
{
    if (!file->item_is_optional || *lw_sheet_text(sheet, LW_RECORD_ITEM))
        return lw_read_item(sheet, items, item);
    *item = lw_item_named(items, "");
    return !sheet->is_row_bad;
}

static void free_row(lw_dated_row *row)
{
    free(row->text);
    free(row->tag);
}

static void drop_left_out(lw_dated_rows *rows)
{
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (rows->rows[i].is_left_out)
            free_row(&rows->rows[i]);
        else
            rows->rows[kept++] = rows->rows[i];
    }
    rows->left_out = rows->count - kept;
    rows->count = kept;
}

bool lw_read_dated_rows(lw_sheet *sheet, const lw_dated_file *file, long today, lw_dated_rows *rows,
                        lw_error *error)
{
    lw_row_status status = LW_ROW_READ;
    while ((status = lw_sheet_next(sheet, "Reading", error)) == LW_ROW_READ) {
        lw_dated_row row = {.file = rows,
                            .line = lw_sheet_line(sheet),
                            .received = NAN,
                            .day = LW_NO_DAY,
                            .last_day = LW_NO_DAY,
                            .first_day = LW_NO_DAY,
                            .minute = -1};
        if (!read_item(sheet, file, &rows->items, &row.item))
            continue;
        if (!file->item_is_optional && !*rows->items.index.names.items[row.item])
            lw_sheet_reject(sheet, LW_RECORD_ITEM, "empty; fill it in, or delete the row");
        file->read(sheet, today, &row);
        if (sheet->is_row_bad)
            free_row(&row);
        else
            *LW_APPEND(rows->rows, rows->count) = row;
        if (rows->count > MOST_ROWS)
            return LW_FAIL(error, LW_BAD_INPUT, "%s has more than the limit of %d rows; split it",
                           lw_sheet_name(sheet), MOST_ROWS);
    }
    if (status == LW_ROW_END && file->review)
        file->review(sheet, rows);
    drop_left_out(rows);
    return status == LW_ROW_END;
}

void lw_dated_rows_free(lw_dated_rows *rows)
{
    for (size_t i = 0; i < rows->count; i++)
        free_row(&rows->rows[i]);
    free(rows->rows);
    lw_record_items_free(&rows->items);
}
