/* The terminal interface. */
#ifndef TUI_TUI_H
#define TUI_TUI_H

#include "base/error.h"

/* Runs until the user quits. `database` is as for lw_store_open. If a signal ends it, the terminal
 * is restored and the process then ends by that signal. */
bool lw_tui_run(const char *database, lw_error *error);

#endif
