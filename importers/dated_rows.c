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

long lw_read_row_day(lw_sheet *sheet, int field, bool is_needed)
{
    const long millennium = lw_day_number(&(lw_date){"2000-01-01"});
    lw_date date;
    if (is_needed && lw_is_blank_number(lw_sheet_text(sheet, field)))
        lw_sheet_reject(sheet, field, "empty; fill it in, or delete the row");
    if (!lw_sheet_has(sheet, field) || !lw_sheet_date(sheet, field, &date))
        return LW_NO_DAY;
    if (labs(lw_day_number(&date) - millennium) <= FURTHEST_DAYS)
        return lw_day_number(&date);
    if (is_needed || lw_day_number(&date) < millennium) /* else it stands for "never" */
        lw_sheet_reject(sheet, field, "not in this century or the last; correct the year");
    return LW_NO_DAY;
}

bool lw_require_item_and_units(lw_sheet *sheet, int units, const char *meaning, lw_error *error)
{
    if (!lw_arrange_items(sheet, error) ||
        !lw_require_field(sheet, LW_RECORD_ITEM, "the item", error) ||
        !lw_require_field(sheet, units, meaning, error))
        return false;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const lw_file_column *column = &sheet->columns.items[i];
        if (lw_is_spare(column) &&
            lw_is_one_of(column->heading.key, "uom|unit of measure|einheit") &&
            lw_is_one_of(column->profile.sample, "cs|case|cases|ctn|carton|box|pack|pk|karton"))
            return LW_FAIL(error, LW_BAD_INPUT,
                           "'%.60s' says that the quantities are in cases; give them in the units "
                           "that you sell, or if they are, add --map '%.60s='",
                           column->title, column->title);
    }
    return true;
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
