#include "cli/help.h"

static const lw_column columns[] = {{NULL, "", LW_AS_TEXT}, {NULL, "", LW_AS_TEXT}};

static void report_options(lw_report *report, lw_options which)
{
    lw_report_say(report, LW_HEADING, "Options");
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    /* A command's own come first, and the common ones, which begin the table, last. */
    for (unsigned i = 0; i < LW_OPTION_COUNT; i++) {
        const lw_option_id id = (i + LW_OPT_VERSION + 1) % LW_OPTION_COUNT;
        const lw_option *option = lw_option_of(id);
        const char letter[] = {'-', option->letter, ',', ' ', '\0'};
        if (!(which >> id & 1))
            continue;
        lw_put_printf(table, "%s--%s%s%s", option->letter ? letter : "", option->name,
                      option->argument ? " " : "", lw_or(option->argument, ""));
        lw_put_text(table, option->help);
    }
}

void lw_report_overview(lw_report *report)
{
    lw_report_say(report, LW_LEAD, "Usage: lotwise [--db FILE] [COMMAND]");
    lw_report_say(
        report, LW_PARAGRAPH,
        "Plans orders of goods that spoil: how much, how often, from whom and at what price. "
        "With no command it opens the terminal interface.");
    for (const lw_command_group *const *group = lw_command_groups; *group; group++) {
        lw_report_say(report, LW_HEADING, "%s", (*group)->title);
        lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
        for (size_t i = 0; i < (*group)->count; i++) {
            lw_put_printf(table, "%-11s", (*group)->commands[i].name);
            lw_put_text(table, (*group)->commands[i].summary);
        }
    }
    report_options(report, LW_OPTION(DB) | LW_OPTION(FORMAT) | LW_OPTION(OUTPUT) | LW_OPTION(HELP) |
                               LW_OPTION(VERSION));
    lw_report_say(report, LW_HEADING, "Example");
    lw_report_say(report, LW_PARAGRAPH,
                  "  lotwise solve demand=100/week order_cost=40 holding_cost=2");
}

void lw_report_command_help(lw_report *report, const lw_command *command)
{
    lw_report_say(report, LW_LEAD, "Usage: lotwise %s %s", command->name, command->usage);
    lw_report_say(report, LW_PARAGRAPH, "%s. %s", command->summary, lw_or(command->details, ""));
    report_options(report, command->options | LW_OPTION(FORMAT) | LW_OPTION(OUTPUT) |
                               (command->needs_store ? LW_OPTION(DB) : 0));
    lw_report_say(report, LW_HEADING, "Example");
    lw_report_say(report, LW_PARAGRAPH, "  lotwise %s %s", command->name, command->example);
}

const lw_command *lw_command_named(const char *name, lw_error *error)
{
    lw_suggestion suggestion = {.word = name};
    for (const lw_command_group *const *group = lw_command_groups; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            if (lw_equal(name, (*group)->commands[i].name))
                return &(*group)->commands[i];
            lw_suggest(&suggestion, (*group)->commands[i].name);
        }
    }
    if (suggestion.best)
        lw_error_set(error, LW_USAGE, "unknown command '%s'; did you mean %s?", name,
                     suggestion.best);
    else
        lw_error_set(error, LW_USAGE, "unknown command '%.80s'; 'lotwise --help' lists them", name);
    return NULL;
}
