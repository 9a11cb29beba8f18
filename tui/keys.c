#include "tui/keys.h"

#include "base/text.h"

lw_word tui_key_name(int key)
{
    static const char *const names[] = {"Up",   "Down", "Left",      "Right",     "Home", "End",
                                        "PgUp", "PgDn", "Shift-Tab", "Backspace", "Del"};
    lw_word word;
    if (key >= TUI_UP && key <= TUI_DELETE)
        lw_copy_into(word.text, sizeof word.text, names[key - TUI_UP]);
    else if (key == TUI_TAB || key == TUI_ENTER || key == TUI_ESCAPE || key == ' ')
        lw_copy_into(word.text, sizeof word.text,
                     key == TUI_TAB     ? "Tab"
                     : key == TUI_ENTER ? "Enter"
                     : key == ' '       ? "Space"
                                        : "Esc");
    else
        lw_format(word.text, sizeof word.text, key < ' ' ? "Ctrl-%c" : "%c",
                  key < ' ' ? key + 'A' - 1 : key);
    return word;
}

long tui_distance(int key, long page, long total)
{
    const bool goes_down =
        key == TUI_DOWN || key == 'j' || key == TUI_PAGE_DOWN || key == TUI_END || key == 'G';
    long distance = 1;
    if (key == TUI_PAGE_DOWN || key == TUI_PAGE_UP)
        distance = page > 1 ? page - 1 : 1;
    else if (key == TUI_HOME || key == 'g' || key == TUI_END || key == 'G')
        distance = total;
    return goes_down ? distance : -distance;
}
