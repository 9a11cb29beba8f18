/* A stack of screens, each a table of callbacks and a key map. */
#ifndef TUI_APP_H
#define TUI_APP_H

#include "app/catalogue/undo.h"
#include "output/page.h"
#include "tui/terminal.h"

typedef struct tui_app tui_app;
typedef struct tui_screen tui_screen;

typedef struct {
    int top, left, rows, columns;
} tui_area;

/* The key bar and the help are made from these. */
typedef struct {
    int keys[2];      /* the second may be 0 */
    const char *name; /* in the key bar, while there is room; NULL keeps it out */
    const char *help;
    void (*act)(tui_app *app, tui_screen *screen);
    /* For an action that serves several keys: the screen that this one opens on a scenario. */
    void (*open)(tui_app *app, const char *reference);
} tui_binding;

typedef struct {
    const tui_binding *bindings;
    size_t count;
} tui_key_map;

#define TUI_KEY_MAP(bindings)                                                                      \
    {                                                                                              \
        bindings, LW_COUNT(bindings)                                                               \
    }

/* clang-format off */
#define TUI_MOVING_BINDINGS(move)                                                                   \
    {{TUI_DOWN, 'j'}, NULL, "Down", .act = (move)},                                                  \
    {{TUI_UP, 'k'}, NULL, "Up", .act = (move)},                                                      \
    {{TUI_PAGE_DOWN, TUI_PAGE_UP}, NULL, "A page down or up", .act = (move)},                        \
    {{TUI_HOME, 'g'}, NULL, "To the top", .act = (move)},                                            \
    {{TUI_END, 'G'}, NULL, "To the end", .act = (move)}
/* clang-format on */

typedef struct {
    const char *name;
    const char *about; /* opens its help */
    tui_key_map keys;
    const tui_key_map *inherited; /* its widget's; may be NULL */
    void (*draw)(tui_app *app, tui_screen *screen, tui_area area);

    /* The rest may be NULL. */

    /* Called when it comes to the top, as the database may have changed. */
    void (*reload)(tui_app *app, tui_screen *screen);
    /* Sees each event before the key map does. True if it took it. */
    bool (*intercept)(tui_app *app, tui_screen *screen, tui_event event);
    /* False to stay. */
    bool (*may_close)(tui_app *app, tui_screen *screen);
    /* Frees what the screen holds, but not the screen. */
    void (*close)(tui_app *app, tui_screen *screen);
} tui_class;

/* Each screen's own struct begins with this. */
struct tui_screen {
    const tui_class *class;
    tui_screen *below;
    char title[LW_MESSAGE_SIZE];
    const char *hint; /* replaces the key bar while set */
    bool is_narrowed; /* by a filter, so that q does not quit */
};

struct tui_app {
    tui_terminal terminal;
    lw_store *store;
    lw_work_options work_options;
    lw_undo_log undo;
    lw_error error; /* for any call; tui_check shows it */
    tui_screen *top;
    int key;                    /* the one being handled, so that one action can serve several */
    const tui_binding *binding; /* that key's */
    const tui_key_map *global_keys; /* which work on every screen */
    char message[2 * LW_MESSAGE_SIZE];
    bool is_error;
    int cursor_row, cursor_column; /* a screen sets these while drawing, to show the cursor */
    double progress_time;
    bool is_cancelled;
    tui_event typed_ahead[64]; /* during long work */
    size_t typed_ahead_count;
};

/* Allocates a zeroed screen of `size` bytes. */
void *tui_new_screen(size_t size, const tui_class *class, const char *title_format, ...)
    LW_PRINTF(3, 4);
void tui_push(tui_app *app, tui_screen *screen);
/* Closes the top screen without asking it. */
void tui_pop(tui_app *app);
void tui_reload(tui_app *app);
/* Asks it first; false if it stays. */
bool tui_close_top(tui_app *app);

/* Shows a message until the next key. */
void tui_say(tui_app *app, const char *format, ...) LW_PRINTF(2, 3);
/* Shows app->error unless `ok`, and returns `ok`. */
bool tui_check(tui_app *app, bool ok);

#endif
