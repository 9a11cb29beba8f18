/* Reads events and hands them to the top screen. */
#ifndef TUI_LOOP_H
#define TUI_LOOP_H

#include "tui/app.h"

void tui_loop(tui_app *app);
/* For dialogs, which run loops of their own. */
tui_event tui_next_event(tui_app *app, bool waits);

/* For lw_work_options.proceed, with the app as its context. */
bool tui_proceed(void *app, const char *task, double share);

#endif
