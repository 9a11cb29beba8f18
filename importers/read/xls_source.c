/* The records are read here because FreeXL, the one such library in Debian, gives no number
 * formats, merges, hidden rows or results of formulas, and reads an error cell as the number 1. */
#include "importers/read/xls_source.h"

#include "base/memory.h"
#include "importers/read/compound_file.h"
#include "importers/read/workbook.h"
#include "importers/read/xls_index.h"
#include "importers/read/xls_record.h"

#include <math.h>
#include <stdlib.h>

/* The records (MS-XLS 2.3) that matter here. */
enum {
    FORMULA = 0x0006,
    MUL_RK = 0x00BD,
    RICH_LABEL = 0x00D6,
    MERGE_CELLS = 0x00E5,
    LABEL_SST = 0x00FD,
    NUMBER = 0x0203,
    LABEL = 0x0204,
    BOOL_ERR = 0x0205,
    STRING = 0x0207,
    ROW = 0x0208,
    RK = 0x027E
};

enum {
    ROWS = 1 << 16,
    COLUMNS = 256
};

typedef struct {
    uint16_t row, column;
    uint8_t type;   /* an lw_cell_type */
    bool is_shared; /* then `text` is the number of a string; else its offset in `texts` */
    uint32_t text;
    uint32_t order; /* in the file, where a later cell replaces an earlier one */
} cell;

typedef struct {
    lw_source source;
    lw_text stream;
    lw_xls_index index;
    size_t loaded; /* the place of the sheet that the rest is of; 0 for none */
    cell *cells;
    size_t cell_count, next;
    lw_text texts;
    bool is_hidden[ROWS];
    const char *fault;
} workbook;

typedef struct {
    uint16_t row, column;
    size_t style;
} cell_heading;

/* Its text is what is next added to `texts`. */
static cell *add_cell(workbook *book, cell_heading at, lw_cell_type type)
{
    if (at.column >= COLUMNS || book->cell_count >= (size_t)ROWS * COLUMNS ||
        book->texts.length > (size_t)LW_MAX_UNPACKED_MIB << 20)
        book->fault = "it has more cells than a sheet can hold";
    cell *added = LW_APPEND(book->cells, book->cell_count);
    *added = (cell){at.row,
                    at.column,
                    (uint8_t)type,
                    false,
                    (uint32_t)book->texts.length,
                    (uint32_t)book->cell_count};
    return added;
}

static void add_word(workbook *book, cell_heading at, lw_cell_type type, const char *word)
{
    add_cell(book, at, type);
    lw_text_add_bytes(&book->texts, word, strlen(word) + 1);
}

static void add_number(workbook *book, cell_heading at, double number)
{
    if (!isfinite(number)) {
        add_word(book, at, LW_CELL_ERROR, "#NUM!");
        return;
    }
    cell *added = add_cell(book, at, LW_CELL_NUMBER);
    added->type = (uint8_t)lw_show_number(number, lw_format_of_style(&book->index.tables, at.style),
                                          book->source.day_zero, &book->texts);
    lw_text_add_char(&book->texts, '\0');
}

static void add_flag_or_error(workbook *book, cell_heading at, uint8_t value, bool is_error)
{
    static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0F] = "#VALUE!",
                                         [0x17] = "#REF!",  [0x1D] = "#NAME?",  [0x24] = "#NUM!"};
    if (is_error)
        add_word(book, at, LW_CELL_ERROR,
                 lw_or(value < LW_COUNT(errors) ? errors[value] : NULL, "#N/A"));
    else
        add_word(book, at, LW_CELL_TEXT, value ? "TRUE" : "FALSE");
}

