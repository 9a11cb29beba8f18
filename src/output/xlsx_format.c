/* A workbook of one sheet (ECMA-376), with the columns of CSV. Numbers are numbers, days and times
 * are dates, and text is never a formula. The sheet's XML goes to a temporary file, and is zipped
 * at the end. libxlsxwriter is not used, as it rounds to 16 digits and ignores failed writes. */
#include "output/formats.h"

#include "base/date.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/unicode.h"
#include "output/xlsx_package.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SERIAL_OF_1970 25569 /* as a spreadsheet counts days */

enum {
    NARROWEST = 12, /* a column, in letters; a date needs ten */
    TIME_WIDTH = 24,
    MOST_ROWS = 1 << 20,
    LONGEST_TEXT = 32767
};

typedef struct {
    FILE *sheet;
    lw_text xml; /* on its way there */
    long row;
} workbook;

static void fail_on_scratch(lw_writer *writer)
{
    if (writer->failure)
        return;
    writer->failure = errno ? errno : EIO;
    writer->is_scratch_failure = true;
}

static void send_xml(lw_writer *writer)
{
    workbook *state = writer->state;
    if (!writer->failure && fputs(lw_text_string(&state->xml), state->sheet) == EOF)
        fail_on_scratch(writer);
    lw_text_truncate(&state->xml, 0);
}

/* What XML cannot hold is spelt _x001B_, and so is the underscore of text that looks like that. */
static void add_escaped(lw_writer *writer, const char *text, lw_text *xml)
{
    for (size_t length = 1; *text; length++) {
        const bool looks_escaped =
            lw_starts_with(text, "_x") && strspn(text + 2, "0123456789ABCDEFabcdef") == 4;
        const uint32_t character = lw_utf8_next(&text);
        if (looks_escaped || character == 0xFFFE || character == 0xFFFF ||
            (character < ' ' && character != '\n' && character != '\t'))
            lw_text_printf(xml, "_x%04X_", (unsigned)character);
        else if (character == '&' || character == '<' || character == '>')
            lw_text_add(xml, character == '&' ? "&amp;" : character == '<' ? "&lt;" : "&gt;");
        else
            lw_utf8_add(xml, character);
        if (length > LONGEST_TEXT && !writer->failure)
            writer->failure = EFBIG;
    }
}

static void open_cell(workbook *state, size_t place, lw_xlsx_style style)
{
    char letters[8] = "";
    char *first = letters + sizeof letters - 1;
    for (place++; place > 0; place = (place - 1) / 26)
        *--first = (char)('A' + (place - 1) % 26);
    lw_text_printf(&state->xml, "<c r=\"%s%ld\"", first, state->row);
    if (style != LW_XLSX_PLAIN)
        lw_text_printf(&state->xml, " s=\"%d\"", (int)style);
}

static void put_text(lw_writer *writer, size_t place, lw_xlsx_style style, const char *text)
{
    workbook *state = writer->state;
    open_cell(state, place, style);
    lw_text_add(&state->xml, " t=\"inlineStr\"><is><t xml:space=\"preserve\">");
    add_escaped(writer, text, &state->xml);
    lw_text_add(&state->xml, "</t></is></c>");
}

/* Of a day, or of a moment such as 2026-01-15T09:30:00.000Z. NaN for other text, and before March
 * 1900, where spreadsheets disagree. */
static double serial_of(const lw_cell *cell)
{
    lw_date date;
    char day[sizeof date.text];
    if (cell->style != LW_AS_DAY && cell->style != LW_AS_TIME)
        return NAN;
    lw_copy_into(day, sizeof day, cell->text);
    if (!lw_date_parse_iso(day, &date) || strcmp(day, "1900-03-01") < 0)
        return NAN;
    const char *at = cell->text + strlen(day);
    double seconds = 0;
    for (const char *mark = "T::"; cell->style == LW_AS_TIME && *mark; mark++) {
        double part = 0;
        if (*at++ != *mark || !lw_scan_number(&at, &part))
            return NAN;
        seconds = 60 * seconds + part;
    }
    return lw_equal(at, cell->style == LW_AS_TIME ? "Z" : "")
               ? (double)lw_day_number(&date) + SERIAL_OF_1970 + seconds / (24 * 60 * 60)
               : NAN;
}

