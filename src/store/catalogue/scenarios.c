#include "store/catalogue/scenarios.h"

#include "base/memory.h"
#include "store/catalogue/item_link.h"
#include "store/catalogue/items.h"
#include "store/sql.h"

#include <stdlib.h>

void lw_scenario_free(lw_scenario *scenario)
{
    lw_spec_free(&scenario->spec);
    free(scenario->note);
    free(scenario->tags);
    *scenario = (lw_scenario){0};
}

int64_t lw_scenario_id(lw_store *store, const char *name)
{
    return lw_sql_integer(store,
                          lw_sql(store, "SELECT id FROM scenario WHERE name = ?", "t", name));
}

int64_t lw_scenario_meant(lw_store *store, const char *name)
{
    const int64_t id = lw_scenario_id(store, name);
    return id ? id
              : lw_sql_integer(store, lw_sql(store,
                                             "SELECT iif(count(*) = 1, min(id), 0) FROM scenario "
                                             "WHERE name_key = name_key(?) AND NOT removed",
                                             "t", name));
}

lw_strings lw_scenario_names_like(lw_store *store, const char *name)
{
    return lw_sql_strings(
        store,
        lw_sql(store, "SELECT name FROM scenario WHERE name_key = name_key(?) AND NOT removed", "t",
               name));
}

bool lw_scenario_read(lw_store *store, int64_t id, int revision, lw_scenario *scenario)
{
    *scenario = (lw_scenario){.id = id};
    lw_cursor row = {
        .statement =
            lw_sql(store,
                   "SELECT name, number, scenario.revision, note, tags, removed, latest_run, inputs"
                   " FROM scenario JOIN revision ON revision.scenario = id"
                   " WHERE id = ?1 AND number = iif(?2 = 0, scenario.revision, ?2)",
                   "in", id, revision)};
    if (!lw_sql_row(store, row.statement))
        return false;
    lw_next_into(&row, scenario->name, sizeof scenario->name);
    scenario->revision = (int)lw_next_integer(&row);
    scenario->newest_revision = (int)lw_next_integer(&row);
    scenario->note = lw_copy(lw_next_text(&row));
    scenario->tags = lw_copy(lw_next_text(&row));
    scenario->is_removed = lw_next_integer(&row) != 0;
    scenario->latest_run = lw_next_integer(&row);
    scenario->spec = lw_next_spec(store, &row);
    return true;
}

lw_strings lw_scenario_names(lw_store *store, const char *prefix, int limit)
{
    return lw_sql_strings(store, lw_sql(store,
                                        "SELECT name FROM scenario WHERE name >= ?1 AND name < ?1 "
                                        "|| char(1114111) AND NOT removed ORDER BY name LIMIT ?2",
                                        "tn", prefix, limit));
}

lw_strings lw_scenario_names_of(lw_store *store, const lw_ids *ids)
{
    lw_strings names = {0};
    for (size_t i = 0; i < ids->count; i++) {
        lw_cursor row = {.statement = lw_sql(store, "SELECT name FROM scenario WHERE id = ?", "i",
                                             ids->items[i])};
        if (lw_sql_row(store, row.statement))
            lw_strings_add(&names, lw_next_text(&row));
    }
    return names;
}

int64_t lw_scenario_insert(lw_store *store, const char *name)
{
    return lw_sql_run(
        store, lw_sql(store, "INSERT INTO scenario (name, name_key) VALUES (?1, name_key(?1))", "t",
                      name));
}

static void log_event(lw_store *store, int64_t id, const char *action, const char *detail,
                      const char *previous)
{
    lw_sql_run(
        store,
        lw_sql(
            store,
            "INSERT INTO event (scenario, revision, action, detail, previous, user, time, format)"
            " VALUES (?1, (SELECT revision FROM scenario WHERE id = ?1), ?2, ?3, ?4, "
            "?5, " LW_SQL_NOW ", ?6)",
            "ittttn", id, action, detail, previous, store->user, store->format));
}