static double double_of(uint64_t bits)
{
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Thirty bits of a whole number or of the top of a double, perhaps in hundredths. */
static double read_rk(lw_xls_record *record)
{
    const uint64_t bits = lw_xls_number(record, 4);
    const double whole = (double)(bits >> 2) - (bits >> 31 ? 1 << 30 : 0);
    return (bits & 2 ? whole : double_of(bits >> 2 << 34)) / (bits & 1 ? 100 : 1);
}

/* A result that is no number has all ones in its top two bytes, and its kind in the lowest. */
static void read_formula(workbook *book, cell_heading at, lw_xls_record *record)
{
    enum {
        IS_STRING,
        IS_FLAG,
        IS_ERROR
    };
    const uint64_t result = lw_xls_number(record, 8);
    const uint8_t kind = (uint8_t)result;
    if (result >> 48 != 0xFFFF)
        add_number(book, at, double_of(result));
    else if (kind == IS_FLAG || kind == IS_ERROR)
        add_flag_or_error(book, at, (uint8_t)(result >> 16), kind == IS_ERROR);
    else if (kind == IS_STRING) /* until its String record comes */
        add_word(book, at, LW_CELL_ERROR, LW_UNCALCULATED);
}

static void read_formula_string(workbook *book, lw_xls_record *record)
{
    cell *last = book->cell_count > 0 ? &book->cells[book->cell_count - 1] : NULL;
    if (!last || last->type != LW_CELL_ERROR ||
        !lw_equal(book->texts.bytes + last->text, LW_UNCALCULATED))
        return;
    last->type = LW_CELL_TEXT;
    lw_text_truncate(&book->texts, last->text);
    lw_xls_string(record, 2, &book->texts);
}

static void read_cell(workbook *book, lw_xls_record *record)
{
    const unsigned type = record->type;
    cell_heading at = {.row = (uint16_t)lw_xls_number(record, 2)};
    at.column = (uint16_t)lw_xls_number(record, 2);
    at.style = (size_t)lw_xls_number(record, 2);
    if (type == NUMBER) {
        add_number(book, at, double_of(lw_xls_number(record, 8)));
    } else if (type == RK || type == MUL_RK) {
        add_number(book, at, read_rk(record));
        while (type == MUL_RK && !record->is_broken && record->end - record->at >= 6) {
            at.column++;
            at.style = (size_t)lw_xls_number(record, 2);
            add_number(book, at, read_rk(record));
        }
    } else if (type == LABEL_SST) {
        cell *added = add_cell(book, at, LW_CELL_TEXT);
        added->is_shared = true;
        added->text = (uint32_t)lw_xls_number(record, 4);
        if (!lw_shared_string(&book->index.tables, added->text))
            book->fault = LW_MISSING_STRING;
    } else if (type == BOOL_ERR) {
        const uint64_t both = lw_xls_number(record, 2);
        add_flag_or_error(book, at, (uint8_t)both, both >> 8 != 0);
    } else if (type == FORMULA) {
        read_formula(book, at, record);
    } else {
        add_cell(book, at, LW_CELL_TEXT);
        lw_xls_string(record, 2, &book->texts);
    }
}

static void read_merges(workbook *book, lw_xls_record *record)
{
    for (uint64_t left = lw_xls_number(record, 2); left > 0 && !record->is_broken; left--) {
        const long first = (long)lw_xls_number(record, 2);
        const long last = (long)lw_xls_number(record, 2);
        lw_add_merge(&book->source.merged,
                     (lw_merge){first + 1, last + 1, (size_t)lw_xls_number(record, 2)});
        lw_xls_skip(record, 2);
    }
}

static void read_row_flags(workbook *book, lw_xls_record *record)
{
    enum {
        HAS_NO_HEIGHT = 0x20
    };
    const uint64_t row = lw_xls_number(record, 2);
    lw_xls_skip(record, 10);
    book->is_hidden[row] = (lw_xls_number(record, 1) & HAS_NO_HEIGHT) != 0;
}

static void read_record(workbook *book, lw_xls_record *record)
{
    const unsigned type = record->type;
    if (type == NUMBER || type == RK || type == MUL_RK || type == LABEL_SST || type == BOOL_ERR ||
        type == FORMULA || type == LABEL || type == RICH_LABEL)
        read_cell(book, record);
    else if (type == STRING)
        read_formula_string(book, record);
    else if (type == MERGE_CELLS)
        read_merges(book, record);
    else if (type == ROW)
        read_row_flags(book, record);
}

static int by_place(const void *left, const void *right)
{
    const cell *first = left;
    const cell *second = right;
    if (first->row != second->row)
        return first->row < second->row ? -1 : 1;
    return (first->order > second->order) - (first->order < second->order);
}

static void forget_sheet(workbook *book)
{
    free(book->cells);
    book->cells = NULL;
    book->loaded = book->cell_count = 0;
    book->fault = NULL;
    lw_text_free(&book->texts);
    memset(book->is_hidden, 0, sizeof book->is_hidden);
    lw_forget_merges(&book->source.merged);
}

/* A chart on the sheet lies between a BOF and an EOF of its own, with copies of cells. */
static void load_sheet(workbook *book, size_t place)
{
    lw_xls_record record = {
        .stream = &book->stream, .code_page = book->index.code_page, .end = place};
    forget_sheet(book);
    const bool has_begun = place > 0 && lw_xls_next(&record) && record.type == LW_XLS_BOF;
    long depth = 1;
    while (has_begun && depth > 0 && !book->fault && lw_xls_next(&record)) {
        depth += (record.type == LW_XLS_BOF) - (record.type == LW_XLS_EOF);
        if (depth == 1)
            read_record(book, &record);
    }
    if (depth > 0 && !book->fault)
        book->fault = "a record cannot be read";
    if (book->cell_count > 0)
        qsort(book->cells, book->cell_count, sizeof *book->cells, by_place);
    book->loaded = place;
}

static bool start(lw_source *source, size_t view, lw_error *error)
{
    workbook *book = (workbook *)source;
    if (book->loaded == 0 || book->loaded != source->sheet_places[view])
        load_sheet(book, source->sheet_places[view]);
    book->next = 0;
    lw_rewind_merges(&source->merged);
    return !book->fault || lw_fail_on_damage(source->views.items[view], book->fault, error);
}

static lw_row_status read_row(lw_source *source, lw_error *error)
{
    (void)error;
    workbook *book = (workbook *)source;
    if (book->next == book->cell_count)
        return LW_ROW_END;
    const uint16_t row = book->cells[book->next].row;
    source->row.line = row + 1;
    source->row.is_hidden = book->is_hidden[row];
    source->progress = (double)book->next / (double)book->cell_count;
    for (; book->next < book->cell_count && book->cells[book->next].row == row; book->next++) {
        const cell *each = &book->cells[book->next];
        lw_set_cell(&source->row, each->column, each->type,
                    each->is_shared ? lw_shared_string(&book->index.tables, each->text)
                                    : book->texts.bytes + each->text);
    }
    return LW_ROW_READ;
}

static void release(lw_source *source)
{
    workbook *book = (workbook *)source;
    forget_sheet(book);
    lw_cell_tables_free(&book->index.tables);
    lw_text_free(&book->stream);
}

lw_source *lw_xls_source_open(FILE *stream, lw_error *error)
{
    workbook *book = lw_allocate(1, sizeof *book);
    lw_source *source = &book->source;
    source->start = start;
    source->read_row = read_row;
    source->release = release;
    source->is_workbook = true;
    if (lw_read_workbook_stream(stream, &book->stream, error) &&
        lw_xls_index_read(&book->stream, &book->index, source, error))
        return source;
    lw_source_close(source);
    return NULL;
}
