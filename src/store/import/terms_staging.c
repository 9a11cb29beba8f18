#include "store/import/terms_staging.h"

#include "base/memory.h"
#include "base/names.h"
#include "store/catalogue/items.h"
#include "store/catalogue/quote_sql.h"
#include "store/import/basis_sql.h"
#include "store/sql.h"

#include <stdlib.h>

enum {
    NAMES_LISTED = 8
};

typedef struct {
    double rung[LW_MAX_BREAKS + 1], price[LW_MAX_BREAKS + 1];
    size_t count;
    bool rises;
} ladder_prices;

/* The aggregate rises(rung, price): whether any higher rung has a higher price. */
static void add_price(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    ladder_prices *seen = lw_allocated(sqlite3_aggregate_context(context, sizeof *seen));
    const double rung = sqlite3_value_double(values[0]);
    const double price = sqlite3_value_double(values[1]);
    for (size_t i = 0; i < seen->count; i++)
        seen->rises |= rung > seen->rung[i] ? price > seen->price[i] : price < seen->price[i];
    if (seen->count < LW_COUNT(seen->rung)) {
        seen->rung[seen->count] = rung;
        seen->price[seen->count++] = price;
    }
}

static void tell_if_prices_rise(sqlite3_context *context)
{
    const ladder_prices *seen = sqlite3_aggregate_context(context, 0);
    sqlite3_result_int(context, seen && seen->rises);
}

void lw_staging_start(lw_store *store)
{
    /* A rung is the quantity from which a quote holds, or 0. */
    lw_sql_script(
        store,
        "CREATE TEMP TABLE IF NOT EXISTS staged_quote (" LW_LADDER_KEY ", rung, " LW_QUOTE_TERMS
        ", item, supplier, item_code, item_label, line, PRIMARY KEY (" LW_LADDER_KEY
        ", rung)) WITHOUT ROWID;"
        "CREATE TEMP TABLE IF NOT EXISTS staged_ladder (" LW_LADDER_KEY
        ", item, supplier, item_code, item_label, line, rungs, may_rise, maxima, verdict);"
        "CREATE TEMP TABLE IF NOT EXISTS staged_name (name PRIMARY KEY, content, line) WITHOUT "
        "ROWID;"
        "CREATE TEMP TABLE IF NOT EXISTS list_start (supplier_key TEXT PRIMARY KEY, day);"
        "DELETE FROM staged_quote; DELETE FROM staged_name; PRAGMA temp.cache_size = -16000");
    /* A copy, so that staging holds no lock on the database. */
    lw_sql_script(store,
                  "CREATE TEMP TABLE IF NOT EXISTS staged_alias (name_key, id, name, terms_key, "
                  "PRIMARY KEY (name_key, id));"
                  "DELETE FROM staged_alias; INSERT INTO staged_alias SELECT name_key, id, name, "
                  "terms_key FROM alias "
                  "WHERE name_key IN (SELECT name_key FROM alias WHERE terms_key IS NOT NULL)");
    store->stages_aliases = lw_has_terms_keys(store);
}

typedef struct {
    const lw_quote *quote;
    char *item, *supplier;
} keyed_quote;

/* Binds the ladder's key, the rung and the terms. Sets *next to the parameter after them. */
static sqlite3_stmt *about_quote(lw_store *store, const char *sql, const keyed_quote *keyed,
                                 int *next)
{
    static const char types[] = "ssssdsss";
    const lw_quote *quote = keyed->quote;
    const double rung =
        *keyed->item && quote->term[LW_Q_MIN_QTY] > 0 ? quote->term[LW_Q_MIN_QTY] : 0;
    sqlite3_stmt *statement = lw_sql(store, sql, types, keyed->item, keyed->supplier,
                                     quote->supplier_sku, quote->valid_from.text, rung,
                                     quote->valid_to.text, quote->currency, quote->discount_kind);
    *next = sizeof types;
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        lw_sql_bind_number(store, statement, (*next)++, quote->term[term]);
    return statement;
}

static char *item_key_of(lw_store *store, const char *item)
{
    return store->stages_aliases ? lw_sql_terms_key(store, LW_TERMS_KEY_IN("staged_alias"), item)
                                 : lw_name_key(item);
}

