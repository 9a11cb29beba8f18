#include "store/catalogue/quotes.h"

#include "base/memory.h"
#include "base/names.h"
#include "store/catalogue/items.h"
#include "store/catalogue/quote_sql.h"
#include "store/import/basis_sql.h"
#include "store/sql.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* In all of these the day is ?1. */
#define VALID "replaced_by IS NULL AND valid_from <= ?1 AND (valid_to = '' OR valid_to >= ?1)"
#define ON_SAME_LINE LW_SAME_LINE_AS("quote")
#define IN_FORCE                                                                                   \
    VALID " AND NOT EXISTS (SELECT 1 FROM quote AS later WHERE " ON_SAME_LINE                      \
          " AND valid_from > quote.valid_from AND " VALID ")"

/* The item's key is ?2, and those of its halves, or itself again, are ?3 and ?4. */
#define OF_ITEM                                                                                    \
    "(item_key IN (?2, ?3, ?4) OR (code_key != '' AND code_key = ?3) OR (label_key != '' AND "     \
    "label_key = ?2))"

static sqlite3_stmt *about_key(lw_store *store, const char *sql, const char *first, const char *key)
{
    char code[LW_NAME_SIZE];
    char label[LW_NAME_SIZE];
    lw_split_item(key, code, label);
    return lw_sql(store, sql, "tttt", first, key, lw_or(lw_trim(code), key), lw_or(label, key));
}

static sqlite3_stmt *about_item(lw_store *store, const char *sql, const char *first,
                                const char *item)
{
    char *key = lw_terms_key(store, item);
    sqlite3_stmt *statement = about_key(store, sql, first, key);
    free(key);
    return statement;
}

void lw_next_quote(lw_cursor *row, lw_quote *quote)
{
    lw_next_into(row, quote->item, sizeof quote->item);
    lw_next_into(row, quote->supplier, sizeof quote->supplier);
    lw_next_into(row, quote->supplier_sku, sizeof quote->supplier_sku);
    lw_next_into(row, quote->valid_from.text, sizeof quote->valid_from.text);
    lw_next_into(row, quote->valid_to.text, sizeof quote->valid_to.text);
    lw_next_into(row, quote->currency, sizeof quote->currency);
    lw_next_into(row, quote->discount_kind, sizeof quote->discount_kind);
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        quote->term[term] = lw_next_number(row);
}

bool lw_has_split_items(lw_store *store)
{
    return lw_sql_integer(store, lw_sql(store,
                                        "SELECT 1 FROM quote WHERE code_key != '' UNION ALL "
                                        "SELECT 1 FROM quote WHERE label_key != ''",
                                        ""));
}

/* Whether quotes under another key than its own may be for the item. */
static bool has_other_keys(lw_store *store, const char *key, bool has_split_items)
{
    return *key == '[' ||
           (has_split_items &&
            lw_sql_integer(store,
                           lw_sql(store,
                                  "SELECT 1 FROM quote WHERE code_key != '' AND code_key = ?1 "
                                  "UNION ALL "
                                  "SELECT 1 FROM quote WHERE label_key != '' AND label_key = ?1",
                                  "s", key)));
}

/* Moves the last quote down to its place in its ladder. No minimum comes first. */
static void sort_last_rung(lw_quote *rungs, size_t count)
{
    for (size_t i = count - 1;
         i > 0 && fmax(rungs[i].term[LW_Q_MIN_QTY], -1) < fmax(rungs[i - 1].term[LW_Q_MIN_QTY], -1);
         i--) {
        const lw_quote lower = rungs[i];
        rungs[i] = rungs[i - 1];
        rungs[i - 1] = lower;
    }
}

#define VALID_QUOTES(of_item)                                                                      \
    "SELECT " LW_QUOTE_COLUMNS ", item_key FROM quote WHERE " of_item " AND " VALID                \
    " ORDER BY supplier_key, item_key, supplier_sku, valid_from"

