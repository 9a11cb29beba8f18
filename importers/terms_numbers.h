/* A price list's numbers, in the units that quotes hold: single units, days and shares. */
#ifndef LW_IMPORTERS_TERMS_NUMBERS_H
#define LW_IMPORTERS_TERMS_NUMBERS_H

#include "importers/currency_marks.h"
#include "supply/quote.h"

/* Fills quote->term from the current row, with the price from the column that the sheet now reads
 * it from. Bad cells are recorded in the sheet. */
void lw_read_term_numbers(lw_sheet *sheet, lw_currency_marks *marks, lw_quote *quote);

#endif
