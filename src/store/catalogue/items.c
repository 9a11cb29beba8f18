#include "store/catalogue/items.h"

#include "base/names.h"
#include "store/catalogue/quote_sql.h"
#include "store/sql.h"

#include <stdlib.h>

lw_item_alias lw_alias_named(lw_store *store, const char *name)
{
    lw_item_alias found = {0};
    sqlite3_stmt *rows =
        lw_sql(store,
               "SELECT id, item, name = ?1 OR spelling_key(name) = spelling_key(?1), "
               "is_former FROM alias WHERE name_key = name_key(?1) ORDER BY id",
               "s", name);
    while (!found.is_exact && lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        lw_item_alias alias = {.id = lw_next_integer(&row)};
        alias.item = lw_next_integer(&row);
        alias.is_exact = lw_next_integer(&row) != 0;
        alias.is_former = lw_next_integer(&row) != 0;
        found = found.id == 0 || alias.is_exact ? alias : found;
    }
    return found;
}

/* The name's own key holds another item's quotes, so this one's get a key that no name has. */
static void file_terms_apart(lw_store *store, int64_t alias)
{
    lw_sql_run(store,
               lw_sql(store, "UPDATE alias SET terms_key = name_key || char(10) || id WHERE id = ?",
                      "i", alias));
}

/* Quotes that came under its very spelling were taken for those of an item that looks like it. */
static void claim_quotes(lw_store *store, int64_t alias)
{
    lw_sql_run(store,
               lw_sql(store,
                      "UPDATE quote SET item_key = terms_key FROM alias WHERE alias.id = ? AND "
                      "item_key = name_key AND spelling_key(quote.item) = spelling_key(name)",
                      "i", alias));
}

lw_item_alias lw_alias_add(lw_store *store, const char *name, int64_t item)
{
    const lw_item_alias other = lw_alias_named(store, name);
    if (other.is_exact)
        lw_sql_run(store,
                   lw_sql(store, "UPDATE alias SET name_key = NULL WHERE id = ?", "i", other.id));
    lw_item_alias alias = {.item = item, .is_exact = true};
    if (item == 0)
        alias.item =
            lw_sql_run(store, lw_sql(store, "INSERT INTO item (name) VALUES (?)", "s", name));
    alias.id = lw_sql_run(
        store,
        lw_sql(store, "INSERT INTO alias (item, name, name_key) VALUES (?1, ?2, name_key(?2))",
               "is", alias.item, name));
    if (other.id != 0 && other.item == item)
        lw_sql_run(
            store,
            lw_sql(
                store,
                "UPDATE alias SET (is_former, terms_key, lent_by, lent_from) = (SELECT "
                "is_former, terms_key, lent_by, lent_from FROM alias WHERE id = ?2) WHERE id = ?1",
                "ii", alias.id, other.id));
    else if (other.id != 0)
        file_terms_apart(store, alias.id);
    if (other.id != 0 && other.item != item && !other.is_exact)
        claim_quotes(store, alias.id);
    return alias;
}

static int64_t live_scenario_named(lw_store *store, const char *name)
{
    return lw_sql_integer(store,
                          lw_sql(store,
                                 "SELECT id FROM scenario JOIN scenario_item ON scenario = id "
                                 "WHERE name_key = name_key(?) AND live = id",
                                 "s", name));
}

int64_t lw_item_meant(lw_store *store, const char *name)
{
    const lw_item_alias alias = lw_alias_named(store, name);
    return alias.id != 0 ? alias.item
                         : lw_item_of_scenario(store, live_scenario_named(store, name));
}

lw_item_alias lw_alias_for(lw_store *store, const char *name)
{
    lw_item_alias alias = lw_alias_named(store, name);
    if (alias.id != 0)
        return alias.is_exact ? alias : lw_alias_add(store, name, alias.item);
    const int64_t lender = live_scenario_named(store, name);
    alias = lw_alias_add(store, name, 0);
    if (lender != 0) {
        alias.item = lw_item_of_scenario(store, lender);
        lw_sql_run(store,
                   lw_sql(store,
                          "UPDATE alias SET lent_by = ?, lent_from = item, item = ? WHERE id = ?",
                          "iii", lender, alias.item, alias.id));
    }
    return alias;
}

