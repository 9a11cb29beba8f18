#include "importers/read/field.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>

struct lw_alias {
    lw_heading heading;
    size_t field;
    int place; /* 0 for the field's own name */
    bool is_spelling_only, is_doubtful;
};

/* How a heading fits an alias, the best first. */
enum {
    NOT_AT_ALL = -1,
    BY_SPELLING,
    BY_STEM,
    BY_WORDS,
    BY_CORE,
    WITH_PACKAGING, /* added to any of those: a price for one unit beats one for a case */
    FITS = 2 * WITH_PACKAGING
};

const char *lw_unsuited_unit(const lw_field *field, const lw_unit *unit)
{
    const bool is_price = field->units & LW_TAKES_MONEY;
    if (lw_is_money(unit) && !is_price)
        return "money";
    if (unit->is_percent && !(field->units & LW_TAKES_PERCENT))
        return "a percentage";
    if ((unit->periods > 0 || unit->is_working_time) && !(field->units & LW_TAKES_TIME))
        return "a time or a rate";
    if (lw_has_packaging(unit) &&
        (!(field->units & LW_TAKES_PACKAGING) || (unit->is_per && !is_price)))
        return unit->measure ? "by weight or volume" : "by the case or pack";
    return NULL;
}

static void add_alias(lw_field_list *list, size_t field, int place, const char *text)
{
    lw_alias *alias = LW_APPEND(list->aliases, list->alias_count);
    *alias = (lw_alias){.field = field, .place = place, .is_doubtful = *text == '?'};
    text += alias->is_doubtful;
    alias->is_spelling_only = *text == '=';
    alias->heading = lw_heading_read(text + alias->is_spelling_only);
}

lw_field_list lw_field_list_of(const lw_field *fields, size_t count)
{
    lw_field_list list = {.fields = fields, .count = count};
    for (size_t field = 0; field < count; field++) {
        lw_strings aliases = lw_split(fields[field].aliases, "|");
        add_alias(&list, field, 0, fields[field].name);
        for (size_t i = 0; i < aliases.count; i++)
            add_alias(&list, field, (int)i + 1, aliases.items[i]);
        lw_strings_free(&aliases);
    }
    return list;
}

void lw_field_list_free(lw_field_list *list)
{
    free(list->aliases);
    *list = (lw_field_list){0};
}

/* Takes the alias's own unit, as in "case size", out of the heading's. False if it is not there. */
static bool remove_unit(lw_unit *unit, const lw_unit *own)
{
    if ((own->container != LW_LOOSE &&
         (unit->container == LW_LOOSE || (own->is_per && !unit->is_per))) ||
        (own->periods > 0 && unit->periods != own->periods) ||
        (own->is_percent && !unit->is_percent))
        return false;
    if (own->container != LW_LOOSE) {
        unit->container = LW_LOOSE;
        unit->is_per = false;
    }
    unit->periods = own->periods > 0 ? 0 : unit->periods;
    unit->is_percent &= !own->is_percent;
    return true;
}

static int likeness(const lw_heading *heading, const lw_alias *alias)
{
    const lw_heading *own = &alias->heading;
    if (lw_equal(heading->stem, own->spelling))
        return BY_STEM;
    /* A field's name is not a phrase: the words of price_per would fit any price. */
    if (alias->place == 0 || !*own->words)
        return NOT_AT_ALL;
    return lw_equal(heading->words, own->words)  ? BY_WORDS
           : lw_equal(heading->core, own->words) ? BY_CORE
                                                 : NOT_AT_ALL;
}

static int fit_of(const lw_heading *heading, const lw_alias *alias, const lw_field *field)
{
    lw_unit unit = heading->unit;
    if (lw_equal(heading->spelling, alias->heading.spelling))
        return lw_is_money(&unit) && !(field->units & LW_TAKES_MONEY) ? NOT_AT_ALL : BY_SPELLING;
    const int fit = alias->is_spelling_only ? NOT_AT_ALL : likeness(heading, alias);
    /* "Price per unit" is a price, but "Quantity per unit" is no quantity to order. */
    const bool is_per_unit = fit != NOT_AT_ALL && lw_heading_has(heading, "each") &&
                             !lw_heading_has(&alias->heading, "each");
    if (is_per_unit && field->units == LW_TAKES_PACKAGING)
        return NOT_AT_ALL;
    if (fit == NOT_AT_ALL || !isnan(heading->from_qty) || unit.container == LW_PALLET ||
        !remove_unit(&unit, &alias->heading.unit) || lw_unsuited_unit(field, &unit))
        return NOT_AT_ALL;
    return fit + (lw_has_packaging(&unit) ? WITH_PACKAGING : 0);
}

bool lw_match_heading(const lw_field_list *list, const lw_heading *heading, lw_match *matches)
{
    for (size_t field = 0; field < list->count; field++)
        matches[field] = (lw_match){.rank = -1};
    bool is_found = false;
    for (int by_spelling = 1; by_spelling >= 0 && !is_found && *heading->spelling; by_spelling--) {
        for (size_t i = 0; i < list->alias_count; i++) {
            const lw_alias *alias = &list->aliases[i];
            const int fit = fit_of(heading, alias, &list->fields[alias->field]);
            lw_match *match = &matches[alias->field];
            if (fit == NOT_AT_ALL || (fit == BY_SPELLING) != by_spelling || match->rank >= 0)
                continue;
            *match = (lw_match){FITS * alias->place + fit, alias->is_doubtful || fit > BY_STEM};
            is_found = true;
        }
    }
    return is_found;
}
