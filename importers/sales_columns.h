/* The columns of a file of sales: a till's or a web shop's lines, or totals by period. */
#ifndef LW_IMPORTERS_SALES_COLUMNS_H
#define LW_IMPORTERS_SALES_COLUMNS_H

#include "importers/records.h"

enum {
    LW_SALES_UNITS = LW_RECORD_FIELDS,
    LW_SALES_PERIOD,
    LW_SALES_START,
    LW_SALES_END,
    LW_SALES_PRICE,
    LW_SALES_ADS,
    LW_SALES_TAKINGS,
    LW_SALES_RETURNS,
    LW_SALES_STATUS,
    LW_SALES_CANCELLED,
    LW_SALES_IS_RETURN,
    LW_SALES_RECEIPT,
    LW_SALES_UOM,
    LW_SALES_SOLD_OUT,
    LW_SALES_TIME,
    LW_SALES_DISCOUNT,
    LW_SALES_WASTE,
    LW_SALES_YEAR,
    LW_SALES_MONTH,
    LW_SALES_WEEK,
    LW_SALES_DAY,
    LW_SALES_FIELD_COUNT
};

/* Headings, as keys, that name a period's last day and its length in one word. */
#define LW_WEEK_ENDS "we|wedate|eow|weekend|weekending|wochenende|weekeinde"
#define LW_MONTH_ENDS "eom|monthend|monthending|monatsende|monatsletzter|ultimo"

/* Where no column gives the start, one of ends, of months or weeks, or of units under a date stands
 * in for it. */
extern const lw_file_schema lw_sales_schema;

/* Whether a row gives both the start and the end of its period. */
bool lw_has_both_ends(const lw_sheet *sheet);

/* Where a row's units come from. */
typedef enum {
    LW_UNITS_IN_COLUMN,
    LW_UNITS_IN_ITEM_COLUMNS, /* one for each item */
    LW_UNITS_IN_DATE_COLUMNS, /* one for each day or period */
    LW_UNITS_FROM_TAKINGS,    /* over the price */
    LW_UNIT_A_ROW
} lw_units_source;

lw_units_source lw_units_source_of(const lw_sheet *sheet);

/* Whether the rows have receipts or times of day, and so are not totals of longer periods. */
bool lw_has_till_lines(const lw_sheet *sheet);

/* A plain "Price" may be of the whole line. Reads the first rows, and if it follows their units,
 * takes it for the takings. */
bool lw_settle_line_totals(lw_sheet *sheet, lw_error *error);

/* Says that no column gives the units. Returns false. */
bool lw_fail_for_units(const lw_sheet *sheet, lw_error *error);

#endif
