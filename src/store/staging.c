#include "store/staging.h"

#include "base/memory.h"
#include "base/names.h"
#include "store/quote_sql.h"
#include "store/sql.h"

#include <stdlib.h>

enum {
    NAMES_LISTED = 8
};

void lw_staging_start(lw_store *store)
{
    /* A rung is the quantity from which a quote holds, or 0. */
    lw_sql_script(
        store,
        "CREATE TEMP TABLE IF NOT EXISTS staged_quote (" LW_LADDER_KEY ", rung, " LW_QUOTE_TERMS
        ", item, supplier, item_code, item_label, line, PRIMARY KEY (" LW_LADDER_KEY
        ", rung)) WITHOUT ROWID;"
        "CREATE TEMP TABLE IF NOT EXISTS staged_ladder (" LW_LADDER_KEY
        ", item, supplier, verdict);"
        "CREATE TEMP TABLE IF NOT EXISTS staged_name (name PRIMARY KEY, content, line) WITHOUT "
        "ROWID;"
        "CREATE TEMP TABLE IF NOT EXISTS list_start (supplier_key TEXT PRIMARY KEY, day);"
        "DELETE FROM staged_quote; DELETE FROM staged_name; PRAGMA temp.cache_size = -16000");
}

/* Binds the ladder's key, the rung and the terms. Sets *next to the parameter after them. */
static sqlite3_stmt *about_quote(lw_store *store, const char *sql, const lw_quote *quote, int *next)
{
    static const char types[] = "ttttdttt";
    char *item = lw_name_key(quote->item);
    char *supplier = lw_name_key(quote->supplier);
    const double rung = *item && quote->term[LW_Q_MIN_QTY] > 0 ? quote->term[LW_Q_MIN_QTY] : 0;
    sqlite3_stmt *statement =
        lw_sql(store, sql, types, item, supplier, quote->supplier_sku, quote->valid_from.text, rung,
               quote->valid_to.text, quote->currency, quote->discount_kind);
    *next = sizeof types;
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        lw_sql_bind_number(store, statement, (*next)++, quote->term[term]);
    free(item);
    free(supplier);
    return statement;
}

static long stage_quote(lw_store *store, const lw_quote *quote, long line)
{
    static const char insertion[] =
        "INSERT OR IGNORE INTO staged_quote VALUES (?, ?, ?, ?, ?, " LW_QUOTE_TERM_PARAMETERS
        ", ?, ?, ?, ?, ?)";
    static const char contradiction[] =
        "SELECT line FROM staged_quote WHERE (" LW_LADDER_KEY ", rung) = (?, ?, ?, ?, ?)"
        " AND (" LW_QUOTE_TERMS ") IS NOT (" LW_QUOTE_TERM_PARAMETERS ")";
    char code[LW_NAME_SIZE];
    char label[LW_NAME_SIZE];
    lw_split_item(quote->item, code, label);
    const char *const names[] = {quote->item, quote->supplier, code, label};
    int next = 0;
    sqlite3_stmt *insert = about_quote(store, insertion, quote, &next);
    for (size_t i = 0; i < LW_COUNT(names); i++)
        lw_sql_bind_text(store, insert, next++, names[i]);
    lw_sql_bind_number(store, insert, next, (double)line);
    lw_sql_run(store, insert);
    if (sqlite3_changes(store->database) > 0)
        return 0;
    return (long)lw_sql_integer(store, about_quote(store, contradiction, quote, &next));
}

