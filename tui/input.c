#include "tui/input.h"

#include "base/unicode.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

enum {
    PASTE_START = 0x7F00,
    PASTE_END,
    LONGEST_PASTE = 4096,
    SEQUENCE_MILLISECONDS = 500,
    MOST_EMPTY_READS = 50
};

/* A handler may only write; through this pipe a signal wakes poll, with no race. */
static int signal_pipe[2] = {-1, -1};

static void forward_signal(int number)
{
    const int saved = errno;
    const char byte = (char)number;
    const ssize_t written = write(signal_pipe[1], &byte, 1);
    (void)written; /* a full pipe has signals enough */
    errno = saved;
}

void tui_catch_signals(void)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
    if (pipe(signal_pipe) != 0)
        return;
    for (int end = 0; end < 2; end++)
        fcntl(signal_pipe[end], F_SETFL, O_NONBLOCK);
    for (size_t i = 0; i < LW_COUNT(signals); i++)
        sigaction(signals[i],
                  &(struct sigaction){.sa_handler = forward_signal, .sa_flags = SA_RESTART}, NULL);
}

/* Terminals often send these whatever their description says. */
void tui_define_keys(void)
{
    static const struct {
        const char *sequence;
        int code;
    } keys[] = {
        {"\033[200~", PASTE_START}, {"\033[201~", PASTE_END}, {"\033[A", KEY_UP},
        {"\033[B", KEY_DOWN},       {"\033[C", KEY_RIGHT},    {"\033[D", KEY_LEFT},
        {"\033[H", KEY_HOME},       {"\033[F", KEY_END},      {"\033[1~", KEY_HOME},
        {"\033[4~", KEY_END},       {"\033[3~", KEY_DC},      {"\033[5~", KEY_PPAGE},
        {"\033[6~", KEY_NPAGE},     {"\033[Z", KEY_BTAB},
    };
    for (size_t i = 0; i < LW_COUNT(keys); i++)
        define_key(keys[i].sequence, keys[i].code);
}

static int read_following(int milliseconds)
{
    timeout(milliseconds);
    const int code = getch();
    nodelay(stdscr, TRUE);
    return code;
}

static void read_paste(tui_terminal *terminal)
{
    lw_text_truncate(&terminal->paste, 0);
    for (int code = 0; (code = read_following(SEQUENCE_MILLISECONDS)) != ERR && code != PASTE_END;)
        if (code > 0 && code < 0x100 && terminal->paste.length < LONGEST_PASTE)
            lw_text_add_char(&terminal->paste, (char)(code < ' ' ? ' ' : code));
}

/* UTF-8 is decoded here, so that it works in the C locale too. */
static int read_character(int first)
{
    char bytes[5] = {(char)first};
    for (int i = 1; i < 2 + (first >= 0xE0) + (first >= 0xF0); i++) {
        const int code = read_following(SEQUENCE_MILLISECONDS / 10);
        bytes[i] = (char)(code > 0 && code < 0x100 ? code : 0);
    }
    const char *at = bytes;
    const uint32_t character = lw_utf8_next(&at);
    return character == LW_REPLACEMENT_CHARACTER || lw_is_control(character) ? TUI_REDRAW
                                                                             : (int)character;
}

/* The rest of an unknown key's sequence must not be taken as keys. */
static int read_escape(void)
{
    int code = getch();
    if (code != '[') {
        if (code != ERR)
            ungetch(code);
        return TUI_ESCAPE;
    }
    do
        code = getch();
    while (code >= ' ' && code < '@');
    return TUI_REDRAW;
}

static int translate(tui_terminal *terminal, int code)
{
    static const int keys[][2] = {
        {KEY_UP, TUI_UP},         {KEY_DOWN, TUI_DOWN},           {KEY_LEFT, TUI_LEFT},
        {KEY_RIGHT, TUI_RIGHT},   {KEY_HOME, TUI_HOME},           {KEY_END, TUI_END},
        {KEY_PPAGE, TUI_PAGE_UP}, {KEY_NPAGE, TUI_PAGE_DOWN},     {KEY_BTAB, TUI_BACK_TAB},
        {KEY_DC, TUI_DELETE},     {KEY_BACKSPACE, TUI_BACKSPACE}, {8, TUI_BACKSPACE},
        {127, TUI_BACKSPACE},     {KEY_ENTER, TUI_ENTER},         {'\r', TUI_ENTER},
    };
    for (size_t i = 0; i < LW_COUNT(keys); i++)
        if (keys[i][0] == code)
            return keys[i][1];
    switch (code) {
    case PASTE_START:
        read_paste(terminal);
        return TUI_PASTE;
    case TUI_ESCAPE:
        return read_escape();
    case TUI_CONTROL('Z'):
        tui_terminal_suspend(terminal);
        return TUI_REDRAW;
    case TUI_CONTROL('L'):
        tui_repaint();
        return TUI_REDRAW;
    default:
        return code > 0 && code < 0x80        ? code
               : code >= 0xC2 && code < 0x100 ? read_character(code)
                                              : TUI_REDRAW;
    }
}

static bool take_signal(tui_terminal *terminal)
{
    char number = 0;
    if (read(signal_pipe[0], &number, 1) != 1)
        return false;
    if (number == SIGWINCH)
        tui_terminal_resize(terminal);
    else if (number == SIGTSTP)
        tui_terminal_suspend(terminal);
    else
        terminal->stop_signal = (unsigned char)number;
    return true;
}

tui_event tui_read(tui_terminal *terminal, bool waits)
{
    /* After a hangup a terminal may be forever readable and yet give nothing. */
    for (int empty_reads = 0; !terminal->stop_signal;) {
        if (take_signal(terminal))
            return (tui_event){.key = terminal->stop_signal ? TUI_GONE : TUI_REDRAW};
        const int code = getch();
        if (code != ERR) {
            const int key = translate(terminal, code);
            return (tui_event){key, lw_text_string(&terminal->paste)};
        }
        struct pollfd sources[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                                   {.fd = signal_pipe[0], .events = POLLIN}};
        if (poll(sources, LW_COUNT(sources), waits ? -1 : 0) == 0)
            return (tui_event){.key = TUI_NOTHING};
        empty_reads += sources[0].revents != 0;
        if (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL) || empty_reads > MOST_EMPTY_READS)
            terminal->stop_signal = SIGHUP;
    }
    return (tui_event){.key = TUI_GONE};
}
