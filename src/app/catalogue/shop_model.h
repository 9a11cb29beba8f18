/* What a shop's items show together: its weekdays and season, and how its stock leaks. */
#ifndef LW_APP_CATALOGUE_SHOP_MODEL_H
#define LW_APP_CATALOGUE_SHOP_MODEL_H

#include "app/catalogue/day_cache.h"

/* Fills in the cache's index and model, if they are not yet. Call it within a transaction. */
void lw_learn_shop(lw_store *store, lw_day_cache *shop);

#endif
