#include "tui/terminal.h"

#include "base/memory.h"
#include "base/unicode.h"

#include <curses.h>
#include <langinfo.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <term.h>
#include <unistd.h>

#undef columns /* term.h makes a macro of every capability's name */
#include <string.h>
#include <termios.h>
#include <wchar.h>

#define START_PASTE_MARKS "\033[?2004h"
#define STOP_PASTE_MARKS "\033[?2004l"

static void send(const char *sequence)
{
    fputs(sequence, stdout);
    fflush(stdout);
}

/* Curses is not safe on other threads, so what it takes to give the terminal back is kept ready. */
static struct {
    struct termios settings;
    char codes[256];
} way_out;

static void leave_at_once(void)
{
    if (write(STDOUT_FILENO, way_out.codes, strlen(way_out.codes)) >= 0)
        tcsetattr(STDIN_FILENO, TCSANOW, &way_out.settings);
}

static void prepare_way_out(void)
{
    lw_format(way_out.codes, sizeof way_out.codes, STOP_PASTE_MARKS "%s%s%s%s",
              lw_or(exit_attribute_mode, ""), lw_or(keypad_local, ""), lw_or(cursor_normal, ""),
              lw_or(exit_ca_mode, "\r\n"));
    lw_on_out_of_memory(leave_at_once);
}

/* Asked first, because newterm leaks when it fails. */
static bool is_known(const char *name)
{
    int status = 0;
    if (setupterm(name, STDOUT_FILENO, &status) != OK)
        return false;
    del_curterm(cur_term);
    return true;
}

/* A server often lacks the entry for a newer terminal, and those all understand xterm's codes. */
static SCREEN *start_screen(void)
{
    const char *const names[] = {lw_or(getenv("TERM"), "xterm"), "xterm-256color", "xterm",
                                 "vt100"};
    SCREEN *screen = NULL;
    for (size_t i = 0; !screen && i < LW_COUNT(names); i++)
        screen = is_known(names[i]) ? newterm(names[i], stdout, stdin) : NULL;
    return screen;
}

static void choose_attributes(tui_terminal *terminal)
{
    static const struct {
        attr_t attribute;
        short colour;
    } looks[TUI_ROLE_COUNT] = {
        [TUI_PLAIN] = {A_NORMAL, -1},
        [TUI_STRONG] = {A_BOLD, -1},
        [TUI_HEADING] = {A_BOLD, COLOR_CYAN},
        [TUI_TITLES] = {A_BOLD, -1},
        [TUI_WARNING] = {A_BOLD, COLOR_MAGENTA},
        [TUI_FAINT] = {A_DIM, -1},
        [TUI_ERROR] = {A_BOLD, COLOR_RED},
        [TUI_SELECTED] = {A_REVERSE, -1},
        [TUI_KEY] = {A_BOLD, COLOR_CYAN},
    };
    const bool has_colour = lw_is_empty(getenv("NO_COLOR")) && has_colors() &&
                            start_color() == OK && use_default_colors() == OK;
    for (int role = 0; role < TUI_ROLE_COUNT; role++) {
        terminal->attributes[role] = looks[role].attribute;
        if (has_colour && looks[role].colour >= 0 &&
            init_pair((short)role, looks[role].colour, -1) == OK)
            terminal->attributes[role] |= COLOR_PAIR((unsigned)role);
    }
}

bool tui_terminal_open(tui_terminal *terminal, lw_error *error)
{
    *terminal = (tui_terminal){0};
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO) || lw_equal(getenv("TERM"), "dumb"))
        return LW_FAIL(error, LW_USAGE,
                       "the interface needs a terminal (over SSH, use ssh -t); without one, give a "
                       "command. 'lotwise --help' lists them");

    tcgetattr(STDIN_FILENO, &way_out.settings);
    terminal->screen = start_screen();
    if (!terminal->screen)
        return LW_FAIL(error, LW_FAILURE,
                       "no terminal description was found; install ncurses-base, or use the "
                       "commands in 'lotwise --help'");
    prepare_way_out();
    raw();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    idlok(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(40);

    choose_attributes(terminal);
    send(START_PASTE_MARKS);
    terminal->is_unicode = lw_equal(nl_langinfo(CODESET), "UTF-8");
    terminal->has_braille =
        terminal->is_unicode && !lw_equal(termname(), "linux") && !lw_starts_with(termname(), "vt");
    getmaxyx(stdscr, terminal->rows, terminal->columns);
    return true;
}

