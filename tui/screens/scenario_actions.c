#include "tui/screens/scenario_actions.h"

#include "app/catalogue/manage_scenarios.h"
#include "app/catalogue/rename.h"
#include "app/plan/solve.h"
#include "models/examples.h"
#include "models/registry.h"
#include "tui/dialog.h"
#include "tui/screens/model_picker.h"
#include "tui/screens/open.h"

#include <stdlib.h>

static lw_strings names_for(tui_app *app, lw_ids ids)
{
    lw_strings names;
    if (!tui_check(app, lw_names_for(app->store, &ids, &names, &app->error)))
        lw_strings_free(&names);
    else if (names.count == 0)
        tui_say(app, "There is no scenario to do that to.");
    return names;
}

char *tui_current_name(tui_app *app, const tui_list *list)
{
    lw_strings names = names_for(app, (lw_ids){&(int64_t){tui_list_current(list)}, 1});
    char *name = names.count ? lw_copy(names.items[0]) : NULL;
    lw_strings_free(&names);
    return name;
}

static void say_done(tui_app *app, const char *verb, const lw_strings *names, const char *then)
{
    if (names->count == 1)
        tui_say(app, "%s %s.%s", verb, names->items[0], then);
    else
        tui_say(app, "%s %zu scenarios.%s", verb, names->count, then);
}

static void change_each(tui_app *app, const char *verb, const lw_strings *names,
                        lw_undoable *change, const void *context)
{
    if (names->count > 0 &&
        tui_check(app, lw_do(app->store, &app->undo, names, change, context, &app->error)))
        say_done(app, verb, names, " Press u to undo.");
    tui_reload(app);
}

void tui_undo(tui_app *app, tui_screen *screen)
{
    (void)screen;
    lw_strings names = {0};
    if (tui_check(app, lw_undo(app->store, &app->undo, &names, &app->error)))
        say_done(app, "Undid your last change to", &names, "");
    lw_strings_free(&names);
    tui_reload(app);
}

static bool start_from_example(tui_app *app, lw_spec *spec)
{
    static const char milk[] =
        "model=general demand=350/week unit_cost=1.20 price=1.99 order_cost=25 holding_rate=20% "
        "decay=3%/day shelf_life=12d pack_size=24 lead_time=2d";
    size_t count = 0;
    const lw_example *examples = lw_paper_examples(&count);
    lw_strings choices = {0};
    lw_strings_add(&choices, "a made-up carton of milk");
    for (size_t i = 0; i < count; i++)
        lw_strings_add(&choices, examples[i].name);
    const int chosen = tui_choose(app, "Example", &choices, 0);
    lw_strings_free(&choices);
    return chosen >= 0 &&
           tui_check(app,
                     lw_spec_assign_all(spec, chosen == 0 ? milk : examples[chosen - 1].assignments,
                                        &app->error));
}

static bool choose_start(tui_app *app, lw_spec *spec)
{
    lw_strings choices =
        lw_split("Blank, with the general model|Example to start from|Published model", "|");
    const int chosen = tui_choose(app, "New scenario", &choices, 0);
    lw_strings_free(&choices);
    if (chosen == 1)
        return start_from_example(app, spec);
    lw_spec_set(spec, LW_MODEL,
                chosen == 0   ? lw_model_name(spec)
                : chosen == 2 ? tui_choose_model(app, NULL)
                              : NULL);
    return spec->text[LW_MODEL] != NULL;
}

void tui_new_scenario(tui_app *app, tui_screen *screen)
{
    (void)screen;
    lw_draft draft = {0};
    char *name =
        choose_start(app, &draft.spec)
            ? tui_ask(app, "Name; use the item's name or code in your suppliers' lists", "")
            : NULL;
    if (name && tui_check(app, lw_check_new_name(app->store, name, &app->error))) {
        lw_copy_into(draft.name, sizeof draft.name, name);
        lw_spec_set(&draft.base, LW_MODEL, draft.spec.text[LW_MODEL]);
        tui_open_editor(app, draft);
    } else {
        lw_draft_free(&draft);
    }
    free(name);
}

static bool copy_from(lw_store *store, char name[LW_NAME_SIZE], const void *source, lw_error *error)
{
    return lw_copy_scenario(store, source, name, &(lw_saved){0}, error);
}

void tui_copy_current(tui_app *app, tui_screen *screen)
{
    char *from = tui_current_name(app, (tui_list *)screen);
    char *to = from ? tui_ask(app, "Name of the copy", from) : NULL;
    if (to && tui_check(app, lw_check_name(to, &app->error)))
        change_each(app, "Made", &(lw_strings){&to, 1}, copy_from, from);
    free(from);
    free(to);
}

static bool rename_to(lw_store *store, char name[LW_NAME_SIZE], const void *new_name,
                      lw_error *error)
{
    if (!lw_rename(store, name, new_name, error))
        return false;
    lw_copy_into(name, LW_NAME_SIZE, (const char *)new_name);
    return true;
}

void tui_rename_current(tui_app *app, tui_screen *screen)
{
    char *from = tui_current_name(app, (tui_list *)screen);
    char *to = from ? tui_ask(app, "New name", from) : NULL;
    if (to && !lw_equal(from, to))
        change_each(app, "Renamed", &(lw_strings){&from, 1}, rename_to, to);
    free(from);
    free(to);
}

