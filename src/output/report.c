#include "output/report.h"

#include "base/memory.h"
#include "output/chart_svg.h"

#include <stdlib.h>

void lw_report_say(lw_report *report, lw_block_kind kind, const char *format, ...)
{
    lw_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    lw_text_vprintf(&text, format, arguments);
    va_end(arguments);
    *LW_APPEND(report->blocks, report->block_count) =
        (lw_block){.kind = kind, .text = lw_text_take(&text)};
}

void lw_report_bullets(lw_report *report, const char *lines)
{
    lw_strings list = lw_split(lines, "\n");
    for (size_t i = 0; i < list.count; i++)
        lw_report_say(report, LW_BULLET, "%s", list.items[i]);
    lw_strings_free(&list);
}

void lw_report_warn(lw_report *report, const char *lines)
{
    lw_strings list = lw_split(lines, "\n");
    for (size_t i = 0; i < list.count; i++)
        lw_strings_add_once(&report->warnings, list.items[i]);
    lw_strings_free(&list);
}

void lw_report_caution(lw_report *report, const char *format, ...)
{
    char line[4 * LW_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(line, sizeof line, format, arguments);
    va_end(arguments);
    lw_report_warn(report, line);
}

lw_table *lw_report_table(lw_report *report, const char *key, const lw_column *columns,
                          size_t count)
{
    lw_table *table = lw_allocate(1, sizeof *table);
    lw_table_add_columns(table, columns, count);
    *LW_APPEND(report->blocks, report->block_count) =
        (lw_block){.kind = LW_TABLE, .table = table, .key = key};
    return table;
}

const char *lw_report_text(const lw_report *report, lw_block_kind kind)
{
    for (size_t i = 0; i < report->block_count; i++)
        if (report->blocks[i].kind == kind)
            return report->blocks[i].text;
    return "";
}

const lw_table *lw_report_find(const lw_report *report, const char *key)
{
    for (size_t i = 0; i < report->block_count; i++)
        if (lw_equal(report->blocks[i].key, key))
            return report->blocks[i].table;
    return NULL;
}

void lw_report_drop_empty_sections(lw_report *report)
{
    size_t kept = 0;
    for (size_t i = 0; i < report->block_count; i++) {
        const lw_block *block = &report->blocks[i];
        if (block->kind == LW_HEADING && i + 1 < report->block_count && block[1].table &&
            block[1].table->cell_count == 0)
            free(block->text);
        else
            report->blocks[kept++] = *block;
    }
    report->block_count = kept;
}

void lw_report_chart(lw_report *report, lw_chart chart)
{
    lw_chart *kept = lw_allocate(1, sizeof *kept);
    *kept = chart;
    *LW_APPEND(report->blocks, report->block_count) = (lw_block){.kind = LW_CHART, .chart = kept};
}

void lw_report_picture(lw_report *report, char *svg)
{
    free(report->svg);
    report->svg = svg;
}

char *lw_report_svg(const lw_report *report)
{
    for (size_t i = 0; !report->svg && i < report->block_count; i++)
        if (report->blocks[i].chart)
            return lw_chart_svg(report->blocks[i].chart);
    return lw_copy(report->svg);
}

void lw_report_free(lw_report *report)
{
    for (size_t i = 0; i < report->block_count; i++) {
        lw_block *block = &report->blocks[i];
        if (block->table)
            lw_table_free(block->table);
        if (block->chart)
            lw_chart_free(block->chart);
        free(block->table);
        free(block->chart);
        free(block->text);
    }
    free(report->blocks);
    lw_strings_free(&report->warnings);
    lw_strings_free(&report->errors);
    free(report->svg);
    *report = (lw_report){0};
}

enum {
    ITEM_WARNINGS = 40
};

void lw_report_item_warnings(lw_report *report, const char *name, const char *lines, long *count)
{
    lw_strings list = lw_split(lines, "\n");
    for (size_t i = 0; i < list.count; i++)
        if (++*count <= ITEM_WARNINGS)
            *LW_APPEND(report->warnings.items, report->warnings.count) =
                lw_printf("%s: %s", name, list.items[i]);
    lw_strings_free(&list);
}

void lw_report_more_warnings(lw_report *report, long count)
{
    if (count > ITEM_WARNINGS)
        lw_report_caution(report, "there are %ld more warnings, which the CSV form lists",
                          count - ITEM_WARNINGS);
}