void tui_terminal_close(tui_terminal *terminal)
{
    lw_on_out_of_memory(NULL);
    send(STOP_PASTE_MARKS);
    endwin();
    delscreen(terminal->screen);
    clearerr(stdout);
    lw_text_free(&terminal->paste);
}

void tui_terminal_suspend(tui_terminal *terminal)
{
    struct sigaction caught;
    send(STOP_PASTE_MARKS);
    endwin();
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &caught);
    kill(0, SIGTSTP); /* the whole job, in case a script started this */
    sigaction(SIGTSTP, &caught, NULL);
    send(START_PASTE_MARKS);
    refresh();
    tui_terminal_resize(terminal);
}

void tui_terminal_resize(tui_terminal *terminal)
{
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    getmaxyx(stdscr, terminal->rows, terminal->columns);
    tui_repaint();
}

void tui_erase(void)
{
    erase();
}

/* A character that the terminal cannot show becomes a question mark. */
static void add_showable(const tui_terminal *terminal, const char *text, lw_text *shown)
{
    lw_text printable = {0};
    lw_text_add_printable(&printable, text);
    for (const char *at = lw_text_string(&printable); *at;) {
        const uint32_t character = lw_utf8_next(&at);
        lw_utf8_add(shown,
                    character < 0x80 || (terminal->is_unicode && wcwidth((wchar_t)character) >= 0)
                        ? character
                        : '?');
    }
    lw_text_free(&printable);
}

int tui_put(const tui_terminal *terminal, int row, int column, int width, tui_role role,
            const char *text)
{
    if (width > terminal->columns - column)
        width = terminal->columns - column;
    if (row < 0 || row >= terminal->rows || column < 0 || width <= 0)
        return 0;
    lw_text shown = {0};
    add_showable(terminal, text, &shown);
    if (lw_width(lw_text_string(&shown)) > width) {
        lw_text_truncate(&shown, lw_length_fitting(shown.bytes, width - 1));
        lw_text_add_char(&shown, '~');
    }
    attrset((int)terminal->attributes[role]);
    mvaddstr(row, column, lw_text_string(&shown));
    attrset(A_NORMAL);
    const int written = lw_width(lw_text_string(&shown));
    lw_text_free(&shown);
    return written;
}

void tui_fill(const tui_terminal *terminal, int row, int column, int width, tui_role role,
              const char *text)
{
    for (int done = tui_put(terminal, row, column, width, role, text); done < width; done++)
        tui_put(terminal, row, column + done, 1, role, " ");
}

void tui_rule(const tui_terminal *terminal, int row, const char *label)
{
    for (int column = 0; column < terminal->columns; column++)
        tui_put(terminal, row, column, 1, TUI_FAINT, terminal->has_braille ? "\u2500" : "-");
    if (!*label)
        return;
    tui_put(terminal, row, 1, 1, TUI_PLAIN, " ");
    const int width = tui_put(terminal, row, 2, terminal->columns - 4, TUI_HEADING, label);
    tui_put(terminal, row, 2 + width, 1, TUI_PLAIN, " ");
}

void tui_flush(int cursor_row, int cursor_column)
{
    curs_set(cursor_row >= 0);
    move(cursor_row >= 0 ? cursor_row : LINES - 1, cursor_row >= 0 ? cursor_column : 0);
    refresh();
}

void tui_repaint(void)
{
    clearok(curscr, TRUE);
}
