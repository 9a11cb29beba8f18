#include "config.h"

#include "cli/help.h"
#include "cli/output_file.h"
#include "inventory/integral.h"
#include "tui/tui.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    EXIT_USAGE = 2
};

static bool check_usage(lw_session *session, const lw_command *command)
{
    const lw_options allowed = command->options | LW_OPTION(DB) | LW_OPTION(FORMAT) |
                               (command->run ? LW_OPTION(OUTPUT) : 0);
    for (lw_option_id id = 0; id < LW_OPTION_COUNT; id++)
        if (lw_session_option(session, id) && !(allowed >> id & 1))
            return LW_FAIL(&session->error, LW_USAGE,
                           "%s does not take --%s; add --help to see what it does take",
                           command->name, lw_option_of(id)->name);
    if (session->word_count < command->fewest_words || session->word_count > command->most_words)
        return LW_FAIL(&session->error, LW_USAGE,
                       "usage: lotwise %s %s; for example: lotwise %s %s", command->name,
                       command->usage, command->name, command->example);
    return true;
}

static bool read_common_options(lw_session *session, const lw_command *command)
{
    long jobs = 0;
    if (!lw_choose_format(session, command) ||
        !lw_option_whole(&session->arguments, LW_OPT_JOBS, 1, 4096, &jobs, &session->error))
        return false;
    session->work_options.jobs = (int)jobs;
    return true;
}

static bool dispatch(lw_session *session)
{
    const lw_strings *words = &session->arguments.words;
    const bool is_help_word = words->count > 0 && lw_equal(words->items[0], "help");
    const bool wants_help = is_help_word || lw_session_option(session, LW_OPT_HELP);
    if (lw_session_option(session, LW_OPT_VERSION)) {
        lw_report_say(&session->report, LW_PARAGRAPH, "%s", PACKAGE_STRING);
        return true;
    }
    if (words->count == 0 && !wants_help)
        return check_usage(session, &(lw_command){.name = "the terminal interface"}) &&
               lw_tui_run(lw_session_option(session, LW_OPT_DB), &session->error);
    if (words->count == (size_t)is_help_word) {
        lw_report_overview(&session->report);
        return true;
    }
    const lw_command *command = lw_command_named(words->items[is_help_word], &session->error);
    if (!command)
        return false;
    if (wants_help) {
        lw_report_command_help(&session->report, command);
        return true;
    }
    session->words = words->items + 1;
    session->word_count = words->count - 1;
    return check_usage(session, command) && read_common_options(session, command) &&
           (!command->needs_store || lw_session_open_store(session)) && lw_open_output(session) &&
           command->run(session);
}

/* The answer first, so that on a terminal the warnings are the last thing read. */
static bool conclude(lw_session *session, bool ok)
{
    lw_error write_error;
    lw_console_clear(&session->console);
    if (!lw_close_output(session, ok || session->error.kind == LW_PARTLY_DONE, &write_error)) {
        session->error = write_error;
        ok = false;
    }
    if (session->store && lw_store_is_mistyped(session->store) &&
        !strstr(ok ? "" : session->error.message, lw_store_path(session->store)))
        lw_report_caution(
            &session->report,
            "there is no database at %s, so it reads as empty; check --db or $LOTWISE_DB",
            lw_store_path(session->store));
    for (size_t i = 0; i < session->report.warnings.count; i++)
        lw_console_say(&session->console, "warning: ", session->report.warnings.items[i]);
    for (size_t i = 0; i < session->report.errors.count; i++)
        lw_console_say(&session->console, "error: ", session->report.errors.items[i]);
    if (!ok && *session->done && session->error.kind != LW_PARTLY_DONE) {
        char *text = lw_printf("%s. %s", session->error.message, session->done);
        lw_console_say(&session->console, "", text);
        free(text);
    } else if (!ok && session->writer.failure != EPIPE) {
        /* A reader that has seen enough, such as head, needs no message. */
        lw_console_say(&session->console, "", session->error.message);
    }
    return ok;
}

int main(int count, char **vector)
{
    /* LC_CTYPE alone: numbers keep their point, and one missing locale cannot spoil the rest. */
    setlocale(LC_CTYPE, "");
    /* Failed writes come back as errors, not as signals. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    lw_numerics_start();

    lw_session session = {
        .work_options = {.proceed = lw_console_proceed, .context = &session.console},
        .writer = {.stream = stdout,
                   .format = &lw_text_format,
                   .width = lw_terminal_width(STDOUT_FILENO),
                   .is_unicode = lw_equal(nl_langinfo(CODESET), "UTF-8"),
                   .is_terminal = isatty(STDOUT_FILENO) == 1},
    };
    lw_console_start(&session.console, &session.writer.row_count);
    const bool ok =
        conclude(&session, lw_arguments_parse(&session.arguments, count, vector, &session.error) &&
                               dispatch(&session));

    lw_store_close(session.store);
    lw_report_free(&session.report);
    lw_writer_free(&session.writer);
    lw_arguments_free(&session.arguments);
    if (ok)
        return EXIT_SUCCESS;
    lw_raise_deferred_interrupt();
    return session.error.kind == LW_USAGE ? EXIT_USAGE : EXIT_FAILURE;
}
