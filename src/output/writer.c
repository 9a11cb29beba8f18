#include "output/writer.h"

#include "base/unicode.h"

#include <errno.h>
#include <string.h>

static void put(lw_writer *writer, const char *text)
{
    if (!writer->failure && fputs(text, writer->stream) == EOF)
        writer->failure = errno ? errno : EIO;
}

static void put_csv(lw_writer *writer, const char *line)
{
    if (!writer->is_terminal) {
        put(writer, line);
        return;
    }
    lw_text printable = {0};
    lw_text_add_printable(&printable, line);
    put(writer, lw_trim(printable.bytes));
    put(writer, "\n");
    lw_text_free(&printable);
}

static void put_page(lw_writer *writer, lw_page *page)
{
    for (size_t i = 0; i < page->count; i++) {
        put(writer, page->lines[i].text);
        put(writer, "\n");
    }
    lw_page_clear(page);
}

static bool flush(lw_writer *writer, lw_error *error)
{
    if (!writer->failure && fflush(writer->stream) != 0)
        writer->failure = errno;
    return !writer->failure ||
           LW_FAIL(error, LW_FAILURE, "cannot write the output: %s", strerror(writer->failure));
}

static void start(lw_writer *writer, const lw_table *table)
{
    if (writer->has_started)
        return;
    writer->has_started = true;
    if (writer->format == LW_FORMAT_JSON) {
        put(writer, "[");
        return;
    }
    lw_text header = {0};
    lw_encode_csv_header(table, writer->format, &header);
    put_csv(writer, header.bytes);
    lw_text_free(&header);
}

void lw_encode_row(const lw_writer *writer, const lw_table *table, size_t row, lw_text *text)
{
    if (writer->format == LW_FORMAT_JSON)
        lw_encode_json_members(table, row, text);
    else
        lw_encode_csv_row(table, row, writer->format, text);
}

void lw_write_encoded_row(lw_writer *writer, const lw_table *table, const char *encoded)
{
    start(writer, table);
    if (writer->format == LW_FORMAT_JSON) {
        put(writer, writer->row_count ? ",\n  {" : "\n  {");
        put(writer, encoded);
        put(writer, "}");
    } else {
        put_csv(writer, encoded);
    }
    writer->row_count++;
}

static void put_data_rows(lw_writer *writer, const lw_table *table)
{
    lw_text text = {0};
    for (size_t row = 0; row < lw_table_rows(table); row++) {
        lw_text_truncate(&text, 0);
        lw_encode_row(writer, table, row, &text);
        lw_write_encoded_row(writer, table, lw_text_string(&text));
    }
    lw_text_free(&text);
}

static void close_data(lw_writer *writer, const lw_table *table)
{
    start(writer, table);
    if (writer->format == LW_FORMAT_JSON)
        put(writer, writer->row_count ? "\n]" : "]");
}

static void put_rows(lw_writer *writer, lw_table *table)
{
    if (writer->format != LW_FORMAT_TABLE) {
        put_data_rows(writer, table);
    } else if (table->cell_count > 0) {
        lw_page page = {.width = writer->width};
        lw_grid_add_rows(&writer->grid, table, &page);
        put_page(writer, &page);
        writer->row_count += lw_table_rows(table);
    }
    lw_table_clear_rows(table);
}

bool lw_write_rows(lw_writer *writer, lw_table *table, lw_error *error)
{
    writer->grid.is_partial = true;
    put_rows(writer, table);
    return flush(writer, error);
}

bool lw_write_last_rows(lw_writer *writer, lw_table *table, lw_error *error)
{
    put_rows(writer, table);
    if (writer->format != LW_FORMAT_TABLE)
        close_data(writer, table);
    if (writer->format == LW_FORMAT_JSON)
        put(writer, "\n");
    return flush(writer, error);
}

static void put_whole_table(lw_writer *writer, const lw_table *table)
{
    writer->has_started = false;
    writer->row_count = 0;
    put_data_rows(writer, table);
    close_data(writer, table);
}

static void put_record(lw_writer *writer, const lw_report *report)
{
    lw_text text = {0};
    lw_text_add(&text, "{");
    lw_encode_json_members(report->record, 0, &text);
    put(writer, text.bytes);
    for (size_t i = 0; i < report->block_count; i++) {
        if (!report->blocks[i].key)
            continue;
        lw_text_truncate(&text, 0);
        lw_text_printf(&text, ",\n \"%s\": ", report->blocks[i].key);
        put(writer, text.bytes);
        put_whole_table(writer, report->blocks[i].table);
    }
    put(writer, "}");
    lw_text_free(&text);
}

bool lw_write_report(lw_writer *writer, const lw_report *report, lw_error *error)
{
    if (writer->format == LW_FORMAT_TABLE) {
        lw_page page = {.width = writer->width, .is_unicode = writer->is_unicode};
        lw_page_add_report(&page, report);
        put_page(writer, &page);
    } else if (writer->format == LW_FORMAT_JSON && report->record) {
        put_record(writer, report);
    } else if (report->data) {
        put_whole_table(writer, report->data);
    }
    if (writer->format == LW_FORMAT_JSON && (report->record || report->data))
        put(writer, "\n");
    return flush(writer, error);
}

void lw_writer_free(lw_writer *writer)
{
    lw_grid_free(&writer->grid);
}