static long stage_quote(lw_store *store, const lw_quote *quote, long line)
{
    static const char insertion[] =
        "INSERT OR IGNORE INTO staged_quote VALUES (?, ?, ?, ?, ?, " LW_QUOTE_TERM_PARAMETERS
        ", ?, ?, ?, ?, ?)";
    static const char contradiction[] =
        "SELECT line FROM staged_quote WHERE (" LW_LADDER_KEY ", rung) = (?, ?, ?, ?, ?)"
        " AND (" LW_QUOTE_TERMS ") IS NOT (" LW_QUOTE_TERM_PARAMETERS ")";
    const keyed_quote keyed = {quote, item_key_of(store, quote->item),
                               lw_name_key(quote->supplier)};
    char code[LW_NAME_SIZE];
    char label[LW_NAME_SIZE];
    lw_split_item(quote->item, code, label);
    const char *const names[] = {quote->item, quote->supplier, code, label};
    int next = 0;
    sqlite3_stmt *insert = about_quote(store, insertion, &keyed, &next);
    for (size_t i = 0; i < LW_COUNT(names); i++)
        lw_sql_bind_lasting(store, insert, next++, names[i]);
    lw_sql_bind_number(store, insert, next, (double)line);
    lw_sql_run(store, insert);
    const long other_line =
        sqlite3_changes(store->database) > 0
            ? 0
            : (long)lw_sql_integer(store, about_quote(store, contradiction, &keyed, &next));
    free(keyed.item);
    free(keyed.supplier);
    return other_line;
}

long lw_stage_quotes(lw_store *store, const lw_quote *quotes, size_t count, long line)
{
    for (size_t i = 0; i < count; i++) {
        const long other_line = stage_quote(store, &quotes[i], line);
        if (other_line != 0 && i > 0) {
            char *key = item_key_of(store, quotes[i].item);
            lw_sql_run(store,
                       lw_sql(store, "DELETE FROM staged_quote WHERE item_key = ? AND line = ?",
                              "ti", key, (int64_t)line));
            free(key);
        }
        if (other_line != 0)
            return other_line;
    }
    return 0;
}

long lw_stage_name(lw_store *store, const char *name, const char *content, long line)
{
    lw_sql_run(store, lw_sql(store, "INSERT OR IGNORE INTO staged_name VALUES (?, ?, ?)", "tti",
                             name, content, (int64_t)line));
    if (sqlite3_changes(store->database) > 0)
        return 0;
    return (long)lw_sql_integer(
        store, lw_sql(store, "SELECT iif(content = ?2, -1, line) FROM staged_name WHERE name = ?1",
                      "tt", name, content));
}

bool lw_is_name_staged(lw_store *store, const char *name)
{
    return lw_sql_integer(
               store, lw_sql(store, "SELECT 1 FROM staged_name WHERE name = ?", "t", name)) != 0;
}

/* The key of one half of an item written "[CODE] Name". */
#define KEY_OF(half)                                                                               \
    "iif(" half                                                                                    \
    " = '', '', coalesce((SELECT terms_key FROM staged_alias WHERE name_key = name_key(" half      \
    ")), name_key(" half ")))"
#define SAME_LADDER_AS(row) LW_SAME_LINE_AS(row) " AND valid_from = " row ".valid_from"
#define IN_STAGED_LADDER SAME_LADDER_AS("staged")
#define ON_STAGED_LINE LW_SAME_LINE_AS("staged")

void lw_find_staged_ladders(lw_store *store)
{
    const int code = sqlite3_create_function(store->database, "rises", 2, SQLITE_UTF8, NULL, NULL,
                                             add_price, tell_if_prices_rise);
    if (code != SQLITE_OK && code != SQLITE_BUSY) /* busy if it is there already */
        lw_sql_fail(store, code);
    lw_sql_script(store,
                  "DELETE FROM staged_ladder; INSERT INTO staged_ladder SELECT " LW_LADDER_KEY
                  ", item, supplier, item_code, item_label, min(line), count(*), "
                  "rises(rung, unit_cost), count(max_order), 'added' FROM staged_quote GROUP "
                  "BY " LW_LADDER_KEY);
}

long lw_join_staged_tiers(lw_store *store)
{
    static const char sql[] =
        "UPDATE staged_quote AS staged SET max_order = NULL WHERE max_order IS NOT NULL AND"
        " (SELECT min(rung) FROM staged_quote WHERE " IN_STAGED_LADDER " AND rung > staged.rung)"
        " BETWEEN max_order AND max_order + max(1, coalesce(pack_size, 1))";
    if (!lw_sql_integer(store, lw_sql(store, "SELECT 1 FROM staged_ladder WHERE maxima > 0", "")))
        return 0;
    lw_sql_run(store, lw_sql(store, sql, ""));
    return sqlite3_changes(store->database);
}

