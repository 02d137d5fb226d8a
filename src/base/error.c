#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_describe(error *why, const char *format, ...)
{
    error described; /* the arguments may quote the message that this one replaces */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(described.message, sizeof described.message, format, arguments);
    va_end(arguments);
    *why = described;
}
