/* The options of all commands, and a command line taken apart. */
#ifndef LW_CLI_OPTIONS_H
#define LW_CLI_OPTIONS_H

#include "base/text.h"

#include <stdint.h>

typedef enum {
    LW_OPT_DB,
    LW_OPT_FORMAT,
    LW_OPT_HELP,
    LW_OPT_VERSION,
    LW_OPT_CASES,
    LW_OPT_SVG,
    LW_OPT_JOBS,
    LW_OPT_TAG,
    LW_OPT_MODEL,
    LW_OPT_STATUS,
    LW_OPT_OUTDATED,
    LW_OPT_REMOVED,
    LW_OPT_SORT,
    LW_OPT_REVERSE,
    LW_OPT_REMOVE,
    LW_OPT_LIMIT,
    LW_OPT_PARAMS,
    LW_OPT_STEPS,
    LW_OPT_UNDER,
    LW_OPT_MODELS,
    LW_OPT_DRY_RUN,
    LW_OPT_SKIP_BAD,
    LW_OPT_MAP,
    LW_OPT_SAVE_MAP,
    LW_OPT_SET,
    LW_OPT_ENCODING,
    LW_OPT_SEPARATOR,
    LW_OPT_DECIMAL,
    LW_OPT_DATES,
    LW_OPT_SHEET,
    LW_OPT_OUTPUT,
    LW_OPT_EXCEL,
    LW_OPT_ITEM,
    LW_OPT_HISTORY,
    LW_OPT_ON,
    LW_OPT_SAMPLES,
    LW_OPT_SEED,
    LW_OPT_INTO,
    LW_OPTION_COUNT
} lw_option_id;

/* A set of options. */
typedef uint64_t lw_options;
#define LW_OPTION(name) ((lw_options)1 << LW_OPT_##name)

typedef struct {
    const char *name;
    const char *argument; /* NULL for a flag */
    const char *help;
    char letter;
} lw_option;

const lw_option *lw_option_of(lw_option_id id);

typedef struct {
    lw_strings values[LW_OPTION_COUNT]; /* each time it was given; "" for a flag */
    lw_strings words;                   /* the command, then its arguments */
} lw_arguments;

/* Options may stand anywhere, until "--". Free the arguments even after a failure. */
bool lw_arguments_parse(lw_arguments *arguments, int count, char **vector, lw_error *error);
void lw_arguments_free(lw_arguments *arguments);

/* The last value given, or NULL. */
const char *lw_option_value(const lw_arguments *arguments, lw_option_id id);
/* These leave their result as it is if the option is absent. `choices` ends with NULL. */
bool lw_option_whole(const lw_arguments *arguments, lw_option_id id, long low, long high,
                     long *number, lw_error *error);
bool lw_option_choice(const lw_arguments *arguments, lw_option_id id, const char *const *choices,
                      int *index, lw_error *error);

/* The same for a word that is not an option's value; `what` names it in the error. */
bool lw_choose(const char *what, const char *word, const char *const *choices, int *index,
               lw_error *error);

#endif