void tui_merge_current(tui_app *app, tui_screen *screen)
{
    char *from = tui_current_name(app, (tui_list *)screen);
    char *question = lw_printf("Item to merge %s into", lw_or(from, ""));
    char *to = from ? tui_ask(app, question, "") : NULL;
    lw_report report = {0};
    if (!lw_is_empty(to) &&
        tui_check(app, lw_merge_items(app->store, from, to, &report, &app->error))) {
        tui_reload(app);
        tui_say(app, "%s %s", lw_report_text(&report, LW_LEAD),
                report.warnings.count > 0 ? "Count it again; U undoes this." : "U undoes that.");
    }
    lw_report_free(&report);
    free(question);
    free(from);
    free(to);
}

static bool set_note(lw_store *store, char name[LW_NAME_SIZE], const void *note, lw_error *error)
{
    return lw_set_note(store, name, note, error);
}

static bool replace_tags(lw_store *store, char name[LW_NAME_SIZE], const void *tags,
                         lw_error *error)
{
    return lw_tag(store, name, LW_REPLACE_TAGS, tags, error);
}

static bool add_tags(lw_store *store, char name[LW_NAME_SIZE], const void *tags, lw_error *error)
{
    return lw_tag(store, name, LW_ADD_TAGS, tags, error);
}

static void edit_label(tui_app *app, const tui_list *list, bool is_note)
{
    char *name = tui_current_name(app, list);
    lw_target target = {0};
    char *text = NULL;
    if (name && tui_check(app, lw_target_load(app->store, name, NULL, &target, &app->error)))
        text = tui_ask(app, is_note ? "Note" : "Tags, with commas between",
                       is_note ? target.scenario.note : target.scenario.tags);
    if (text)
        change_each(app, is_note ? "Saved the note on" : "Tagged", &(lw_strings){&name, 1},
                    is_note ? set_note : replace_tags, text);
    lw_target_free(&target);
    free(text);
    free(name);
}

void tui_note_current(tui_app *app, tui_screen *screen)
{
    edit_label(app, (tui_list *)screen, true);
}

void tui_tag_chosen(tui_app *app, tui_screen *screen)
{
    const tui_list *list = (tui_list *)screen;
    if (list->marks.count == 0) {
        edit_label(app, list, false);
        return;
    }
    lw_strings names = names_for(app, list->marks);
    char *tags = tui_ask(app, "Tags to add to all that are marked", "");
    if (!lw_is_empty(tags))
        change_each(app, "Tagged", &names, add_tags, tags);
    free(tags);
    lw_strings_free(&names);
}

static bool set_values(lw_store *store, char name[LW_NAME_SIZE], const void *changes,
                       lw_error *error)
{
    return lw_change(store, name, changes, NULL, &(lw_saved){0}, error) ||
           LW_FAIL_AT(error, "%s", name);
}

void tui_edit_chosen(tui_app *app, tui_screen *screen)
{
    lw_strings names = names_for(app, tui_list_chosen((tui_list *)screen));
    char *text =
        tui_ask(app, "Set in all that are marked, as in holding_rate=20% lead_time=2d", "");
    lw_spec changes = {0};
    if (!lw_is_empty(text) && tui_check(app, lw_spec_assign_all(&changes, text, &app->error)))
        change_each(app, "Changed", &names, set_values, &changes);
    lw_spec_free(&changes);
    free(text);
    lw_strings_free(&names);
}

void tui_fit_chosen(tui_app *app, tui_screen *screen)
{
    lw_strings names = names_for(app, tui_list_chosen((tui_list *)screen));
    if (names.count > 0)
        tui_open_fits(app, &names);
    lw_strings_free(&names);
}

static bool set_removed(lw_store *store, char name[LW_NAME_SIZE], const void *is_removed,
                        lw_error *error)
{
    return *(const bool *)is_removed ? lw_remove(store, name, error)
                                     : lw_restore(store, name, &(lw_saved){0}, error);
}

void tui_set_removed(tui_app *app, tui_list *list, bool is_removed)
{
    lw_strings names = names_for(app, tui_list_chosen(list));
    tui_list_clear_marks(list);
    change_each(app, is_removed ? "Removed" : "Brought back", &names, set_removed, &is_removed);
    lw_strings_free(&names);
}

void tui_solve_chosen(tui_app *app, tui_screen *screen)
{
    lw_strings names = names_for(app, tui_list_chosen((tui_list *)screen));
    size_t done = 0;
    const bool ok = lw_solve_each(app->store, &names, &app->work_options, &done, &app->error);
    if (!ok && app->error.kind == LW_CANCELLED)
        tui_say(app, "Stopped after %zu of %zu; those are saved.", done, names.count);
    else if (tui_check(app, ok) && done > 0)
        say_done(app, "Solved", &names, "");
    lw_strings_free(&names);
    tui_reload(app);
}

void tui_compare_chosen(tui_app *app, tui_screen *screen)
{
    lw_strings names = names_for(app, tui_list_chosen((tui_list *)screen));
    if (names.count > 0)
        tui_open_comparison(app, &names);
    lw_strings_free(&names);
}
