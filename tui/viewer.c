#include "tui/viewer.h"

#include "base/unicode.h"
#include "output/layout.h"
#include "tui/dialog.h"
#include "tui/frame.h"

#include <stdlib.h>

enum {
    CHART_FURNITURE = 7,
    TALLEST_CHART = 30,
    SHIFT_STEP = 16
};

void tui_viewer_start(tui_viewer *viewer, const char *tabs, tui_builder *build,
                      const char *file_name)
{
    viewer->tabs = lw_split(tabs, "|");
    viewer->build = build;
    viewer->file_name = file_name;
}

const lw_report *tui_viewer_tab_report(tui_app *app, tui_viewer *viewer, size_t tab)
{
    const size_t shown = viewer->tab;
    viewer->tab = tab;
    if (!viewer->is_built[tab] && !viewer->build(app, viewer, &viewer->reports[tab]))
        viewer->failures[tab] = lw_copy(app->error.message);
    viewer->is_built[tab] = true;
    viewer->tab = shown;
    return &viewer->reports[tab];
}

static const lw_report *shown_report(tui_app *app, tui_viewer *viewer)
{
    return tui_viewer_tab_report(app, viewer, viewer->tab);
}

void tui_viewer_forget(tui_viewer *viewer)
{
    for (size_t tab = 0; tab < TUI_MAX_TABS; tab++) {
        lw_report_free(&viewer->reports[tab]);
        lw_replace(&viewer->failures[tab], NULL);
        viewer->is_built[tab] = false;
    }
    viewer->is_laid_out = false;
}

/* A few warnings go first, where they cannot be missed; a long list goes last. */
static void lay_out(tui_app *app, tui_viewer *viewer)
{
    enum {
        FEW = 3
    };
    const lw_report *report = shown_report(app, viewer);
    const lw_strings *warnings = &report->warnings;
    lw_page *page = &viewer->page;
    lw_page_clear(page);
    if (viewer->failures[viewer->tab])
        lw_page_wrap(page, LW_ROLE_WARNING, "Error: ", viewer->failures[viewer->tab]);
    for (size_t i = 0; i < report->errors.count && i < FEW; i++)
        lw_page_wrap(page, LW_ROLE_WARNING, "  ", report->errors.items[i]);
    for (size_t i = 0; warnings->count <= FEW && i < warnings->count; i++)
        lw_page_wrap(page, LW_ROLE_WARNING, "Warning: ", warnings->items[i]);
    if (warnings->count > FEW)
        lw_page_wrap(page, LW_ROLE_WARNING, "", "There are warnings at the end.");
    if (page->count > 0)
        lw_page_add(page, LW_ROLE_PLAIN, "");
    lw_page_add_report(page, report);
    if (warnings->count > FEW)
        lw_page_add(page, LW_ROLE_PLAIN, "");
    for (size_t i = 0; warnings->count > FEW && i < warnings->count; i++)
        lw_page_wrap(page, LW_ROLE_PLAIN, "Warning: ", warnings->items[i]);
    viewer->is_laid_out = true;
}

static void draw_tabs(const tui_app *app, const tui_viewer *viewer, int row)
{
    int column = 1;
    for (size_t tab = 0; tab < viewer->tabs.count; tab++) {
        char label[64];
        lw_format(label, sizeof label, tab == viewer->tab ? "[%zu %s]" : " %zu %s ", tab + 1,
                  viewer->tabs.items[tab]);
        column += 1 + tui_put(&app->terminal, row, column, app->terminal.columns,
                              tab == viewer->tab ? TUI_HEADING : TUI_PLAIN, label);
    }
}

