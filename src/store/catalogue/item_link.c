#include "store/catalogue/item_link.h"

#include "base/names.h"
#include "store/catalogue/items.h"
#include "store/catalogue/quotes.h"
#include "store/sql.h"

#include <stdlib.h>

typedef struct {
    int64_t id, alias, item; /* the last two as they were; 0 for a new scenario */
    char name[LW_NAME_SIZE];
    char item_name[LW_MESSAGE_SIZE]; /* its `item`, or "" */
} linking;

static bool has_other_scenario(lw_store *store, int64_t item, int64_t id)
{
    return lw_sql_integer(
        store, lw_sql(store, "SELECT 1 FROM scenario_item WHERE item = ? AND scenario != ?", "ii",
                      item, id));
}

static void name_item(lw_store *store, lw_item_alias alias, const char *name)
{
    lw_sql_run(store, lw_sql(store, "UPDATE alias SET is_former = 0, name = ? WHERE id = ?", "ti",
                             name, alias.id));
    lw_sql_run(store,
               lw_sql(store, "UPDATE item SET name = ? WHERE id = ?", "ti", name, alias.item));
}

/* For a scenario that goes by its own name. */
static lw_item_alias own_alias(lw_store *store, const linking *scenario, lw_item_alias found)
{
    const bool is_taken = found.id != 0 && (found.is_former || !found.is_exact) &&
                          has_other_scenario(store, found.item, scenario->id);
    if (found.id == 0 || is_taken)
        return lw_alias_add(store, scenario->name, 0);
    if (found.is_former && found.is_exact)
        name_item(store, found, scenario->name);
    return found.is_exact ? found : lw_alias_add(store, scenario->name, found.item);
}

/* Setting `item` to a supplier's code must not cut a scenario off from the sales under its name. */
static void lend_own_name(lw_store *store, const linking *scenario, int64_t item)
{
    const lw_item_alias own = lw_alias_named(store, scenario->name);
    if (own.id == 0 || own.item == item || lw_live_scenario(store, item) != scenario->id ||
        ((own.item != scenario->item || own.is_former) &&
         has_other_scenario(store, own.item, scenario->id)) ||
        (lw_has_sales(store, own.item) && lw_has_sales(store, item)))
        return;
    lw_sql_run(store,
               lw_sql(store,
                      "UPDATE alias SET lent_by = ?, lent_from = item, item = ? WHERE item = ?",
                      "iii", scenario->id, item, own.item));
}

static linking read_link(lw_store *store, int64_t id)
{
    linking scenario = {.id = id};
    lw_cursor row = {
        .statement =
            lw_sql(store,
                   "SELECT alias, name, iif(instr(inputs, '\"item\"'), inputs ->> 'item', '') "
                   "FROM scenario JOIN revision ON revision.scenario = id AND "
                   "number = scenario.revision WHERE id = ?",
                   "i", id)};
    if (lw_sql_row(store, row.statement)) {
        scenario.alias = lw_next_integer(&row);
        lw_next_into(&row, scenario.name, sizeof scenario.name);
        lw_next_into(&row, scenario.item_name, sizeof scenario.item_name);
    }
    return scenario;
}

bool lw_link_scenario(lw_store *store, int64_t id)
{
    linking scenario = read_link(store, id);
    const bool has_item = *scenario.item_name;
    const char *name = lw_or(scenario.item_name, scenario.name);
    lw_item_alias found = lw_alias_named(store, name);
    if (found.is_exact && found.id == scenario.alias && (has_item || !found.is_former))
        return false;
    if (scenario.alias != 0) {
        lw_sql_run(store, lw_sql(store,
                                 "UPDATE alias SET item = lent_from, lent_by = NULL, lent_from = "
                                 "NULL WHERE lent_by = ?",
                                 "i", id));
        const int64_t own = lw_alias_named(store, scenario.name).item;
        scenario.item = sqlite3_changes(store->database) > 0 ? own : lw_item_of_scenario(store, id);
        found = lw_alias_named(store, name);
    }
    const lw_item_alias alias = !has_item        ? own_alias(store, &scenario, found)
                                : found.is_exact ? found
                                                 : lw_alias_add(store, name, found.item);
    lw_sql_run(store,
               lw_sql(store, "UPDATE scenario SET alias = ? WHERE id = ?", "ii", alias.id, id));
    if (has_item)
        lend_own_name(store, &scenario, alias.item);
    return found.is_exact && found.item != alias.item;
}

/* Both names come to share one key: the old one's, unless only the new one has quotes. */
static void share_terms(lw_store *store, lw_item_alias old, const char *old_name, lw_item_alias new,
                        const char *new_name)
{
    char *old_key = lw_terms_key(store, old_name);
    char *new_key = lw_terms_key(store, new_name);
    const bool keeps_old = lw_is_quoted(store, old_key) || !lw_is_quoted(store, new_key);
    lw_sql_run(store,
               lw_sql(store,
                      "UPDATE alias SET terms_key = nullif(?1, name_key) WHERE item = ?2 AND "
                      "coalesce(terms_key, name_key) = ?3",
                      "tit", keeps_old ? old_key : new_key, old.item,
                      keeps_old ? new_key : old_key));
    lw_sql_run(
        store,
        lw_sql(store,
               "UPDATE alias SET (lent_by, lent_from) = (SELECT lent_by, lent_from FROM alias "
               "WHERE id = ?1) WHERE id = ?2",
               "ii", old.id, new.id));
    free(old_key);
    free(new_key);
}

void lw_rename_item(lw_store *store, int64_t id, const char *old_name, const char *new_name)
{
    const int64_t item = lw_item_of_scenario(store, id);
    lw_item_alias new = lw_alias_named(store, new_name);
    if (lw_live_scenario(store, item) != id) {
        /* A what-if that gets the item's former name becomes its live scenario. */
        if (new.item == item &&new.is_exact &&new.is_former)
            name_item(store, new, new_name);
        return;
    }
    const lw_item_alias old = lw_alias_for(store, old_name);
    new = lw_alias_named(store, new_name);
    if (new.id != 0 && new.item != item && !new.is_former)
        return;
    if (new.item != item || !new.is_exact) {
        new = lw_alias_add(store, new_name, item);
        if (old.item == item)
            share_terms(store, old, old_name, new, new_name);
    }
    if (old.item == item)
        lw_sql_run(store,
                   lw_sql(store, "UPDATE alias SET is_former = 1 WHERE id = ?", "i", old.id));
    name_item(store, new, new_name);
}

void lw_give_name_back(lw_store *store, int64_t id)
{
    const linking scenario = read_link(store, id);
    const int64_t former = lw_sql_integer(
        store, lw_sql(store,
                      "SELECT max(id) FROM alias WHERE name_key IS NULL AND is_former AND id < ? "
                      "AND spelling_key(name) = spelling_key(?)",
                      "it", scenario.alias, scenario.name));
    const int64_t item = lw_item_of_scenario(store, id);
    if (former == 0 || *scenario.item_name || lw_has_sales(store, item) ||
        has_other_scenario(store, item, id) ||
        lw_sql_integer(store, lw_sql(store, "SELECT 1 FROM standing_movement WHERE " LW_SQL_OF_ITEM,
                                     "i", item)))
        return;
    lw_sql_run(
        store,
        lw_sql(
            store,
            "UPDATE alias SET name_key = iif(id = ?1, name_key(name), NULL) WHERE id IN (?1, ?2)",
            "ii", former, scenario.alias));
    lw_sql_run(store,
               lw_sql(store, "UPDATE scenario SET alias = ? WHERE id = ?", "ii", former, id));
}
