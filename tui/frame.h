/* What surrounds every screen: the title, the message line and the key bar. */
#ifndef TUI_FRAME_H
#define TUI_FRAME_H

#include "tui/app.h"

void tui_draw_progress(const tui_app *app, const char *task, double share);

/* A key bar from text of the form "Enter accept|Esc cancel". */
void tui_draw_hint(const tui_app *app, const char *hint);

/* The top screen within its frame. */
void tui_draw(tui_app *app);
/* Draws lines of a page from `first` on, with `shift` cells cut from their left. */
void tui_draw_page(const tui_app *app, const lw_page *page, size_t first, int shift, tui_area area);

#endif