void tui_viewer_draw(tui_app *app, tui_screen *screen, tui_area area)
{
    tui_viewer *viewer = (tui_viewer *)screen;
    lw_page *page = &viewer->page;
    const int above = viewer->tabs.count > 0 ? 2 : 1;
    const tui_area text = {area.top + above, 1, area.rows - above, area.columns - 2};
    const int chart_height =
        text.rows - CHART_FURNITURE < TALLEST_CHART ? text.rows - CHART_FURNITURE : TALLEST_CHART;
    if (!viewer->is_laid_out || page->width != text.columns || page->chart_height != chart_height) {
        page->width = text.columns;
        page->chart_height = chart_height;
        page->is_unicode = app->terminal.has_braille;
        lay_out(app, viewer);
    }
    viewer->rows = text.rows;
    const size_t last_first = page->count > (size_t)text.rows ? page->count - (size_t)text.rows : 0;
    if (viewer->first > last_first)
        viewer->first = last_first;
    draw_tabs(app, viewer, area.top);
    tui_draw_page(app, page, viewer->first, viewer->shift, text);
    char place[64];
    lw_format(place, sizeof place, "%s%zu-%zu of %zu",
              viewer->first < last_first ? "more below: " : "", viewer->first + 1,
              viewer->first + (size_t)text.rows, page->count);
    if (last_first > 0)
        tui_put(&app->terminal, area.top + area.rows, area.columns - 1 - lw_width(place),
                area.columns, TUI_FAINT, place);
}

static void scroll(tui_app *app, tui_screen *screen)
{
    tui_viewer *viewer = (tui_viewer *)screen;
    const long wanted =
        (long)viewer->first + tui_distance(app->key, viewer->rows, (long)viewer->page.count);
    viewer->first = wanted < 0 ? 0 : (size_t)wanted;
}

static void shift_sideways(tui_app *app, tui_screen *screen)
{
    tui_viewer *viewer = (tui_viewer *)screen;
    int widest = 0;
    for (size_t i = viewer->first;
         i < viewer->page.count && i < viewer->first + (size_t)viewer->rows; i++)
        widest = lw_width(viewer->page.lines[i].text) > widest
                     ? lw_width(viewer->page.lines[i].text)
                     : widest;
    if (app->key == '<' && viewer->shift > 0)
        viewer->shift -= SHIFT_STEP;
    if (app->key == '>' && viewer->shift + viewer->page.width < widest)
        viewer->shift += SHIFT_STEP;
}

void tui_viewer_switch_tab(tui_app *app, tui_screen *screen)
{
    tui_viewer *viewer = (tui_viewer *)screen;
    const size_t count = viewer->tabs.count;
    const bool is_number = app->key >= '1' && app->key <= '9';
    if (count == 0 || (is_number && (size_t)(app->key - '1') >= count))
        return;
    viewer->tab =
        is_number ? (size_t)(app->key - '1')
                  : (viewer->tab + (app->key == TUI_TAB || app->key == TUI_RIGHT ? 1 : count - 1)) %
                        count;
    viewer->is_laid_out = false;
    viewer->first = 0;
    viewer->shift = 0;
}

static bool write_data(tui_app *app, tui_screen *screen, lw_writer *writer)
{
    return lw_write_report(writer, shown_report(app, (tui_viewer *)screen), &app->error);
}

static void export_data(tui_app *app, tui_screen *screen)
{
    tui_viewer *viewer = (tui_viewer *)screen;
    const lw_report *report = shown_report(app, viewer);
    char *chart = lw_report_svg(report);
    if (viewer->write || report->data || chart)
        tui_export(app, viewer->file_name, chart,
                   viewer->write  ? viewer->write
                   : report->data ? write_data
                                  : NULL);
    else
        tui_say(app, "There is no table or chart here to export.");
    free(chart);
}

static const tui_binding bindings[] = {
    {{'x'}, "export", "Export the table, or the chart as SVG", .act = export_data},
    {{TUI_TAB, TUI_RIGHT},
     NULL,
     "Next tab; a tab's number goes straight to it",
     .act = tui_viewer_switch_tab},
    {{TUI_BACK_TAB, TUI_LEFT}, NULL, "Previous tab", .act = tui_viewer_switch_tab},
    {{'1', '2'}, NULL, NULL, .act = tui_viewer_switch_tab},
    {{'3', '4'}, NULL, NULL, .act = tui_viewer_switch_tab},
    {{'5', '6'}, NULL, NULL, .act = tui_viewer_switch_tab},
    {{'<', '>'}, NULL, "Shift a wide table sideways", .act = shift_sideways},
    TUI_MOVING_BINDINGS(scroll),
};
const tui_key_map tui_viewer_keys = TUI_KEY_MAP(bindings);

void tui_viewer_close(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_viewer_forget((tui_viewer *)screen);
    lw_page_clear(&((tui_viewer *)screen)->page);
    lw_strings_free(&((tui_viewer *)screen)->tabs);
}