/* The query gives names. */
static lw_some_names some_names(lw_store *store, const char *sql)
{
    lw_some_names names = {0};
    for (sqlite3_stmt *rows = lw_sql(store, sql, ""); lw_sql_row(store, rows); names.count++)
        if (names.count < NAMES_LISTED)
            lw_strings_add(&names.first, lw_next_text(&(lw_cursor){rows, 0}));
    return names;
}

void lw_review_staged_quotes(lw_store *store, lw_quote_findings *findings)
{
    static const char rising[] =
        "SELECT * FROM (SELECT staged.line, staged.supplier, staged.item, (SELECT iif(currency = "
        "staged.currency, unit_cost, NULL) FROM staged_quote WHERE " IN_STAGED_LADDER
        " AND rung < staged.rung ORDER BY rung DESC LIMIT 1) AS below, unit_cost FROM "
        "staged_ladder "
        "CROSS JOIN staged_quote AS staged USING (" LW_LADDER_KEY ") WHERE may_rise) "
        "WHERE unit_cost > below LIMIT ?";
    static const char new_suppliers[] =
        "SELECT min(supplier) FROM staged_ladder WHERE EXISTS (SELECT 1 FROM quote) AND "
        "supplier_key NOT IN (SELECT DISTINCT supplier_key FROM quote) GROUP BY supplier_key";
    static const char unknown_items[] =
        "WITH wanted AS (SELECT coalesce(terms_key, alias.name_key) FROM scenario JOIN alias ON "
        "alias.id = alias WHERE NOT removed AND alias.name_key IS NOT NULL)"
        " SELECT min(item) FROM staged_ladder WHERE EXISTS (SELECT 1 FROM scenarios) AND "
        "item_key != '' AND item_key NOT IN wanted AND (item_code = '' OR " KEY_OF(
            "item_code") " NOT IN wanted AND " KEY_OF("item_label") " NOT IN wanted) GROUP BY "
                                                                    "item_key";
    findings->rising_count = 0;
    for (sqlite3_stmt *rows = lw_sql(store, rising, "n", LW_FINDINGS_LISTED);
         lw_sql_row(store, rows);) {
        lw_cursor row = {rows, 0};
        lw_rising_price *price = &findings->rising[findings->rising_count++];
        price->line = (long)lw_next_integer(&row);
        lw_next_into(&row, price->supplier, sizeof price->supplier);
        lw_next_into(&row, price->item, sizeof price->item);
        price->from = lw_next_number(&row);
        price->to = lw_next_number(&row);
    }
    findings->new_suppliers = some_names(store, new_suppliers);
    findings->unknown_items = some_names(store, unknown_items);
}

#define SIZES_TRUCK "supplier_key = staged.supplier_key AND truck_capacity > 0"

lw_some_names lw_unsized_trucks(lw_store *store)
{
    static const char sql[] =
        "SELECT min(supplier) FROM staged_quote AS staged WHERE truck_cost > 0 AND NOT EXISTS ("
        "SELECT 1 FROM quote WHERE item_key = '' AND replaced_by IS NULL AND " SIZES_TRUCK ")"
        " AND NOT EXISTS (SELECT 1 FROM staged_quote WHERE item_key IN ('', staged.item_key) "
        "AND " SIZES_TRUCK ")"
        " AND (item_key != '' OR supplier_key NOT IN (SELECT supplier_key FROM staged_quote WHERE "
        "truck_capacity > 0)) GROUP BY supplier_key";
    return some_names(store, sql);
}

lw_strings lw_staged_supplier(lw_store *store)
{
    return lw_sql_strings(
        store, lw_sql(store,
                      "SELECT name FROM (SELECT min(supplier) AS name, count(DISTINCT supplier_key)"
                      " AS suppliers FROM staged_quote) WHERE suppliers = 1",
                      ""));
}

bool lw_drop_long_ladder(lw_store *store, lw_long_ladder *ladder)
{
    static const char *const removals[] = {"DELETE FROM staged_quote WHERE (" LW_LADDER_KEY
                                           ") = (SELECT " LW_LADDER_KEY
                                           " FROM staged_ladder WHERE rowid = ?)",
                                           "DELETE FROM staged_ladder WHERE rowid = ?"};
    lw_cursor row = {.statement = lw_sql(store,
                                         "SELECT rowid, line, rungs, item, supplier FROM "
                                         "staged_ladder WHERE rowid > ? AND rungs > ?",
                                         "in", ladder->id, LW_MAX_BREAKS + 1)};
    if (!lw_sql_row(store, row.statement))
        return false;
    ladder->id = lw_next_integer(&row);
    ladder->line = (long)lw_next_integer(&row);
    ladder->rungs = (long)lw_next_integer(&row);
    lw_next_into(&row, ladder->item, sizeof ladder->item);
    lw_next_into(&row, ladder->supplier, sizeof ladder->supplier);
    sqlite3_reset(row.statement);
    for (size_t i = 0; i < LW_COUNT(removals); i++)
        lw_sql_run(store, lw_sql(store, removals[i], "i", ladder->id));
    return true;
}

