#include "app/catalogue/history.h"
#include "app/catalogue/manage_scenarios.h"
#include "app/import/undo_import.h"
#include "app/study/compare.h"
#include "cli/command.h"
#include "report/wording.h"
#include "store/backup.h"
#include "store/check.h"
#include "store/recover.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

static bool run_history(lw_session *session)
{
    enum {
        SCREENFUL = 50
    };
    const char *name = session->word_count ? session->words[0] : NULL;
    const bool is_overview =
        !name && session->writer.format->is_for_people && !lw_session_option(session, LW_OPT_LIMIT);
    long limit = is_overview ? SCREENFUL : -1;
    if (!lw_option_whole(&session->arguments, LW_OPT_LIMIT, 1, INT_MAX, &limit, &session->error) ||
        !lw_history(session->store, name, (int)limit, &session->writer, &session->error))
        return false;
    if (session->writer.row_count == 0)
        lw_report_say(&session->report, LW_PARAGRAPH, "Nothing has happened yet.");
    else if (is_overview && session->writer.row_count == SCREENFUL)
        lw_report_say(&session->report, LW_PARAGRAPH,
                      "These are the newest %d; --limit shows more.", SCREENFUL);
    return true;
}

static bool run_diff(lw_session *session)
{
    return lw_diff(session->store, session->words[0], session->words[1], &session->report,
                   &session->error);
}

static bool run_restore(lw_session *session)
{
    const char *reference = session->words[0];
    lw_saved saved = {0};
    if (!lw_restore(session->store, reference, &saved, &session->error))
        return false;
    lw_session_confirm(session, reference, saved.revision,
                       saved.has_changed ? "Restored %s; the newest revision is %d."
                                         : "Nothing changed: %s is already as in revision %d.",
                       reference, saved.revision);
    return true;
}

static bool run_undo(lw_session *session)
{
    double number = 0;
    if (!lw_equal(session->words[0], "import") ||
        (session->word_count > 1 && !(lw_parse_number(session->words[1], &number) && number >= 1 &&
                                      number <= INT_MAX && number == floor(number))))
        return LW_FAIL(
            &session->error, LW_USAGE,
            "usage: lotwise undo import [ID]; 'lotwise history' shows each import's number");
    lw_defer_interrupts();
    return lw_undo_import(session->store, &(int64_t){(int64_t)number},
                          lw_session_option(session, LW_OPT_DRY_RUN) != NULL, &session->report,
                          &session->error);
}

static bool run_recover(lw_session *session)
{
    char *kept = NULL;
    const bool ok = lw_recover(lw_session_option(session, LW_OPT_DB), session->words[0], &kept,
                               &session->error);
    if (ok)
        lw_session_confirm(session, session->words[0], 0, "The database is now as in %s.",
                           session->words[0]);
    if (kept)
        lw_report_say(&session->report, LW_PARAGRAPH, "What it held before is in %s.", kept);
    free(kept);
    return ok;
}

static bool run_backup(lw_session *session)
{
    lw_defer_interrupts();
    if (!lw_store_checked_backup(session->store, session->words[0], &session->error))
        return false;
    lw_session_confirm(session, session->words[0], 0, "Copied the database to %s.",
                       session->words[0]);
    return true;
}

static bool run_check(lw_session *session)
{
    static const lw_column columns[] = {{"ok", NULL, LW_AS_FLAG},
                                        {"scenarios", NULL, LW_AS_WHOLE},
                                        {"revisions", NULL, LW_AS_WHOLE},
                                        {"runs", NULL, LW_AS_WHOLE}};
    const char *path = lw_store_path(session->store);
    lw_report *report = &session->report;
    lw_check_result found;
    bool ok = lw_store_check(session->store, &found, &session->error);
    lw_report_warn(report, lw_worded(&found.problems).text);
    if (ok && found.problems.size > 0)
        ok = LW_FAIL(&session->error, LW_FAILURE,
                     "database %s is damaged, and was left as it is. 'lotwise recover BACKUP' puts "
                     "a backup in its place",
                     path);
    if (ok)
        lw_report_say(report, LW_PARAGRAPH, "%s is ok: %lld scenarios, %lld revisions, %lld runs.",
                      path, (long long)found.scenarios, (long long)found.revisions,
                      (long long)found.runs);
    report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_number(report->data, ok);
    lw_put_number(report->data, (double)found.scenarios);
    lw_put_number(report->data, (double)found.revisions);
    lw_put_number(report->data, (double)found.runs);

    return ok;
}

static const lw_command commands[] = {
    {.name = "history",
     .usage = "[NAME]",
     .summary = "Show who changed what, and what was recommended",
     .example = "milk",
     .most_words = 1,
     .options = LW_OPTION(LIMIT),
     .needs_store = true,
     .run = run_history},
    {.name = "diff",
     .usage = "A B",
     .summary = "Show why an answer moved",
     .details = "A and B are each NAME, NAME@REV or run:ID. Only the inputs, decisions and ledger "
                "lines that differ are shown.",
     .example = "milk@1 milk",
     .fewest_words = 2,
     .most_words = 2,
     .needs_store = true,
     .run = run_diff},
    {.name = "restore",
     .usage = "NAME[@REV]",
     .summary = "Bring back a removed scenario or an old revision",
     .details = "An old revision comes back as a new one, so nothing is lost.",
     .example = "milk@1",
     .fewest_words = 1,
     .most_words = 1,
     .needs_store = true,
     .run = run_restore},
    {.name = "undo",
     .usage = "import [ID]",
     .summary = "Take back an import, or a withdrawal",
     .details = "With no ID it is the newest. Nothing is erased: the undo is one more entry in the "
                "history.",
     .example = "import --dry-run",
     .fewest_words = 1,
     .most_words = 2,
     .options = LW_OPTION(DRY_RUN),
     .needs_store = true,
     .run = run_undo},
    {.name = "backup",
     .usage = "FILE",
     .summary = "Copy the database, safely while others write",
     .details = "The copy is an ordinary database: open it with --db.",
     .example = "monday.db",
     .fewest_words = 1,
     .most_words = 1,
     .needs_store = true,
     .run = run_backup},
    {.name = "recover",
     .usage = "BACKUP",
     .summary = "Put a backup in the place of the database",
     .details = "Unlike cp, it is safe after a crash and while others work. What the database held "
                "is kept beside it.",
     .example = "monday.db",
     .fewest_words = 1,
     .most_words = 1,
     .options = LW_OPTION(DB),
     .run = run_recover},
    {.name = "check",
     .usage = "",
     .summary = "Check the database for damage",
     .example = "--db monday.db",
     .needs_store = true,
     .run = run_check},
};

const lw_command_group lw_history_commands = {"History", commands, LW_COUNT(commands)};
