/* A row's quantity, in units, cases or both, as single units. */
#ifndef LW_IMPORTERS_GOODS_QUANTITY_H
#define LW_IMPORTERS_GOODS_QUANTITY_H

#include "importers/goods_columns.h"

bool lw_has_quantity(const lw_sheet *sheet);
/* The row's cases and loose units together, in single units; it may be negative. NaN, with a bad
 * cell, if they are blank or cannot be read. */
double lw_read_quantity(lw_sheet *sheet, const lw_dated_row *row);
/* Another quantity of the row, which is in the same unit unless it names its own. NaN if blank. */
double lw_read_other_quantity(lw_sheet *sheet, int field, const lw_dated_row *row);

#endif
