#include "output/page.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "output/grid.h"
#include "output/plot.h"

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

static void add_block(lw_page *page, const lw_block *block)
{
    static const lw_role roles[] = {[LW_LEAD] = LW_ROLE_STRONG,
                                    [LW_HEADING] = LW_ROLE_HEADING,
                                    [LW_PARAGRAPH] = LW_ROLE_PLAIN,
                                    [LW_BULLET] = LW_ROLE_PLAIN};
    if (block->kind == LW_TABLE) {
        lw_grid grid = {.indent = 2};
        lw_grid_add_rows(&grid, block->table, page);
        lw_grid_free(&grid);
    } else if (block->kind == LW_CHART) {
        lw_plot(page, block->chart);
    } else {
        lw_page_wrap(page, roles[block->kind], block->kind == LW_BULLET ? "  - " : "", block->text);
    }
}

static bool is_visible(const lw_block *block)
{
    for (size_t i = 0; block->table && i < block->table->column_count; i++)
        if (block->table->columns[i].title)
            return block->table->cell_count > 0;
    return !block->table;
}

static bool needs_gap(const lw_block *previous, const lw_block *block)
{
    if (!previous || previous->kind == LW_HEADING)
        return false;
    if (block->kind == LW_BULLET)
        return previous->kind == LW_TABLE;
    return block->kind != LW_PARAGRAPH ||
           (previous->kind != LW_LEAD && previous->kind != LW_PARAGRAPH);
}

void lw_page_add_report(lw_page *page, const lw_report *report)
{
    const lw_block *previous = NULL;
    for (size_t i = 0; i < report->block_count; i++) {
        const lw_block *block = &report->blocks[i];
        if (!is_visible(block))
            continue;
        if (needs_gap(previous, block))
            lw_page_add(page, LW_ROLE_PLAIN, "");
        add_block(page, block);
        previous = block;
    }
}

void lw_page_clear(lw_page *page)
{
    for (size_t i = 0; i < page->count; i++)
        free(page->lines[i].text);
    free(page->lines);
    page->lines = NULL;
    page->count = 0;
}
