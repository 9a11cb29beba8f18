/* Order lines as a file of orders meets them. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_IMPORTED_LINES_H
#define LW_STORE_DAILY_IMPORTED_LINES_H

#include "store/daily/order_lines.h"

/* What a file says of a line. Either text may be "". */
typedef struct {
    int64_t item;
    const char *order_number, *supplier;
    long due;
} lw_line_key;

typedef struct {
    lw_order_line line;
    bool has_number;
    bool has_that_number;  /* or lotwise's own form had it */
    bool has_that_day;     /* and that supplier, or either leaves it unnamed */
    bool is_part;          /* it is what has come of another line */
    double received_parts; /* the units of those that are parts of it */
} lw_known_line;

typedef struct {
    lw_known_line *items;
    size_t count;
} lw_known_lines;

/* The item's lines with that number or day: the open ones first, then those received. The caller
 * frees them. */
lw_known_lines lw_order_lines_like(lw_store *store, const lw_line_key *key);

/* A line that once had these figures, and that someone has since amended, received or cancelled; 0
 * if there is none. With `only` other than 0, no other line counts. */
int64_t lw_line_changed_by_hand(lw_store *store, const lw_line_key *key, double units,
                                int64_t only);

/* Sets line->number. `part_of` is 0, or the line of which these units have come. */
void lw_imported_line_add(lw_store *store, int64_t import, const char *name, lw_order_line *line,
                          const char *order_number, int64_t part_of);

/* Records that the import builds on all that made these lines what they are. `name` is the item's,
 * as the file has it. */
void lw_build_on_order_lines(lw_store *store, int64_t import, const lw_line_key *key,
                             const char *name);

#endif
