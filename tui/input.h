/* Keys, pastes and signals as one stream of events. */
#ifndef TUI_INPUT_H
#define TUI_INPUT_H

#include "tui/terminal.h"

void tui_catch_signals(void);
void tui_define_keys(void);
/* Waiting uses no CPU. */
tui_event tui_read(tui_terminal *terminal, bool waits);

#endif