int64_t lw_live_scenario(lw_store *store, int64_t item)
{
    return lw_sql_integer(
        store, lw_sql(store, "SELECT live FROM scenario_item WHERE item = ?", "i", item));
}

#define SCENARIO_ALIASES "scenario JOIN alias ON alias.id = scenario.alias"

int64_t lw_item_of_scenario(lw_store *store, int64_t scenario_id)
{
    return lw_sql_integer(
        store, lw_sql(store, "SELECT item FROM " SCENARIO_ALIASES " WHERE scenario.id = ?", "i",
                      scenario_id));
}

bool lw_is_listed(lw_store *store, int64_t item)
{
    static const char sql[] = "SELECT 1 FROM " SCENARIO_ALIASES
                              " WHERE item = ? AND NOT (removed AND EXISTS (SELECT 1 FROM import "
                              "WHERE undoes IS NOT NULL AND (SELECT max(id) FROM event WHERE "
                              "event.scenario = scenario.id) BETWEEN first_event AND last_event))";
    return lw_sql_integer(store, lw_sql(store, sql, "i", item));
}

#define IN_ANY_SHOP(table)                                                                         \
    "SELECT 1 FROM " table                                                                         \
    " WHERE shop IN (SELECT id FROM shop) AND alias IN (SELECT id FROM alias WHERE item = ?1)"

bool lw_has_sales(lw_store *store, int64_t item)
{
    return lw_sql_integer(store, lw_sql(store, IN_ANY_SHOP("sales_span"), "i", item));
}

bool lw_has_sales_as(lw_store *store, int64_t item, const char *name)
{
    return lw_sql_integer(store,
                          lw_sql(store,
                                 "SELECT min(name_key IS name_key(?2)) FROM alias WHERE item = ?1 "
                                 "AND sold_as IS NOT NULL",
                                 "it", item, name));
}

bool lw_has_records(lw_store *store, int64_t item)
{
    return lw_has_sales(store, item) ||
           lw_sql_integer(store, lw_sql(store, IN_ANY_SHOP("movement"), "i", item));
}

lw_ids lw_what_ifs(lw_store *store)
{
    /* Few items have a second scenario, or a second alias, and the indexes show which. */
    static const char sql[] = "SELECT scenario FROM scenario_item WHERE item IN ("
                              "SELECT item FROM alias WHERE id IN (SELECT alias FROM scenario "
                              "GROUP BY alias HAVING count(*) > 1) "
                              "UNION SELECT item FROM alias GROUP BY item HAVING count(*) > 1) AND "
                              "live != scenario ORDER BY 1";
    return lw_sql_ids(store, lw_sql(store, sql, ""));
}

void lw_move_aliases(lw_store *store, int64_t import, int64_t from, int64_t to)
{
    lw_sql_run(
        store,
        lw_sql(store,
               "INSERT OR IGNORE INTO moved_alias SELECT ?1, id, item, is_former, terms_key, "
               "lent_by, lent_from FROM alias WHERE item = ?2",
               "ii", import, from));
    lw_sql_run(store,
               lw_sql(store,
                      "UPDATE alias SET item = ?3, lent_by = NULL, lent_from = NULL, changed_by = "
                      "iif(sold_as IS NULL, NULL, ?1) WHERE item = ?2",
                      "iii", import, from, to));
}

void lw_redirect_aliases(lw_store *store, int64_t import, const char *terms_key, bool are_former)
{
    lw_sql_run(store,
               lw_sql(store,
                      "UPDATE alias SET terms_key = ?2, is_former = is_former OR ?3 WHERE id IN "
                      "(SELECT alias FROM moved_alias WHERE import = ?1)",
                      "itn", import, terms_key, are_former));
}

char *lw_sql_terms_key(lw_store *store, const char *sql, const char *name)
{
    lw_cursor row = {.statement = lw_sql(store, sql, "t", name)};
    char *key = lw_sql_row(store, row.statement) ? lw_copy(lw_next_text(&row)) : lw_name_key(name);
    sqlite3_reset(row.statement);
    return key;
}

char *lw_terms_key(lw_store *store, const char *name)
{
    return lw_sql_terms_key(store, LW_TERMS_KEY_IN("alias"), name);
}

bool lw_has_terms_keys(lw_store *store)
{
    return lw_sql_integer(store,
                          lw_sql(store, "SELECT 1 FROM alias WHERE terms_key IS NOT NULL", ""));
}
