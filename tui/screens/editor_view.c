#include "tui/screens/editor.h"

#include "analysis/comparison.h"
#include "app/plan/solve.h"
#include "models/registry.h"
#include "output/layout.h"
#include "report/plan/advice.h"
#include "report/wording.h"
#include "tui/frame.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_COLUMN = 3,
    VALUE_COLUMN = 21,
    VALUE_WIDTH = 21,
    REMARK_COLUMN = 43,
    FORM_WIDTH = 86,
    WIDE = 150,
    HELP_ROWS = 3,
    ANSWER_ROWS = 6
};

static void solve_draft(tui_app *app, tui_editor *editor)
{
    const lw_solve_request request = {editor->draft.name, &editor->draft.spec, .is_draft = true};
    lw_solution solution = {0};
    if (lw_draft_sync(app->store, &editor->draft, &app->error))
        lw_solve_scenario(app->store, &request, &solution, &app->error);
    else
        lw_result_refuse(&solution.run.result, "", LW_INVALID, app->error.message);
    lw_run_free(&editor->live);
    editor->live = solution.run;
    lw_target_free(&solution.target);
    editor->is_stale = false;
}

/* What is wrong with one field, without its name; false if nothing is. */
static bool find_fault(const tui_editor *editor, lw_parameter_id id, lw_lines *fault)
{
    const lw_spec *spec = &editor->draft.spec;
    const char *name = lw_name_of(id);
    lw_error error;
    lw_inputs alone;
    const lw_model *model = lw_model_named(spec->text[LW_MODEL], &error);
    lw_inputs_start(&alone, model ? model : lw_model_at(0));
    *fault = lw_result_reason(&editor->live.result);
    if (spec->text[id] && !lw_inputs_read(&alone, id, spec->text[id], &error))
        lw_copy_into(fault->text, sizeof fault->text, error.message);
    else if (editor->live.result.status != LW_INVALID || !lw_starts_with(fault->text, name) ||
             !strchr(": ", fault->text[strlen(name)]))
        return false;
    const size_t skipped = strlen(name) + strspn(fault->text + strlen(name), ": ");
    memmove(fault->text, fault->text + skipped, strlen(fault->text + skipped) + 1);
    return true;
}

/* Says how a value was understood, so that 900 is not mistaken for 900/week. */
static char *describe_unit(lw_parameter_id id, const char *text)
{
    const lw_parameter *parameter = lw_parameter_of(id);
    lw_value value;
    if (!text || !lw_is_numeric(id) || !lw_value_parse(id, text, &value, &(lw_error){0}))
        return lw_copy(parameter->unit);
    if (parameter->kind == LW_KIND_DURATION || parameter->kind == LW_KIND_TERM)
        return lw_copy(lw_duration(value.number).text);
    if (value.periods != 1)
        return id == LW_DECAY
                   ? lw_copy("of the stock")
                   : lw_printf("= %s %s", lw_quantity(value.number).text, parameter->unit);
    return lw_copy(parameter->unit);
}

static void draw_remark(const tui_app *app, const tui_editor *editor, lw_parameter_id id, int row,
                        int width)
{
    const lw_run *live = &editor->live;
    lw_lines fault;
    char *remark = NULL;
    tui_role role = TUI_WARNING;
    if (find_fault(editor, id, &fault)) {
        remark = lw_printf("! %s", fault.text);
        role = TUI_ERROR;
    } else if (editor->draft.contested.has[id]) {
        remark = lw_printf("someone else saved %s", lw_or(editor->draft.base.text[id], "it unset"));
    } else if (live->quoted.has[id]) {
        remark = id == LW_SUPPLIER
                     ? lw_printf("using %s", live->result.supplier)
                     : lw_printf("%s quoted by %s", live->inputs.text[id], live->result.supplier);
        role = TUI_HEADING;
    } else {
        remark = describe_unit(id, editor->draft.spec.text[id]);
        role = TUI_FAINT;
    }
    tui_put(&app->terminal, row, REMARK_COLUMN, width - REMARK_COLUMN, role, remark);
    free(remark);
}

