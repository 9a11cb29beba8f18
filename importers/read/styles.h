/* Settles each column's decimal mark and order of dates, from its own cells or else the file's. */
#ifndef LW_IMPORTERS_READ_STYLES_H
#define LW_IMPORTERS_READ_STYLES_H

#include "importers/read/columns.h"

typedef struct {
    char decimal; /* '.' or ','; 0 if unknown */
    lw_date_order date_order;
} lw_styles;

/* What the user has `chosen` holds for every column. Returns the file's styles. */
lw_styles lw_settle_styles(lw_columns *columns, lw_styles chosen, char separator);

#endif
