#include "report/plan/results.h"

#include "report/wording.h"

#include <math.h>

#define FIGURE_LOOK(id, name, title, style) {title, LW_AS_##style},
#define LINE_LOOK(id, name, title) {title, LW_AS_MONEY},
static const struct {
    const char *title;
    lw_style style;
} figures[LW_FIGURE_COUNT] = {LW_FIGURES(FIGURE_LOOK) LW_LINES(LINE_LOOK)};

const char *lw_figure_title(lw_figure figure)
{
    return figures[figure].title;
}

lw_style lw_figure_style(lw_figure figure)
{
    return figures[figure].style;
}

static void add_figures(lw_table *table, lw_figure first, lw_figure end, bool is_shown)
{
    for (lw_figure figure = first; figure < end; figure++) {
        const bool is_main =
            figure == LW_R_VALUE || figure == LW_R_CYCLE || figure == LW_R_ORDER_QTY;
        lw_table_add_column(table, lw_figure_name(figure),
                            is_shown && is_main ? lw_figure_title(figure) : NULL,
                            lw_figure_style(figure));
    }
}

static void add_text(lw_table *table, const char *key, bool is_shown)
{
    lw_table_add_column(table, key, is_shown ? key : NULL, LW_AS_TEXT);
}

void lw_add_result_columns(lw_table *table, bool is_shown)
{
    add_text(table, "name", is_shown);
    add_text(table, "model", false);
    add_text(table, "status", is_shown);
    add_text(table, "objective", is_shown);
    add_figures(table, LW_R_VALUE, LW_R_TIER, is_shown);
    add_text(table, "supplier", is_shown);
    add_text(table, "case", false);
    add_text(table, "warnings", is_shown);
    add_figures(table, LW_R_TIER, LW_FIGURE_COUNT, false);
}

void lw_put_result(lw_table *table, const char *name, const lw_result *result)
{
    lw_put_text(table, name);
    lw_put_text(table, result->model);
    lw_put_text(table, lw_status_name(result->status));
    lw_put_text(table, lw_objective_name(result));
    for (lw_figure figure = 0; figure < LW_FIGURE_COUNT; figure++) {
        if (figure == LW_R_TIER) {
            lw_put_text(table, result->supplier);
            lw_put_text(table, result->case_name);
            lw_put_text(table, lw_worded_in_line(&result->warnings).text);
        }
        lw_put_number(table, result->figure[figure]);
    }
}

void lw_add_proof_columns(lw_table *table)
{
    lw_table_add_column(table, "bound", NULL, LW_AS_MONEY);
    add_text(table, "stopped", false);
}

void lw_put_proof(lw_table *table, const lw_result *result)
{
    lw_put_number(table, result->bound);
    lw_put_text(table, lw_stop_name(result->stop));
}

const char *lw_proof_in_words(const lw_result *result)
{
    if (result->stop == LW_PROVED && result->status == LW_AT_LIMIT)
        return "proved, but only within the search bounds";
    if (result->stop == LW_PROVED)
        return "no policy beats this: the optimum is proved";
    if (!isnan(result->bound))
        return "no policy beats this, but a gap is left";
    if (result->stop == LW_TOGETHER)
        return "none, as it was chosen with other items";
    return result->stop == LW_CONVERGED ? "none was sought; --prove asks for one"
                                        : "none was proved in the effort allowed (--prove)";
}

double lw_shown_reorder_point(const lw_result *result)
{
    enum {
        MANY_UNITS = 20
    };
    const double *figure = result->figure;
    const double point = figure[LW_R_REORDER_POINT];
    const bool is_counted =
        figure[LW_R_PACKS] > 0 && figure[LW_R_ORDER_QTY] == floor(figure[LW_R_ORDER_QTY]);
    return is_counted || point >= MANY_UNITS ? ceil(point - 1e-13 * fabs(point)) : point;
}