lw_quotes lw_quotes_in_force(lw_store *store, const char *key, const lw_date *day,
                             bool has_split_items)
{
    /* Under one key the index has the order, and the query takes a third of the time. */
    sqlite3_stmt *rows = has_other_keys(store, key, has_split_items)
                             ? about_key(store, VALID_QUOTES(OF_ITEM), day->text, key)
                             : lw_sql(store, VALID_QUOTES("item_key = ?2"), "ss", day->text, key);
    lw_quotes quotes = {0};
    char last_key[2 * LW_NAME_SIZE] = "";
    for (size_t rungs = 0; lw_sql_row(store, rows);) {
        lw_quote *quote = LW_APPEND(quotes.items, quotes.count);
        lw_cursor row = {rows, 0};
        lw_next_quote(&row, quote);
        /* A renamed item's ladders are one line, under either name. */
        const char *own_key = lw_next_text(&row);
        if (quotes.count > 1 && lw_equal(own_key, last_key))
            memcpy(quote->item, quote[-1].item, sizeof quote->item);
        else
            lw_copy_into(last_key, sizeof last_key, own_key);
        rungs = quotes.count > 1 && lw_is_same_ladder(quote - 1, quote) ? rungs + 1 : 1;
        if (rungs > 1 && !lw_equal(quote->valid_from.text, quote[-1].valid_from.text)) {
            quote[1 - (long)rungs] = *quote; /* it supersedes those, as in IN_FORCE */
            quotes.count -= rungs - 1;
            rungs = 1;
        } else if (rungs > LW_MOST_RUNGS_READ) {
            quotes.count--;
            rungs--;
        } else {
            sort_last_rung(quote + 1 - rungs, rungs);
        }
    }
    return quotes;
}

lw_day_range lw_days_with_same_quotes(lw_store *store, const lw_date *day)
{
    static const char sql[] =
        "WITH changes(day) AS (SELECT valid_from FROM quote WHERE valid_from != '' UNION ALL "
        "SELECT date(valid_to, '+1 day') FROM quote WHERE valid_to != '') "
        "SELECT max(day) FILTER (WHERE day <= ?1), min(day) FILTER (WHERE day > ?1) FROM changes";
    lw_cursor row = {.statement = lw_sql(store, sql, "t", day->text)};
    lw_date first;
    lw_date next;
    if (!lw_sql_row(store, row.statement))
        return (lw_day_range){1, 0};
    lw_next_into(&row, first.text, sizeof first.text);
    lw_next_into(&row, next.text, sizeof next.text);
    return (lw_day_range){*first.text ? lw_day_number(&first) : LONG_MIN,
                          *next.text ? lw_day_number(&next) - 1 : LONG_MAX};
}

bool lw_is_quoted(lw_store *store, const char *key)
{
    return lw_sql_integer(store,
                          about_key(store,
                                    "SELECT 1 FROM quote WHERE " OF_ITEM " AND replaced_by IS NULL",
                                    "", key)) != 0;
}

bool lw_supplier_defaults(lw_store *store, const char *supplier, const lw_date *day,
                          lw_quote *defaults)
{
    lw_cursor row = {
        .statement =
            lw_sql(store,
                   "SELECT " LW_QUOTE_COLUMNS
                   " FROM quote WHERE item_key = '' AND supplier_key = name_key(?2) AND " IN_FORCE,
                   "tt", day->text, supplier)};
    if (!lw_sql_row(store, row.statement))
        return false;
    lw_next_quote(&row, defaults);
    return true;
}

bool lw_supplier_delivery_terms(lw_store *store, const char *supplier, const lw_date *day,
                                lw_quote *quote)
{
    lw_cursor row = {
        .statement = lw_sql(
            store,
            "SELECT " LW_QUOTE_COLUMNS
            " FROM quote INDEXED BY quote_of_whole_delivery WHERE supplier_key = name_key(?2) AND "
            "coalesce(delivery_fee, free_delivery_from, min_order_value) IS NOT NULL AND " IN_FORCE
            " ORDER BY valid_from DESC, id DESC LIMIT 1",
            "tt", day->text, supplier)};
    if (!lw_sql_row(store, row.statement))
        return false;
    lw_next_quote(&row, quote);
    return true;
}

lw_ids lw_quote_ids(lw_store *store, const lw_terms_filter *filter)
{
    sqlite3_stmt *ids = about_item(
        store,
        "SELECT id FROM quote WHERE (?1 = '' OR supplier_key = name_key(?1)) AND (?2 = '' "
        "OR " OF_ITEM ") AND (?5 OR replaced_by IS NULL)"
        " AND (?6 = '' OR instr(supplier_key || char(10) || item_key, name_key(?6)))"
        " ORDER BY supplier_key, item_key, supplier_sku, replaced_by IS NOT NULL, valid_from "
        "DESC, import DESC, min_qty",
        filter->supplier, lw_or(filter->item, ""));
    lw_sql_bind_number(store, ids, 5, filter->with_replaced);
    lw_sql_bind_text(store, ids, 6, filter->text);
    return lw_sql_ids(store, ids);
}

