/* A file's sales, added up by item and period for a fit. Memory follows those, not the rows. */
#ifndef LW_IMPORTERS_SALES_PERIODS_H
#define LW_IMPORTERS_SALES_PERIODS_H

#include "forecast/fit.h"
#include "importers/sales_calendar.h"
#include "importers/sales_file.h"

typedef struct lw_item_periods lw_item_periods;

/* Start it as {0}. */
typedef struct {
    lw_sales_reader reader;
    lw_item_periods *of_item;
    size_t item_count;
    lw_sales_calendar calendar;
    double shortest_days, longest_days; /* of the periods whose rows give their length */
    bool follows_calendar;              /* no row does, or all are days */
    bool has_derived_prices;
} lw_sales_periods;

/* Free the periods even after a failure. */
bool lw_read_sales_periods(lw_sheet *sheet, lw_sales_periods *periods, lw_error *error);
void lw_sales_periods_free(lw_sales_periods *periods);

/* One item's periods, with those in which only other items sold. The caller frees them. */
lw_sale *lw_sales_of_item(const lw_sales_periods *periods, size_t item, size_t *count);

#endif
