/* Warnings, reasons and notes as codes with arguments. report/wording.h puts them into words, and
 * its table shows which arguments each code takes. */
#ifndef LW_SCENARIO_REMARKS_H
#define LW_SCENARIO_REMARKS_H

#include "base/macros.h"

typedef enum {
    LW_SAY_TEXT, /* already in words: an error's message, or a stored run's remark */
#define REMARK(code) LW_SAY_##code,
#include "scenario/remarks.def"
#undef REMARK
    LW_REMARK_CODE_COUNT
} lw_remark_code;

enum {
    LW_REMARK_NUMBERS = 4,
    LW_REMARK_TEXTS = 3,
    LW_REMARKS_SIZE = 1536
};

typedef struct {
    lw_remark_code code;
    double numbers[LW_REMARK_NUMBERS];
    const char *texts[LW_REMARK_TEXTS];
} lw_remark;

/* A list that holds copies of its texts, so it is a plain value. Start it as {0}. */
typedef struct {
    size_t size;
    bool is_full; /* one did not fit, and later ones are dropped too */
    char bytes[LW_REMARKS_SIZE];
} lw_remarks;

void lw_remarks_add(lw_remarks *list, const lw_remark *remark);
/* LW_REMARK(list, LW_SAY_CODE, {numbers}, {texts}); the last two are optional. */
#define LW_REMARK(list, ...) lw_remarks_add(list, &(lw_remark){.code = __VA_ARGS__})

void lw_remarks_add_once(lw_remarks *list, const lw_remark *remark);
void lw_remarks_add_all(lw_remarks *list, const lw_remarks *others);
void lw_remarks_remove(lw_remarks *list, lw_remark_code code);
/* Reads the remark at *place, which starts at 0, and moves on. Its texts point into the list. */
bool lw_remarks_next(const lw_remarks *list, size_t *place, lw_remark *remark);

/* These add LW_SAY_TEXT: once, or once for each line. */
void lw_remarks_add_line(lw_remarks *list, const char *line);
void lw_remarks_add_lines(lw_remarks *list, const char *lines);

typedef struct {
    char text[LW_REMARKS_SIZE];
} lw_lines;

/* The lines of a list that is all in words. */
lw_lines lw_remark_lines(const lw_remarks *list);

#endif
