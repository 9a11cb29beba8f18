/* A line of text being typed, with the usual shell keys. */
#ifndef TUI_LINE_H
#define TUI_LINE_H

#include "tui/app.h"

/* Start it as {0}, and free `text`. */
typedef struct {
    lw_text text;
    size_t cursor; /* in bytes */
} tui_line;

void tui_line_set(tui_line *line, const char *text);
/* False if the event is not one for editing. */
bool tui_line_edit(tui_line *line, tui_event event);
/* Scrolls to keep the cursor in view, and places the terminal's cursor there. */
void tui_line_draw(tui_app *app, const tui_line *line, int row, int column, int width);

#endif
