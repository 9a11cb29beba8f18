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

/* lw_terms_key, by a query of one of these. */
#define LW_TERMS_KEY_IN(aliases)                                                                   \
    "SELECT coalesce(terms_key, name_key) FROM " aliases " WHERE name_key = name_key(?1) "         \
    "ORDER BY spelling_key(name) != spelling_key(?1), id"
char *lw_sql_terms_key(lw_store *store, const char *sql, const char *name);

/* The imports that added or replaced these quotes. */
#define LW_IMPORTS_OF_QUOTES(quotes)                                                               \
    "WITH met AS (SELECT DISTINCT import, replaced_by FROM " quotes                                \
    ") SELECT import FROM met UNION SELECT replaced_by FROM met"

/* Reads LW_QUOTE_COLUMNS. */
void lw_next_quote(lw_cursor *row, lw_quote *quote);

/* In a subquery of one table: its rows for the supplier's item and code that `row` is for. */
#define LW_SAME_LINE_AS(row)                                                                       \
    "item_key = " row ".item_key AND supplier_key = " row ".supplier_key AND supplier_sku = " row  \
    ".supplier_sku"

#endif
