#include "app/catalogue/demo.h"
#include "app/plan/batch.h"
#include "app/plan/solve.h"
#include "app/study/verify.h"
#include "cli/command.h"
#include "models/registry.h"
#include "output/chart_svg.h"
#include "report/catalogue/cautions.h"
#include "report/catalogue/models.h"
#include "report/plan/advice.h"
#include "report/wording.h"

static void report_solution(lw_session *session, const lw_solution *solution)
{
    lw_report *report = &session->report;
    const lw_run *run = &solution->run;
    const bool is_valid = run->result.status != LW_INVALID;
    if (is_valid)
        lw_report_advice(report, run);
    else
        lw_report_warn(report, lw_other_warnings(&run->result).text);
    lw_caution_breaks_stay(report, &run->inputs, run->overridden);
    if (is_valid && lw_session_option(session, LW_OPT_CASES))
        lw_report_cases(report, solution);
    else
        lw_report_run_data(report, run, NULL);
    if (run->id != 0)
        lw_report_say(report, LW_PARAGRAPH, "Saved as run:%lld%s.", (long long)run->id,
                      lw_has_any(run->overridden) ? ", a what-if; the scenario is unchanged" : "");
}

static bool conclude_solve(lw_session *session, const lw_run *run)
{
    if (!lw_is_solved(&run->result))
        return LW_FAIL(&session->error, LW_BAD_INPUT, "%s%s",
                       run->result.status == LW_INFEASIBLE ? "infeasible: " : "",
                       lw_result_reason(&run->result).text);
    if (!lw_session_option(session, LW_OPT_SVG))
        return true;
    lw_chart chart = {0};
    const bool ok = lw_chart_run(run, LW_STOCK_CHART, &chart, &session->error) &&
                    lw_session_save_svg(session, lw_chart_svg(&chart));
    lw_chart_free(&chart);
    return ok;
}

static bool run_solve(lw_session *session)
{
    const bool is_draft = lw_is_assignment(session->words[0]);
    lw_spec changes = {0};
    lw_solution solution = {0};
    const lw_solve_request request = {is_draft ? "" : session->words[0], &changes,
                                      .is_draft = is_draft,
                                      .proof_effort = lw_session_proof(session, LW_BRIEF_PROOF)};
    bool ok =
        lw_session_changes(session, !is_draft, &changes) &&
        ((is_draft && lw_is_empty(changes.text[LW_ITEM])) || lw_session_open_store(session)) &&
        lw_solve_scenario(session->store, &request, &solution, &session->error);
    lw_caution_bare_rates(&session->report, &solution.target.scenario.spec, &changes);
    if (solution.is_loaded)
        report_solution(session, &solution);
    ok = ok && conclude_solve(session, &solution.run);
    lw_solution_free(&solution);
    lw_spec_free(&changes);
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
        !lw_batch(&reading, lw_session_proof(session, LW_NO_PROOF), &session->work_options,
                  &session->writer, &log, &session->error))
        return false;
    return log.unsolved_count == 0 ||
           LW_FAIL(&session->error, LW_PARTLY_DONE,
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
    return lw_verify_papers(session->word_count ? session->words[0] : NULL,
                            lw_session_proof(session, LW_BRIEF_PROOF), &session->report,
                            &session->error);
}

static bool run_demo(lw_session *session)
{
    if (!lw_load_demo(session->store, &session->report, &session->error))
        return false;
    /* A paragraph would be saying why there is no grocer. */
    if (!*lw_report_text(&session->report, LW_PARAGRAPH))
        lw_report_say(
            &session->report, LW_PARAGRAPH,
            "Try 'lotwise order', 'lotwise plan', 'lotwise solve milk', or just 'lotwise'.");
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
     .options = LW_OPTION(CASES) | LW_OPTION(PROVE) | LW_OPTION(SVG) | LW_OPTION(DB),
     .run = run_solve},
    {.name = "batch",
     .usage = "FILE|-",
     .summary = "Solve a file of scenarios, without the database",
     .details = "The columns are name, model and any parameters. Results come as CSV in the same "
                "order, and a bad row gets an invalid line.",
     .example = "scenarios.csv > results.csv",
     .fewest_words = 1,
     .most_words = 1,
     .options = LW_OPTION(PROVE) | LW_OPTION(JOBS) | LW_READING_OPTIONS,
     .prefers_csv = true,
     .run = run_batch},
    {.name = "models",
     .usage = "[MODEL]",
     .summary = "List the models, or one model's parameters",
     .example = "general",
     .most_words = 1,
     .run = run_models},
    {.name = "verify",
     .usage = "[EXAMPLE|MODEL]",
     .summary = "Set the papers' printed figures beside the recomputed ones",
     .example = "trend-1",
     .most_words = 1,
     .options = LW_OPTION(PROVE),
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