static int add_revision(lw_store *store, int64_t id, const lw_spec *spec, const char *action,
                        const char *detail)
{
    const int number =
        1 + (int)lw_sql_integer(
                store, lw_sql(store, "SELECT revision FROM scenario WHERE id = ?", "i", id));
    char *inputs = lw_spec_to_json(spec);
    lw_sql_run(store, lw_sql(store,
                             "UPDATE scenario SET revision = ?1, follows_till = iif(follows_till "
                             "AND ?3 != '', ?4 OR ?3 IS "
                             "(SELECT inputs ->> 'price' FROM revision WHERE revision.scenario = "
                             "?2 AND number = ?1 - 1), false) WHERE id = ?2",
                             "nisn", number, id, spec->text[LW_PRICE], lw_equal(action, "undo")));
    lw_sql_run(store,
               lw_sql(store, "INSERT INTO revision VALUES (?, ?, ?)", "int", id, number, inputs));
    log_event(store, id, action, detail, "");
    free(inputs);
    return number;
}

/* Scenarios whose `item` is a name that another item has taken get their item's present name. */
static void leave_taken_names(lw_store *store)
{
    static const char sql[] =
        "SELECT scenario.id, item.name FROM alias JOIN scenario ON scenario.alias = alias.id JOIN "
        "item "
        "ON item.id = alias.item JOIN revision ON revision.scenario = scenario.id AND number = "
        "scenario.revision WHERE alias.name_key IS NULL AND name_key(inputs ->> 'item') = "
        "name_key(alias.name) "
        "AND name_key(item.name) != name_key(alias.name)";
    for (lw_cursor row;
         row = (lw_cursor){lw_sql(store, sql, ""), 0}, lw_sql_row(store, row.statement);) {
        const int64_t id = lw_next_integer(&row);
        char *name = lw_copy(lw_next_text(&row));
        lw_scenario scenario;
        if (lw_scenario_read(store, id, 0, &scenario)) {
            lw_spec_set(&scenario.spec, LW_ITEM, lw_equal(scenario.name, name) ? NULL : name);
            add_revision(store, id, &scenario.spec, "set",
                         "item follows its new name, as another has the old one");
            lw_link_scenario(store, id);
        }
        lw_scenario_free(&scenario);
        free(name);
    }
}

int lw_revision_add(lw_store *store, int64_t id, const lw_spec *spec, const char *action,
                    const char *detail)
{
    const int number = add_revision(store, id, spec, action, detail);
    if (lw_link_scenario(store, id))
        leave_taken_names(store);
    return number;
}

static const struct {
    const char *action, *read, *write;
} labels[LW_LABEL_COUNT] = {
    {"rename", "SELECT name FROM scenario WHERE id = ?",
     "UPDATE scenario SET name = ?1, name_key = name_key(?1) WHERE id = ?2"},
    {"note", "SELECT note FROM scenario WHERE id = ?", "UPDATE scenario SET note = ? WHERE id = ?"},
    {"tag", "SELECT tags FROM scenario WHERE id = ?", "UPDATE scenario SET tags = ? WHERE id = ?"},
};

lw_label lw_label_changed_by(const char *action)
{
    lw_label label = 0;
    while (label < LW_LABEL_COUNT && !lw_equal(action, labels[label].action))
        label++;
    return label;
}

void lw_scenario_relabel(lw_store *store, int64_t id, lw_label label, const char *text)
{
    lw_strings previous = lw_sql_strings(store, lw_sql(store, labels[label].read, "i", id));
    if (previous.count == 1 && !lw_equal(previous.items[0], text)) {
        if (label == LW_LABEL_NAME)
            lw_rename_item(store, id, previous.items[0], text);
        lw_sql_run(store, lw_sql(store, labels[label].write, "ti", text, id));
        log_event(store, id, labels[label].action, text, previous.items[0]);
        if (label == LW_LABEL_NAME) {
            leave_taken_names(store);
            lw_link_scenario(store, id);
        }
    }
    lw_strings_free(&previous);
}

