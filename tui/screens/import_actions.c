/* Taking back an import, from any screen. */
#include "app/import/undo_import.h"
#include "tui/dialog.h"
#include "tui/screens/open.h"

bool tui_undo_import(tui_app *app, int64_t id)
{
    lw_report preview = {0};
    lw_report done = {0};
    const bool ok =
        tui_check(app, lw_undo_import(app->store, &id, true, &preview, &app->error)) &&
        tui_ask_letter(app, lw_report_text(&preview, LW_LEAD), "y undo it|n keep it") == 'y' &&
        tui_check(app, lw_undo_import(app->store, &id, false, &done, &app->error));
    if (ok)
        tui_say(app, "%s", lw_report_text(&done, LW_LEAD));
    lw_report_free(&preview);
    lw_report_free(&done);
    return ok;
}

void tui_undo_last_import(tui_app *app, tui_screen *screen)
{
    (void)screen;
    if (tui_undo_import(app, 0))
        tui_reload(app);
}
