/* An order beside the same one worked out later, from newer records. */
#ifndef LW_ORDERING_DIFFERENCES_H
#define LW_ORDERING_DIFFERENCES_H

#include "ordering/order.h"

/* The weightiest first. */
typedef enum {
    LW_OTHER_ITEM, /* the line is new, gone, renamed or no longer to be ordered at all */
    LW_OTHER_SUPPLIER,
    LW_OTHER_PLACED,
    LW_OTHER_COMING,
    LW_OTHER_STOCK,
    LW_OTHER_DUE,
    LW_OTHER_PRICE,
    LW_OTHER_TERMS,
    LW_OTHER_ADVICE,
    LW_NO_DIFFERENCE
} lw_difference_kind;

typedef struct {
    lw_difference_kind kind;
    const lw_advice *old, *fresh; /* one may be NULL */
} lw_difference;

typedef struct {
    lw_difference *items; /* the caller frees them */
    size_t count;
} lw_differences;

/* The line of the same scenario, or NULL. It is quickest if that is at or soon after `index`. */
lw_advice *lw_same_line(const lw_order *order, const lw_advice *line, size_t index);

/* Gives `fresh` the buyer's own units, on each line where they still make sense: the day, the
 * supplier and the stock are the same, and the terms allow them. Returns how many it could not. */
size_t lw_keep_typed_lines(const lw_order *old, lw_order *fresh);

/* Among the lines that either buys from `supplier`. With `is_rough`, the old lines were not all
 * chosen together, so only what each rests on is compared. */
lw_differences lw_order_differences(const lw_order *old, const lw_order *fresh,
                                    const char *supplier, bool is_rough);

#endif
