#include "importers/read/workbook.h"

#include "base/memory.h"

bool lw_check_unpacked_size(double bytes, lw_error *error)
{
    return bytes <= (double)LW_MAX_UNPACKED_MIB * (1 << 20) ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "the workbook unpacks to more than the limit of %d MiB; save the sheet as CSV, "
                   "or split it",
                   LW_MAX_UNPACKED_MIB);
}

bool lw_fail_on_damage(const char *place, const char *why, lw_error *error)
{
    return LW_FAIL(error, LW_BAD_INPUT,
                   "the workbook is damaged (%.80s: %s); open it in a spreadsheet and save it "
                   "again, as .xlsx or CSV",
                   place, why);
}

lw_row_status lw_fail_on_damaged_row(long line, const char *why, lw_error *error)
{
    char place[32];
    lw_format(place, sizeof place, "row %ld", line);
    lw_fail_on_damage(place, why, error);
    return LW_ROW_FAILED;
}

void lw_add_sheet(lw_source *source, const char *name, bool is_hidden, size_t place)
{
    size_t count = source->views.count;
    if (count == LW_LONGEST_WORKBOOK_LIST)
        return;
    const size_t view = is_hidden ? count : source->shown_views++;
    *LW_INSERT(source->sheet_places, count, view) = place;
    *LW_INSERT(source->views.items, source->views.count, view) = lw_copy(name);
}

bool lw_put_cell(lw_source_row *row, size_t column, lw_cell_type type, const char *text)
{
    if (!*text)
        return true;
    if (column < row->count)
        return false;
    while (row->count < column && row->count < LW_MAX_COLUMNS)
        lw_add_cell(row, LW_CELL_TEXT, "", 0);
    lw_add_cell(row, type, text, strlen(text));
    return true;
}