static void put_cell(lw_writer *writer, size_t place, const lw_cell *cell)
{
    workbook *state = writer->state;
    const double number = cell->text ? serial_of(cell) : cell->number;
    if (!cell->text && cell->style == LW_AS_FLAG) {
        open_cell(state, place, LW_XLSX_PLAIN);
        lw_text_printf(&state->xml, " t=\"b\"><v>%d</v></c>", number > 0);
    } else if (isfinite(number)) {
        open_cell(state, place,
                  !cell->text                ? LW_XLSX_PLAIN
                  : cell->style == LW_AS_DAY ? LW_XLSX_DAY
                                             : LW_XLSX_TIME);
        lw_text_printf(&state->xml, "><v>%s</v></c>", lw_exact(number).text);
    } else if (!lw_is_empty(cell->text)) {
        put_text(writer, place, LW_XLSX_PLAIN, cell->text);
    }
}

/* With no cells, the headings. */
static void put_row(lw_writer *writer, const lw_table *table, const lw_cell *cells)
{
    workbook *state = writer->state;
    if (++state->row > MOST_ROWS && !writer->failure)
        writer->failure = EFBIG;
    lw_text_printf(&state->xml, "<row r=\"%ld\">", state->row);
    for (size_t i = 0, place = 0; i < table->column_count; i++) {
        if (table->columns[i].key && cells)
            put_cell(writer, place++, &cells[i]);
        else if (table->columns[i].key)
            put_text(writer, place++, LW_XLSX_BOLD, table->columns[i].key);
    }
    lw_text_add(&state->xml, "</row>");
    send_xml(writer);
}

static void add_widths(const lw_table *table, lw_text *xml)
{
    size_t count = 0;
    for (const lw_column *column = table->columns; column < table->columns + table->column_count;
         column++) {
        if (!column->key)
            continue;
        lw_text_add(xml, count++ == 0 ? "<cols>" : "");
        lw_text_printf(xml, "<col min=\"%zu\" max=\"%zu\" width=\"%g\" customWidth=\"1\"/>", count,
                       count,
                       fmax(column->style == LW_AS_TIME ? TIME_WIDTH : NARROWEST,
                            (double)strlen(column->key) + 2));
    }
    lw_text_add(xml, count > 0 ? "</cols>" : "");
}

static void open_table(lw_writer *writer, const lw_table *table)
{
    workbook *state = writer->state = lw_allocate(1, sizeof *state);
    lw_error ignored;
    if (!(state->sheet = lw_open_scratch(&ignored)))
        fail_on_scratch(writer);
    lw_text_add(&state->xml, LW_XML_DECLARATION
                "<worksheet xmlns=\"" LW_SPREADSHEET_NAMESPACE "\">"
                "<sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"1\" topLeftCell=\"A2\" "
                "activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews>");
    add_widths(table, &state->xml);
    lw_text_add(&state->xml, "<sheetData>");
    put_row(writer, table, NULL);
}

static void put_rows(lw_writer *writer, const lw_table *table)
{
    for (size_t row = 0; row < lw_table_rows(table) && !writer->failure; row++)
        put_row(writer, table, lw_table_row(table, row));
}

static void discard(lw_writer *writer)
{
    workbook *state = writer->state;
    if (state->sheet)
        fclose(state->sheet);
    lw_text_free(&state->xml);
    free(state);
    writer->state = NULL;
}

static void close_table(lw_writer *writer)
{
    workbook *state = writer->state;
    lw_text_add(&state->xml, "</sheetData></worksheet>");
    send_xml(writer);
    if (!writer->failure && fseek(state->sheet, 0, SEEK_SET) != 0)
        fail_on_scratch(writer);
    if (!writer->failure) {
        writer->failure = lw_write_xlsx_package(state->sheet, writer->stream);
        state->sheet = NULL;
    }
    discard(writer);
}

const lw_output_format lw_xlsx_format = {.name = "xlsx",
                                         .extension = "xlsx",
                                         .put_report = lw_writer_put_data,
                                         .put_rows = put_rows,
                                         .open_table = open_table,
                                         .close_table = close_table,
                                         .discard = discard};
