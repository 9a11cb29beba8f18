#include "importers/read/xlsx_source.h"

#include "base/memory.h"
#include "base/number.h"
#include "importers/read/workbook.h"
#include "importers/read/xlsx_index.h"
#include "importers/read/xml_part.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t column;
    char type[12]; /* the t attribute */
    size_t style;
    bool has_formula;
} cell_heading;

typedef struct {
    lw_source source;
    zip_t *archive;
    lw_xlsx_index index;
    lw_xml_part *part;                /* of the sheet being read */
    const lw_worksheet *merged_sheet; /* whose merges the source has */
    long line;
    size_t next_column;
    cell_heading cell;
    lw_rich_text value;
    lw_text shown;
    const char *fault;
} workbook;

/* From "AB12". Any column past the limit comes out just past it. */
static size_t column_named(const char *reference)
{
    size_t column = 0;
    for (; lw_is_letter(*reference) && column <= LW_MAX_COLUMNS; reference++)
        column = 26 * column + (size_t)(lw_lower(*reference) - 'a') + 1;
    return column - 1;
}

static void open_element(void *context, const char *name, const char **attributes)
{
    workbook *book = context;
    const char *reference = lw_xml_attribute(attributes, "r");
    if (lw_equal(name, "c")) {
        book->cell = (cell_heading){.column = lw_is_letter(*reference) ? column_named(reference)
                                                                       : book->next_column,
                                    .style = strtoul(lw_xml_attribute(attributes, "s"), NULL, 10)};
        strncat(book->cell.type, lw_xml_attribute(attributes, "t"), sizeof book->cell.type - 1);
        lw_text_truncate(&book->value.text, 0);
    } else if (lw_equal(name, "row")) {
        const long line = strtol(reference, NULL, 10);
        book->line = line > book->line && line <= LW_MAX_LINES ? line : book->line + 1;
        book->source.row.line = book->line;
        book->source.row.is_hidden =
            lw_is_one_of(lw_xml_attribute(attributes, "hidden"), "1|true") ||
            lw_equal(lw_xml_attribute(attributes, "ht"), "0");
        book->next_column = 0;
    } else {
        book->cell.has_formula |= lw_equal(name, "f");
        lw_rich_text_element(&book->value, name, true);
    }
}

static void add_text(void *context, const char *bytes, size_t length)
{
    lw_rich_text_add(&((workbook *)context)->value, bytes, length);
}

static const char *shared_string(workbook *book, const char *value)
{
    const char *string = lw_is_digit(*value)
                             ? lw_shared_string(&book->index.tables, strtoul(value, NULL, 10))
                             : NULL;
    if (!string)
        book->fault = LW_MISSING_STRING;
    return lw_or(string, "");
}

static const char *shown_number(workbook *book, const char *value, lw_cell_type *type)
{
    const lw_xlsx_index *index = &book->index;
    lw_number_format format = *lw_format_of_style(&index->tables, book->cell.style);
    double number = 0;
    if (!lw_parse_number(value, &number))
        return value;
    format.is_exact = index->is_exact;
    lw_text_truncate(&book->shown, 0);
    *type = lw_show_number(number, &format, index->day_zero, &book->shown);
    return book->shown.bytes;
}

static const char *cell_value(workbook *book, lw_cell_type *type)
{
    lw_rich_text_finish(&book->value);
    const char *value = lw_text_string(&book->value.text);
    const char *stored_as = book->cell.type;
    const bool is_string = lw_equal(stored_as, "str") || lw_equal(stored_as, "inlineStr");
    const bool is_uncalculated = !*value && book->cell.has_formula && !is_string;
    *type = is_uncalculated || lw_equal(stored_as, "e") ? LW_CELL_ERROR : LW_CELL_TEXT;
    if (is_uncalculated)
        return LW_UNCALCULATED;
    if (!*value || is_string || *type != LW_CELL_TEXT)
        return value;
    if (lw_equal(stored_as, "d")) {
        lw_text_truncate(&book->shown, 0);
        *type = lw_show_iso_moment(value, &book->shown);
        return lw_text_string(&book->shown);
    }
    if (lw_equal(stored_as, "b"))
        return lw_is_one_of(value, "1|true") ? "TRUE" : "FALSE";
    return lw_equal(stored_as, "s") ? shared_string(book, value) : shown_number(book, value, type);
}

