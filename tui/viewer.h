/* A screen that shows reports, one to a tab. Each is built when its tab is first drawn. */
#ifndef TUI_VIEWER_H
#define TUI_VIEWER_H

#include "output/writer.h"
#include "tui/app.h"

enum {
    TUI_MAX_TABS = 6
};

typedef struct tui_viewer tui_viewer;

/* Fills the report of viewer->tab. On failure the viewer shows app->error above what there is. */
typedef bool tui_builder(tui_app *app, tui_viewer *viewer, lw_report *report);

/* For viewer->first: as far down as there is. */
#define TUI_LAST_LINE ((size_t)1 << 30)

struct tui_viewer {
    tui_screen screen;
    lw_strings tabs;
    tui_builder *build;
    const char *file_name; /* suggested for an export */
    /* Writes the export; NULL for the report's own data. */
    bool (*write)(tui_app *app, tui_screen *screen, lw_writer *writer);

    size_t tab;
    lw_report reports[TUI_MAX_TABS];
    char *failures[TUI_MAX_TABS];
    bool is_built[TUI_MAX_TABS];
    lw_page page;
    bool is_laid_out;
    size_t first;
    int shift, rows;
};

extern const tui_key_map tui_viewer_keys;

/* `tabs` has the titles with bars between, or is NULL for a single report. */
void tui_viewer_start(tui_viewer *viewer, const char *tabs, tui_builder *build,
                      const char *file_name);
/* A tab's report, built if need be. */
const lw_report *tui_viewer_tab_report(tui_app *app, tui_viewer *viewer, size_t tab);
/* Drops every report, so that they are built again. */
void tui_viewer_forget(tui_viewer *viewer);

/* For a class's table. */
void tui_viewer_draw(tui_app *app, tui_screen *screen, tui_area area);
void tui_viewer_switch_tab(tui_app *app, tui_screen *screen);
void tui_viewer_close(tui_app *app, tui_screen *screen);

#endif
