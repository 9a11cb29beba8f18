/* What surrounds every screen: the title, the message line and the key bar. */
#ifndef TUI_FRAME_H
#define TUI_FRAME_H

#include "tui/app.h"

void tui_draw_progress(const tui_app *app, const char *task, double share);

/* A key bar from text of the form "Enter accept|Esc cancel". */
void tui_draw_hint(const tui_app *app, const char *hint);

#endif
