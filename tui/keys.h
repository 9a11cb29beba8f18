/* Keys, as the screens see them. */
#ifndef TUI_KEYS_H
#define TUI_KEYS_H

#include "base/number.h"

/* A key is a Unicode character, a control code, or one of these. */
enum {
    TUI_TAB = '\t',
    TUI_ENTER = '\n',
    TUI_ESCAPE = 27,
    TUI_UP = 0x110000,
    TUI_DOWN,
    TUI_LEFT,
    TUI_RIGHT,
    TUI_HOME,
    TUI_END,
    TUI_PAGE_UP,
    TUI_PAGE_DOWN,
    TUI_BACK_TAB,
    TUI_BACKSPACE,
    TUI_DELETE,
    TUI_PASTE,   /* the event's text was pasted */
    TUI_REDRAW,  /* the terminal was resized or resumed */
    TUI_NOTHING, /* no key is waiting */
    TUI_GONE     /* the terminal hung up, or a signal says to stop */
};

#define TUI_CONTROL(letter) ((letter) - 'A' + 1)

typedef struct {
    int key;
    const char *text; /* of a paste; valid until the next event */
} tui_event;

static inline bool tui_is_character(int key)
{
    return key >= ' ' && key < TUI_UP;
}

lw_word tui_key_name(int key);

/* How far down a moving key goes, among `total` rows of which `page` are in view. */
long tui_distance(int key, long page, long total);

#endif
