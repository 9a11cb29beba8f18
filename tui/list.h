/* A screen that lists records. It holds only their ids and reads the rows in view, so its speed
 * does not depend on how many there are. */
#ifndef TUI_LIST_H
#define TUI_LIST_H

#include "app/catalogue/browse.h"
#include "tui/app.h"

/* Add the table's columns and set `read` and `file_name` before pushing it. */
typedef struct {
    tui_screen screen;
    lw_table table;
    lw_row_reader *read;
    void *context;         /* for `read` */
    const char *file_name; /* suggested for an export */
    lw_ids ids;
    lw_ids marks; /* in the order of marking */
    size_t cursor, first;
    int rows;
    lw_grid grid;
    int grid_width;
} tui_list;

extern const tui_key_map tui_list_keys;

/* Takes over the ids. The cursor stays on its record if that is still listed. */
void tui_list_set(tui_list *list, lw_ids ids);

/* 0 if the list is empty. */
int64_t tui_list_current(const tui_list *list);
/* The marked ids, or else the current one. They stay valid until the list changes. */
lw_ids tui_list_chosen(tui_list *list);
void tui_list_clear_marks(tui_list *list);

void tui_list_draw(tui_app *app, tui_list *list, tui_area area);
/* A rule with the cursor's place in it, and under it the current row's cells that were cut short.
 */
void tui_list_draw_footer(tui_app *app, tui_list *list, tui_area area);

/* For a class's tables. */
void tui_list_mark(tui_app *app, tui_screen *screen);
void tui_list_close(tui_app *app, tui_screen *screen);

#endif
