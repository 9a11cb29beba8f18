#include "importers/read/damage.h"

#include <string.h>

/* A stray quote makes the rows after it part of one cell. That cell then has a row's worth of
 * separators, and its last line reaches to the column of the quote that closed it. */
static bool has_swallowed_rows(const lw_source *source, size_t column_count, size_t index)
{
    size_t separators = 0;
    size_t on_last_line = 0;
    for (const char *at = lw_cell_text(&source->row, index); *at; at++) {
        separators += *at == source->separator;
        on_last_line = *at == '\n' || *at == '\r' ? 0 : on_last_line + (*at == source->separator);
    }
    const size_t count = source->row.count;
    return separators > 0 && separators + 1 >= (count < column_count ? count : column_count) &&
           (count != column_count || on_last_line >= index);
}

/* 4.00638E+12 */
static bool is_rounded_code(const char *cell)
{
    if (!lw_is_digit(*cell))
        return false;
    const char *at = cell + 1;
    if (*at == '.' || *at == ',')
        at += 1 + strspn(at + 1, "0123456789");
    return lw_lower(at[0]) == 'e' && at[1] == '+' && lw_is_digit(at[2]) &&
           !at[2 + strspn(at + 2, "0123456789")];
}

static const char *spreadsheet_damage(const char *cell, lw_cell_type type, lw_field_type wanted)
{
    static const char errors[] =
        "#N/A|#REF!|#VALUE!|#DIV/0!|#NAME?|#NUM!|#NULL!|#NV|#WERT!|#BEZUG!|#VALEUR!";
    if (type == LW_CELL_ERROR && lw_equal(cell, LW_UNCALCULATED))
        return "a formula with no saved result; open the workbook in a spreadsheet, and save it "
               "again";
    if (type == LW_CELL_ERROR || (*cell == '#' && lw_is_one_of(cell, errors)))
        return "a spreadsheet's error; mend its formula, or empty the cell";
    if (wanted == LW_FIELD_NAME && is_rounded_code(cell))
        return "a spreadsheet damaged this code, rounding it as a number; export the file again "
               "with the column formatted as text";
    if (type == LW_CELL_DATE && (wanted == LW_FIELD_NAME || wanted == LW_FIELD_NUMBER))
        return "a spreadsheet turned this into a date; format the column as text, and type it "
               "again";
    return NULL;
}

const char *lw_cell_damage(const lw_source *source, const lw_columns *columns, size_t index)
{
    static const char summed_fields[] = "units|cases|received|takings|returns|checked|spoiled";
    const char *cell = lw_cell_text(&source->row, index);
    if (!*cell || (index >= columns->count && source->is_workbook))
        return NULL;
    if (index >= columns->count)
        return "it has more cells than there are headings; put quotes round any cell that holds "
               "the separator";
    const lw_file_column *column = &columns->items[index];
    const bool is_used = column->field != LW_IGNORED;
    const lw_field_type wanted =
        is_used ? columns->fields->fields[column->field].type : LW_FIELD_PROSE;
    if (strpbrk(cell, "\r\n")) {
        if (wanted != LW_FIELD_PROSE && source->is_workbook)
            return "the cell has several lines; put it on one";
        if (wanted != LW_FIELD_PROSE)
            return "a cell runs over several lines; look for a stray quote (\")";
        if (!column->is_mapped && has_swallowed_rows(source, columns->count, index))
            return "a cell runs over several lines that look like rows; look for a stray quote "
                   "(\"). If it is one cell, name its column with --map";
    }
    if (is_used && lw_is_merged_from_above(&source->merged, source->row.line, index) &&
        lw_is_one_of(columns->fields->fields[column->field].name, summed_fields))
        return "one amount is merged over several rows, and would count for each; unmerge the "
               "cell, and give each row its own";
    return is_used ? spreadsheet_damage(cell, lw_cell_type_of(&source->row, index), wanted) : NULL;
}