void lw_scenario_set_removed(lw_store *store, int64_t id, bool is_removed)
{
    lw_sql_run(store,
               lw_sql(store, "UPDATE scenario SET removed = ?1 WHERE id = ?2 AND removed != ?1",
                      "ni", is_removed, id));
    if (sqlite3_changes(store->database) == 0)
        return;
    log_event(store, id, is_removed ? "rm" : "restore", "", "");
    if (!is_removed && lw_link_scenario(store, id))
        leave_taken_names(store);
}

void lw_let_price_follow_till(lw_store *store, int64_t id)
{
    lw_sql_run(store,
               lw_sql(store, "UPDATE scenario SET follows_till = true WHERE id = ?", "i", id));
}

bool lw_price_follows_till(lw_store *store, int64_t id)
{
    return lw_sql_integer(store,
                          lw_sql(store, "SELECT follows_till FROM scenario WHERE id = ?", "i", id));
}

#define OF_LATEST_RUN(column) "(SELECT " column " FROM run WHERE run.id = latest_run)"

static const struct {
    const char *name, *sql;
} orders[LW_SCENARIO_ORDER_COUNT] = {
    {"name", "name"},
    {"model", LW_SQL_MODEL_OF_SCENARIO},
    /* Profits and costs do not rank against each other, so each kind stays together. */
    {"value", OF_LATEST_RUN("objective") " DESC, " OF_LATEST_RUN("value")},
    {"order_qty", OF_LATEST_RUN("order_qty")},
    {"cycle", OF_LATEST_RUN("cycle")},
    {"supplier", OF_LATEST_RUN("supplier")},
    {"status", OF_LATEST_RUN("status")},
    {"solved", "latest_run"},
};

const char *lw_scenario_order_name(lw_scenario_order order)
{
    return orders[order].name;
}

lw_ids lw_scenario_select(lw_store *store, const lw_filter *filter)
{
    char *sql = lw_printf(
        "SELECT id FROM scenario WHERE removed = ?1"
        " AND (?2 = '' OR instr(lower(name || char(10) || tags || char(10) || note), lower(?2))"
        " OR instr(name_key, name_key(?2)))"
        " AND (?3 = '' OR instr(',' || tags || ',', ',' || ?3 || ','))"
        " AND (?4 = '' OR ?4 = " LW_SQL_MODEL_OF_SCENARIO ")"
        " AND (?5 = '' OR ?5 = " OF_LATEST_RUN("status") ") ORDER BY %s %s NULLS LAST, name",
        orders[filter->order].sql, filter->is_reversed ? "DESC" : "ASC");
    const lw_ids ids =
        lw_sql_ids(store, lw_sql(store, sql, "ntttt", filter->is_removed, filter->text, filter->tag,
                                 filter->model, filter->status));
    free(sql);
    return ids;
}

static int by_id(const void *left, const void *right)
{
    return (*(const int64_t *)left > *(const int64_t *)right) -
           (*(const int64_t *)left < *(const int64_t *)right);
}

lw_ids lw_live_scenarios(lw_store *store, const lw_filter *filter, lw_ids *left_out)
{
    lw_ids ids = lw_scenario_select(store, filter);
    lw_ids what_ifs = lw_what_ifs(store);
    size_t count = 0;
    for (size_t i = 0; i < ids.count; i++) {
        if (what_ifs.count == 0 ||
            !bsearch(&ids.items[i], what_ifs.items, what_ifs.count, sizeof *ids.items, by_id))
            ids.items[count++] = ids.items[i];
        else if (left_out)
            *LW_APPEND(left_out->items, left_out->count) = ids.items[i];
    }
    free(what_ifs.items);
    return (lw_ids){ids.items, count};
}
