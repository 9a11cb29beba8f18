#include "importers/read/csv_source.h"

#include <errno.h>
#include <string.h>

enum {
    PIECE = 4096
};

static void take_cell(void *bytes, size_t length, void *context)
{
    lw_rows *rows = context;
    rows->is_too_long |= length > LW_MAX_FIELD_BYTES;
    if (rows->count == LW_MAX_COLUMNS) {
        rows->is_too_wide |= length > 0; /* spreadsheets pad rows with empty cells */
        return;
    }
    rows->starts[rows->count++] = rows->bytes.length;
    lw_text_add_bytes(&rows->bytes, bytes, length);
    lw_text_add_char(&rows->bytes, '\0');
}

static void take_row(int terminator, void *context)
{
    (void)terminator;
    ((lw_rows *)context)->is_complete = true;
}

/* By default libcsv trims tabs too, which would swallow empty cells in tab-separated files. */
static int is_space(unsigned char character)
{
    return character == ' ';
}

void lw_rows_start(lw_rows *rows, const lw_source *source, char separator)
{
    lw_rows_free(rows);
    rows->source = source;
    rows->next_line = 1;
    /* Lax mode, so that 12" pie may go unquoted. csv_init fails only on NULL. */
    rows->is_open =
        csv_init(&rows->parser, 0) == 0 && fseek(source->stream, source->start, SEEK_SET) == 0;
    csv_set_delim(&rows->parser, (unsigned char)separator);
    csv_set_space_func(&rows->parser, is_space);
    csv_set_blk_size(&rows->parser, 1 << 16);
}

/* Reads up to and including one line ending, so that libcsv completes at most one row. */
static size_t read_piece(lw_rows *rows, char *piece)
{
    FILE *stream = rows->source->stream;
    size_t length = 0;
    for (int byte = 0; length < PIECE - 1 && (byte = getc_unlocked(stream)) != EOF;) {
        piece[length++] = (char)byte;
        if (byte == '\r' && (byte = getc_unlocked(stream)) != '\n') {
            ungetc(byte, stream);
            byte = '\n';
        } else if (piece[length - 1] == '\r') {
            piece[length++] = '\n';
        }
        if (byte == '\n') {
            rows->next_line++;
            break;
        }
    }
    return length;
}

static lw_row_status fail(const lw_rows *rows, const char *why, lw_error *error)
{
    lw_error_set(error, LW_BAD_INPUT, "line %ld: %s", rows->line, why);
    return LW_ROW_FAILED;
}

static lw_row_status finish(lw_rows *rows, lw_error *error)
{
    if (ferror(rows->source->stream))
        return fail(rows, strerror(errno), error);
    csv_set_opts(&rows->parser, CSV_STRICT | CSV_STRICT_FINI);
    if (csv_fini(&rows->parser, take_cell, take_row, rows) != 0)
        return fail(rows, "a quote (\") opens here and is never closed; close it or remove it",
                    error);
    return rows->is_complete ? LW_ROW_READ : LW_ROW_END;
}

lw_row_status lw_rows_next(lw_rows *rows, lw_error *error)
{
    lw_text_truncate(&rows->bytes, 0);
    rows->count = 0;
    rows->is_complete = false;
    if (!rows->is_open)
        return fail(rows, "cannot read the file again", error);
    lw_row_status status = LW_ROW_READ;
    for (bool has_begun = false; status == LW_ROW_READ && !rows->is_complete;) {
        char piece[PIECE + 1];
        if (!has_begun)
            rows->line = rows->next_line;
        const size_t length = read_piece(rows, piece);
        piece[length] = '\0';
        has_begun |= strspn(piece, " \r\n") < length;
        if (length == 0)
            status = finish(rows, error);
        else if (csv_parse(&rows->parser, piece, length, take_cell, take_row, rows) != length)
            return fail(rows, csv_strerror(csv_error(&rows->parser)), error);
        if (rows->is_too_long || csv_get_buffer_size(&rows->parser) > 2 * LW_MAX_FIELD_BYTES ||
            rows->bytes.length > LW_MAX_LINE_BYTES)
            return fail(rows,
                        "a cell is longer than the limit of 1 MiB; look for a quote (\") that is "
                        "never closed",
                        error);
        if (rows->is_too_wide)
            return fail(
                rows,
                "the row has more than the limit of 1,000 columns; delete those you do not need",
                error);
    }
    return status;
}

char *lw_rows_cell(const lw_rows *rows, size_t index)
{
    return rows->bytes.bytes + rows->starts[index];
}

void lw_rows_free(lw_rows *rows)
{
    csv_free(&rows->parser);
    lw_text_free(&rows->bytes);
    memset(rows, 0, sizeof *rows);
}
