#include "tui/screens/editor.h"

#include "app/plan/solve.h"
#include "models/registry.h"
#include "tui/dialog.h"
#include "tui/screens/model_picker.h"
#include "tui/screens/open.h"

#include <stdlib.h>

lw_parameters tui_editor_fields(const tui_editor *editor)
{
    lw_error ignored;
    const lw_model *model = lw_model_named(editor->draft.spec.text[LW_MODEL], &ignored);
    lw_parameters fields = lw_either(model ? model->parameters : lw_only(LW_MODEL),
                                     lw_spec_given(&editor->draft.spec));
    fields.has[editor->field] = true;
    return fields;
}

static void set_value(tui_editor *editor, const char *text)
{
    char *trimmed = lw_trim(lw_copy(lw_or(text, "")));
    lw_spec_set(&editor->draft.spec, editor->field, trimmed);
    free(trimmed);
    editor->is_stale = true;
}

static void move_by(tui_editor *editor, long steps)
{
    const lw_parameters fields = tui_editor_fields(editor);
    const int direction = steps < 0 ? -1 : 1;
    for (int id = (int)editor->field + direction; steps != 0 && id >= 0 && id < LW_PARAMETER_COUNT;
         id += direction) {
        if (fields.has[id]) {
            editor->field = (lw_parameter_id)id;
            steps -= direction;
        }
    }
}

static void move(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    move_by(editor, tui_distance(app->key, editor->rows - 2, LW_PARAMETER_COUNT));
}

static void jump_group(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    const char *group = lw_parameter_of(editor->field)->group;
    for (int i = 0;
         i < LW_PARAMETER_COUNT && lw_equal(group, lw_parameter_of(editor->field)->group); i++)
        move_by(editor, app->key == TUI_TAB ? 1 : -1);
}

static void find_field(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    char *text = tui_ask(app, "Go to the parameter", "");
    lw_suggestion suggestion = {.word = lw_or(text, "")};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (tui_editor_fields(editor).has[id])
            lw_suggest(&suggestion, lw_name_of(id));
    if (!lw_is_empty(text) && suggestion.best)
        lw_parameter_find(suggestion.best, &editor->field);
    else if (!lw_is_empty(text))
        tui_say(app, "This model has no parameter like '%s'.", text);
    free(text);
}

static void start_typing(tui_editor *editor, const char *text)
{
    lw_replace(&editor->before_typing, editor->draft.spec.text[editor->field]);
    tui_line_set(&editor->line, text);
    editor->is_typing = true;
    editor->screen.hint = "Enter accept|Up/Down accept and move|Ctrl-U clear|Esc take back";
}

static void stop_typing(tui_editor *editor)
{
    editor->is_typing = false;
    editor->screen.hint = NULL;
}

static void edit_field(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    const lw_parameter *parameter = lw_parameter_of(editor->field);
    const char *text = editor->draft.spec.text[editor->field];
    if (editor->field == LW_MODEL)
        set_value(editor, lw_or(tui_choose_model(app, text), text));
    else if (parameter->kind == LW_KIND_CHOICE)
        set_value(editor, parameter->choices[!lw_equal_ignoring_case(text, parameter->choices[1])]);
    else
        start_typing(editor, text);
}

static void clear_field(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_editor *editor = (tui_editor *)screen;
    set_value(editor, editor->field == LW_MODEL ? lw_model_at(0)->name : NULL);
}

static void revert_field(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_editor *editor = (tui_editor *)screen;
    set_value(editor, editor->draft.base.text[editor->field]);
    editor->draft.contested.has[editor->field] = false;
}

static void reload(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    lw_target target = {0};
    lw_error ignored; /* a new or removed scenario just has no saved answer */
    lw_result_start(&editor->saved, "");
    if (editor->draft.revision != 0 &&
        lw_target_load(app->store, editor->draft.name, NULL, &target, &ignored))
        editor->saved = target.stored.result;
    lw_target_free(&target);
    editor->is_stale = true;
}

typedef struct {
    lw_draft *draft;
    lw_saved *saved;
} saving;

static bool save_draft(lw_store *store, char name[LW_NAME_SIZE], const void *context,
                       lw_error *error)
{
    (void)name;
    const saving *job = context;
    return lw_draft_save(store, job->draft, job->saved, error);
}

static bool save_as(tui_app *app, lw_draft *draft, lw_saved *saved)
{
    return lw_do(app->store, &app->undo, &(lw_strings){(char *[]){draft->name}, 1}, save_draft,
                 &(saving){draft, saved}, &app->error);
}

/* If the scenario was renamed or removed meanwhile, or its name taken, the edits need a new name.
 */
static bool save_under_new_name(tui_app *app, lw_draft *draft, lw_saved *saved)
{
    char *name = tui_ask(app, "That name is no longer yours to save to. Save as", draft->name);
    const bool ok = name && lw_check_name(name, &app->error);
    if (ok) {
        lw_copy_into(draft->name, sizeof draft->name, name);
        draft->revision = 0;
    }
    free(name);
    return ok && save_as(app, draft, saved);
}

