/* The editor's state, shared by its keys (editor.c) and its drawing (editor_view.c). */
#ifndef TUI_SCREENS_EDITOR_H
#define TUI_SCREENS_EDITOR_H

#include "app/catalogue/draft.h"
#include "app/plan/target.h"
#include "tui/line.h"

typedef struct {
    tui_screen screen;
    lw_draft draft;
    lw_parameter_id field; /* under the cursor */
    int first_row, rows;

    bool is_typing;
    tui_line line;
    char *before_typing;

    lw_result saved; /* the scenario's standing answer */
    bool is_stale;   /* so `live` must be solved again before it is shown */
    lw_run live;
} tui_editor;

/* The model's parameters, and any others that still hold a value. */
lw_parameters tui_editor_fields(const tui_editor *editor);

void tui_editor_draw(tui_app *app, tui_screen *screen, tui_area area);

#endif
