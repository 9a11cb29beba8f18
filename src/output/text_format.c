/* Text for people: sentences, charts and aligned tables. */
#include "output/formats.h"
#include "output/layout.h"

static void put_page(lw_writer *writer, lw_page *page)
{
    for (size_t i = 0; i < page->count; i++) {
        lw_writer_put(writer, page->lines[i].text);
        lw_writer_put(writer, "\n");
    }
    lw_page_clear(page);
}

static void put_report(lw_writer *writer, const lw_report *report)
{
    lw_page page = {.width = writer->width, .is_unicode = writer->is_unicode};
    lw_page_add_report(&page, report);
    put_page(writer, &page);
}

static void put_rows(lw_writer *writer, const lw_table *table)
{
    lw_page page = {.width = writer->width};
    lw_grid_add_rows(&writer->grid, table, &page);
    put_page(writer, &page);
}

const lw_output_format lw_text_format = {
    .name = "table", .is_for_people = true, .put_report = put_report, .put_rows = put_rows};
