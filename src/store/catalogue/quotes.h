/* Suppliers' terms, as they are read. Call these within a transaction; see store.h. */
#ifndef LW_STORE_CATALOGUE_QUOTES_H
#define LW_STORE_CATALOGUE_QUOTES_H

#include "store/store.h"
#include "supply/quote.h"

typedef struct {
    lw_quote *items;
    size_t count;
} lw_quotes;

/* An import refuses far fewer, but a database of format 1 may hold any number. */
enum {
    LW_MOST_RUNGS_READ = 200
};

/* The quotes under a key of lw_terms_key that are in force on a day, ladder by ladder, each by
 * rising quantity. Of one supplier's ladders for an item and code, the one that started last is in
 * force. */
lw_quotes lw_quotes_in_force(lw_store *store, const char *key, const lw_date *day,
                             bool has_split_items);
/* Whether any quote's item is written "[CODE] Name". If none is, the above takes less time. */
bool lw_has_split_items(lw_store *store);
typedef struct {
    long first, last;
} lw_day_range;

/* The days around this one on which no quote starts or ends. It reads every quote. */
lw_day_range lw_days_with_same_quotes(lw_store *store, const lw_date *day);
/* Whether the key has any quote that was not replaced, whatever its dates. */
bool lw_is_quoted(lw_store *store, const char *key);
bool lw_supplier_defaults(lw_store *store, const char *supplier, const lw_date *day,
                          lw_quote *defaults);

/* An unset field lets everything through. */
typedef struct {
    const char *supplier, *item;
    const char *text; /* found in either */
    bool with_replaced;
} lw_terms_filter;

/* Sorted by supplier, item, date and quantity. */
lw_ids lw_quote_ids(lw_store *store, const lw_terms_filter *filter);

typedef struct {
    lw_quote quote;
    char state[16]; /* today: current, future, expired, superseded or replaced */
    char source[LW_NAME_SIZE];
    lw_stamp stamp;
} lw_quote_record;

bool lw_quote_read(lw_store *store, int64_t id, lw_quote_record *record);

/* The supplier's newest row in force, for any item or none, that sets a fee or a value for a whole
 * delivery. */
bool lw_supplier_delivery_terms(lw_store *store, const char *supplier, const lw_date *day,
                                lw_quote *quote);

/* Whether some supplier has a fee or a minimum, and some item more than one supplier. */
bool lw_fees_sway_suppliers(lw_store *store);

/* Marks as replaced those for `item`, or with NULL all. Returns how many rows that was. */
long lw_withdraw_quotes(lw_store *store, int64_t import, const char *supplier, const char *item);

/* Replaces the quotes under one key by copies under another. Where a supplier has a ladder under
 * both, the one that was imported later holds. */
void lw_move_quotes(lw_store *store, int64_t import, const char *from, const char *to);

#endif
