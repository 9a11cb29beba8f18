/* --format and --output: how a command's answer is written, and where. */
#ifndef LW_CLI_OUTPUT_FILE_H
#define LW_CLI_OUTPUT_FILE_H

#include "cli/command.h"

bool lw_choose_format(lw_session *session, const lw_command *command);
/* With --output, turns the session's writer to a draft of that file. */
bool lw_open_output(lw_session *session);
/* Writes the report, and with `keeps` puts any draft in its file's place. */
bool lw_close_output(lw_session *session, bool keeps, lw_error *error);

#endif
