/* CSV, with numbers that read back exactly. Text that a spreadsheet would run gets an apostrophe
 * first; the importers take it off again. */
#include "output/formats.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/unicode.h"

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

static void add_field(const char *field, bool is_excel, lw_text *text)
{
    const size_t length = strlen(field);
    const bool has_outer_space = length > 0 && (field[0] == ' ' || field[length - 1] == ' ');
    if (!has_outer_space && !strpbrk(field, is_excel ? ";\"\r\n\t" : ",\"\r\n\t")) {
        lw_text_add_bytes(text, field, length);
        return;
    }
    const size_t size = csv_write(NULL, 0, field, length);
    char *quoted = lw_allocate(size, 1);
    csv_write(quoted, size, field, length);
    lw_text_add_bytes(text, quoted, size);
    free(quoted);
}

static void add_cell(const lw_cell *cell, bool is_excel, lw_text *text)
{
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
    add_field(lw_text_string(&field), is_excel, text);
    lw_text_free(&field);
}

static void add_line(const lw_table *table, const lw_cell *cells, bool is_excel, lw_text *text)
{
    bool is_first = true;
    for (size_t i = 0; i < table->column_count; i++) {
        if (!table->columns[i].key)
            continue;
        if (!is_first)
            lw_text_add_char(text, is_excel ? ';' : ',');
        is_first = false;
        lw_cell title = {.text = cells ? NULL : lw_copy(table->columns[i].key)};
        add_cell(cells ? &cells[i] : &title, is_excel, text);
        free(title.text);
    }
    lw_text_add(text, is_excel ? "\r\n" : "\n");
}

static void encode_row(const lw_writer *writer, const lw_table *table, size_t row, lw_text *text)
{
    add_line(table, lw_table_row(table, row), writer->format == &lw_excel_format, text);
}

static void put_line(lw_writer *writer, const char *line)
{
    if (!writer->is_terminal) {
        lw_writer_put(writer, line);
        return;
    }
    lw_text printable = {0};
    lw_text_add_printable(&printable, line);
    lw_writer_put(writer, lw_trim(printable.bytes));
    lw_writer_put(writer, "\n");
    lw_text_free(&printable);
}

static void put_headings(lw_writer *writer, const lw_table *table)
{
    const bool is_excel = writer->format == &lw_excel_format;
    lw_text line = {0};
    lw_text_add(&line, is_excel ? "\xEF\xBB\xBF" : "");
    add_line(table, NULL, is_excel, &line);
    put_line(writer, line.bytes);
    lw_text_free(&line);
}

const lw_output_format lw_csv_format = {.name = "csv",
                                        .extension = "csv",
                                        .put_report = lw_writer_put_data,
                                        .open_table = put_headings,
                                        .encode_row = encode_row,
                                        .put_row = put_line};
const lw_output_format lw_excel_format = {.name = "excel",
                                          .put_report = lw_writer_put_data,
                                          .open_table = put_headings,
                                          .encode_row = encode_row,
                                          .put_row = put_line};
