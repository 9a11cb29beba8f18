#include "tui/line.h"

#include "base/unicode.h"

#include <stdlib.h>

enum {
    LONGEST_LINE = 4096
};

void tui_line_set(tui_line *line, const char *text)
{
    lw_text_truncate(&line->text, 0);
    lw_text_add(&line->text, lw_or(text, ""));
    line->cursor = line->text.length;
}

static size_t before(const tui_line *line, size_t at)
{
    while (at > 0 && ((unsigned char)line->text.bytes[--at] & 0xC0) == 0x80)
        continue;
    return at;
}

static size_t after(const tui_line *line, size_t at)
{
    while (at < line->text.length && ((unsigned char)line->text.bytes[++at] & 0xC0) == 0x80)
        continue;
    return at;
}

static size_t word_start(const tui_line *line)
{
    size_t at = line->cursor;
    while (at > 0 && line->text.bytes[at - 1] == ' ')
        at--;
    while (at > 0 && line->text.bytes[at - 1] != ' ')
        at--;
    return at;
}

static void splice(tui_line *line, size_t from, size_t to, const char *inserted)
{
    lw_text next = {0};
    lw_text_add_bytes(&next, lw_text_string(&line->text), from);
    lw_text_add_printable(&next, line->text.length < LONGEST_LINE ? inserted : "");
    line->cursor = next.length;
    lw_text_add(&next, lw_text_string(&line->text) + to);
    lw_text_free(&line->text);
    line->text = next;
}

static bool move_cursor(tui_line *line, int key)
{
    if (key == TUI_LEFT || key == TUI_CONTROL('B'))
        line->cursor = before(line, line->cursor);
    else if (key == TUI_RIGHT || key == TUI_CONTROL('F'))
        line->cursor = after(line, line->cursor);
    else if (key == TUI_HOME || key == TUI_CONTROL('A'))
        line->cursor = 0;
    else if (key == TUI_END || key == TUI_CONTROL('E'))
        line->cursor = line->text.length;
    else
        return false;
    return true;
}

bool tui_line_edit(tui_line *line, tui_event event)
{
    const size_t cursor = line->cursor;
    if (tui_is_character(event.key)) {
        lw_text typed = {0};
        lw_utf8_add(&typed, (uint32_t)event.key);
        splice(line, cursor, cursor, typed.bytes);
        lw_text_free(&typed);
    } else if (event.key == TUI_PASTE) {
        char *pasted = lw_trim(lw_copy(event.text));
        splice(line, cursor, cursor, pasted);
        free(pasted);
    } else if (event.key == TUI_BACKSPACE) {
        splice(line, before(line, cursor), cursor, "");
    } else if (event.key == TUI_DELETE || event.key == TUI_CONTROL('D')) {
        splice(line, cursor, after(line, cursor), "");
    } else if (event.key == TUI_CONTROL('W')) {
        splice(line, word_start(line), cursor, "");
    } else if (event.key == TUI_CONTROL('U')) {
        splice(line, 0, cursor, "");
    } else if (event.key == TUI_CONTROL('K')) {
        splice(line, cursor, line->text.length, "");
    } else {
        return move_cursor(line, event.key);
    }
    return true;
}

void tui_line_draw(tui_app *app, const tui_line *line, int row, int column, int width)
{
    lw_text shown = {0};
    char *head = lw_printf("%.*s", (int)line->cursor, lw_text_string(&line->text));
    lw_text_add_printable(&shown, head);
    int offset = lw_width(lw_text_string(&shown));
    lw_text_add_printable(&shown, lw_text_string(&line->text) + line->cursor);
    const char *start = lw_text_string(&shown);
    for (const int total = lw_width(start), first = offset; *start && offset >= width - 1;) {
        lw_utf8_next(&start);
        offset = first - (total - lw_width(start));
    }
    tui_fill(&app->terminal, row, column, width, TUI_STRONG, start);
    app->cursor_row = row;
    app->cursor_column = column + offset;
    lw_text_free(&shown);
    free(head);
}
