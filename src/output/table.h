/* A table of cells. People see columns that have a title, rounded and with units; CSV and JSON get
 * the columns that have a key, exactly. */
#ifndef LW_OUTPUT_TABLE_H
#define LW_OUTPUT_TABLE_H

#include "base/text.h"

#include <stdint.h>

typedef enum {
    LW_AS_TEXT,
    LW_AS_TYPED,    /* text that is a parameter's value, and so may hold a decimal point */
    LW_AS_MIXED,    /* text and numbers, set to the right */
    LW_AS_TIME,     /* UTC text, shown in local time */
    LW_AS_DAY,      /* ISO text, shown as Mon 21 Dec */
    LW_AS_UNBROKEN, /* text that is never wrapped or cut */
    LW_AS_WHOLE,
    LW_AS_PRECISE,
    LW_AS_QUANTITY,
    LW_AS_MONEY,
    LW_AS_UNIT_PRICE,
    LW_AS_DURATION,
    LW_AS_SHARE,
    LW_AS_PERCENT_CHANGE, /* the number is already in percent */

    LW_AS_FLAG
} lw_style;

typedef struct {
    const char *key;
    const char *title;
    lw_style style;
} lw_column;

/* Text if `text` is set, else a number, else (NaN) empty. */
typedef struct {
    char *text;
    double number;
    lw_style style;
    bool is_change; /* shown with its sign */
} lw_cell;

/* Start it as {0}. Add all columns, then cells row by row. */
typedef struct {
    lw_column *columns;
    size_t column_count;
    lw_cell *cells;
    size_t cell_count;
    /* A bit for each column that a narrow screen does without: before it shortens any text, and
     * when that is not enough. */
    uint32_t optional, dispensable;
    lw_strings names; /* owns the columns' keys and titles */
} lw_table;

void lw_table_add_column(lw_table *table, const char *key, const char *title, lw_style style);
void lw_table_add_columns(lw_table *table, const lw_column *columns, size_t count);

void lw_put_text(lw_table *table, const char *text);
void lw_put_printf(lw_table *table, const char *format, ...) LW_PRINTF(2, 3);

void lw_put_number(lw_table *table, double number);
/* For a column whose rows differ in kind. */
void lw_put_styled(lw_table *table, double number, lw_style style);
void lw_put_change(lw_table *table, double number, lw_style style);
/* Empty for LW_NO_DAY. */
void lw_put_day(lw_table *table, long day);
/* An id or a count in which 0 means none. */
void lw_put_id(lw_table *table, long long id);

size_t lw_table_rows(const lw_table *table);
const lw_cell *lw_table_row(const lw_table *table, size_t row);
/* Adds a cell as people should read it, safe for a terminal. */
void lw_cell_show(const lw_cell *cell, lw_text *text);

void lw_table_clear_rows(lw_table *table);
void lw_table_free(lw_table *table);

#endif
