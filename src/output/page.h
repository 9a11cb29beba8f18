/* Lines of text that are safe to send to a terminal. */
#ifndef LW_OUTPUT_PAGE_H
#define LW_OUTPUT_PAGE_H

#include "base/text.h"

typedef enum {
    LW_ROLE_PLAIN,
    LW_ROLE_STRONG,
    LW_ROLE_HEADING,
    LW_ROLE_TITLES,
    LW_ROLE_WARNING
} lw_role;

typedef struct {
    char *text;
    lw_role role;
} lw_line_of_text;

/* Start it with `width` set: the cells available, or 0 to wrap nothing. */
typedef struct {
    int width;
    int chart_height; /* rows; 0 for the usual */
    bool is_unicode;  /* charts may use Braille and blocks */
    lw_line_of_text *lines;
    size_t count;
} lw_page;

/* Adds a line that is already printable. */
void lw_page_add(lw_page *page, lw_role role, const char *text);
/* Wraps any text at spaces. `prefix` starts the first line, and the rest line up after it. */
void lw_page_wrap(lw_page *page, lw_role role, const char *prefix, const char *text);

void lw_page_clear(lw_page *page);

/* The length in bytes of the first line when printable `text` is wrapped to `cells`. */
size_t lw_wrap_point(const char *text, int cells);

#endif