static void draw_field(tui_app *app, const tui_editor *editor, lw_parameter_id id, int row,
                       int width)
{
    const tui_terminal *terminal = &app->terminal;
    const lw_draft *draft = &editor->draft;
    const bool is_current = id == editor->field;
    const char *text = draft->spec.text[id];
    tui_put(terminal, row, 0, 1, TUI_KEY, is_current ? ">" : "");
    tui_put(terminal, row, 1, 1, TUI_WARNING,
            lw_value_is_same(id, text, draft->base.text[id]) ? "" : "*");
    tui_put(terminal, row, NAME_COLUMN, VALUE_COLUMN - NAME_COLUMN,
            is_current ? TUI_SELECTED : TUI_PLAIN, lw_name_of(id));
    if (is_current && editor->is_typing)
        tui_line_draw(app, &editor->line, row, VALUE_COLUMN, VALUE_WIDTH);
    else if (text)
        tui_put(terminal, row, VALUE_COLUMN, VALUE_WIDTH, TUI_STRONG, text);
    else if (!editor->live.quoted.has[id]) {
        const char *fallback = lw_default_text(lw_model_name(&draft->spec), id);
        char *shown = fallback ? lw_printf("(%s)", fallback) : lw_copy("-");
        tui_put(terminal, row, VALUE_COLUMN, VALUE_WIDTH, TUI_FAINT, shown);
        free(shown);
    }
    draw_remark(app, editor, id, row, width);
}

/* The form's rows: a parameter's id, or for a group's title the complement of its first id. */
static int lay_out_form(const tui_editor *editor, int *rows, int *cursor_row)
{
    const lw_parameters fields = tui_editor_fields(editor);
    const char *group = NULL;
    int count = 0;
    for (int id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (!fields.has[id])
            continue;
        if (!lw_equal(group, lw_parameter_of((lw_parameter_id)id)->group))
            rows[count++] = ~id;
        group = lw_parameter_of((lw_parameter_id)id)->group;
        *cursor_row = id == (int)editor->field ? count : *cursor_row;
        rows[count++] = id;
    }
    return count;
}

static void draw_form(tui_app *app, tui_editor *editor, tui_area area)
{
    int rows[2 * LW_PARAMETER_COUNT];
    int cursor_row = 0;
    const int count = lay_out_form(editor, rows, &cursor_row);
    /* One row of context shows on either side of the cursor. */
    int first = editor->first_row;
    first = first < cursor_row + 2 - area.rows ? cursor_row + 2 - area.rows : first;
    first = first > count - area.rows ? count - area.rows : first;
    first = first > cursor_row - 1 ? cursor_row - 1 : first;
    editor->first_row = first = first < 0 ? 0 : first;
    editor->rows = area.rows;
    for (int i = first; i < count && i < first + area.rows; i++) {
        if (rows[i] < 0)
            tui_put(&app->terminal, area.top + i - first, 1, area.columns, TUI_HEADING,
                    lw_parameter_of((lw_parameter_id)~rows[i])->group);
        else
            draw_field(app, editor, (lw_parameter_id)rows[i], area.top + i - first, area.columns);
    }
}

static void draw_help(const tui_app *app, const tui_editor *editor, tui_area area)
{
    const lw_parameter *parameter = lw_parameter_of(editor->field);
    const lw_word range = lw_range_text(editor->field);
    lw_page page = {.width = area.columns - 1};
    lw_lines fault;
    char *label = lw_printf("%s%s%s%s%s", parameter->name, *parameter->unit ? ", " : "",
                            parameter->unit, *range.text ? ", " : "", range.text);
    tui_rule(&app->terminal, area.top, label);
    if (find_fault(editor, editor->field, &fault) && editor->draft.spec.text[editor->field])
        lw_page_wrap(&page, LW_ROLE_WARNING, " ", fault.text);
    lw_page_wrap(&page, LW_ROLE_PLAIN, " ", parameter->help);
    tui_draw_page(app, &page, 0, 0, (tui_area){area.top + 1, 0, area.rows - 1, area.columns});
    lw_page_clear(&page);
    free(label);
}

