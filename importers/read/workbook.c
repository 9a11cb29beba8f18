#include "importers/read/workbook.h"

#include "base/memory.h"
#include "base/number.h"
#include "importers/read/workbook_index.h"
#include "importers/read/xml_part.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    size_t column;
    char type[12]; /* the t attribute */
    size_t style;
    bool has_formula;
} cell_heading;

typedef struct {
    lw_source source;
    zip_t *archive;
    lw_workbook_index index;
    lw_xml_part *part; /* of the sheet being read */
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
    const lw_workbook_index *index = &book->index;
    const size_t number = strtoul(value, NULL, 10);
    if (lw_is_digit(*value) && number < index->string_count)
        return index->strings.bytes + index->string_starts[number];
    book->fault = "a cell refers to a missing string";
    return "";
}

static const char *shown_number(workbook *book, const char *value, lw_cell_type *type)
{
    static const lw_number_format general = {0};
    const lw_workbook_index *index = &book->index;
    const size_t style = book->cell.style;
    double number = 0;
    if (!lw_parse_number(value, &number))
        return value;
    lw_text_truncate(&book->shown, 0);
    *type = lw_show_number(number, style < index->format_count ? &index->formats[style] : &general,
                           index->day_zero, &book->shown);
    return book->shown.bytes;
}

static const char *cell_value(workbook *book, lw_cell_type *type)
{
    lw_rich_text_finish(&book->value);
    const char *value = lw_text_string(&book->value.text);
    const char *stored_as = book->cell.type;
    const bool is_string = lw_equal(stored_as, "str") || lw_equal(stored_as, "inlineStr");
    const bool is_uncalculated = !*value && book->cell.has_formula && !is_string;
    *type = is_uncalculated || lw_equal(stored_as, "e") ? LW_CELL_ERROR
            : lw_equal(stored_as, "d")                  ? LW_CELL_DATE
                                                        : LW_CELL_TEXT;
    if (is_uncalculated)
        return "#FORMULA";
    if (!*value || is_string || *type != LW_CELL_TEXT)
        return value;
    if (lw_equal(stored_as, "b"))
        return lw_is_one_of(value, "1|true") ? "TRUE" : "FALSE";
    return lw_equal(stored_as, "s") ? shared_string(book, value) : shown_number(book, value, type);
}

static void close_cell(workbook *book)
{
    lw_source_row *row = &book->source.row;
    lw_cell_type type = LW_CELL_TEXT;
    const char *value = cell_value(book, &type);
    book->next_column = book->cell.column + 1;
    if (!*value)
        return;
    if (book->cell.column < row->count)
        book->fault = "its cells are out of order";
    while (row->count < book->cell.column && row->count < LW_MAX_COLUMNS)
        lw_add_cell(row, LW_CELL_TEXT, "", 0);
    lw_add_cell(row, type, value, strlen(value));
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

static bool start(lw_source *source, size_t view, lw_error *error)
{
    static const lw_xml_handlers handlers = {open_element, close_element, add_text};
    workbook *book = (workbook *)source;
    const lw_worksheet *sheet = book->index.sheets;
    while (!lw_equal(sheet->name, source->views.items[view]))
        sheet++;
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
    char place[32];
    lw_format(place, sizeof place, "row %ld", book->line);
    lw_fail_on_damage(place, book->fault, error);
    return LW_ROW_FAILED;
}

static void release(lw_source *source)
{
    workbook *book = (workbook *)source;
    lw_xml_close(book->part);
    zip_discard(book->archive);
    lw_workbook_index_free(&book->index);
    lw_text_free(&book->value.text);
    lw_text_free(&book->shown);
}

bool lw_check_unpacked_size(double bytes, lw_error *error)
{
    return bytes <= (double)LW_MAX_UNPACKED_MIB * (1 << 20) ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "the workbook unpacks to more than the limit of %d MiB; save the sheet as CSV, "
                   "or split it",
                   LW_MAX_UNPACKED_MIB);
}

static bool has_part(zip_t *archive, const char *path)
{
    return zip_name_locate(archive, path, ZIP_FL_NOCASE) >= 0;
}

static bool check_kind(zip_t *archive, lw_error *error)
{
    static const char *const others[][2] = {
        {"content.xml", "an OpenDocument file (.ods)"},
        {"xl/workbook.bin", "a binary Excel workbook (.xlsb)"},
        {"Index/Document.iwa", "a Numbers document"},
        {"word/document.xml", "a Word document"},
    };
    for (size_t i = 0; i < LW_COUNT(others); i++)
        if (has_part(archive, others[i][0]))
            return LW_FAIL(error, LW_BAD_INPUT, "it is %s; open it, and save it as .xlsx or CSV",
                           others[i][1]);
    return has_part(archive, "_rels/.rels") || has_part(archive, "xl/workbook.xml") ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "it is a zip archive, not a workbook; unpack it, and give "
                   "the .xlsx or CSV file inside");
}

/* By the sizes that the archive states, so nothing is unpacked first. Reading holds it to them. */
static bool check_entries(zip_t *archive, lw_error *error)
{
    double bytes = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); i++) {
        zip_stat_t entry;
        if (zip_stat_index(archive, (zip_uint64_t)i, 0, &entry) != 0)
            return lw_fail_on_damage("its list of parts", zip_strerror(archive), error);
        if (entry.encryption_method != ZIP_EM_NONE)
            return LW_FAIL(error, LW_BAD_INPUT, LW_ENCRYPTED_WORKBOOK);
        bytes += (double)entry.size;
    }
    return lw_check_unpacked_size(bytes, error);
}

static zip_t *open_archive(int descriptor, lw_error *error)
{
    int code = 0;
    const int own = dup(descriptor);
    zip_t *archive = own < 0 ? NULL : zip_fdopen(own, 0, &code);
    if (archive)
        return archive;
    if (own < 0) {
        lw_error_set_errno(error, "open it");
        return NULL;
    }
    close(own);
    lw_fail_on_damage("the zip archive",
                      code == ZIP_ER_NOZIP ? "it is cut short" : "it cannot be read", error);
    return NULL;
}

static void list_sheets(workbook *book, bool hidden)
{
    for (size_t i = 0; i < book->index.sheet_count; i++)
        if (book->index.sheets[i].is_hidden == hidden)
            lw_strings_add(&book->source.views, book->index.sheets[i].name);
}

lw_source *lw_workbook_open(int descriptor, lw_error *error)
{
    zip_t *archive = open_archive(descriptor, error);
    if (!archive)
        return NULL;
    workbook *book = lw_allocate(1, sizeof *book);
    lw_source *source = &book->source;
    book->archive = archive;
    source->start = start;
    source->read_row = read_row;
    source->release = release;
    source->is_workbook = true;
    if (!check_kind(archive, error) || !check_entries(archive, error) ||
        !lw_workbook_index_read(archive, &book->index, error)) {
        lw_source_close(source);
        return NULL;
    }
    source->day_zero = book->index.day_zero;
    list_sheets(book, false);
    source->shown_views = source->views.count;
    list_sheets(book, true);
    return source;
}
