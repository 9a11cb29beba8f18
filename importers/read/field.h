/* The fields of a kind of file, and which of them a heading names. */
#ifndef LW_IMPORTERS_READ_FIELD_H
#define LW_IMPORTERS_READ_FIELD_H

#include "importers/read/heading.h"

#include <stddef.h>

typedef enum {
    LW_FIELD_TEXT,  /* one line */
    LW_FIELD_NAME,  /* a name or a code, which a spreadsheet must not have taken for a number */
    LW_FIELD_PROSE, /* may hold line breaks */
    LW_FIELD_DATE,
    LW_FIELD_NUMBER
} lw_field_type;

/* The units that a field's headings and cells may name. */
enum {
    LW_TAKES_TIME = 1,
    LW_TAKES_PERCENT = 2,
    LW_TAKES_MONEY = 4,
    LW_TAKES_PACKAGING = 8
};

typedef struct {
    const char *name;
    lw_field_type type;
    unsigned units;
    /* Other headings, the best first, joined by bars. They match in any order of words, and in any
     * language of words.c. A leading = matches that spelling only. A leading ? marks a heading
     * that can mean something else, so that the reader says what it was taken for. */
    const char *aliases;
} lw_field;

/* Why the field cannot be given in this unit: "money", for one. NULL if it can. */
const char *lw_unsuited_unit(const lw_field *field, const lw_unit *unit);

typedef struct lw_alias lw_alias;

typedef struct {
    const lw_field *fields;
    size_t count;
    lw_alias *aliases;
    size_t alias_count;
} lw_field_list;

/* Borrows the fields. */
lw_field_list lw_field_list_of(const lw_field *fields, size_t count);
void lw_field_list_free(lw_field_list *list);

typedef struct {
    int rank; /* 0 for the field's own name, more for a worse fit, and -1 for none */
    bool is_doubtful;
} lw_match;

/* Fills in a match for each field, and returns whether there is any. A heading that is spelt as one
 * of a field's fits no field that it only resembles. */
bool lw_match_heading(const lw_field_list *list, const lw_heading *heading, lw_match *matches);

#endif
