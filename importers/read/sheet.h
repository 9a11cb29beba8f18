/* A file's table, read row by row as the fields of one kind of file. It collects the bad cells, and
 * what was assumed. layout.h opens one. */
#ifndef LW_IMPORTERS_READ_SHEET_H
#define LW_IMPORTERS_READ_SHEET_H

#include "importers/read/numeral.h"
#include "importers/read/origin.h"
#include "importers/read/styles.h"

/* Beyond these, bad cells are only counted, and remarks are dropped. */
enum {
    LW_MAX_BAD_CELLS = 20000,
    LW_MAX_REMARKS = 20
};

/* What the user has settled. Anything left at 0 is detected. */
typedef struct {
    lw_origin origin;
    const char *sheet; /* of a workbook: its name, or its number from 1 */
    lw_styles styles;
    lw_strings maps; /* "HEADER=field"; "HEADER=" ignores the column */
    lw_strings sets; /* "field=value", for a missing column or an empty cell */
} lw_reading;

typedef struct lw_sheet lw_sheet;

/* A kind of file, as far as reading it goes. */
typedef struct {
    const lw_field *fields;
    size_t field_count;
    const char *example; /* headings that work */
    /* What an ignored column of money, or of quantities, could be mistaken for. */
    int money_field, quantity_field;
    /* Corrects the choice of columns by what they hold, and fails if a needed one is missing. */
    bool (*arrange)(lw_sheet *sheet, lw_error *error);
} lw_file_schema;

typedef struct {
    long line;
    char *column, *value, *why;
} lw_bad_cell;

struct lw_sheet {
    const lw_file_schema *schema;
    const lw_reading *reading;
    const lw_work_options *work_options;
    lw_field_list fields;
    lw_source *source;
    size_t view;
    long heading_line;
    lw_columns columns;
    lw_styles styles;

    struct {
        char words[LW_HEADING_SIZE];
        lw_heading heading;
    } units_read[8]; /* the last that cells gave */
    size_t units_read_count;

    long hidden_row_count, first_hidden_line;

    bool is_row_bad;
    lw_bad_cell *bad_cells;
    size_t bad_cell_count; /* listed */
    long bad_row_count, unlisted_count;
    lw_strings notes;    /* how the file was read */
    lw_strings warnings; /* where that may not be what it meant */
};

/* Goes back to before the first row, and forgets the bad cells. */
bool lw_sheet_rewind(lw_sheet *sheet, lw_error *error);
/* Skips blank rows. A row that is damaged, or of the wrong shape, comes back already marked bad. */
lw_row_status lw_sheet_next(lw_sheet *sheet, const char *task, lw_error *error);
/* The same with no checks, for a pass that does not know the fields yet. */
lw_row_status lw_sheet_next_unchecked(lw_sheet *sheet, const char *task, lw_error *error);

/* The path, and the same without its folders. */
const char *lw_sheet_name(const lw_sheet *sheet);
const char *lw_sheet_base_name(const lw_sheet *sheet);

/* From a column, or from --set. */
bool lw_sheet_has(const lw_sheet *sheet, int field);
/* Fails if the field has no column, and names the one that it may be. `meaning` is in plain words.
 */
bool lw_require_field(const lw_sheet *sheet, int field, const char *meaning, lw_error *error);

static inline const lw_file_column *lw_sheet_column(const lw_sheet *sheet, int field)
{
    return lw_column_of(&sheet->columns, field);
}

static inline long lw_sheet_line(const lw_sheet *sheet)
{
    return sheet->source->row.line;
}

/* For a field with several columns: reads it from the first at or after *index, which it then
 * passes. False if there is no more. */
bool lw_sheet_next_column(lw_sheet *sheet, int field, size_t *index);

/* These read the current row. Those that give false do so for a blank cell, and for a bad one,
 * which they also record. */
const char *lw_sheet_cell(const lw_sheet *sheet, const lw_file_column *column);
const char *lw_sheet_text(const lw_sheet *sheet, int field);
/* The decimal mark that the field's cell is written with; 0 if that is unknown. */
char lw_sheet_decimal(const lw_sheet *sheet, int field);
bool lw_sheet_date(lw_sheet *sheet, int field, lw_date *date);
/* Any column's cell as a number; NaN if it is none. Records nothing. */
double lw_sheet_peek(const lw_sheet *sheet, const lw_file_column *column);

/* Marks the row bad. LW_IGNORED blames the row as a whole. */
void lw_sheet_reject(lw_sheet *sheet, int field, const char *format, ...) LW_PRINTF(3, 4);
/* For rows that are only wrong together, the first of them on `line`. */
void lw_sheet_reject_rows(lw_sheet *sheet, long line, long count, const char *format, ...)
    LW_PRINTF(4, 5);
void lw_sheet_forget_bad_cells(lw_sheet *sheet);
/* Fails if there are bad rows that may not be skipped, or no good ones. `verb` is "imported". */
bool lw_check_rows(const lw_sheet *sheet, long good_rows, bool skips_bad, const char *verb,
                   lw_error *error);

/* Each is said once. */
void lw_sheet_note(lw_sheet *sheet, const char *format, ...) LW_PRINTF(2, 3);
void lw_sheet_warn(lw_sheet *sheet, const char *format, ...) LW_PRINTF(2, 3);

/* True for the word that a spreadsheet puts before its sums. */
bool lw_is_total(const char *cell);

#endif
