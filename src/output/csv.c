#include "output/csv.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/number.h"

#include <csv.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool would_run(const char *text)
{
    double number = 0;
    const char *start = text + strspn(text, "'");
    return *start && strchr("=+-@\t\r", *start) &&
           !(*text == '-' && lw_parse_number(text, &number));
}

/* Excel would turn 0017 into 17, and a long code into 8.30204E+12. */
static bool is_fragile_code(const char *text)
{
    const size_t length = strlen(text);
    return length == strspn(text, "0123456789") && ((length > 1 && text[0] == '0') || length > 11);
}

static void add_field(const char *field, lw_format_kind format, lw_text *text)
{
    const size_t length = strlen(field);
    const bool has_outer_space = length > 0 && (field[0] == ' ' || field[length - 1] == ' ');
    if (!has_outer_space &&
        !strpbrk(field, format == LW_FORMAT_EXCEL ? ";\"\r\n\t" : ",\"\r\n\t")) {
        lw_text_add_bytes(text, field, length);
        return;
    }
    const size_t size = csv_write(NULL, 0, field, length);
    char *quoted = lw_allocate(size, 1);
    csv_write(quoted, size, field, length);
    lw_text_add_bytes(text, quoted, size);
    free(quoted);
}

static void add_cell(const lw_cell *cell, lw_format_kind format, lw_text *text)
{
    const bool is_excel = format == LW_FORMAT_EXCEL;
    lw_text field = {0};
    if (cell->text && is_excel && cell->style == LW_AS_TEXT && is_fragile_code(cell->text))
        lw_text_printf(&field, "=\"%s\"", cell->text);
    else if (cell->text)
        lw_text_printf(&field, "%s%s", would_run(cell->text) ? "'" : "", cell->text);
    else if (cell->style == LW_AS_FLAG)
        lw_text_add(&field, cell->number > 0 ? "yes" : "no");
    else if (!isnan(cell->number))
        lw_text_add(&field, lw_exact(cell->number).text);
    if (is_excel && (!cell->text || cell->style == LW_AS_TYPED))
        for (size_t i = 0; i < field.length; i++)
            if (field.bytes[i] == '.')
                field.bytes[i] = ',';
    add_field(lw_text_string(&field), format, text);
    lw_text_free(&field);
}

static void add_line(const lw_table *table, const lw_cell *cells, lw_format_kind format,
                     lw_text *text)
{
    bool is_first = true;
    for (size_t i = 0; i < table->column_count; i++) {
        if (!table->columns[i].key)
            continue;
        if (!is_first)
            lw_text_add_char(text, format == LW_FORMAT_EXCEL ? ';' : ',');
        is_first = false;
        lw_cell title = {.text = cells ? NULL : lw_copy(table->columns[i].key)};
        add_cell(cells ? &cells[i] : &title, format, text);
        free(title.text);
    }
    lw_text_add(text, format == LW_FORMAT_EXCEL ? "\r\n" : "\n");
}

void lw_encode_csv_header(const lw_table *table, lw_format_kind format, lw_text *text)
{
    if (format == LW_FORMAT_EXCEL)
        lw_text_add(text, "\xEF\xBB\xBF");
    add_line(table, NULL, format, text);
}

void lw_encode_csv_row(const lw_table *table, size_t row, lw_format_kind format, lw_text *text)
{
    add_line(table, lw_table_row(table, row), format, text);
}

void lw_encode_json_members(const lw_table *table, size_t row, lw_text *text)
{
    const lw_cell *cells = lw_table_row(table, row);
    const char *separator = "";
    for (size_t i = 0; i < table->column_count; i++) {
        if (!table->columns[i].key)
            continue;
        lw_text_add(text, separator);
        separator = ", ";
        lw_text_add_json(text, table->columns[i].key);
        lw_text_add(text, ": ");
        if (cells[i].text)
            lw_text_add_json(text, cells[i].text);
        else if (cells[i].style == LW_AS_FLAG)
            lw_text_add(text, cells[i].number > 0 ? "true" : "false");
        else
            lw_text_add(text, isnan(cells[i].number) ? "null" : lw_exact(cells[i].number).text);
    }
}
