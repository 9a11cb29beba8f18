/* The table of parameters. It drives parsing, validation, help, the editor and CSV headings. */
#ifndef LW_SCENARIO_PARAMETER_H
#define LW_SCENARIO_PARAMETER_H

#include "base/error.h"
#include "base/number.h"

#include <stdint.h>

typedef enum {
#define PARAMETER(id, ...) LW_##id,
#include "scenario/parameters.def"
#undef PARAMETER
    LW_PARAMETER_COUNT
} lw_parameter_id;

typedef enum {
    LW_KIND_TEXT,
    LW_KIND_CHOICE,
    LW_KIND_NUMBER,
    LW_KIND_WHOLE,
    LW_KIND_SHARE,    /* 2% or 0.02 */
    LW_KIND_RATE,     /* 120/week, 2%/day, or a bare number a year */
    LW_KIND_INTEREST, /* a rate that is ambiguous when bare and 1 or more */
    LW_KIND_DURATION, /* 30d, or a bare number of years */
    LW_KIND_TERM,     /* a duration that is ambiguous when bare and whole */
    LW_KIND_PRICE_BREAKS,
    LW_KIND_CREDIT_BREAKS,
    LW_KIND_SPREAD,  /* a number, or "poisson" for LW_POISSON */
    LW_KIND_WEEKDAYS /* its number is an lw_weekdays */
} lw_parameter_kind;

#define LW_POISSON (-1.0)

typedef struct {
    double low, high;
    bool excludes_low;
} lw_range;

typedef struct {
    const char *name;
    const char *symbol;
    const char *group;
    lw_parameter_kind kind;
    const char *unit;
    lw_range range;
    const char *help;
    double fallback;           /* the value when unset */
    const char *fallback_text; /* NULL when that value is 0 or means "none" */
    const char *choices[2];    /* the first is the default */
    bool allows_auto;
    int release; /* 2 if it came with 0.2.0; exports put later ones after all earlier columns */
} lw_parameter;

extern const lw_parameter lw_parameter_table[LW_PARAMETER_COUNT];

static inline const lw_parameter *lw_parameter_of(lw_parameter_id id)
{
    return &lw_parameter_table[id];
}

static inline const char *lw_name_of(lw_parameter_id id)
{
    return lw_parameter_table[id].name;
}

bool lw_parameter_find(const char *name, lw_parameter_id *id);
/* As above; the error suggests the nearest name. */
bool lw_parameter_require(const char *name, lw_parameter_id *id, lw_error *error);

/* As above, for one that is to be varied. */
bool lw_require_numeric(const char *name, lw_parameter_id *id, lw_error *error);

/* True for parameters that hold a single number. */
static inline bool lw_is_numeric(lw_parameter_id id)
{
    const lw_parameter_kind kind = lw_parameter_table[id].kind;
    return kind >= LW_KIND_NUMBER && kind <= LW_KIND_TERM;
}

/* "above 0, up to 1e+15" */
lw_word lw_range_text(lw_parameter_id id);

#endif
