/* For src/store only: the columns that hold a quote. */
#ifndef LW_STORE_CATALOGUE_QUOTE_SQL_H
#define LW_STORE_CATALOGUE_QUOTE_SQL_H

#include "store/sql.h"
#include "supply/quote.h"

#define LW_LINE_KEY "item_key, supplier_key, supplier_sku"
#define LW_LADDER_KEY LW_LINE_KEY ", valid_from"
#define LW_QUOTE_TERMS "valid_to, currency, discount_kind" LW_TERMS(LW_SQL_COLUMN)
#define LW_QUOTE_TERM_PARAMETERS "?, ?, ?" LW_TERMS(LW_SQL_PARAMETER)
#define LW_QUOTE_COLUMNS "item, supplier, supplier_sku, valid_from, " LW_QUOTE_TERMS

#define LW_STORED_QUOTE_COLUMNS                                                                    \
    LW_QUOTE_COLUMNS ", item_code, item_label, item_key, supplier_key, code_key, label_key"

/* Reads LW_QUOTE_COLUMNS. */
void lw_next_quote(lw_cursor *row, lw_quote *quote);

/* In a subquery of one table: its rows for the supplier's item and code that `row` is for. */
#define LW_SAME_LINE_AS(row)                                                                       \
    "item_key = " row ".item_key AND supplier_key = " row ".supplier_key AND supplier_sku = " row  \
    ".supplier_sku"

#endif
