#include "output/formats.h"

#include <string.h>

const lw_output_format *lw_format_of_file(const char *path)
{
    static const lw_output_format *const formats[] = {LW_OFFERED_FORMATS};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < LW_COUNT(formats); i++)
        if (formats[i]->extension && lw_equal_ignoring_case(dot + 1, formats[i]->extension))
            return formats[i];
    return NULL;
}

bool lw_names_svg(const char *path)
{
    return lw_equal_ignoring_case(strrchr(path, '.'), ".svg");
}
