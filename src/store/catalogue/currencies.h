/* The home currency and exchange rates. Call these within a transaction; see store.h. */
#ifndef LW_STORE_CATALOGUE_CURRENCIES_H
#define LW_STORE_CATALOGUE_CURRENCIES_H

#include "base/text.h"
#include "store/store.h"

typedef struct {
    char text[4];
} lw_currency;

/* "" until one is named. */
lw_currency lw_home_currency(lw_store *store);
/* With code equal to home and a rate of 1, this names the home currency. */
void lw_currency_insert(lw_store *store, const char *code, const char *home, double rate);

/* What one unit is worth in today's home currency; NaN if nobody has said. `stamp` may be NULL. */
double lw_currency_rate(lw_store *store, const char *code, lw_stamp *stamp);
/* The one that every priced quote is in; "" if there is none. It may read them all. */
lw_currency lw_only_currency(lw_store *store);
/* Those that have a rate or a quote. */
lw_strings lw_currency_codes(lw_store *store);

#endif
