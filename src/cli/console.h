/* What goes to standard error: messages and progress. Also Ctrl-C. */
#ifndef LW_CLI_CONSOLE_H
#define LW_CLI_CONSOLE_H

#include "base/work.h"

typedef struct {
    const size_t *rows_written; /* to standard output */
    bool shows_progress;        /* standard error is a terminal */
    bool has_bar;               /* a progress line is on the screen */
    double last_drawn;          /* seconds */
} lw_console;

void lw_console_start(lw_console *console, const size_t *rows_written);

/* Prints "lotwise: PREFIXmessage", with control characters spelled out. */
void lw_console_say(lw_console *console, const char *prefix, const char *message);
void lw_console_clear(lw_console *console);

/* For lw_work_options.proceed, with the console as its context. */
bool lw_console_proceed(void *console, const char *task, double share);

/* From now on, Ctrl-C or a kill makes long work stop and tidy up, rather than end the process. */
void lw_defer_interrupts(void);
/* Ends the process by the deferred signal, if one came. */
void lw_raise_deferred_interrupt(void);

/* The width of the terminal on a descriptor; 0 if it is not one. */
int lw_terminal_width(int descriptor);

#endif