lw_change_counts lw_compare_staged_quotes(lw_store *store)
{
    static const char comparison[] =
        "UPDATE staged_ladder AS staged SET verdict = iif(rungs = (SELECT count(*) FROM quote "
        "WHERE " IN_STAGED_LADDER " AND replaced_by IS NULL) AND NOT EXISTS (SELECT 1 FROM "
        "staged_quote AS new WHERE " IN_STAGED_LADDER " AND (" LW_QUOTE_TERMS
        ") IS NOT (SELECT " LW_QUOTE_TERMS " FROM quote WHERE " IN_STAGED_LADDER
        " AND replaced_by IS NULL AND min_qty IS new.min_qty)), 'unchanged', 'changed')"
        " WHERE EXISTS (SELECT 1 FROM quote WHERE " ON_STAGED_LINE " AND replaced_by IS NULL)";
    static const char tally[] = "SELECT sum(verdict = 'added'), sum(verdict = 'changed'), "
                                "sum(verdict = 'unchanged') FROM staged_ladder";
    lw_sql_script(store, comparison);
    lw_change_counts counts = {0};
    if (sqlite3_changes(store->database) == 0) { /* none is known yet, as in a first list */
        counts.added =
            (long)lw_sql_integer(store, lw_sql(store, "SELECT count(*) FROM staged_ladder", ""));
        return counts;
    }
    for (sqlite3_stmt *rows = lw_sql(store, tally, ""); lw_sql_row(store, rows);) {
        lw_cursor row = {rows, 0};
        counts.added = (long)lw_next_integer(&row);
        counts.changed = (long)lw_next_integer(&row);
        counts.unchanged = (long)lw_next_integer(&row);
    }
    return counts;
}

static lw_quotes read_rungs(lw_store *store, sqlite3_stmt *rows)
{
    lw_quotes rungs = {0};
    while (rungs.count < LW_MOST_RUNGS_READ && lw_sql_row(store, rows))
        lw_next_quote(&(lw_cursor){rows, 0}, LW_APPEND(rungs.items, rungs.count));
    return rungs;
}

void lw_visit_staged_ladders(lw_store *store, long added, lw_ladder_visitor *visit, void *context)
{
    static const char ladders[] =
        "SELECT " LW_LADDER_KEY " FROM staged_ladder WHERE verdict = 'changed' UNION ALL "
        "SELECT * FROM (SELECT " LW_LADDER_KEY
        " FROM staged_ladder WHERE verdict = 'added' LIMIT ?)";
    /* The one that held on the day when the new one starts, or else the first after. */
    static const char old_rungs[] =
        "SELECT " LW_QUOTE_COLUMNS " FROM quote WHERE (" LW_LADDER_KEY
        ") = (?1, ?2, ?3, (SELECT coalesce("
        "max(valid_from) FILTER (WHERE valid_from <= iif(?4 = '', ?5, ?4)), min(valid_from)) FROM "
        "quote WHERE (" LW_LINE_KEY
        ") = (?1, ?2, ?3) AND replaced_by IS NULL)) AND replaced_by IS NULL ORDER BY min_qty";
    static const char new_rungs[] =
        "SELECT " LW_QUOTE_COLUMNS " FROM staged_quote WHERE (" LW_LADDER_KEY
        ") = (?, ?, ?, ?) ORDER BY rung";
    const lw_date today = lw_today();
    for (sqlite3_stmt *rows = lw_sql(store, ladders, "i", (int64_t)added);
         lw_sql_row(store, rows);) {
        lw_cursor row = {rows, 0};
        const char *key[4];
        for (size_t i = 0; i < LW_COUNT(key); i++)
            key[i] = lw_next_text(&row);
        const lw_quotes before = read_rungs(
            store, lw_sql(store, old_rungs, "ttttt", key[0], key[1], key[2], key[3], today.text));
        const lw_quotes after =
            read_rungs(store, lw_sql(store, new_rungs, "tttt", key[0], key[1], key[2], key[3]));
        if (after.count > 0)
            visit(context, &before, &after);
        free(before.items);
        free(after.items);
    }
}

