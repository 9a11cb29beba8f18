/* How a call says that it failed: it returns false and fills an lw_error. */
#ifndef LW_BASE_ERROR_H
#define LW_BASE_ERROR_H

#include "base/macros.h"

#include <stdbool.h>

#define LW_MESSAGE_SIZE 512

typedef enum {
    LW_BAD_INPUT,
    LW_PARTLY_DONE,
    /* the answer is whole, and says which items failed */ /* a value or a file is wrong */
    LW_INCOMPLETE, /* nothing is wrong, but something needed is missing */
    LW_NOT_FOUND,
    LW_CONFLICT, /* a name is taken, or someone else wrote first */
    LW_USAGE,
    LW_FAILURE, /* the system or the database failed */
    LW_CANCELLED
} lw_error_kind;

typedef struct {
    lw_error_kind kind;
    char message[LW_MESSAGE_SIZE]; /* the place and the cure; may quote raw user text */
} lw_error;

void lw_error_set(lw_error *error, lw_error_kind kind, const char *format, ...) LW_PRINTF(3, 4);

/* "cannot ACTION: " and what errno means. */
void lw_error_set_errno(lw_error *error, const char *action);

/* Puts "PLACE: " before the message. */
void lw_error_locate(lw_error *error, const char *format, ...) LW_PRINTF(2, 3);

/* For `return LW_FAIL(...)`. Macros, so that static analysis sees the `false`. */
#define LW_FAIL(error, kind, ...) (lw_error_set(error, kind, __VA_ARGS__), false)
#define LW_FAIL_ERRNO(error, action) (lw_error_set_errno(error, action), false)
#define LW_FAIL_AT(error, ...) (lw_error_locate(error, __VA_ARGS__), false)

#endif
