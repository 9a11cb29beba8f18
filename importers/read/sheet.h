/* The one CSV reader. It finds the separator, the heading row, each column's field and the styles
 * of numbers and dates, then streams the rows and collects the bad cells. */
#ifndef LW_IMPORTERS_SHEET_H
#define LW_IMPORTERS_SHEET_H

#include "base/date.h"
#include "importers/read/heading.h"
#include "importers/read/numeral.h"
#include "importers/read/csv_source.h"

/* Beyond this many, bad cells are only counted. */
enum {
    LW_MAX_BAD_CELLS = 20000,
    LW_IGNORED = -1
};

/* What the user has settled. Anything left at 0 is detected. */
typedef struct {
    lw_origin origin;
    char separator;
    char decimal;    /* '.' or ',' */
    char date_order; /* 'd' or 'm' */
    lw_strings maps; /* "HEADER=field"; "HEADER=" ignores the column */
    lw_strings sets; /* "field=value", for a missing column or an empty cell */
} lw_reading;

typedef struct {
    char *title;
    lw_heading heading;
    int field;      /* or LW_IGNORED */
    bool is_mapped; /* by the user */
    int rival;      /* if ignored: the field for which another column was preferred */
    char style;     /* its decimal mark or date order; 0 if nothing settles it */
    char *sample;   /* its first value */
} lw_sheet_column;

typedef struct {
    long line;
    char *column, *value, *why;
} lw_bad_cell;

typedef struct {
    const lw_field *fields;
    size_t field_count;
    const lw_reading *reading;
    const lw_effort *effort;
    lw_source source;
    lw_rows rows;
    char separator;
    long heading_line;
    lw_sheet_column *columns;
    size_t column_count;
    int *column_of;           /* for each field; LW_IGNORED if it has no column */
    const char **preset;      /* for each field, from `sets` */
    char decimal, date_order; /* the file's, where it has one */
    bool is_row_bad;
    lw_bad_cell *bad_cells;
    size_t bad_cell_count; /* listed */
    long bad_row_count, unlisted_count;
} lw_sheet;

/* Borrows its arguments. On success the sheet stands before its first row. Close it either way. */
bool lw_sheet_open(lw_sheet *sheet, const lw_field *fields, size_t field_count,
                   const lw_reading *reading, const lw_effort *effort, lw_error *error);
void lw_sheet_close(lw_sheet *sheet);

/* Whether "HEADER=field" names one of the columns. */
bool lw_sheet_can_map(const lw_sheet *sheet, const char *map);
/* Works out the columns again, after a change to the reading's maps. */
bool lw_sheet_remap(lw_sheet *sheet, lw_error *error);

/* Goes back to before the first row, and forgets the bad cells. */
void lw_sheet_rewind(lw_sheet *sheet);
/* Skips blank rows. A row of the wrong shape comes back already marked bad. */
lw_row_status lw_sheet_next(lw_sheet *sheet, const char *task, lw_error *error);

const char *lw_sheet_name(const lw_sheet *sheet);
bool lw_sheet_has(const lw_sheet *sheet, int field);
/* NULL if the field has no column. */
const lw_sheet_column *lw_sheet_column_of(const lw_sheet *sheet, int field);

/* These read the current row. The last two give false for a blank cell, and for a bad one, which
 * they also record. */
const char *lw_sheet_text(const lw_sheet *sheet, int field);
bool lw_sheet_numeral(lw_sheet *sheet, int field, lw_numeral *numeral);
bool lw_sheet_date(lw_sheet *sheet, int field, lw_date *date);

/* Marks the row bad. LW_IGNORED blames the row as a whole. */
void lw_sheet_reject(lw_sheet *sheet, int field, const char *format, ...) LW_PRINTF(3, 4);
void lw_sheet_forget_bad_cells(lw_sheet *sheet);

#endif
