/* What a till or a web shop calls a row of its export. */
#ifndef LW_IMPORTERS_SALE_STATUS_H
#define LW_IMPORTERS_SALE_STATUS_H

typedef enum {
    LW_SOLD,
    LW_RETURNED,
    LW_REFUNDED, /* sold and returned, unless the row is the return itself */
    LW_WASTED,
    LW_NO_SALE, /* cancelled, or another movement of stock */
    LW_STATUS_UNKNOWN
} lw_sale_status;

lw_sale_status lw_sale_status_named(const char *cell);

#endif
