#include "app/catalogue/rename.h"

#include "app/catalogue/defaults.h"
#include "models/registry.h"
#include "store/catalogue/items.h"
#include "store/catalogue/quotes.h"
#include "store/daily/ledger.h"
#include "store/daily/sales.h"
#include "store/import/imports.h"

#include <stdlib.h>

static const char *item_name_of(const lw_scenario *scenario)
{
    return lw_or(scenario->spec.text[LW_ITEM], scenario->name);
}

bool lw_is_linked_by_name(lw_store *store, const lw_scenario *scenario)
{
    char *key = lw_terms_key(store, scenario->name);
    const bool is_linked = !scenario->spec.text[LW_ITEM] &&
                           (lw_has_records(store, lw_item_of_scenario(store, scenario->id)) ||
                            lw_is_quoted(store, key));
    free(key);
    return is_linked;
}

typedef struct {
    const char *name;
    int64_t item;
    lw_scenario scenario; /* the live one; id 0 if it has none */
} merged_item;

/* `from` gives `to` its aliases and its quotes. */
static void unite(lw_store *store, int64_t import, const merged_item *from, const merged_item *to,
                  bool is_former)
{
    char *from_key =
        lw_terms_key(store, from->scenario.id ? item_name_of(&from->scenario) : from->name);
    char *to_key = lw_terms_key(store, to->scenario.id ? item_name_of(&to->scenario) : to->name);
    lw_move_aliases(store, import, from->item, to->item);
    lw_redirect_aliases(store, import, to_key, is_former);
    lw_move_quotes(store, import, from_key, to_key);
    free(from_key);
    free(to_key);
}

static void relabel(lw_store *store, lw_scenario *scenario, const char *name)
{
    if (lw_is_linked_by_name(store, scenario)) {
        lw_spec_set(&scenario->spec, LW_ITEM, scenario->name);
        lw_revision_add(store, scenario->id, &scenario->spec, "set",
                        "item set to the old name, to keep its quotes");
    }
    lw_scenario_relabel(store, scenario->id, LW_LABEL_NAME, name);
}

static bool check_name_is_free(lw_store *store, const char *name, lw_error *error)
{
    lw_scenario holder;
    const bool is_held = lw_scenario_read(store, lw_scenario_id(store, name), 0, &holder);
    const bool is_removed = holder.is_removed;
    lw_scenario_free(&holder);
    return !is_held ||
           LW_FAIL(error, LW_CONFLICT,
                   is_removed ? "a removed scenario is named '%s'; rename that one first"
                              : "'%s' exists already; choose another name, or make one item of "
                                "both with 'lotwise merge'",
                   name);
}

/* Whether the new name has an item or quotes of its own, which must join those of the old one. */
static bool needs_merge(lw_store *store, const merged_item *old, const merged_item *new)
{
    if (lw_live_scenario(store, old->item) != old->scenario.id)
        return false;
    if (new->item != 0)
        return new->item != old->item &&lw_live_scenario(store, new->item) == 0;
    char *old_key = lw_terms_key(store, item_name_of(&old->scenario));
    char *new_key = lw_terms_key(store, new->name);
    const bool both_are_quoted =
        lw_is_quoted(store, old_key) && lw_is_quoted(store, new_key) && !lw_equal(old_key, new_key);
    free(old_key);
    free(new_key);
    return both_are_quoted;
}

static bool rename_scenario(lw_store *store, const char *from, const char *to, lw_error *error)
{
    merged_item old = {.name = from};
    merged_item new = {.name = to, .item = lw_alias_named(store, to).item};
    /* A removed scenario may be renamed too, to free its name. */
    const bool ok = (lw_scenario_read(store, lw_scenario_id(store, from), 0, &old.scenario) ||
                     lw_require_scenario(store, from, &old.scenario, error)) &&
                    check_name_is_free(store, to, error);
    old.item = lw_item_of_scenario(store, old.scenario.id);
    const int64_t import =
        ok && needs_merge(store, &old, &new) ? lw_import_add(store, "merge", from) : 0;
    if (import != 0) {
        new.item = lw_alias_for(store, to).item;
        unite(store, import, &new, &old, false);
    }
    if (ok)
        relabel(store, &old.scenario, to);
    if (import != 0)
        lw_import_close(store, import, "merge", "%s joins what was recorded as %s", from, to);
    lw_scenario_free(&old.scenario);
    return ok;
}

bool lw_rename(lw_store *store, const char *from, const char *to, lw_error *error)
{
    return lw_check_name(to, error) && lw_store_write(store, error) &&
           lw_store_finish(store, rename_scenario(store, from, to, error), error);
}

