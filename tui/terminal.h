/* The terminal: setting it up, drawing on it,  and always putting it back. */
#ifndef TUI_TERMINAL_H
#define TUI_TERMINAL_H

#include "base/error.h"
#include "base/text.h"
#include "tui/keys.h"

/* Colours go by role, and each role also reads without colour. */
typedef enum {
    TUI_PLAIN,
    TUI_STRONG,
    TUI_HEADING,
    TUI_TITLES,
    TUI_WARNING,
    TUI_FAINT,
    TUI_ERROR,
    TUI_SELECTED,
    TUI_KEY,
    TUI_ROLE_COUNT
} tui_role;

typedef struct {
    void *screen;
    int rows, columns;
    bool is_unicode; /* text may be */
    bool has_braille;
    unsigned long attributes[TUI_ROLE_COUNT];
    int stop_signal; /* what ended the session; SIGHUP if the terminal went away */
    lw_text paste;
} tui_terminal;

bool tui_terminal_open(tui_terminal *terminal, lw_error *error);
void tui_terminal_close(tui_terminal *terminal);
/* Gives the terminal back and stops, until the shell resumes the process. */
void tui_terminal_suspend(tui_terminal *terminal);
void tui_terminal_resize(tui_terminal *terminal);

void tui_erase(void);
/* Writes at most `width` cells, with control characters spelled out. Returns the cells written. */
int tui_put(const tui_terminal *terminal, int row, int column, int width, tui_role role,
            const char *text);
/* The same, padded with spaces to the whole width. */
void tui_fill(const tui_terminal *terminal, int row, int column, int width, tui_role role,
              const char *text);
/* A line across the screen, with a label in it. */
void tui_rule(const tui_terminal *terminal, int row, const char *label);
/* Sends what changed. A negative row hides the cursor. */
void tui_flush(int cursor_row, int cursor_column);
void tui_repaint(void);

#endif
