/* What a column's cells look like, gathered before anyone knows what it holds. */
#ifndef LW_IMPORTERS_READ_PROFILE_H
#define LW_IMPORTERS_READ_PROFILE_H

#include "importers/read/dates.h"
#include "importers/read/source.h"

/* Start it as {0}. */
typedef struct {
    char *sample; /* the first value; NULL if there is none */
    long blanks;
    bool varies;  /* another value differs from the first */
    bool repeats; /* another is the same */

    /* Of the first few hundred values. */
    long examined, numbers, bare_numbers, two_decimals, dates;
    bool has_currency, has_cents, has_fraction, has_time, is_utc;

    /* Cells that prove one style or the other. */
    long points, commas;
    bool has_comma;
    lw_date_evidence date_evidence;
} lw_profile;

void lw_profile_add(lw_profile *profile, const char *cell, lw_cell_type type);
void lw_profile_free(lw_profile *profile);

static inline bool lw_holds_numbers(const lw_profile *profile)
{
    return 2 * profile->numbers > profile->examined;
}

/* Written as money is, though with no sign: nearly all with two decimals, and not all whole. */
static inline bool lw_holds_cents(const lw_profile *profile)
{
    return profile->has_fraction && 5 * profile->two_decimals >= 4 * profile->numbers;
}

static inline bool lw_holds_dates(const lw_profile *profile)
{
    return 2 * profile->dates > profile->examined;
}

#endif
