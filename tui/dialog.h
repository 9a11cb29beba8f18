/* Questions at the foot of the screen. Each waits for its answer; Esc or a hangup cancels it. */
#ifndef TUI_DIALOG_H
#define TUI_DIALOG_H

#include "output/writer.h"
#include "tui/app.h"

/* These return trimmed text that the caller frees, or NULL if cancelled. */
char *tui_ask(tui_app *app, const char *question, const char *initial);
/* Tab completes, and ~ is the home folder. An empty answer cancels. */
char *tui_ask_path(tui_app *app, const char *question, const char *initial);
/* Calls `preview` after each change, as a filter does. */
char *tui_ask_live(tui_app *app, const char *question, const char *initial,
                   void (*preview)(tui_app *app, const char *text));

/* `hint` lists the answers, as in "s save|d discard". Returns the letter chosen, or 0. */
int tui_ask_letter(tui_app *app, const char *question, const char *hint);

/* Returns the index chosen, or -1. A letter jumps to the next choice that begins with it. */
int tui_choose(tui_app *app, const char *question, const lw_strings *choices, size_t initial);

/* Asks for a file, and has `write` fill it, or saves the SVG in `chart` if it is named .svg. One
 * may be NULL.
 */
void tui_export(tui_app *app, const char *suggestion, const char *chart,
                bool (*write)(tui_app *app, tui_screen *screen, lw_writer *writer));

#endif
