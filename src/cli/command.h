/* A command, and the session that it runs in. */
#ifndef LW_CLI_COMMAND_H
#define LW_CLI_COMMAND_H

#include "app/import/file_kinds.h"
#include "base/file.h"
#include "cli/console.h"
#include "cli/options.h"
#include "importers/read/sheet.h"
#include "output/formats.h"
#include "output/writer.h"
#include "scenario/spec.h"
#include "solver/goal.h"
#include "store/store.h"

typedef struct {
    lw_arguments arguments;
    char **words; /* the command's own arguments */
    size_t word_count;
    lw_console console;
    lw_work_options work_options;
    lw_store *store; /* open if the command asks for it */
    lw_writer writer;
    lw_new_file output; /* what the writer writes to, if has_output */
    bool has_output;    /* to standard output, or to --output */
    lw_report report;   /* written after the command returns, even if it fails */
    lw_error error;
    char done[LW_MESSAGE_SIZE / 2]; /* what was saved, to be said if the answer is lost */
} lw_session;

enum {
    LW_ANY_NUMBER = 10000
};

typedef struct {
    const char *name;
    const char *usage;
    const char *summary;
    const char *details;
    const char *example;
    size_t fewest_words, most_words;
    lw_options options; /* beyond --db, --format and --help */
    bool needs_store;
    bool prefers_csv;
    bool (*run)(lw_session *session);
} lw_command;

typedef struct {
    const char *title;
    const lw_command *commands;
    size_t count;
} lw_command_group;

#define LW_READING_OPTIONS                                                                         \
    (LW_OPTION(MAP) | LW_OPTION(SET) | LW_OPTION(ENCODING) | LW_OPTION(SEPARATOR) |                \
     LW_OPTION(DECIMAL) | LW_OPTION(DATES) | LW_OPTION(SHEET))

extern const lw_command_group lw_daily_commands;
extern const lw_command_group lw_solve_commands;
extern const lw_command_group lw_scenario_commands;
extern const lw_command_group lw_supplier_commands;
extern const lw_command_group lw_history_commands;
extern const lw_command_group lw_analysis_commands;

/* In the order of the help. Ends with NULL. */
extern const lw_command_group *const lw_command_groups[];

bool lw_session_open_store(lw_session *session);
const char *lw_session_option(const lw_session *session, lw_option_id id);
/* The full effort with --prove. */
lw_proof_effort lw_session_proof(const lw_session *session, lw_proof_effort otherwise);
/* 0 without --max-change. */
bool lw_session_max_change(lw_session *session, double *share);
/* Reads the words from `first` on as key=value. */
bool lw_session_changes(lw_session *session, size_t first, lw_spec *changes);
/* The reading options for `path`. The reading borrows from the session. */
bool lw_session_reading(lw_session *session, const char *path, lw_reading *reading);

/* Runs "import KIND FILE" or "fit KIND FILE". */
bool lw_session_read_file(lw_session *session, lw_file_verb verb);
/* Writes to the file that --svg names, and frees the picture. */
bool lw_session_save_svg(lw_session *session, char *svg);

/* The same for the report's own drawing, if there is such an option. */
bool lw_session_save_picture(lw_session *session);
/* Reports an action on a scenario: a sentence for people, and name and revision as data. */
void lw_session_confirm(lw_session *session, const char *name, int revision, const char *format,
                        ...) LW_PRINTF(4, 5);

#endif
