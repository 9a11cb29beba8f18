/* The iCalendar reader. An input is the lines of one event, or of more. */
#include "fuzz/source.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *file = tmpfile();
    require(file && fputs("BEGIN:VCALENDAR\nBEGIN:VEVENT\n", file) != EOF &&
            fwrite(data, 1, size, file) == size &&
            fputs("\nEND:VEVENT\nEND:VCALENDAR\n", file) != EOF && fflush(file) == 0);
    char path[32];
    lw_format(path, sizeof path, "/dev/fd/%d", fileno(file));
    read_every_view(path);
    fclose(file);
    return 0;
}
