#include "tui/screens/model_picker.h"

#include "models/registry.h"
#include "tui/dialog.h"

#include <stdlib.h>

const char *tui_choose_model(tui_app *app, const char *current)
{
    lw_strings choices = {0};
    size_t initial = 0;
    for (size_t i = 0; i < lw_model_count(); i++) {
        char *line = lw_printf("%-16s  %s", lw_model_at(i)->name, lw_model_at(i)->summary);
        lw_strings_add(&choices, line);
        free(line);
        initial = lw_equal(current, lw_model_at(i)->name) ? i : initial;
    }
    const int chosen = tui_choose(app, "Model", &choices, initial);
    lw_strings_free(&choices);
    return chosen < 0 ? NULL : lw_model_at((size_t)chosen)->name;
}
