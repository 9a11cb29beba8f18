/* For src/store only: the columns that hold a quote, in the order of lw_quote. */
#ifndef LW_STORE_QUOTE_SQL_H
#define LW_STORE_QUOTE_SQL_H

#define LW_LADDER_KEY "item, supplier, supplier_sku, valid_from"
#define LW_QUOTE_TERMS                                                                             \
    "valid_to, currency, discount_kind, min_qty, unit_cost, credit_days, cash_discount, "          \
    "discount_days, lead_days, pack_size, max_order, charge_rate, order_cost, truck_capacity, "    \
    "truck_cost, unit_freight"
#define LW_QUOTE_COLUMNS LW_LADDER_KEY ", " LW_QUOTE_TERMS

/* True where rows a and b are for one supplier's item and code, whatever their dates. */
#define LW_SAME_LINE(a, b)                                                                         \
    a ".item = " b ".item AND " a ".supplier = " b ".supplier AND " a ".supplier_sku = " b         \
      ".supplier_sku"

#endif
