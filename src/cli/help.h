/* Help, made from the tables of commands and options. */
#ifndef LW_CLI_HELP_H
#define LW_CLI_HELP_H

#include "cli/command.h"

void lw_report_overview(lw_report *report);
void lw_report_command_help(lw_report *report, const lw_command *command);

/* NULL, with an error that suggests a name, if there is no such command. */
const lw_command *lw_command_named(const char *name, lw_error *error);

#endif
