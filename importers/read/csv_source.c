#include "importers/read/csv_source.h"

#include "base/memory.h"
#include "importers/read/dates.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    lw_source source;
    lw_decoded text;
    struct csv_parser parser;
    char *line; /* the one being parsed */
    size_t capacity;
    long next_line;
    bool has_separator_line;
    bool is_at_cell_start, is_row_complete;
} csv_source;

static void take_cell(void *bytes, size_t length, void *context)
{
    csv_source *csv = context;
    lw_add_cell(&csv->source.row, LW_CELL_TEXT, bytes, length);
    csv->is_at_cell_start = true;
}

static void take_row(int terminator, void *context)
{
    (void)terminator;
    ((csv_source *)context)->is_row_complete = true;
}

/* By default libcsv trims tabs too, which would swallow empty cells in tab-separated files. */
static int is_space(unsigned char character)
{
    return character == ' ';
}

/* Reads a line with its ending, which may be CR, LF or both. Returns its length. */
static size_t read_line(csv_source *csv)
{
    FILE *stream = csv->text.stream;
    size_t length = 0;
    for (int byte = 0; byte != '\n' && (byte = getc_unlocked(stream)) != EOF;) {
        if (length + 2 > csv->capacity) {
            csv->capacity *= 2;
            csv->line = lw_resize(csv->line, csv->capacity, 1);
        }
        csv->line[length++] = (char)byte;
        if (byte == '\r' && ungetc(getc_unlocked(stream), stream) != '\n')
            break;
    }
    csv->line[length] = '\0';
    csv->next_line++;
    return length;
}

static bool ends_cell(const char *text, char separator)
{
    text += strspn(text, " ");
    return !*text || *text == separator || *text == '\r' || *text == '\n';
}

/* Whether a cell's opening quote is only text, as in: "Gala" apples. libcsv would look on through
 * the rows for a quote that ends a cell. */
static bool opens_stray_quote(const char *cell, char separator)
{
    cell += strspn(cell, " ");
    if (*cell != '"')
        return false;
    bool has_inner_quote = false;
    for (const char *at = cell + 1; *at; at++) {
        if (*at == separator && has_inner_quote && at[1 + strspn(at + 1, " ")] == '"')
            break;
        if (*at != '"')
            continue;
        if (at[1] != '"' && ends_cell(at + 1, separator))
            return false;
        has_inner_quote |= at[1] != '"';
        at += at[1] == '"';
    }
    return has_inner_quote;
}

/* A line with quotes goes in cell by cell, so that quoting can be turned off for a stray one. */
static bool parse_line(csv_source *csv, size_t length)
{
    const char separator = csv->source.separator;
    const bool has_quote = memchr(csv->line, '"', length) != NULL;
    for (const char *at = csv->line, *end = at + length; at < end;) {
        const char *next = has_quote ? memchr(at, separator, (size_t)(end - at)) : NULL;
        const size_t size = (size_t)((next ? next + 1 : end) - at);
        if (has_quote && csv->is_at_cell_start)
            csv_set_quote(&csv->parser, opens_stray_quote(at, separator) ? '\0' : '"');
        csv->is_at_cell_start = false;
        if (csv_parse(&csv->parser, at, size, take_cell, take_row, csv) != size)
            return false;
        at += size;
    }
    return true;
}

static lw_row_status finish(csv_source *csv, lw_error *error)
{
    if (ferror(csv->text.stream)) {
        lw_error_set_errno(error, "read it");
        return LW_ROW_FAILED;
    }
    csv_set_opts(&csv->parser, CSV_STRICT | CSV_STRICT_FINI);
    if (csv_fini(&csv->parser, take_cell, take_row, csv) == 0)
        return csv->is_row_complete ? LW_ROW_READ : LW_ROW_END;
    lw_error_set(error, LW_BAD_INPUT,
                 "line %ld: a quote (\") opens here and is never closed; close it or remove it",
                 csv->source.row.line);
    return LW_ROW_FAILED;
}

static lw_row_status read_row(lw_source *source, lw_error *error)
{
    csv_source *csv = (csv_source *)source;
    lw_source_row *row = &source->row;
    source->progress = (double)csv->next_line / (double)(csv->text.lines + 1);
    csv->is_row_complete = false;
    for (bool has_begun = false; !csv->is_row_complete && !row->is_too_long;) {
        if (!has_begun) {
            row->line = csv->next_line;
            csv->is_at_cell_start = true;
        }
        const size_t length = read_line(csv);
        if (length == 0)
            return finish(csv, error);
        has_begun |= strspn(csv->line, " \r\n") < length;
        if (!parse_line(csv, length))
            lw_allocated(NULL); /* in lax mode, nothing else fails */
        row->is_too_long |= csv_get_buffer_size(&csv->parser) > 2 * LW_MAX_CELL_BYTES;
    }
    return LW_ROW_READ;
}

static bool rewind_text(csv_source *csv)
{
    csv->next_line = 1;
    return fseek(csv->text.stream, csv->text.start, SEEK_SET) == 0;
}

static bool start(lw_source *source, size_t view, lw_error *error)
{
    csv_source *csv = (csv_source *)source;
    source->separator = source->views.items[view][0];
    csv_free(&csv->parser);
    /* Lax mode, so that 12" pie may go unquoted. */
    if (csv_init(&csv->parser, 0) != 0 || !rewind_text(csv))
        return LW_FAIL_ERRNO(error, "read it again");
    csv_set_delim(&csv->parser, (unsigned char)source->separator);
    csv_set_space_func(&csv->parser, is_space);
    csv_set_blk_size(&csv->parser, 1 << 16); /* growing by the default 128 bytes is quadratic */
    if (csv->has_separator_line)
        read_line(csv);
    return true;
}

static void release(lw_source *source)
{
    csv_source *csv = (csv_source *)source;
    csv_free(&csv->parser);
    fclose(csv->text.stream);
    free(csv->line);
}

/* Excel's "sep=;" line. */
static char declared_separator(csv_source *csv)
{
    if (!rewind_text(csv) || read_line(csv) == 0)
        return '\0';
    const char *line = csv->line + (csv->line[0] == '"');
    if (strncasecmp(line, "sep=", 4) != 0 || strchr("\"\r\n", line[4]))
        return '\0';
    return line[4];
}

lw_source *lw_csv_source_open(const lw_decoded *text, char separator)
{
    csv_source *csv = lw_allocate(1, sizeof *csv);
    lw_source *source = &csv->source;
    csv->text = *text;
    csv->capacity = 256;
    csv->line = lw_allocate(csv->capacity, 1);
    source->start = start;
    source->read_row = read_row;
    source->release = release;
    source->day_zero = LW_SERIAL_1900;
    source->is_encoding_guessed = text->is_guessed;
    lw_copy_into(source->encoding, sizeof source->encoding, text->encoding);

    const char declared[] = {declared_separator(csv), '\0'};
    const char chosen[] = {separator, '\0'};
    csv->has_separator_line = *declared != '\0';
    for (const char *each = lw_or(chosen, lw_or(declared, ",;\t|")); *each; each++)
        lw_strings_add(&source->views, (char[]){*each, '\0'});
    source->shown_views = source->views.count;
    return source;
}