/* The item as it was written, unless another has taken that name since. */
#define NAME_THAT_REACHES                                                                          \
    "coalesce(iif(EXISTS (SELECT 1 FROM alias WHERE name_key = name_key(quote.item) AND "          \
    "terms_key != item_key AND spelling_key(name) = spelling_key(quote.item)), (SELECT name FROM " \
    "alias "                                                                                       \
    "WHERE terms_key = item_key AND name_key IS NOT NULL ORDER BY is_former, id DESC), NULL), "    \
    "item)"

bool lw_quote_read(lw_store *store, int64_t id, lw_quote_record *record)
{
    lw_cursor row = {
        .statement =
            lw_sql(store,
                   "SELECT " LW_QUOTE_COLUMNS
                   ", CASE WHEN replaced_by THEN 'replaced' WHEN valid_from > ?1 THEN 'future'"
                   " WHEN valid_to != '' AND valid_to < ?1 THEN 'expired' WHEN " IN_FORCE
                   " THEN 'current' ELSE 'superseded' END,"
                   " source, user, time, " NAME_THAT_REACHES
                   " FROM quote JOIN import ON import.id = quote.import WHERE "
                   "quote.id = ?2",
                   "ti", lw_today().text, id)};
    if (!lw_sql_row(store, row.statement))
        return false;
    lw_next_quote(&row, &record->quote);
    lw_next_into(&row, record->state, sizeof record->state);
    lw_next_into(&row, record->source, sizeof record->source);
    record->stamp = lw_next_stamp(&row);
    lw_next_into(&row, record->quote.item, sizeof record->quote.item);
    return true;
}

bool lw_fees_sway_suppliers(lw_store *store)
{
    return lw_sql_integer(
               store,
               lw_sql(store,
                      "SELECT 1 FROM quote WHERE replaced_by IS NULL AND "
                      "coalesce(delivery_fee, free_delivery_from, min_order_value) IS NOT NULL",
                      "")) &&
           lw_sql_integer(store,
                          lw_sql(store,
                                 "SELECT 1 FROM quote WHERE replaced_by IS NULL AND item_key != '' "
                                 "GROUP BY item_key HAVING min(supplier_key) != max(supplier_key)",
                                 ""));
}

long lw_withdraw_quotes(lw_store *store, int64_t import, const char *supplier, const char *item)
{
    lw_build_on(
        store, import,
        about_item(store,
                   LW_IMPORTS_OF_QUOTES(
                       "quote WHERE supplier_key = name_key(?1) AND (?2 = '' OR " OF_ITEM ")"),
                   supplier, lw_or(item, "")));
    if (item)
        lw_build_on(store, import,
                    lw_sql(store, "SELECT import FROM moved_alias WHERE alias = ?", "i",
                           lw_alias_named(store, item).id));
    sqlite3_stmt *update = about_item(store,
                                      "UPDATE quote SET replaced_by = ?5 WHERE supplier_key = "
                                      "name_key(?1) AND replaced_by IS NULL "
                                      "AND (?2 = '' OR " OF_ITEM ")",
                                      supplier, lw_or(item, ""));
    lw_sql_bind_number(store, update, 5, (double)import);
    lw_sql_run(store, update);
    return sqlite3_changes(store->database);
}

#define REKEYED(key) key " = iif(" key " = ?2, ?3, " key ")"

void lw_move_quotes(lw_store *store, int64_t import, const char *from, const char *to)
{
    static const char *const steps[] = {
        "UPDATE quote SET replaced_by = ?1 WHERE ?2 IN (item_key, code_key, label_key) AND ?2 != "
        "?3 AND replaced_by IS NULL",
        "INSERT INTO quote (" LW_STORED_QUOTE_COLUMNS ", import) SELECT " LW_STORED_QUOTE_COLUMNS
        ", ?1 FROM quote AS old WHERE replaced_by = ?1 AND NOT (item_key = ?2 AND EXISTS (SELECT 1 "
        "FROM quote "
        "WHERE (" LW_LADDER_KEY ") = (?3, old.supplier_key, old.supplier_sku, old.valid_from) AND "
        "replaced_by IS NULL AND import >= old.import)) ORDER BY id",
        "UPDATE quote SET replaced_by = ?1 WHERE item_key = ?3 AND replaced_by IS NULL AND "
        "(supplier_key, "
        "supplier_sku, valid_from) IN (SELECT supplier_key, supplier_sku, valid_from FROM quote "
        "WHERE "
        "item_key = ?2 AND import = ?1)",
        "UPDATE quote SET " REKEYED("item_key") ", " REKEYED("code_key") ", " REKEYED(
            "label_key") " WHERE import = ?1",
    };
    for (size_t i = 0; i < LW_COUNT(steps); i++)
        lw_sql_run(store, lw_sql(store, steps[i], "itt", import, from, to));
}
