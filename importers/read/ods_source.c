/* Every sheet is in the one part, content.xml. Equal rows and cells are written once, with a count
 * (OpenDocument 1.3 part 3, section 9.1). */
#include "importers/read/ods_source.h"

#include "base/memory.h"
#include "importers/read/dates.h"
#include "importers/read/ods_cell.h"
#include "importers/read/workbook.h"
#include "importers/read/xml_part.h"

#define CONTENT "content.xml"

enum {
    SHEET_DEPTH = 4 /* document-content, body, spreadsheet, table */
};

typedef struct {
    lw_source *source;
    int depth;
    bool is_in_spreadsheet;
    char style[128]; /* the name of the one that is open */
    lw_strings hidden_styles;
    size_t table_count;
} sheet_lister;

static void list_sheet(void *context, const char *name, const char **attributes)
{
    sheet_lister *lister = context;
    lister->depth++;
    if (lister->depth == SHEET_DEPTH - 1) {
        lister->is_in_spreadsheet = lw_equal(name, "spreadsheet");
        lw_copy_into(lister->style, sizeof lister->style, lw_xml_attribute(attributes, "name"));
    }
    if (lister->depth != SHEET_DEPTH)
        return;
    if (lw_equal(name, "table-properties") &&
        lw_equal(lw_xml_attribute(attributes, "display"), "false") &&
        lister->hidden_styles.count < LW_LONGEST_WORKBOOK_LIST)
        lw_strings_add(&lister->hidden_styles, lister->style);
    lister->table_count += lw_equal(name, "table");
    if (lw_equal(name, "table") && lister->is_in_spreadsheet)
        lw_add_sheet(
            lister->source, lw_xml_attribute(attributes, "name"),
            lw_strings_has(&lister->hidden_styles, lw_xml_attribute(attributes, "style-name")),
            lister->table_count);
}

static void leave_element(void *context, const char *name)
{
    (void)name;
    ((sheet_lister *)context)->depth--;
}

typedef struct {
    size_t tables_to_come; /* up to and with the one to read */
    bool is_in_sheet, is_in_cell, is_covered, has_ended;
    int depth;
    int hidden_depth; /* of a group of rows that is folded away; else 0 */
    long line;        /* the last that is read */
    long row_copies, cell_copies, spanned_rows;
    size_t column;
    double unpacked_bytes; /* with every copy */
} sheet_place;

typedef struct {
    lw_source source;
    zip_t *archive;
    lw_xml_part *part;
    sheet_place at;
    lw_source_row row; /* of which at.row_copies are still to give */
    lw_ods_cell cell;
    lw_ods_signs signs;
} workbook;

static void open_in_sheet(workbook *book, const char *name, const char **attributes)
{
    sheet_place *at = &book->at;
    if (lw_equal(name, "table-cell") || lw_equal(name, "covered-table-cell")) {
        at->is_in_cell = true;
        at->is_covered = *name == 'c';
        at->cell_copies = lw_xml_count(attributes, "number-columns-repeated", LW_MAX_COLUMNS + 1);
        at->spanned_rows = lw_xml_count(attributes, "number-rows-spanned", LW_MAX_LINES);
        lw_ods_cell_begin(&book->cell, attributes, &book->signs);
    } else if (lw_equal(name, "table-row")) {
        lw_row_clear(&book->row);
        book->row.is_hidden =
            at->hidden_depth > 0 ||
            lw_is_one_of(lw_xml_attribute(attributes, "visibility"), "collapse|filter");
        at->row_copies = lw_xml_count(attributes, "number-rows-repeated", LW_MAX_LINES + 1);
        at->column = 0;
    } else if (lw_equal(name, "table-row-group") && at->hidden_depth == 0 &&
               lw_equal(lw_xml_attribute(attributes, "display"), "false")) {
        at->hidden_depth = at->depth;
    }
}

static void open_element(void *context, const char *name, const char **attributes)
{
    workbook *book = context;
    sheet_place *at = &book->at;
    at->depth++;
    if (at->is_in_cell)
        lw_ods_cell_open(&book->cell, name, attributes);
    else if (at->is_in_sheet)
        open_in_sheet(book, name, attributes);
    else if (at->depth == SHEET_DEPTH && lw_equal(name, "table"))
        at->is_in_sheet = --at->tables_to_come == 0;
}

static void add_text(void *context, const char *bytes, size_t length)
{
    workbook *book = context;
    if (book->at.is_in_cell)
        lw_ods_cell_add_text(&book->cell, bytes, length);
}

