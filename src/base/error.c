#include "base/error.h"

#include "base/text.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

void lw_error_set(lw_error *error, lw_error_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error->kind = kind;
    lw_vformat(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void lw_error_set_errno(lw_error *error, const char *action)
{
    lw_error_set(error, LW_FAILURE, "cannot %s: %s", action, strerror(errno));
}

void lw_error_locate(lw_error *error, const char *format, ...)
{
    const lw_error inner = *error;
    char place[LW_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(place, sizeof place, format, arguments);
    va_end(arguments);
    lw_error_set(error, inner.kind, "%s: %s", place, inner.message);
}