long lw_stage_quotes(lw_store *store, const lw_quote *quotes, size_t count, long line)
{
    for (size_t i = 0; i < count; i++) {
        const long other_line = stage_quote(store, &quotes[i], line);
        if (other_line != 0 && i > 0)
            lw_sql_run(store,
                       lw_sql(store,
                              "DELETE FROM staged_quote WHERE item_key = name_key(?) AND line = ?",
                              "ti", quotes[i].item, (int64_t)line));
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

#define SAME_LADDER_AS(row) LW_SAME_LINE_AS(row) " AND valid_from = " row ".valid_from"
#define IN_STAGED_LADDER SAME_LADDER_AS("staged")
#define ON_STAGED_LINE LW_SAME_LINE_AS("staged")

long lw_join_staged_tiers(lw_store *store)
{
    static const char sql[] =
        "UPDATE staged_quote AS staged SET max_order = NULL WHERE max_order IS NOT NULL AND"
        " (SELECT min(rung) FROM staged_quote WHERE " IN_STAGED_LADDER " AND rung > staged.rung)"
        " BETWEEN max_order AND max_order + max(1, coalesce(pack_size, 1))";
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
        "SELECT * FROM (SELECT line, supplier, item, (SELECT iif(currency = staged.currency, "
        "unit_cost, NULL)"
        " FROM staged_quote WHERE " IN_STAGED_LADDER
        " AND rung < staged.rung ORDER BY rung DESC LIMIT 1)"
        " AS below, unit_cost FROM staged_quote AS staged) WHERE unit_cost > below LIMIT ?";
    static const char new_suppliers[] =
        "SELECT min(supplier) FROM staged_quote WHERE EXISTS (SELECT 1 FROM quote) GROUP BY "
        "supplier_key"
        " HAVING supplier_key NOT IN (SELECT supplier_key FROM quote)";
    static const char unknown_items[] =
        "WITH wanted AS (SELECT name_key(coalesce(inputs ->> 'item', name)) FROM scenarios)"
        " SELECT min(item) FROM staged_quote WHERE EXISTS (SELECT 1 FROM scenarios) AND item_key "
        "!= ''"
        " AND item_key NOT IN wanted AND (item_code = '' OR name_key(item_code) NOT IN wanted"
        " AND name_key(item_label) NOT IN wanted) GROUP BY item_key";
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

lw_strings lw_staged_supplier(lw_store *store)
{
    return lw_sql_strings(
        store, lw_sql(store,
                      "SELECT name FROM (SELECT min(supplier) AS name, count(DISTINCT supplier_key)"
                      " AS suppliers FROM staged_quote) WHERE suppliers = 1",
                      ""));
}

static long count_ladders(lw_store *store, const char *verdict)
{
    return (long)lw_sql_integer(
        store, lw_sql(store, "SELECT count(*) FROM staged_ladder WHERE verdict = ?", "t", verdict));
}

bool lw_drop_long_ladder(lw_store *store, lw_quote *first_rung, long *line, long *rungs)
{
    lw_cursor row = {.statement =
                         lw_sql(store,
                                "SELECT min(line), count(*), " LW_QUOTE_COLUMNS
                                " FROM staged_quote GROUP BY " LW_LADDER_KEY " HAVING count(*) > ?",
                                "n", LW_MAX_BREAKS + 1)};
    if (!lw_sql_row(store, row.statement))
        return false;
    *line = (long)lw_next_integer(&row);
    *rungs = (long)lw_next_integer(&row);
    lw_next_quote(&row, first_rung);
    sqlite3_reset(row.statement);
    lw_sql_run(store, lw_sql(store,
                             "DELETE FROM staged_quote WHERE (" LW_LADDER_KEY
                             ") = (name_key(?), name_key(?), ?, ?)",
                             "tttt", first_rung->item, first_rung->supplier,
                             first_rung->supplier_sku, first_rung->valid_from.text));
    return true;
}

lw_change_counts lw_compare_staged_quotes(lw_store *store)
{
    static const char comparison[] =
        "DELETE FROM staged_ladder;"
        "INSERT INTO staged_ladder SELECT " LW_LADDER_KEY ", item, supplier, CASE"
        " WHEN NOT EXISTS (SELECT 1 FROM quote WHERE " ON_STAGED_LINE
        " AND replaced_by IS NULL) THEN 'added'"
        " WHEN count(*) = (SELECT count(*) FROM quote WHERE " IN_STAGED_LADDER
        " AND replaced_by IS NULL)"
        " AND min((SELECT " LW_QUOTE_TERMS ") IS (SELECT " LW_QUOTE_TERMS " FROM quote"
        " WHERE " IN_STAGED_LADDER
        " AND replaced_by IS NULL AND min_qty IS staged.min_qty)) THEN 'unchanged'"
        " ELSE 'changed' END FROM staged_quote AS staged GROUP BY " LW_LADDER_KEY;
    lw_sql_script(store, comparison);
    return (lw_change_counts){count_ladders(store, "added"), count_ladders(store, "changed"),
                              count_ladders(store, "unchanged")};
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
        " SELECT " LW_QUOTE_COLUMNS ", item_code, item_label, item_key, supplier_key, "
        "name_key(item_code), name_key(item_label), ?"
        " FROM (SELECT " LW_LADDER_KEY
        ", item, supplier FROM staged_ladder WHERE verdict != 'unchanged')"
        " CROSS JOIN (SELECT " LW_LADDER_KEY ", " LW_QUOTE_TERMS
        ", item_code, item_label FROM staged_quote) USING (" LW_LADDER_KEY ")";

    lw_sql_run(store, lw_sql(store, replacement, "it", import, lw_today().text));
    lw_sql_run(store, lw_sql(store, insertion, "i", import));
}
