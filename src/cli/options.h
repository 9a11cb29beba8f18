/* The options of all commands, and a command line taken apart. */
#ifndef LW_CLI_OPTIONS_H
#define LW_CLI_OPTIONS_H

#include "base/date.h"
#include "base/error.h"
#include "base/text.h"

#include <stdint.h>

typedef enum {
#define OPTION(id, ...) LW_OPT_##id,
#include "cli/options.def"
#undef OPTION
    LW_OPTION_COUNT
} lw_option_id;

/* A set of options. */
typedef uint64_t lw_options;
_Static_assert(LW_OPTION_COUNT <= 64, "a set of options is one word");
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
bool lw_option_day(const lw_arguments *arguments, lw_option_id id, long *day, lw_error *error);
bool lw_option_amount(const lw_arguments *arguments, lw_option_id id, double *amount,
                      lw_error *error);
bool lw_option_choice(const lw_arguments *arguments, lw_option_id id, const char *const *choices,
                      int *index, lw_error *error);

/* The same for a word that is not an option's value; `what` names it in the error. */
bool lw_choose(const char *what, const char *word, const char *const *choices, int *index,
               lw_error *error);

#endif
