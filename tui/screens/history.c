/* Revisions, runs and studies, newest first. */
#include "app/catalogue/history.h"
#include "app/catalogue/manage_scenarios.h"
#include "tui/list.h"
#include "tui/screens/open.h"

#include <stdlib.h>

enum {
    MOST_OF_ALL = 5000,
    FOOTER_ROWS = 3
};

typedef struct {
    tui_list list;
    char *name; /* NULL for every scenario */
} history_screen;

static void reload(tui_app *app, tui_screen *screen)
{
    history_screen *state = (history_screen *)screen;
    lw_ids ids;
    tui_check(app, lw_select_history(app->store, state->name, state->name ? -1 : MOST_OF_ALL, &ids,
                                     &app->error));
    tui_list_set(&state->list, ids);
}

static void draw(tui_app *app, tui_screen *screen, tui_area area)
{
    tui_list_draw(app, (tui_list *)screen,
                  (tui_area){area.top, 0, area.rows - FOOTER_ROWS, area.columns});
    tui_list_draw_footer(
        app, (tui_list *)screen,
        (tui_area){area.top + area.rows - FOOTER_ROWS, 0, FOOTER_ROWS, area.columns});
}

static bool identify(tui_app *app, int64_t id, lw_entry_subject *subject)
{
    if (id == 0 || !tui_check(app, lw_identify_entry(app->store, id, subject, &app->error)))
        return false;
    if (!subject->has_revision)
        tui_say(app, "This entry has no inputs or result of its own; all of it is shown above.");
    return subject->has_revision;
}

static void open_entry(tui_app *app, tui_screen *screen)
{
    lw_entry_subject subject;
    if (!identify(app, tui_list_current((tui_list *)screen), &subject))
        return;
    if (lw_equal(subject.action, "sensitivity") || lw_equal(subject.action, "sweep"))
        tui_open_study(app, subject.reference, subject.study);
    else if (lw_equal(subject.action, "risk"))
        tui_open_risk(app, subject.reference, subject.study);

    else
        tui_open_result(app, subject.reference);
}

/* The chosen entries' references, oldest first. */
static lw_strings chosen_references(tui_app *app, tui_list *list)
{
    const lw_ids chosen = tui_list_chosen(list);
    lw_strings references = {0};
    for (size_t i = list->ids.count; i-- > 0;) {
        lw_entry_subject subject;
        for (size_t j = 0; j < chosen.count; j++)
            if (chosen.items[j] == list->ids.items[i] && identify(app, chosen.items[j], &subject))
                lw_strings_add(&references, subject.reference);
    }
    return references;
}

static void show_difference(tui_app *app, tui_screen *screen)
{
    tui_list *list = (tui_list *)screen;
    lw_strings references = chosen_references(app, list);
    lw_entry_subject subject;
    if (references.count == 2)
        tui_open_difference(app, references.items[0], references.items[1]);
    else if (references.count == 1 && identify(app, tui_list_chosen(list).items[0], &subject))
        tui_open_difference(app, subject.reference, subject.name);
    else
        tui_say(app, "Mark two entries to see their difference, or none to set one against today.");
    lw_strings_free(&references);
}

static void compare_marked(tui_app *app, tui_screen *screen)
{
    lw_strings references = chosen_references(app, (tui_list *)screen);
    if (references.count > 0)
        tui_open_comparison(app, &references);
    lw_strings_free(&references);
}

static bool restore_revision(lw_store *store, char name[LW_NAME_SIZE], const void *revision,
                             lw_error *error)
{
    (void)name;
    lw_saved saved = {0};
    return lw_restore(store, revision, &saved, error) &&
           (saved.has_changed || LW_FAIL(error, LW_BAD_INPUT, "the inputs are already as in %s",
                                         (const char *)revision));
}

static void restore(tui_app *app, tui_screen *screen)
{
    tui_list *list = (tui_list *)screen;
    lw_entry_subject subject;
    if (!identify(app, tui_list_current(list), &subject) ||
        !tui_check(app, lw_do(app->store, &app->undo, &(lw_strings){(char *[]){subject.name}, 1},
                              restore_revision, subject.revision, &app->error)))
        return;
    tui_say(app, "Restored %s as a new revision. Press u to undo.", subject.revision);
    reload(app, screen);
    list->cursor = 0;
}

static void undo_import(tui_app *app, tui_screen *screen)
{
    const int64_t id = tui_list_current((tui_list *)screen);
    lw_entry_subject subject = {0};
    if (id != 0 && tui_check(app, lw_identify_entry(app->store, id, &subject, &app->error)) &&
        tui_undo_import(app, subject.import))
        reload(app, screen);
}

static const tui_binding bindings[] = {
    {{TUI_ENTER}, "open", "Show this run, revision or study", .act = open_entry},
    {{' '}, "mark", "Mark or unmark", .act = tui_list_mark},
    {{'d'},
     "diff",
     "Show the difference between two marked entries, or from this one to today",
     .act = show_difference},
    {{'r'}, "restore", "Bring this revision's inputs back, as a new revision", .act = restore},
    {{'u'}, "undo", "Undo your last change", .act = tui_undo},
    {{'U'}, "undo import", "Undo this import, or else the newest", .act = undo_import},
    {{'c'}, "compare", "Set the marked entries side by side", .act = compare_marked},
};

static void close_screen(tui_app *app, tui_screen *screen)
{
    free(((history_screen *)screen)->name);
    tui_list_close(app, screen);
}

static const tui_class history_class = {
    .name = "History",
    .about = "Who changed what and when, and what was recommended then. Nothing here is ever "
             "overwritten.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_list_keys,
    .draw = draw,
    .reload = reload,
    .close = close_screen,
};

void tui_open_history(tui_app *app, const char *name)
{
    history_screen *state = tui_new_screen(sizeof *state, &history_class, "History: %s",
                                           lw_or(name, "the latest of everything"));
    state->name = lw_copy(name);
    state->list.read = lw_read_history_row;
    state->list.file_name = "history.csv";
    lw_add_history_columns(&state->list.table, name == NULL);
    tui_push(app, &state->list.screen);
}
