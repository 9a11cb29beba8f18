#include "cli/console.h"

#include "base/unicode.h"

#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define REDRAW_SECONDS 0.25

static volatile sig_atomic_t deferred_signal;

void lw_console_start(lw_console *console, const size_t *rows_written)
{
    *console = (lw_console){.rows_written = rows_written,
                            .shows_progress = isatty(STDERR_FILENO) == 1,
                            .last_drawn = lw_seconds()};
}

void lw_console_clear(lw_console *console)
{
    if (console->has_bar)
        fprintf(stderr, "\r%44s\r", "");
    console->has_bar = false;
}

void lw_console_say(lw_console *console, const char *prefix, const char *message)
{
    lw_text printable = {0};
    lw_text_add_printable(&printable, message);
    lw_console_clear(console);
    fprintf(stderr, "lotwise: %s%s\n", prefix, lw_text_string(&printable));
    lw_text_free(&printable);
}

bool lw_console_proceed(void *console, const char *task, double share)
{
    lw_console *state = console;
    /* Rows that scroll by on the same terminal are progress enough. */
    if (state->shows_progress && lw_seconds() - state->last_drawn > REDRAW_SECONDS &&
        !(*state->rows_written > 0 && isatty(STDOUT_FILENO))) {
        fprintf(stderr, "\r%-38.38s %3.0f%%\r", task, 100 * share);
        state->has_bar = true;
        state->last_drawn = lw_seconds();
    }
    return deferred_signal == 0;
}

static void defer(int number)
{
    deferred_signal = number;
}

void lw_defer_interrupts(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    /* Without SA_RESTART a blocked read returns, and a second signal ends the process at once. */
    const struct sigaction action = {.sa_handler = defer, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < LW_COUNT(signals); i++) {
        struct sigaction before;
        const bool is_nohup = signals[i] == SIGHUP && sigaction(SIGHUP, NULL, &before) == 0 &&
                              before.sa_handler == SIG_IGN;
        if (!is_nohup)
            sigaction(signals[i], &action, NULL);
    }
}

void lw_raise_deferred_interrupt(void)
{
    if (deferred_signal)
        raise(deferred_signal);
}

int lw_terminal_width(int descriptor)
{
    struct winsize size = {0};
    if (!isatty(descriptor))
        return 0;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}
