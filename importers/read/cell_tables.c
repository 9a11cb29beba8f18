#include "importers/read/cell_tables.h"

#include "base/memory.h"
#include "importers/read/workbook.h"

#include <stdlib.h>

void lw_define_format(lw_cell_tables *tables, long id, const char *code)
{
    if (tables->defined_count == LW_LONGEST_WORKBOOK_LIST)
        return;
    LW_APPEND(tables->defined, tables->defined_count)->id = id;
    tables->defined[tables->defined_count - 1].format = lw_read_number_format(code);
}

void lw_add_cell_style(lw_cell_tables *tables, long format_id)
{
    if (tables->style_count > UINT16_MAX)
        return;
    lw_number_format *format = LW_APPEND(tables->styles, tables->style_count);
    *format = lw_builtin_number_format(format_id);
    for (size_t i = 0; i < tables->defined_count; i++)
        if (tables->defined[i].id == format_id)
            *format = tables->defined[i].format;
}

const lw_number_format *lw_format_of_style(const lw_cell_tables *tables, size_t style)
{
    static const lw_number_format general = {0};
    return style < tables->style_count ? &tables->styles[style] : &general;
}

void lw_add_shared_string(lw_cell_tables *tables, const char *string)
{
    *LW_APPEND(tables->string_starts, tables->string_count) = (uint32_t)tables->strings.length;
    lw_text_add_bytes(&tables->strings, string, strlen(string) + 1);
}

const char *lw_shared_string(const lw_cell_tables *tables, size_t number)
{
    return number < tables->string_count ? tables->strings.bytes + tables->string_starts[number]
                                         : NULL;
}

void lw_cell_tables_free(lw_cell_tables *tables)
{
    free(tables->defined);
    free(tables->styles);
    free(tables->string_starts);
    lw_text_free(&tables->strings);
    *tables = (lw_cell_tables){0};
}