static void add_change(lw_page *page, const lw_result *saved, const lw_result *live)
{
    if (!lw_is_solved(saved) || !lw_is_solved(live))
        return;
    const lw_word change =
        lw_signed(lw_money(live->figure[LW_R_VALUE] - saved->figure[LW_R_VALUE]));
    const lw_word before = lw_quantity(saved->figure[LW_R_ORDER_QTY]);
    const lw_word after = lw_quantity(live->figure[LW_R_ORDER_QTY]);
    lw_text text = {0};
    if (!lw_are_comparable(saved, live))
        lw_text_add(&text, "another kind of result");
    else if (!lw_equal(change.text, "0.00"))
        lw_text_printf(&text, "%s %s", lw_objective_name(live), change.text);
    if (!lw_equal(before.text, after.text))
        lw_text_printf(&text, "%sorder %s -> %s", text.length ? ", " : "", before.text, after.text);
    if (!lw_equal(saved->supplier, live->supplier))
        lw_text_printf(&text, "%swas %s", text.length ? ", " : "",
                       lw_or(saved->supplier, "no supplier"));
    lw_page_wrap(page, LW_ROLE_HEADING, "Against the saved run: ", lw_or(text.bytes, "no change"));
    lw_text_free(&text);
}

static void draw_answer(const tui_app *app, const tui_editor *editor, bool in_full, tui_area area)
{
    const lw_run *live = &editor->live;
    lw_page page = {.width = area.columns, .is_unicode = app->terminal.has_braille};
    lw_report report = {0};
    lw_chart chart;
    lw_report_advice(&report, live);
    if (editor->draft.news)
        lw_page_wrap(&page, LW_ROLE_WARNING, "", editor->draft.news);
    if (in_full && lw_is_solved(&live->result) &&
        lw_chart_run(live, LW_STOCK_CHART, &chart, &(lw_error){0}))
        lw_report_chart(&report, chart);
    for (size_t i = 0; !in_full && i < report.block_count && report.blocks[i].kind != LW_HEADING;
         i++)
        lw_page_wrap(&page, i == 0 ? LW_ROLE_STRONG : LW_ROLE_PLAIN, "", report.blocks[i].text);
    add_change(&page, &editor->saved, &live->result);
    for (size_t i = 0; i < report.warnings.count; i++)
        lw_page_wrap(&page, LW_ROLE_WARNING, "Warning: ", report.warnings.items[i]);
    if (in_full)
        lw_page_add_report(&page, &report);
    tui_draw_page(app, &page, 0, 0, area);
    lw_page_clear(&page);
    lw_report_free(&report);
}

void tui_editor_draw(tui_app *app, tui_screen *screen, tui_area area)
{
    tui_editor *editor = (tui_editor *)screen;
    if (editor->is_stale)
        solve_draft(app, editor);
    const lw_draft *draft = &editor->draft;
    lw_format(screen->title, sizeof screen->title, "%s: %s%s", draft->revision ? "Edit" : "New",
              draft->name, lw_draft_is_edited(draft) ? " (unsaved)" : "");
    const bool is_wide = area.columns >= WIDE;
    const int answer_rows = is_wide ? 0 : area.rows >= 18 ? ANSWER_ROWS : 3;
    const int form_rows = area.rows - HELP_ROWS - answer_rows;
    draw_form(app, editor, (tui_area){area.top, 0, form_rows, is_wide ? FORM_WIDTH : area.columns});
    draw_help(app, editor, (tui_area){area.top + form_rows, 0, HELP_ROWS, area.columns});
    if (is_wide) {
        draw_answer(app, editor, true,
                    (tui_area){area.top, FORM_WIDTH + 2, form_rows, area.columns - FORM_WIDTH - 3});
        return;
    }
    const int rule = area.top + form_rows + HELP_ROWS;
    tui_rule(&app->terminal, rule,
             editor->live.result.warnings.size && lw_is_solved(&editor->live.result)
                 ? "Answer, with a warning"
                 : "Answer");
    draw_answer(app, editor, false,
                (tui_area){rule + 1, 1, answer_rows - (*app->message != '\0'), area.columns - 2});
}
