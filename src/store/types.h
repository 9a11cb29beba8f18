/* What every part of the store shares. */
#ifndef LW_STORE_TYPES_H
#define LW_STORE_TYPES_H

#include "base/error.h"
#include "scenario/result.h"

#include <stdint.h>

typedef struct lw_store lw_store;

typedef struct {
    int64_t *items;
    size_t count;
} lw_ids;

/* Who did something, and when (ISO 8601, UTC). */
typedef struct {
    char user[64];
    char time[32];
} lw_stamp;

/* What an item's offers were made from, besides its revision. Offers from the same are the same,
 * which is far quicker to tell than their fingerprint. */
typedef struct {
    int64_t stamp; /* below 2^53; 0 if that cannot be told */
    long day;
} lw_terms_version;

#endif