static void close_cell(workbook *book)
{
    lw_cell_type type = LW_CELL_TEXT;
    const char *value = cell_value(book, &type);
    book->next_column = book->cell.column + 1;
    if (!lw_put_cell(&book->source.row, book->cell.column, type, value))
        book->fault = "its cells are out of order";
}

static void close_element(void *context, const char *name)
{
    workbook *book = context;
    if (lw_equal(name, "c"))
        close_cell(book);
    else if (lw_equal(name, "row") && book->source.row.count > 0)
        lw_xml_pause(book->part);
    else
        lw_rich_text_element(&book->value, name, false);
}

static long line_named(const char *reference)
{
    return strtol(reference + strcspn(reference, "0123456789"), NULL, 10);
}

static void open_merge(void *context, const char *name, const char **attributes)
{
    const char *range = lw_equal(name, "mergeCell") ? lw_xml_attribute(attributes, "ref") : "";
    const char *end = strchr(range, ':');
    if (end)
        lw_add_merge(context, (lw_merge){line_named(range), line_named(end), column_named(range)});
}

/* They are listed after the rows, and so take a pass of their own. */
static bool read_merges(workbook *book, const lw_worksheet *sheet, lw_error *error)
{
    lw_merged_cells *merged = &book->source.merged;
    lw_rewind_merges(merged);
    if (book->merged_sheet == sheet)
        return true;
    lw_forget_merges(merged);
    const bool ok = !lw_xml_may_mention(book->archive, sheet->path, "mergeCell") ||
                    lw_xml_read(book->archive, sheet->path, &(lw_xml_handlers){.open = open_merge},
                                merged, error);
    book->merged_sheet = ok ? sheet : NULL;
    return ok;
}

static bool start(lw_source *source, size_t view, lw_error *error)
{
    static const lw_xml_handlers handlers = {open_element, close_element, add_text};
    workbook *book = (workbook *)source;
    const lw_worksheet *sheet = &book->index.sheets[source->sheet_places[view]];
    if (!read_merges(book, sheet, error))
        return false;
    lw_xml_close(book->part);
    book->line = 0;
    book->fault = NULL;
    book->value.is_in_text = book->value.is_in_phonetics = false;
    book->part = lw_xml_open(book->archive, sheet->path, &handlers, book, error);
    return book->part != NULL;
}

static lw_row_status read_row(lw_source *source, lw_error *error)
{
    workbook *book = (workbook *)source;
    if (!lw_xml_run(book->part, error))
        return LW_ROW_FAILED;
    source->progress = lw_xml_progress(book->part);
    if (!book->fault)
        return source->row.count > 0 ? LW_ROW_READ : LW_ROW_END;
    return lw_fail_on_damaged_row(book->line, book->fault, error);
}

static void release(lw_source *source)
{
    workbook *book = (workbook *)source;
    lw_xml_close(book->part);
    zip_discard(book->archive);
    lw_xlsx_index_free(&book->index);
    lw_text_free(&book->value.text);
    lw_text_free(&book->shown);
}

lw_source *lw_xlsx_source_open(zip_t *archive, lw_error *error)
{
    workbook *book = lw_allocate(1, sizeof *book);
    lw_source *source = &book->source;
    book->archive = archive;
    source->start = start;
    source->read_row = read_row;
    source->release = release;
    source->is_workbook = true;
    if (!lw_xlsx_index_read(archive, &book->index, error)) {
        lw_source_close(source);
        return NULL;
    }
    source->day_zero = book->index.day_zero;
    for (size_t i = 0; i < book->index.sheet_count; i++)
        lw_add_sheet(source, book->index.sheets[i].name, book->index.sheets[i].is_hidden, i);
    return source;
}
