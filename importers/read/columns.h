/* Which column gives which field. */
#ifndef LW_IMPORTERS_READ_COLUMNS_H
#define LW_IMPORTERS_READ_COLUMNS_H

#include "importers/read/field.h"
#include "importers/read/profile.h"

#include <assert.h>

enum {
    LW_IGNORED = -1
};

typedef struct {
    char *title;
    lw_heading heading;
    lw_profile profile;
    lw_match *matches; /* for each field */
    int field;         /* or LW_IGNORED */
    bool is_mapped;    /* by the user */
    bool is_doubtful;  /* its heading could have meant something else */
    int rival;         /* if ignored: the field for which another column was preferred */
    char decimal;      /* 0 if nothing settles it */
    lw_date_order date_order;
} lw_file_column;

/* Start it with `fields`. */
typedef struct {
    const lw_field_list *fields;
    lw_file_column *items;
    size_t count;
    int *of_field;       /* LW_IGNORED for a field with no column */
    const char **preset; /* for each field; NULL if it has none */
} lw_columns;

void lw_columns_read(lw_columns *columns, const lw_source_row *headings);
void lw_columns_free(lw_columns *columns);

/* Whether "HEADER=field" is about this title. */
bool lw_is_map_for(const char *map, const char *title);

/* Applies the user's "HEADER=field" and "field=value", which it borrows, and gives each other field
 * the column that fits it best. Call it once the profiles are made. */
bool lw_columns_assign(lw_columns *columns, const lw_strings *maps, const lw_strings *sets,
                       lw_error *error);
/* Takes a field's column from it, and assigns all again. Call it before lw_take_column. */
bool lw_pass_over(lw_columns *columns, int field, lw_error *error);
/* Gives a field a column on the evidence of its cells. A field may get several. */
void lw_take_column(lw_columns *columns, int field, lw_file_column *column);

/* Has `field` read from the column of `other`, which still names that as its own. */
void lw_stand_in(lw_columns *columns, int field, int other);
/* Ignores the field's columns, and assigns nothing again. */
void lw_drop_field(lw_columns *columns, int field);

/* NULL if the field has no column. */
static inline const lw_file_column *lw_column_of(const lw_columns *columns, int field)
{
    if (field == LW_IGNORED || columns->of_field[field] == LW_IGNORED)
        return NULL;
    assert(columns->items);
    return &columns->items[columns->of_field[field]];
}

/* The best of the columns that fit a field but were not taken for it; NULL if there is none. */
const lw_file_column *lw_runner_up(const lw_columns *columns, int field);

/* Ignored, though it has values, and not by the user's choice. */
static inline bool lw_is_spare(const lw_file_column *column)
{
    return column->field == LW_IGNORED && !column->is_mapped && column->profile.sample;
}

/* By its heading or its cells. */
bool lw_looks_like_money(const lw_file_column *column);
bool lw_looks_like_quantity(const lw_file_column *column);

#endif