/* What a merge covers is not shown, and is left out. */
static void close_cell(workbook *book)
{
    sheet_place *at = &book->at;
    lw_cell_type type = LW_CELL_TEXT;
    const char *value = at->is_covered ? "" : lw_ods_cell_finish(&book->cell, &type);
    for (size_t i = 0; *value && i < (size_t)at->cell_copies; i++) {
        lw_put_cell(&book->row, at->column + i, type, value);
        lw_add_merge(&book->source.merged,
                     (lw_merge){at->line + 1, at->line + at->spanned_rows, at->column + i});
    }
    at->column += (size_t)at->cell_copies;
    at->is_in_cell = false;
}

static void close_row(workbook *book)
{
    sheet_place *at = &book->at;
    if (book->row.count > 0) {
        lw_xml_pause(book->part);
        return;
    }
    at->line = at->line > LW_MAX_LINES ? at->line : at->line + at->row_copies;
    at->row_copies = 0;
}

static void close_element(void *context, const char *name)
{
    workbook *book = context;
    sheet_place *at = &book->at;
    if (at->is_in_cell && book->cell.depth > 0) {
        lw_ods_cell_close(&book->cell);
    } else if (at->is_in_cell) {
        close_cell(book);
    } else if (at->is_in_sheet && at->depth == SHEET_DEPTH) {
        at->is_in_sheet = false;
        at->has_ended = true;
        lw_xml_pause(book->part);
    } else if (at->is_in_sheet && lw_equal(name, "table-row")) {
        close_row(book);
    } else if (at->depth == at->hidden_depth) {
        at->hidden_depth = 0;
    }
    at->depth--;
}

static bool start(lw_source *source, size_t view, lw_error *error)
{
    static const lw_xml_handlers handlers = {open_element, close_element, add_text};
    workbook *book = (workbook *)source;
    book->at = (sheet_place){.tables_to_come = source->sheet_places[view]};
    lw_forget_merges(&source->merged);
    lw_xml_close(book->part);
    book->part = lw_xml_open(book->archive, CONTENT, &handlers, book, error);
    return book->part != NULL;
}

static bool check_size(workbook *book, lw_error *error)
{
    book->at.unpacked_bytes += (double)book->row.bytes.length;
    return lw_check_unpacked_size(book->at.unpacked_bytes, error) &&
           lw_check_line_count(book->at.line + book->at.row_copies, error);
}

static lw_row_status read_row(lw_source *source, lw_error *error)
{
    workbook *book = (workbook *)source;
    sheet_place *at = &book->at;
    if (at->row_copies == 0 && !at->has_ended && !lw_xml_run(book->part, error))
        return LW_ROW_FAILED;
    source->progress = lw_xml_progress(book->part);
    if (at->row_copies == 0)
        return LW_ROW_END;
    if (!check_size(book, error))
        return LW_ROW_FAILED;
    at->row_copies--;
    lw_source_row *row = &source->row;
    row->line = ++at->line;
    row->is_hidden = book->row.is_hidden;
    row->is_too_wide = book->row.is_too_wide;
    row->is_too_long = book->row.is_too_long;
    for (size_t i = 0; i < book->row.count; i++)
        lw_set_cell(row, i, book->row.types[i], lw_cell_text(&book->row, i));
    return LW_ROW_READ;
}

static void release(lw_source *source)
{
    workbook *book = (workbook *)source;
    lw_xml_close(book->part);
    zip_discard(book->archive);
    lw_text_free(&book->row.bytes);
    lw_ods_cell_free(&book->cell);
}

static bool read_signs(workbook *book, const char *path, lw_error *error)
{
    return !lw_xml_may_mention(book->archive, path, "currency-symbol") ||
           lw_xml_read(book->archive, path, &lw_ods_sign_handlers, &book->signs, error);
}

lw_source *lw_ods_source_open(zip_t *archive, lw_error *error)
{
    static const lw_xml_handlers handlers = {list_sheet, leave_element, NULL};
    workbook *book = lw_allocate(1, sizeof *book);
    lw_source *source = &book->source;
    book->archive = archive;
    source->start = start;
    source->read_row = read_row;
    source->release = release;
    source->is_workbook = true;
    source->day_zero = LW_SERIAL_1900;
    sheet_lister lister = {.source = source};
    const bool ok = read_signs(book, "styles.xml", error) && read_signs(book, CONTENT, error) &&
                    lw_xml_read(archive, CONTENT, &handlers, &lister, error) &&
                    (source->views.count > 0 ||
                     LW_FAIL(error, LW_BAD_INPUT,
                             "it is an OpenDocument file with no sheet; copy its table into a "
                             "spreadsheet, and save that"));
    lw_strings_free(&lister.hidden_styles);
    if (ok)
        return source;
    lw_source_close(source);
    return NULL;
}
