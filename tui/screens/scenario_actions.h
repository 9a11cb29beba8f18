/* What can be done to the scenarios in a list. The `screen` of each action is that list. */
#ifndef TUI_SCREENS_SCENARIO_ACTIONS_H
#define TUI_SCREENS_SCENARIO_ACTIONS_H

#include "tui/list.h"

/* The caller frees it. NULL, with a message, if the list is empty. */
char *tui_current_name(tui_app *app, const tui_list *list);

void tui_new_scenario(tui_app *app, tui_screen *screen);
void tui_copy_current(tui_app *app, tui_screen *screen);
void tui_rename_current(tui_app *app, tui_screen *screen);
void tui_merge_current(tui_app *app, tui_screen *screen);
void tui_note_current(tui_app *app, tui_screen *screen);
void tui_edit_chosen(tui_app *app, tui_screen *screen);
void tui_fit_chosen(tui_app *app, tui_screen *screen);
void tui_tag_chosen(tui_app *app, tui_screen *screen);
void tui_solve_chosen(tui_app *app, tui_screen *screen);
void tui_compare_chosen(tui_app *app, tui_screen *screen);
void tui_set_removed(tui_app *app, tui_list *list, bool is_removed);

#endif
