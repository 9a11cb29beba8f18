/* The columns of a supplier's price list. */
#ifndef LW_IMPORTERS_TERMS_COLUMNS_H
#define LW_IMPORTERS_TERMS_COLUMNS_H

#include "importers/read/sheet.h"
#include "supply/quote.h"

enum {
    LW_TERMS_SUPPLIER,
    LW_TERMS_ITEM,
    LW_TERMS_SUPPLIER_SKU,
    LW_TERMS_CURRENCY,
    LW_TERMS_PAYMENT,
    LW_TERMS_DISCOUNT_KIND,
    LW_TERMS_VALID_FROM,
    LW_TERMS_VALID_TO,
    LW_TERMS_NUMBERS, /* and on, one for each lw_term */
    LW_TERMS_PRICE_PER = LW_TERMS_NUMBERS + LW_TERM_COUNT,
    LW_TERMS_TRADE_DISCOUNT,
    LW_TERMS_UOM,
    LW_TERMS_FIELD_COUNT
};

#define LW_TERM_FIELD(term) (LW_TERMS_NUMBERS + (int)(term))

const lw_file_schema *lw_terms_schema(void);

/* Says that no column gives either. Returns false. */
bool lw_fail_for_item_and_price(const lw_sheet *sheet, lw_error *error);

#endif
