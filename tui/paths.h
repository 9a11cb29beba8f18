/* File names as people type them. The caller frees what these return. */
#ifndef TUI_PATHS_H
#define TUI_PATHS_H

#include "base/text.h"

/* A leading ~/ becomes the home folder. */
char *tui_expand_path(const char *typed);

/* Extends `typed` as far as all matching files agree. If there are several, or none, it says so in
 * `candidates`. */
char *tui_complete_path(const char *typed, lw_text *candidates);

#endif
