#include "app/catalogue/export.h"

#include "app/catalogue/currencies.h"
#include "app/catalogue/suppliers.h"
#include "app/import/undo_import.h"
#include "app/plan/plan.h"
#include "base/file.h"
#include "cli/command.h"
#include "store/file_checks.h"

#include <string.h>

static bool run_import(lw_session *session)
{
    return lw_session_read_file(session, LW_IMPORT);
}

static bool run_export(lw_session *session)
{
    static const char *const kinds[] = {"scenarios", "terms", "runs", "sensitivity", NULL};

    const char *name = session->word_count > 1 ? session->words[1] : NULL;
    int kind = 0;
    if (session->writer.format->is_for_people && lw_equal(session->words[0], "sensitivity"))
        return LW_FAIL(
            &session->error, LW_USAGE,
            "'lotwise sensitivity NAME' shows the table; export takes csv, json or xlsx");
    return lw_choose("export", session->words[0], kinds, &kind, &session->error) &&
           lw_export(session->store, (lw_export_kind)kind, name, &session->writer, &session->error);
}

static bool run_terms(lw_session *session)
{
    const lw_terms_filter filter = {session->word_count ? session->words[0] : NULL,
                                    lw_session_option(session, LW_OPT_ITEM), NULL,
                                    lw_session_option(session, LW_OPT_HISTORY) != NULL};
    if (!lw_list_terms(session->store, &filter, true, &session->writer, &session->error))
        return false;
    if (session->writer.row_count == 0)
        lw_report_say(&session->report, LW_PARAGRAPH,
                      "No terms found. 'lotwise import terms FILE' reads a price list.");
    return true;
}

static bool run_withdraw(lw_session *session)
{
    return lw_withdraw(session->store, session->words[0], lw_session_option(session, LW_OPT_ITEM),
                       &session->report, &session->error);
}

static bool run_currency(lw_session *session)
{
    return (session->word_count == 0 ||
            lw_set_currencies(session->store, &(lw_strings){session->words, session->word_count},
                              &session->error)) &&
           lw_report_currencies(session->store, &session->report, &session->error);
}

static bool run_plan(lw_session *session)
{
    long number = lw_today_number();
    lw_plan plan;
    lw_error *error = &session->error;
    const char *supplier = lw_session_option(session, LW_OPT_SUPPLIER);
    const bool is_table = session->writer.format->is_for_people;
    lw_plan_view view = {0};
    lw_plan_request request = {.tag = lw_session_option(session, LW_OPT_TAG),
                               .budget = INFINITY,
                               .proof_effort = lw_session_proof(session, LW_NO_PROOF),
                               .view = is_table && !supplier ? &view : NULL};
    if (!lw_option_day(&session->arguments, LW_OPT_ON, &number, error) ||
        !lw_option_amount(&session->arguments, LW_OPT_BUDGET, &request.budget, error))
        return false;
    request.day = lw_date_of_day(number);
    if (!lw_make_plan(session->store, &request, &session->work_options, &plan, error))
        return false;
    lw_console_clear(&session->console);
    plan.supplier = supplier;
    if (plan.is_what_if)
        lw_report_warn(&session->report,
                       "all of these are what-ifs, so this is no plan to buy from");
    else if (plan.what_if_count > 0)
        lw_report_caution(&session->report,
                          "it leaves out %ld what-if%s, which 'lotwise compare' sets beside the "
                          "item's own scenario",
                          plan.what_if_count, lw_plural((double)plan.what_if_count));
    long unplanned = plan.unsolved_count;
    return (is_table ? lw_report_plan(session->store, &plan, &view, &session->report, error)
                     : lw_write_plan(session->store, &plan, &session->writer, error)) &&
           (!supplier || lw_count_unplanned(session->store, &plan, &unplanned, error)) &&
           (unplanned == 0 ||
            LW_FAIL(error, LW_PARTLY_DONE, "the plan is saved, but has no policy for %ld item%s",
                    unplanned, lw_plural((double)unplanned)));
}

static const lw_command commands[] = {
    {.name = "import",
     .usage = "scenarios|terms|sales|stock|waste|orders|calendar FILE|-",
     .summary = "Read items, terms, sales, stock and more from CSV or a workbook",
     .details = "The encoding, separator, headings and styles of numbers and dates are detected. A "
                "file goes in whole or not at all.",
     .example = "terms prices.csv --dry-run",
     .fewest_words = 2,
     .most_words = 2,
     .options = LW_READING_OPTIONS | LW_OPTION(DRY_RUN) | LW_OPTION(SKIP_BAD) |
                LW_OPTION(SAVE_MAP) | LW_OPTION(FULL) | LW_OPTION(MAX_CHANGE) | LW_OPTION(ADD) |
                LW_OPTION(FORCE) | LW_OPTION(BEFORE_DELIVERY) | LW_OPTION(ON),
     .needs_store = true,
     .run = run_import},
    {.name = "terms",
     .usage = "[SUPPLIER]",
     .summary = "Browse suppliers' terms",
     .example = "--item milk --history",
     .most_words = 1,
     .options = LW_OPTION(ITEM) | LW_OPTION(HISTORY),
     .needs_store = true,
     .run = run_terms},
    {.name = "withdraw",
     .usage = "SUPPLIER",
     .summary = "Withdraw a supplier's terms, or one quote",
     .details = "They stay in the history, and 'lotwise undo import' brings them back.",
     .example = "'Hillside Dairy' --item milk",
     .fewest_words = 1,
     .most_words = 1,
     .options = LW_OPTION(ITEM),
     .needs_store = true,
     .run = run_withdraw},
    {.name = "currency",
     .usage = "[CODE[=RATE] ...]",
     .summary = "Name the home currency, or give a rate",
     .details = "RATE is what one unit of CODE is worth at home. A quote in a currency with no "
                "rate is left out.",
     .example = "USD EUR=1.08",
     .most_words = LW_ANY_NUMBER,
     .needs_store = true,
     .run = run_currency},
    {.name = "plan",
     .usage = "",
     .summary = "Solve every scenario and print the purchase plan",
     .details = "The runs are recorded. An item with no policy does not stop the others, but makes "
                "the exit status 1. --supplier shows one part of the whole plan.",
     .example = "--tag grocer",
     .options = LW_OPTION(TAG) | LW_OPTION(SUPPLIER) | LW_OPTION(ON) | LW_OPTION(BUDGET) |
                LW_OPTION(PROVE) | LW_OPTION(JOBS),
     .needs_store = true,
     .run = run_plan},
    {.name = "export",
     .usage = "scenarios|terms|runs|sensitivity [NAME]",
     .summary = "Write records as CSV, JSON or xlsx",
     .details = "NAME picks one scenario, or one supplier's terms. Scenarios and terms import "
                "again unchanged.",
     .example = "runs -o runs.csv",
     .fewest_words = 1,
     .most_words = 2,
     .options = LW_OPTION(EXCEL),
     .needs_store = true,
     .prefers_csv = true,
     .run = run_export},
};

const lw_command_group lw_supplier_commands = {"Suppliers and plans", commands, LW_COUNT(commands)};
