#include "app/study/compare.h"
#include "report/catalogue/cautions.h"

#include "app/study/risk.h"
#include "app/study/studies.h"
#include "cli/command.h"
#include "report/study/sensitivity.h"
#include "report/study/study_svg.h"
#include "report/study/sweep.h"
#include "report/wording.h"

static void report_study(lw_session *session, const lw_study_result *found)
{
    lw_report *report = &session->report;
    if (found->study.request.axis_count > 0) {
        lw_report_sweep(report, &found->base, &found->study, session->writer.width);
    } else {
        lw_report_tornado(report, &found->base, &found->study);
        lw_report_steps(report, &found->base, &found->study);
    }
    lw_report_warn(report, lw_worded(&found->base.result.warnings).text);
    lw_report_saving(session->store, &found->base, found->was_stored, report);
}

static bool run_study(lw_session *session, const lw_study_request *request, bool takes_any)
{
    lw_study_result found;
    bool ok = lw_get_study(session->store, session->words[0], request, takes_any,
                           &session->work_options, &found, &session->error);
    if (ok)
        report_study(session, &found);
    for (size_t i = 0; i < request->axis_count; i++)
        lw_caution_yearly_rate(&session->report, &found.base.inputs, request->axes[i].parameter,
                               found.study.request.axes[i].periods);
    if (ok && lw_session_option(session, LW_OPT_SVG))
        ok = lw_session_save_svg(session, lw_study_svg(&found.base, &found.study));
    lw_study_result_free(&found);
    return ok;
}

static bool run_sensitivity(lw_session *session)
{
    const char *parameters = lw_session_option(session, LW_OPT_PARAMS);
    const char *steps = lw_session_option(session, LW_OPT_STEPS);
    lw_study_request request;
    return lw_request_sensitivity(&request, parameters, steps, &session->error) &&
           run_study(session, &request, !parameters && !steps);
}

static bool run_sweep(lw_session *session)
{
    lw_study_request request = {0};
    for (size_t i = 1; i < session->word_count; i++)
        if (!lw_request_add_axis(&request, session->words[i], &session->error))
            return false;
    return run_study(session, &request, false);
}

static bool run_compare(lw_session *session)
{
    const lw_compare_request request = {{session->words, session->word_count},
                                        lw_session_option(session, LW_OPT_UNDER),
                                        lw_session_option(session, LW_OPT_MODELS)};
    return lw_compare(session->store, &request, &session->report, &session->error) &&
           lw_session_save_picture(session);
}

static bool run_risk(lw_session *session)
{
    static const lw_option_id options[] = {LW_OPT_SAMPLES, LW_OPT_SEED};
    lw_text request = {0};
    for (size_t i = 1; i < session->word_count; i++)
        lw_text_join(&request, " ", session->words[i]);
    for (size_t i = 0; i < LW_COUNT(options); i++)
        if (lw_session_option(session, options[i]))
            lw_text_printf(&request, " %s=%s", lw_option_of(options[i])->name,
                           lw_session_option(session, options[i]));
    const bool ok = lw_report_risk_of(session->store, session->words[0], request.bytes,
                                      &session->work_options, &session->report, &session->error);
    lw_text_free(&request);
    return ok && lw_session_save_picture(session);
}

static bool run_fit(lw_session *session)
{
    return lw_session_read_file(session, LW_FIT);
}

static const lw_command commands[] = {
    {.name = "sensitivity",
     .usage = "NAME",
     .summary = "Vary each parameter in turn, and solve again",
     .details = "The result is kept with its run and shown again without solving; run:ID shows an "
                "old one.",
     .example = "milk --params demand,decay --steps=-30,30",
     .fewest_words = 1,
     .most_words = 1,
     .options = LW_OPTION(PARAMS) | LW_OPTION(STEPS) | LW_OPTION(SVG) | LW_OPTION(JOBS),
     .needs_store = true,
     .run = run_sensitivity},
    {.name = "sweep",
     .usage = "NAME key=LO:HI:N [key=LO:HI:N]",
     .summary = "Solve over a range of one or two parameters",
     .details = "N points run from LO to HI; 11 if N is left out. LO..HI and +-20% work too. It "
                "marks where the case, tier or supplier switches.",
     .example = "milk decay=1%/day:6%/day:11",
     .fewest_words = 2,
     .most_words = 3,
     .options = LW_OPTION(SVG) | LW_OPTION(JOBS),
     .needs_store = true,
     .run = run_sweep},
    {.name = "compare",
     .usage = "A B ... [--under NAME] | NAME --models all",
     .summary = "Set scenarios, runs or models side by side",
     .details = "Different models count different things; to rank their policies, price them all "
                "--under one scenario.",
     .example = "milk --models all",
     .fewest_words = 1,
     .most_words = 50,
     .options = LW_OPTION(SVG) | LW_OPTION(UNDER) | LW_OPTION(MODELS),
     .needs_store = true,
     .run = run_compare},
    {.name = "risk",
     .usage = "NAME key=RANGE ...",
     .summary = "See how sure the answer is",
     .details =
         "A RANGE is +-20%, LOW..HIGH (or LOW:HIGH) or LOW..LIKELY..HIGH. Put triangular: or "
         "normal: before it "
         "for those shapes; with normal:, +-10% is one standard deviation and LOW..HIGH holds 95%.",
     .example = "milk demand=+-20% decay=1%/day..3%/day",
     .fewest_words = 2,
     .most_words = LW_ANY_NUMBER,
     .options = LW_OPTION(SVG) | LW_OPTION(SAMPLES) | LW_OPTION(SEED) | LW_OPTION(JOBS),
     .needs_store = true,
     .run = run_risk},
    {.name = "fit",
     .usage = "demand|decay FILE|-",
     .summary = "Estimate demand or decay from your own records",
     .details = "Sales may be a till's or a web shop's export, or totals by period, with dates, "
                "items and perhaps prices. Spoilage checks have age (days), checked and spoiled.",
     .example = "demand sales.csv --into milk",
     .fewest_words = 2,
     .most_words = 2,
     .options = LW_OPTION(INTO) | LW_OPTION(ITEM) | LW_OPTION(DRY_RUN) | LW_OPTION(SKIP_BAD) |
                LW_OPTION(JOBS) | LW_READING_OPTIONS,
     .needs_store = true,
     .run = run_fit},
};

const lw_command_group lw_analysis_commands = {"Analysis", commands, LW_COUNT(commands)};
