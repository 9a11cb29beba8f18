/* What a buyer's system calls a line of an order, and a count sheet a lot. */
#ifndef LW_IMPORTERS_GOODS_STATUS_H
#define LW_IMPORTERS_GOODS_STATUS_H

#include <stdbool.h>

typedef enum {
    LW_ORDER_COMING,
    LW_ORDER_PART_COME,
    LW_ORDER_COME,
    LW_ORDER_CLOSED, /* no more will come, whatever has */
    LW_ORDER_DRAFT,  /* not sent, or on hold */
    LW_ORDER_CANCELLED,
    LW_ORDER_NOT_UNDERSTOOD
} lw_order_status;

typedef enum {
    LW_LOT_FOR_SALE,
    LW_LOT_HELD, /* damaged, blocked, or not on the premises */
    LW_LOT_NOT_UNDERSTOOD
} lw_lot_status;

/* An empty cell is coming, or for sale. */
lw_order_status lw_order_status_named(const char *cell);
lw_lot_status lw_lot_status_named(const char *cell);

/* Whether the text has any word of the list, whatever its case and accents. The words are joined by
 * bars, and one that ends in * stands for all that begin so. */
bool lw_says_any(const char *text, const char *list);
bool lw_says_only(const char *text, const char *list);

bool lw_is_yes(const char *cell);
bool lw_is_no(const char *cell);

#endif