static bool save(tui_app *app, tui_editor *editor)
{
    lw_draft *draft = &editor->draft;
    lw_saved saved = {0};
    bool ok = save_as(app, draft, &saved);
    if (!ok && (app->error.kind == LW_NOT_FOUND ||
                (app->error.kind == LW_CONFLICT && draft->revision == 0)))
        ok = save_under_new_name(app, draft, &saved);
    editor->is_stale = true;
    if (!tui_check(app, ok))
        return false;
    lw_draft_settle(draft, &saved);
    size_t solved = 0;
    if (tui_check(app, lw_solve_each(app->store, &(lw_strings){(char *[]){draft->name}, 1},
                                     &app->work_options, &solved, &app->error)))
        tui_say(app, "Saved %s as revision %d, and solved it.", draft->name, saved.revision);
    reload(app, &editor->screen);
    return true;
}

static void save_now(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    if (editor->draft.revision != 0 && !lw_draft_is_edited(&editor->draft))
        tui_say(app, "There is nothing to save.");
    else
        save(app, editor);
}

static bool starts_value(const tui_editor *editor, tui_event event)
{
    const bool is_typed =
        editor->field != LW_MODEL && lw_parameter_of(editor->field)->kind != LW_KIND_CHOICE;
    return is_typed && (event.key == TUI_PASTE || event.key == '.' || event.key == '-' ||
                        (event.key >= '0' && event.key <= '9'));
}

/* While typing, the draft follows the line, so that the answer does and a hangup loses nothing. */
static bool intercept(tui_app *app, tui_screen *screen, tui_event event)
{
    (void)app;
    tui_editor *editor = (tui_editor *)screen;
    if (!editor->is_typing && starts_value(editor, event))
        start_typing(editor, "");
    if (!editor->is_typing)
        return false;
    if (tui_line_edit(&editor->line, event)) {
        set_value(editor, editor->line.text.bytes);
        return true;
    }
    if (event.key == TUI_ESCAPE)
        set_value(editor, editor->before_typing);
    stop_typing(editor);
    if (event.key == TUI_TAB)
        move_by(editor, 1);
    return event.key == TUI_ESCAPE || event.key == TUI_ENTER || event.key == TUI_TAB;
}

static const tui_binding bindings[] = {
    {{TUI_ENTER, 'e'},
     "change",
     "Change this value; typing a digit starts it afresh",
     .act = edit_field},
    {{'s', TUI_CONTROL('S')},
     "save",
     "Save as a new revision, and record its run",
     .act = save_now},
    {{'d', TUI_DELETE}, "clear", "Clear this value", .act = clear_field},
    {{'u'}, "revert", "Put this value back as it was saved", .act = revert_field},
    {{TUI_TAB, TUI_BACK_TAB},
     "group",
     "Go to the next group, or the one before",
     .act = jump_group},
    {{'/'}, "find", "Go to a parameter by name", .act = find_field},
    TUI_MOVING_BINDINGS(move),
};

static bool may_close(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    if (!lw_draft_is_edited(&editor->draft))
        return true;
    const int answer = tui_ask_letter(app, "You have unsaved edits.", "s save|d discard");
    return answer == 'd' || (answer == 's' && save(app, editor));
}

static void close_screen(tui_app *app, tui_screen *screen)
{
    tui_editor *editor = (tui_editor *)screen;
    /* With the terminal gone, there is no one to tell if this fails. */
    if (app->terminal.stop_signal && lw_draft_is_edited(&editor->draft))
        lw_draft_keep(app->store, &editor->draft, &app->error);
    lw_draft_free(&editor->draft);
    lw_run_free(&editor->live);
    lw_text_free(&editor->line.text);
    free(editor->before_typing);
}

static const tui_class editor_class = {
    .name = "Editor",
    .about = "Demand, the order cost and a holding cost are enough to start; add the rest as you "
             "learn it. Write times as 30d, 6w, 3mo or 2y, and rates as 9%, "
             "2%/day or 120/week. A supplier's quote wins over your own value. An edited value is "
             "marked *.",
    .keys = TUI_KEY_MAP(bindings),
    .draw = tui_editor_draw,
    .reload = reload,
    .intercept = intercept,
    .may_close = may_close,
    .close = close_screen,
};

void tui_open_editor(tui_app *app, lw_draft draft)
{
    tui_editor *editor = tui_new_screen(sizeof *editor, &editor_class, "Edit");
    editor->draft = draft;
    editor->field = LW_DEMAND;
    tui_push(app, &editor->screen);
}

void tui_edit(tui_app *app, const char *name)
{
    lw_draft draft;
    if (tui_check(app, lw_draft_open(app->store, name, &draft, &app->error)))
        tui_open_editor(app, draft);
    else
        lw_draft_free(&draft);
}
