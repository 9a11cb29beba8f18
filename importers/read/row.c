#include "importers/read/row.h"

void lw_row_clear(lw_source_row *row)
{
    lw_text_truncate(&row->bytes, 0);
    row->count = 0;
    row->is_too_wide = row->is_too_long = row->is_hidden = false;
}

static void store(lw_source_row *row, size_t column, lw_cell_type type, const char *bytes,
                  size_t length)
{
    row->is_too_long |= length > LW_MAX_CELL_BYTES || row->bytes.length > LW_MAX_LINE_BYTES;
    row->types[column] = type;
    row->starts[column] = row->bytes.length;
    lw_text_add_bytes(&row->bytes, bytes, row->is_too_long ? 0 : length);
    lw_text_add_char(&row->bytes, '\0');
}

void lw_add_cell(lw_source_row *row, lw_cell_type type, const char *bytes, size_t length)
{
    if (row->count < LW_MAX_COLUMNS)
        store(row, row->count++, type, bytes, length);
    else
        row->is_too_wide |= length > 0; /* spreadsheets pad rows with empty cells */
}

void lw_set_cell(lw_source_row *row, size_t column, lw_cell_type type, const char *text)
{
    while (row->count <= column)
        lw_add_cell(row, LW_CELL_TEXT, "", 0);
    store(row, column, type, text, strlen(text));
}
