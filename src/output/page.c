#include "output/page.h"

#include "base/memory.h"
#include "base/unicode.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Longer lines of prose are hard to read, however wide the terminal. */
enum {
    LONGEST_PROSE = 110
};

void lw_page_add(lw_page *page, lw_role role, const char *text)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    *LW_APPEND(page->lines, page->count) =
        (lw_line_of_text){lw_allocated(strndup(text, length)), role};
}

size_t lw_wrap_point(const char *text, int cells)
{
    const size_t fitting = lw_length_fitting(text, cells < 2 ? 2 : cells);
    if (text[fitting] == '\0')
        return fitting;
    size_t space = fitting;
    while (space > 0 && text[space] != ' ')
        space--;
    return space > 0 ? space : fitting;
}

void lw_page_wrap(lw_page *page, lw_role role, const char *prefix, const char *text)
{
    const int indent = lw_width(prefix);
    const int width = page->width == 0              ? INT_MAX
                      : page->width < LONGEST_PROSE ? page->width
                                                    : LONGEST_PROSE;
    lw_text printable = {0};
    lw_text line = {0};
    lw_text_add_printable(&printable, text);
    lw_text_add(&line, prefix);
    const char *rest = lw_text_string(&printable);
    do {
        const size_t length = lw_wrap_point(rest, width - indent);
        lw_text_add_bytes(&line, rest, length);
        lw_page_add(page, role, line.bytes);
        rest += length + strspn(rest + length, " ");
        lw_text_truncate(&line, 0);
        lw_text_repeat(&line, " ", indent);
    } while (*rest);
    lw_text_free(&line);
    lw_text_free(&printable);
}

void lw_page_clear(lw_page *page)
{
    for (size_t i = 0; i < page->count; i++)
        free(page->lines[i].text);
    free(page->lines);
    page->lines = NULL;
    page->count = 0;
}
