#include "importers/read/profile.h"

#include "importers/read/numeral.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_EXAMINED = 500
};

static void examine(lw_profile *profile, const char *cell)
{
    lw_numeral numeral;
    lw_error ignored;
    profile->examined++;
    if (lw_looks_like_date(cell)) {
        const char *colon = strchr(cell, ':');
        const char *hour = colon ? colon - 2 : "";
        const size_t length = strlen(cell);
        profile->dates++;
        profile->has_time |= colon && strspn(hour, " 0:") < strspn(hour, " 0123456789:");
        profile->is_utc |= colon && (cell[length - 1] == 'Z' || strstr(colon, "UTC"));
    } else if ((lw_numeral_read(cell, '.', &numeral, &ignored) ||
                lw_numeral_read(cell, ',', &numeral, &ignored)) &&
               !strpbrk(numeral.suffix, "0123456789")) {
        const char *mark = strrchr(numeral.plain, '.');
        profile->numbers++;
        profile->bare_numbers += !*numeral.suffix && !*numeral.currency;
        profile->has_currency |= *numeral.currency != '\0';
        profile->has_cents |= mark && strlen(mark + 1) == 2;
        profile->two_decimals += mark && strlen(mark + 1) == 2;
        profile->has_fraction |= mark && strpbrk(mark, "123456789");
    }
}

void lw_profile_add(lw_profile *profile, const char *cell, lw_cell_type type)
{
    profile->blanks += !*cell;
    if (!*cell)
        return;
    if (!profile->sample)
        profile->sample = lw_copy(cell);
    else if (!profile->varies || !profile->repeats)
        *(strcmp(cell, profile->sample) == 0 ? &profile->repeats : &profile->varies) = true;
    if (profile->examined < MOST_EXAMINED && !lw_is_blank_number(cell))
        examine(profile, cell);
    if (type != LW_CELL_TEXT)
        return;
    if (profile->dates > 0)
        lw_weigh_date(&profile->date_evidence, cell);
    const char mark = lw_decimal_evidence(cell);
    profile->points += mark == '.';
    profile->commas += mark == ',';
    profile->has_comma = profile->has_comma || strchr(cell, ',');
}

void lw_profile_free(lw_profile *profile)
{
    free(profile->sample);
    *profile = (lw_profile){0};
}