static bool find_item(lw_store *store, merged_item *found, lw_error *error)
{
    const int64_t named = lw_scenario_meant(store, found->name);
    found->item = lw_item_meant(store, found->name);
    if (found->item == 0 && named == 0)
        return lw_fail_to_find(store, found->name, error);
    lw_scenario_read(store, lw_live_scenario(store, found->item), 0, &found->scenario);
    return found->item != 0 ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s is a what-if or was removed, so it has no records; name the item itself",
                   found->name);
}

/* A scenario that --add made has a price and little else. Returns what it took, in words. */
static char *take_missing_values(lw_store *store, const lw_scenario *from, const lw_scenario *to)
{
    lw_spec offered = lw_spec_copy(&from->spec);
    lw_spec_set(&offered, LW_ITEM, NULL);
    lw_spec spec = lw_equal(from->spec.text[LW_MODEL], to->spec.text[LW_MODEL])
                       ? lw_with_defaults(&to->spec, &(lw_spec){0}, &offered)
                       : lw_spec_copy(&to->spec);
    char *changes =
        lw_check_draft(&spec, &(lw_error){0}) ? lw_describe_changes(&to->spec, &spec) : lw_copy("");
    if (*changes)
        lw_revision_add(store, to->id, &spec, "merge", changes);
    lw_spec_free(&offered);
    lw_spec_free(&spec);
    return changes;
}

static void report_records(lw_store *store, const merged_item *from, const merged_item *to,
                           lw_report *report)
{
    const lw_sales_overlap overlap = lw_overlap_of(store, from->item, to->item);
    if (overlap.added > 0)
        lw_report_say(report, LW_PARAGRAPH, "Both sold on %ld day%s, whose sales are added up.",
                      overlap.added, lw_plural((double)overlap.added));
    if (overlap.repeated > 0)
        lw_report_say(report, LW_PARAGRAPH,
                      "On %ld day%s two files gave both the same figure, which counts once.",
                      overlap.repeated, lw_plural((double)overlap.repeated));
    if (lw_is_counted(store, from->item) && lw_is_counted(store, to->item))
        lw_report_caution(report,
                          "both were counted, and the later count now stands for the whole item, "
                          "unless one file had both; count %s again",
                          to->name);
}

static bool merge(lw_store *store, merged_item *from, merged_item *to, lw_report *report,
                  lw_error *error)
{
    static const lw_column columns[] = {
        {"name", NULL, LW_AS_TEXT}, {"merged", NULL, LW_AS_TEXT}, {"import", NULL, LW_AS_WHOLE}};
    if (!find_item(store, from, error) || !find_item(store, to, error))
        return false;
    if (from->item == to->item)
        return LW_FAIL(error, LW_BAD_INPUT, "%s and %s are one item already", from->name, to->name);
    const bool is_renamed = from->scenario.id != 0 && to->scenario.id == 0;
    if (is_renamed &&
        !(lw_check_name(to->name, error) && check_name_is_free(store, to->name, error)))
        return false;
    const int64_t import = lw_import_add(store, "merge", from->name);
    lw_report_say(report, LW_LEAD, "Merged %s into %s.", from->name, to->name);
    lw_report_say(
        report, LW_PARAGRAPH,
        "Files under either name now reach it. 'lotwise undo import %lld' parts them again.",
        (long long)import);
    report_records(store, from, to, report);
    unite(store, import, is_renamed ? to : from, is_renamed ? from : to, !is_renamed);
    if (is_renamed) {
        relabel(store, &from->scenario, to->name);
    } else if (from->scenario.id != 0) {
        lw_scenario_set_removed(store, from->scenario.id, true);
        char *changes = take_missing_values(store, &from->scenario, &to->scenario);
        if (*changes)
            lw_report_say(report, LW_PARAGRAPH, "It takes the values that it lacked: %s.", changes);
        free(changes);
    }
    lw_import_close(store, import, "merge", "%s into %s", from->name, to->name);
    report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_text(report->data, to->name);
    lw_put_text(report->data, from->name);
    lw_put_id(report->data, import);
    return true;
}

bool lw_merge_items(lw_store *store, const char *from, const char *to, lw_report *report,
                    lw_error *error)
{
    merged_item old = {.name = from};
    merged_item new = {.name = to};
    const bool ok = lw_store_write(store, error) &&
                    lw_store_finish(store, merge(store, &old, &new, report, error), error);
    if (!ok)
        lw_report_free(report);
    lw_scenario_free(&old.scenario);
    lw_scenario_free(&new.scenario);
    return ok;
}
