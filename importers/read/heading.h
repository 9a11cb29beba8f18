/* What a column's heading means: which field, and in which unit. */
#ifndef LW_IMPORTERS_HEADING_H
#define LW_IMPORTERS_HEADING_H

#include "base/error.h"

#include <stddef.h>

typedef enum {
    LW_CELL_TEXT,  /* one line */
    LW_CELL_PROSE, /* may hold line breaks */
    LW_CELL_DATE,
    LW_CELL_NUMBER,
    LW_CELL_TIMED, /* a number whose heading may name a unit of time */
    LW_CELL_SHARE  /* the same, and the heading may say percent */
} lw_cell_kind;

typedef struct {
    const char *name;
    lw_cell_kind kind;
    /* Other headings, folded to letters, digits and %, with spaces between. The best comes first.
     */
    const char *aliases;
} lw_field;

typedef struct {
    char key[96];   /* folded */
    char stem[96];  /* the same without words for units */
    double periods; /* of the named time unit in a year; 0 if it names none */
    bool is_percent;
    char currency[4];
} lw_heading;

lw_heading lw_heading_read(const char *text);

/* True for the word that a spreadsheet puts before its sums. */
bool lw_is_total(const char *cell);

/* 0 for the field's own name, more for a later alias, and -1 if the heading is not this field's. */
int lw_heading_rank(const lw_heading *heading, const lw_field *field);

#endif
