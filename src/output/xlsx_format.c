/* A workbook of one sheet, with the columns of CSV. Numbers are numbers, days are dates, and text
 * is never a formula. libxlsxwriter writes only to a named file, so that is made first and then
 * copied. */
#include "output/formats.h"

#include "base/date.h"
#include "base/memory.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xlsxwriter.h>

#define SERIAL_OF_1970 25569 /* as a spreadsheet counts days */

enum {
    NARROWEST = 12 /* a column, in letters; a date needs ten */
};

typedef struct {
    char *path;
    lxw_workbook *book;
    lxw_worksheet *sheet;
    lxw_format *date;
    lxw_row_t row;
} workbook;

static void check(lw_writer *writer, lxw_error code)
{
    const bool is_too_large = code == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE ||
                              code == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED;
    if (code != LXW_NO_ERROR && !writer->failure)
        writer->failure = is_too_large ? EFBIG : EIO;
}

static void open_table(lw_writer *writer, const lw_table *table)
{
    workbook *state = writer->state = lw_allocate(1, sizeof *state);
    char *folder = lw_copy(lw_or(getenv("TMPDIR"), "/tmp"));
    state->path = lw_printf("%s/lotwise-XXXXXX", folder);
    const int file = mkstemp(state->path);
    if (file < 0) {
        writer->failure = errno;
    } else {
        close(file);
        state->book = workbook_new_opt(
            state->path, &(lxw_workbook_options){.constant_memory = LXW_TRUE, .tmpdir = folder});
    }
    free(folder);
    state->sheet = state->book ? workbook_add_worksheet(state->book, "lotwise") : NULL;
    if (!state->sheet) {
        check(writer, LXW_ERROR_CREATING_TMPFILE);
        return;
    }
    lxw_format *bold = lw_allocated(workbook_add_format(state->book));
    format_set_bold(bold);
    state->date = lw_allocated(workbook_add_format(state->book));
    format_set_num_format(state->date, "yyyy-mm-dd");
    worksheet_freeze_panes(state->sheet, 1, 0);
    lxw_col_t place = 0;
    for (const lw_column *column = table->columns; column < table->columns + table->column_count;
         column++) {
        if (!column->key)
            continue;
        check(writer, worksheet_set_column(state->sheet, place, place,
                                           fmax(NARROWEST, (double)strlen(column->key) + 2), NULL));
        check(writer, worksheet_write_string(state->sheet, 0, place++, column->key, bold));
    }
}

static lxw_error put_cell(const workbook *state, lxw_col_t place, const lw_cell *cell)
{
    lw_date date;
    if (cell->text && cell->style == LW_AS_DAY && lw_date_parse_iso(cell->text, &date))
        return worksheet_write_number(state->sheet, state->row, place,
                                      (double)lw_day_number(&date) + SERIAL_OF_1970, state->date);
    if (cell->text)
        return worksheet_write_string(state->sheet, state->row, place, cell->text, NULL);
    if (cell->style == LW_AS_FLAG)
        return worksheet_write_boolean(state->sheet, state->row, place, cell->number > 0, NULL);
    return isfinite(cell->number)
               ? worksheet_write_number(state->sheet, state->row, place, cell->number, NULL)
               : LXW_NO_ERROR;
}

static void put_rows(lw_writer *writer, const lw_table *table)
{
    workbook *state = writer->state;
    for (size_t row = 0; row < lw_table_rows(table) && !writer->failure; row++) {
        lxw_col_t place = 0;
        state->row++;
        for (size_t i = 0; i < table->column_count; i++)
            if (table->columns[i].key)
                check(writer, put_cell(state, place++, &lw_table_row(table, row)[i]));
    }
}

static void discard(lw_writer *writer)
{
    workbook *state = writer->state;
    /* Closing is the only way to have its own temporary files closed too. */
    if (state->book)
        (void)workbook_close(state->book);
    unlink(state->path);
    free(state->path);
    free(state);
    writer->state = NULL;
}

static void close_table(lw_writer *writer)
{
    workbook *state = writer->state;
    if (state->book)
        check(writer, workbook_close(state->book));
    state->book = NULL;
    FILE *file = writer->failure ? NULL : fopen(state->path, "rb");
    char bytes[BUFSIZ];
    for (size_t size = 0;
         file && !writer->failure && (size = fread(bytes, 1, sizeof bytes, file)) > 0;)
        if (fwrite(bytes, 1, size, writer->stream) != size)
            writer->failure = errno;
    if (!writer->failure && (!file || ferror(file)))
        writer->failure = EIO;
    if (file)
        fclose(file);
    discard(writer);
}

const lw_output_format lw_xlsx_format = {.name = "xlsx",
                                         .extension = "xlsx",
                                         .put_report = lw_writer_put_data,
                                         .put_rows = put_rows,
                                         .open_table = open_table,
                                         .close_table = close_table,
                                         .discard = discard};
