/* The menu of models. */
#ifndef TUI_SCREENS_MODEL_PICKER_H
#define TUI_SCREENS_MODEL_PICKER_H

#include "tui/app.h"

/* Asks for a model; NULL if cancelled. */
const char *tui_choose_model(tui_app *app, const char *current);

#endif