#define LIST_START "(SELECT day FROM list_start WHERE list_start.supplier_key = quote.supplier_key)"
#define UNLISTED                                                                                   \
    "replaced_by IS NULL AND item_key != '' AND " LIST_START                                       \
    " IS NOT NULL AND (valid_to = '' OR valid_to >= "                                              \
    "max(" LIST_START ", date('now', 'localtime'))) AND NOT EXISTS (SELECT 1 FROM staged_quote "   \
    "WHERE " LW_SAME_LINE_AS("quote") ")"

lw_some_names lw_unlisted_quotes(lw_store *store)
{
    lw_sql_script(store, "DELETE FROM list_start; INSERT INTO list_start SELECT supplier_key, "
                         "min(valid_from) FROM staged_ladder GROUP BY supplier_key");
    return some_names(store, "SELECT min(item || ' from ' || supplier) FROM quote WHERE " UNLISTED
                             " GROUP BY " LW_LINE_KEY);
}

void lw_build_on_staged_quotes(lw_store *store, int64_t import, bool is_whole_list)
{
    static const char merges[] =
        "SELECT import FROM moved_alias JOIN alias ON id = alias WHERE name_key IN (SELECT "
        "name_key(item) FROM staged_ladder WHERE item_key IN (SELECT terms_key FROM alias))";
    lw_build_on(
        store, import,
        lw_sql(store,
               is_whole_list
                   ? LW_IMPORTS_OF_QUOTES(
                         "quote WHERE supplier_key IN (SELECT supplier_key FROM staged_ladder)")
                   : LW_IMPORTS_OF_QUOTES("staged_ladder CROSS JOIN quote USING (" LW_LINE_KEY ")"),
               ""));
    if (store->stages_aliases)
        lw_build_on(store, import, lw_sql(store, merges, ""));
}

void lw_withdraw_unlisted_quotes(lw_store *store, int64_t import)
{
    /* Under a list that is yet to start, they hold until its eve. */
    static const char until_start[] = "INSERT INTO quote (" LW_STORED_QUOTE_COLUMNS
                                      ", import) SELECT " LW_STORED_QUOTE_COLUMNS ", ?1 FROM quote "
                                      "WHERE replaced_by = ?1 AND valid_from < " LIST_START
                                      " AND " LIST_START " > ?2 ORDER BY id";
    static const char last_day[] =
        "UPDATE quote SET valid_to = date(" LIST_START ", '-1 day') WHERE import = ?1";
    lw_sql_run(store,
               lw_sql(store, "UPDATE quote SET replaced_by = ? WHERE " UNLISTED, "i", import));
    lw_sql_run(store, lw_sql(store, until_start, "it", import, lw_today().text));
    lw_sql_run(store, lw_sql(store, last_day, "i", import));
}

void lw_merge_staged_quotes(lw_store *store, int64_t import)
{
    /* An undated list holds from now on, so it also replaces dated ladders that have begun, unless
     * this very file lists them. The + keeps SQLite on the staged table's key. */
    static const char replacement[] =
        "UPDATE quote SET replaced_by = ?1 WHERE id IN (SELECT id FROM staged_ladder AS staged"
        " CROSS JOIN quote USING (" LW_LINE_KEY
        ") WHERE verdict = 'changed' AND replaced_by IS NULL"
        " AND (quote.valid_from = staged.valid_from OR (staged.valid_from = '' AND "
        "quote.valid_from <= ?2"
        " AND NOT EXISTS (SELECT 1 FROM staged_quote WHERE " ON_STAGED_LINE
        " AND valid_from = +quote.valid_from))))";
    static const char insertion[] =
        "INSERT INTO quote (" LW_STORED_QUOTE_COLUMNS ", import)"
        " SELECT " LW_QUOTE_COLUMNS
        ", item_code, item_label, item_key, supplier_key, " KEY_OF("item_code") ", " KEY_OF(
            "item_label") ", ? FROM (SELECT * FROM staged_ladder WHERE verdict != 'unchanged')"
                          " CROSS JOIN (SELECT " LW_LADDER_KEY ", " LW_QUOTE_TERMS
                          " FROM staged_quote) USING (" LW_LADDER_KEY ")";

    lw_sql_run(store, lw_sql(store, replacement, "it", import, lw_today().text));
    lw_sql_run(store, lw_sql(store, insertion, "i", import));
}
