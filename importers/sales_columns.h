/* The columns of a file of sales: a till's or a web shop's lines, or totals by period. */
#ifndef LW_IMPORTERS_SALES_COLUMNS_H
#define LW_IMPORTERS_SALES_COLUMNS_H

#include "importers/sales_units.h"

/* Headings, as keys, that name a period's last day and its length in one word. */
#define LW_WEEK_ENDS "we|wedate|eow|weekend|weekending|wochenende|weekeinde"
#define LW_MONTH_ENDS "eom|monthend|monthending|monatsende|monatsletzter|ultimo"

/* Where no column gives the start, one of ends, of months or weeks, or of units under a date stands
 * in for it. */
extern const lw_file_schema lw_sales_schema;

/* Whether a row gives both the start and the end of its period. */
bool lw_has_both_ends(const lw_sheet *sheet);

/* A plain "Price" may be of the whole line. Reads the first rows, and if it follows their units,
 * takes it for the takings. */
bool lw_settle_line_totals(lw_sheet *sheet, lw_error *error);

#endif
