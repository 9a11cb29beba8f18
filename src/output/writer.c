#include "output/writer.h"

#include <errno.h>
#include <string.h>

void lw_writer_put(lw_writer *writer, const char *text)
{
    if (!writer->failure && fputs(text, writer->stream) == EOF)
        writer->failure = errno ? errno : EIO;
}

static bool flush(lw_writer *writer, lw_error *error)
{
    if (!writer->failure && fflush(writer->stream) != 0)
        writer->failure = errno;
    return !writer->failure ||
           LW_FAIL(error, LW_FAILURE, "cannot write %s: %s",
                   writer->is_scratch_failure ? "a temporary file (set TMPDIR)" : "the output",
                   strerror(writer->failure));
}

static void open_table(lw_writer *writer, const lw_table *table)
{
    if (!writer->has_started && writer->format->open_table)
        writer->format->open_table(writer, table);
    writer->has_started = true;
}

static void close_table(lw_writer *writer, const lw_table *table)
{
    open_table(writer, table);
    if (writer->format->close_table)
        writer->format->close_table(writer);
}

void lw_write_encoded_row(lw_writer *writer, const lw_table *table, const char *encoded)
{
    open_table(writer, table);
    writer->format->put_row(writer, encoded);
    writer->row_count++;
}

static void put_rows(lw_writer *writer, const lw_table *table)
{
    const size_t count = lw_table_rows(table);
    if (writer->format->put_rows && count > 0) {
        open_table(writer, table);
        writer->format->put_rows(writer, table);
        writer->row_count += count;
        return;
    }
    lw_text text = {0};
    for (size_t row = 0; row < count; row++) {
        lw_text_truncate(&text, 0);
        writer->format->encode_row(writer, table, row, &text);
        lw_write_encoded_row(writer, table, lw_text_string(&text));
    }
    lw_text_free(&text);
}

bool lw_write_rows(lw_writer *writer, lw_table *table, lw_error *error)
{
    writer->grid.is_partial = true;
    put_rows(writer, table);
    lw_table_clear_rows(table);
    return flush(writer, error);
}

bool lw_write_last_rows(lw_writer *writer, lw_table *table, lw_error *error)
{
    put_rows(writer, table);
    lw_table_clear_rows(table);
    close_table(writer, table);
    lw_writer_put(writer, lw_or(writer->format->ending, ""));
    return flush(writer, error);
}

void lw_writer_put_table(lw_writer *writer, const lw_table *table)
{
    writer->has_started = false;
    writer->row_count = 0;
    put_rows(writer, table);
    close_table(writer, table);
}

void lw_writer_put_data(lw_writer *writer, const lw_report *report)
{
    if (report->data)
        lw_writer_put_table(writer, report->data);
}

bool lw_write_report(lw_writer *writer, const lw_report *report, lw_error *error)
{
    writer->format->put_report(writer, report);
    return flush(writer, error);
}

void lw_writer_free(lw_writer *writer)
{
    if (writer->state)
        writer->format->discard(writer);
    lw_grid_free(&writer->grid);
}
