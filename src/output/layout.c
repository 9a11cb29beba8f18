#include "output/layout.h"

#include "output/grid.h"
#include "output/plot.h"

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
