#include "app/batch.h"
#include "app/demo.h"
#include "app/target.h"
#include "cli/command.h"
#include "models/registry.h"
#include "report/advice.h"
#include "report/cases.h"
#include "report/cautions.h"
#include "report/curves.h"
#include "report/models.h"
#include "report/study_svg.h"

#include <string.h>

static bool load_target(lw_session *session, lw_target *target)
{
    const bool is_named = !lw_is_assignment(session->words[0]);
    lw_spec changes = {0};
    bool ok = lw_session_changes(session, is_named, &changes);
    if (ok && is_named)
        ok = lw_session_open_store(session) &&
             lw_target_load(session->store, session->words[0], &changes, target, &session->error);
    else if (ok)
        ok = (lw_is_empty(changes.text[LW_ITEM]) || lw_session_open_store(session)) &&
             lw_target_draft(session->store, "", &changes, target, &session->error);
    lw_caution_bare_rates(&session->report, &target->scenario.spec, &changes);
    lw_spec_free(&changes);
    return ok;
}

static void report_run(lw_session *session, const lw_target *target, const lw_offer *winner,
                       const lw_run *run)
{
    lw_report *report = &session->report;
    const bool wants_cases =
        lw_session_option(session, LW_OPT_CASES) && run->result.status != LW_INVALID;
    lw_alternatives alternatives =
        wants_cases ? lw_find_alternatives(&target->offers, winner) : (lw_alternatives){0};
    if (run->result.status != LW_INVALID)
        lw_report_advice(report, run);
    else
        lw_report_warn(report, run->result.warnings + strcspn(run->result.warnings, "\n"));
    lw_caution_breaks_stay(report, &run->inputs, run->overridden);
    lw_report_alternatives(report, &run->result, &alternatives);
    lw_report_run_data(report, run, wants_cases ? &alternatives : NULL);
    if (run->id != 0)
        lw_report_say(report, LW_PARAGRAPH, "Saved as run:%lld%s.", (long long)run->id,
                      run->overridden ? ", a what-if; the scenario is unchanged" : "");
    lw_alternatives_free(&alternatives);
}

static bool run_solve(lw_session *session)
{
    lw_target target = {0};
    bool ok = load_target(session, &target);
    if (ok) {
        lw_run run;
        const lw_offer *winner = lw_target_solve(&target, true, &run);
        const lw_result *result = &run.result;
        ok = run.scenario_id == 0 || result->status == LW_INVALID ||
             lw_target_record(session->store, &target, &run, &session->error);
        report_run(session, &target, winner, &run);
        if (ok && !lw_is_solved(result))
            ok = LW_FAIL(&session->error, LW_BAD_INPUT, "%s%s",
                         result->status == LW_INFEASIBLE ? "infeasible: " : "",
                         lw_result_reason(result).text);
        if (ok && lw_session_option(session, LW_OPT_SVG)) {
            lw_chart chart = lw_stock_chart(&winner->inputs, &run);
            ok = lw_session_save_svg(session, lw_chart_svg(&chart));
            lw_chart_free(&chart);
        }
        lw_run_free(&run);
    }
    lw_target_free(&target);
    return ok;
}

static void warn_at_once(void *console, const char *message)
{
    lw_console_say(console, "warning: ", message);
}

static bool run_batch(lw_session *session)
{
    lw_reading reading;
    lw_batch_log log = {warn_at_once, &session->console, 0};

    if (!lw_session_reading(session, session->words[0], &reading) ||
        !lw_batch(&reading, &session->work_options, &session->writer, &log, &session->error))
        return false;
    return log.unsolved_count == 0 ||
           LW_FAIL(&session->error, LW_BAD_INPUT,
                   "%ld row%s had no policy; the status and warnings columns say why",
                   log.unsolved_count, lw_plural((double)log.unsolved_count));
}

static bool run_models(lw_session *session)
{
    if (session->word_count == 0) {
        lw_report_models(&session->report);
        return true;
    }
    const lw_model *model = lw_model_named(session->words[0], &session->error);
    if (model)
        lw_report_parameters(&session->report, model);
    return model != NULL;
}

static bool run_verify(lw_session *session)
{
    return lw_report_verification(&session->report, &session->error);
}

static bool run_demo(lw_session *session)
{
    if (!lw_load_demo(session->store, &session->report, &session->error))
        return false;
    /* A paragraph would be saying why there is no grocer. */
    if (!lw_report_text(&session->report, LW_PARAGRAPH))
        lw_report_say(&session->report, LW_PARAGRAPH,
                      "Try 'lotwise plan --tag grocer', 'lotwise solve milk', or just 'lotwise'.");
    return true;
}

static const lw_command commands[] = {
    {.name = "solve",
     .usage = "[NAME] [key=value ...]",
     .summary = "Find the best ordering policy",
     .details = "With NAME the run is recorded, and key=value changes the scenario for this run "
                "alone. NAME@REV solves an old revision, and run:ID "
                "repeats a run. Pin cycle, stockout or order_qty to price a policy of your own. "
                "'lotwise models general' lists the keys.",
     .example = "demand=100/week order_cost=40 holding_cost=2",
     .fewest_words = 1,
     .most_words = LW_ANY_NUMBER,
     .options = LW_OPTION(CASES) | LW_OPTION(SVG) | LW_OPTION(DB),
     .run = run_solve},
    {.name = "batch",
     .usage = "FILE|-",
     .summary = "Solve a file of scenarios, without the database",
     .details = "The columns are name, model and any parameters. Results come as CSV in the same "
                "order, and a bad row gets an invalid line.",
     .example = "scenarios.csv > results.csv",
     .fewest_words = 1,
     .most_words = 1,
     .options = LW_OPTION(JOBS) | LW_READING_OPTIONS,
     .prefers_csv = true,
     .run = run_batch},
    {.name = "models",
     .usage = "[MODEL]",
     .summary = "List the models, or one model's parameters",
     .example = "general",
     .most_words = 1,
     .run = run_models},
    {.name = "verify",
     .usage = "",
     .summary = "Set the papers' printed figures beside the recomputed ones",
     .example = "--format csv",
     .run = run_verify},
    {.name = "demo",
     .usage = "",
     .summary = "Load the papers' examples and a made-up grocer",
     .details = "Scenarios that you already have are left alone.",
     .example = "--db trial.db",
     .needs_store = true,
     .run = run_demo},
};

const lw_command_group lw_solve_commands = {"Solving", commands, LW_COUNT(commands)};
