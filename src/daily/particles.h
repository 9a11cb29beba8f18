/* The stock where the books cannot be trusted: many accounts of the shelf, each with its own luck,
 * of which those that explain the sales and the counts survive. */
#ifndef LW_DAILY_PARTICLES_H
#define LW_DAILY_PARTICLES_H

#include "daily/leaks.h"
#include "daily/replay.h"

/* Carries `books` on to the morning of `today`, and marks in `sales` the days that probably sold
 * out. The accounts that it returns are equally likely, and in order of their stock. */
lw_replay lw_filter_stock(const lw_replay *books, const lw_leaks *leaks, lw_sales_record *sales,
                          long today, size_t count);

#endif
