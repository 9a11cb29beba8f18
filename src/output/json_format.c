/* JSON: an array of rows, or one record that holds its tables. Numbers read back exactly. */
#include "base/json.h"
#include "base/number.h"
#include "output/formats.h"

#include <math.h>

/* "key": value pairs, without the braces. */
static void encode_members(const lw_writer *writer, const lw_table *table, size_t row,
                           lw_text *text)
{
    (void)writer;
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

static void open_table(lw_writer *writer, const lw_table *table)
{
    (void)table;
    lw_writer_put(writer, "[");
}

static void put_row(lw_writer *writer, const char *members)
{
    lw_writer_put(writer, writer->row_count ? ",\n  {" : "\n  {");
    lw_writer_put(writer, members);
    lw_writer_put(writer, "}");
}

static void close_table(lw_writer *writer)
{
    lw_writer_put(writer, writer->row_count ? "\n]" : "]");
}

static void put_record(lw_writer *writer, const lw_report *report)
{
    lw_text text = {0};
    lw_text_add(&text, "{");
    encode_members(writer, report->record, 0, &text);
    lw_writer_put(writer, text.bytes);
    for (size_t i = 0; i < report->block_count; i++) {
        if (!report->blocks[i].key)
            continue;
        lw_text_truncate(&text, 0);
        lw_text_printf(&text, ",\n \"%s\": ", report->blocks[i].key);
        lw_writer_put(writer, text.bytes);
        lw_writer_put_table(writer, report->blocks[i].table);
    }
    lw_writer_put(writer, "}");
    lw_text_free(&text);
}

static void put_report(lw_writer *writer, const lw_report *report)
{
    if (report->record)
        put_record(writer, report);
    else if (report->data)
        lw_writer_put_table(writer, report->data);
    if (report->record || report->data)
        lw_writer_put(writer, writer->format->ending);
}

const lw_output_format lw_json_format = {.name = "json",
                                         .extension = "json",
                                         .put_report = put_report,
                                         .open_table = open_table,
                                         .encode_row = encode_members,
                                         .put_row = put_row,
                                         .close_table = close_table,
                                         .ending = "\n"};
