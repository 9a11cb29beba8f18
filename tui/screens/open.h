/* The screens. Each function pushes one, or says on the message line why it cannot. */
#ifndef TUI_SCREENS_OPEN_H
#define TUI_SCREENS_OPEN_H

#include "app/catalogue/draft.h"
#include "tui/app.h"

void tui_open_scenarios(tui_app *app);
/* Takes over the draft. */
void tui_open_editor(tui_app *app, lw_draft draft);
void tui_edit(tui_app *app, const char *name);

/* A reference is NAME, NAME@REV or run:ID. */
void tui_open_result(tui_app *app, const char *reference);
void tui_open_sensitivity(tui_app *app, const char *reference);
/* A stored sensitivity analysis or sweep, by the text of its request. */
void tui_open_study(tui_app *app, const char *reference, const char *design);
void tui_open_risk(tui_app *app, const char *reference, const char *ranges);
void tui_ask_risk(tui_app *app, const char *reference);
void tui_open_fit(tui_app *app, const char *name);
void tui_open_fits(tui_app *app, const lw_strings *names);
/* Several references go side by side, and a single one into every model. */
void tui_open_comparison(tui_app *app, const lw_strings *references);
void tui_open_in_every_model(tui_app *app, const char *reference);
void tui_open_difference(tui_app *app, const char *before, const char *after);
/* NULL for every scenario's. */
void tui_open_history(tui_app *app, const char *name);

/* Its stock is projected with an order of `pending` units placed today. */
void tui_open_item_days(tui_app *app, const char *name, double pending);
/* Sets *has_changed if a delivery is received there. */
void tui_open_stock(tui_app *app, bool *has_changed);

/* Asks first. Id 0 is the newest. True if it was undone. */
bool tui_undo_import(tui_app *app, int64_t id);

/* These are actions for a key map. */
void tui_open_suppliers(tui_app *app, tui_screen *screen);
void tui_open_import(tui_app *app, tui_screen *screen);
void tui_open_today(tui_app *app, tui_screen *screen);
void tui_open_plan(tui_app *app, tui_screen *screen);
void tui_open_help(tui_app *app, tui_screen *screen);
void tui_undo(tui_app *app, tui_screen *screen);

void tui_undo_last_import(tui_app *app, tui_screen *screen);

#endif
