#include "app/catalogue/manage_scenarios.h"

#include "app/catalogue/rename.h"
#include "app/plan/target.h"
#include "base/unicode.h"
#include "store/catalogue/item_link.h"
#include "store/import/imports.h"

#include <stdlib.h>

#define TAG_SEPARATORS ",;\r\n"

static bool copy_scenario(lw_store *store, const char *from, const char *to, lw_saved *saved,
                          lw_error *error)
{
    lw_scenario source;
    bool ok = lw_read_revision(store, from, &source, error);
    if (ok) {
        char origin[LW_MESSAGE_SIZE];
        lw_format(origin, sizeof origin, "copied from %s@%d", source.name, source.revision);
        if (lw_is_linked_by_name(store, &source))
            lw_spec_set(&source.spec, LW_ITEM, source.name);
        ok = lw_create(store, to, &source.spec, origin, saved, error);
    }
    if (ok) {
        lw_scenario_relabel(store, lw_scenario_id(store, to), LW_LABEL_TAGS, source.tags);
        lw_scenario_relabel(store, lw_scenario_id(store, to), LW_LABEL_NOTE, source.note);
    }
    lw_scenario_free(&source);
    return ok;
}

bool lw_copy_scenario(lw_store *store, const char *from, const char *to, lw_saved *saved,
                      lw_error *error)
{
    return lw_store_write(store, error) &&
           lw_store_finish(store, copy_scenario(store, from, to, saved, error), error);
}

/* Starts a write on a scenario that must exist. If it succeeds, end_change must follow. */
static bool begin_change(lw_store *store, const char *name, lw_scenario *scenario, lw_error *error)
{
    return lw_store_write(store, error) && (lw_require_scenario(store, name, scenario, error) ||
                                            lw_store_finish(store, false, error));
}

static bool end_change(lw_store *store, lw_scenario *scenario, bool ok, lw_error *error)
{
    lw_scenario_free(scenario);
    return lw_store_finish(store, ok, error);
}

bool lw_remove(lw_store *store, const char *name, lw_error *error)
{
    lw_scenario scenario = {0};
    if (!begin_change(store, name, &scenario, error))
        return false;
    lw_scenario_set_removed(store, scenario.id, true);
    lw_give_name_back(store, scenario.id);
    return end_change(store, &scenario, true, error);
}

static bool check_not_merged(lw_store *store, const lw_scenario *scenario, lw_error *error)
{
    const long long merge = scenario->is_removed ? lw_merge_that_removed(store, scenario->id) : 0;
    return merge == 0 || LW_FAIL(error, LW_CONFLICT,
                                 "%s was merged into another item; 'lotwise undo import %lld' "
                                 "parts them, and brings it back with its records",
                                 scenario->name, merge);
}

static bool restore(lw_store *store, const char *reference, lw_saved *saved, lw_error *error)
{
    lw_scenario old = {0};
    lw_scenario newest = {0};
    const bool ok = (lw_scenario_read(store, lw_scenario_id(store, reference), 0, &old) ||
                     lw_read_revision(store, reference, &old, error)) &&
                    check_not_merged(store, &old, error);
    if (ok && lw_scenario_read(store, old.id, 0, &newest)) {
        *saved = (lw_saved){newest.revision, old.is_removed};
        lw_scenario_set_removed(store, old.id, false);
        char *changes = lw_describe_changes(&newest.spec, &old.spec);
        char *detail = lw_printf("%s (back to revision %d)", changes, old.revision);
        if (*changes)
            *saved = (lw_saved){lw_revision_add(store, old.id, &old.spec, "restore", detail), true};
        free(changes);
        free(detail);
    }
    lw_scenario_free(&old);
    lw_scenario_free(&newest);
    return ok;
}

bool lw_restore(lw_store *store, const char *reference, lw_saved *saved, lw_error *error)
{
    return lw_store_write(store, error) &&
           lw_store_finish(store, restore(store, reference, saved, error), error);
}

static bool check_text(const char *text, lw_error *error)
{
    return lw_utf8_is_valid(text) ||
           LW_FAIL(error, LW_BAD_INPUT, "that text is not UTF-8; check the terminal's encoding");
}

bool lw_set_note(lw_store *store, const char *name, const char *note, lw_error *error)
{
    lw_scenario scenario = {0};
    if (!check_text(note, error) || !begin_change(store, name, &scenario, error))
        return false;
    char *trimmed = lw_trim(lw_copy(note));
    lw_scenario_relabel(store, scenario.id, LW_LABEL_NOTE, trimmed);
    free(trimmed);
    return end_change(store, &scenario, true, error);
}

static char *join_tags(const char *tags, const char *unwanted)
{
    lw_strings list = lw_split(tags, TAG_SEPARATORS);
    lw_strings left_out = lw_split(unwanted, TAG_SEPARATORS);
    lw_text joined = {0};
    for (size_t i = 0; i < list.count; i++) {
        if (!lw_strings_has(&left_out, list.items[i]))
            lw_text_join(&joined, ",", list.items[i]);
        lw_strings_add(&left_out, list.items[i]);
    }
    lw_strings_free(&list);
    lw_strings_free(&left_out);
    return lw_text_take(&joined);
}

char *lw_tidy_tags(const char *tags)
{
    return join_tags(tags, "");
}

bool lw_tag(lw_store *store, const char *name, lw_tagging how, const char *tags, lw_error *error)
{
    lw_scenario scenario = {0};
    if (!check_text(tags, error) || !begin_change(store, name, &scenario, error))
        return false;
    char *all = lw_printf("%s,%s", how == LW_REPLACE_TAGS ? "" : scenario.tags, tags);
    char *joined = join_tags(all, how == LW_REMOVE_TAGS ? tags : "");
    const bool ok = how != LW_REMOVE_TAGS || !lw_equal(joined, scenario.tags) ||
                    LW_FAIL(error, LW_NOT_FOUND, "%s has no tag '%s'; its tags are: %s", name, tags,
                            lw_or(scenario.tags, "none"));
    lw_scenario_relabel(store, scenario.id, LW_LABEL_TAGS, joined);
    free(all);
    free(joined);
    return end_change(store, &scenario, ok, error);
}
