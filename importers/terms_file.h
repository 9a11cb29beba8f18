/* Rows of a supplier's price list, as quotes. */
#ifndef LW_IMPORTERS_TERMS_FILE_H
#define LW_IMPORTERS_TERMS_FILE_H

#include "importers/currency_marks.h"
#include "importers/terms_columns.h"

/* Reads the sheet's current row: one quote, or one for each of its columns of tiers. Returns how
 * many, or 0 for a bad row, whose cells are recorded in the sheet. */
size_t lw_read_quotes(lw_sheet *sheet, lw_currency_marks *marks,
                      lw_quote quotes[LW_MAX_BREAKS + 1]);

/* In a list that gives only each tier's upper end, starts the quote just above the row before.
 * Start `previous` as {0}. */
void lw_follow_upper_end(const lw_sheet *sheet, lw_quote *previous, lw_quote *quote);

#endif
