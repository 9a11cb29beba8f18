#include "scenario/parameter_set.h"

#include "base/text.h"

#include <string.h>

lw_parameters lw_all_parameters(void)
{
    lw_parameters set;
    memset(set.has, true, sizeof set.has);
    return set;
}

lw_parameters lw_only(lw_parameter_id id)
{
    lw_parameters set = {0};
    set.has[id] = true;
    return set;
}

lw_parameters lw_either(lw_parameters left, lw_parameters right)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        left.has[id] |= right.has[id];
    return left;
}

lw_parameters lw_common(lw_parameters left, lw_parameters right)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        left.has[id] &= right.has[id];
    return left;
}

lw_parameters lw_except(lw_parameters left, lw_parameters right)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        left.has[id] &= !right.has[id];
    return left;
}

bool lw_has_any(lw_parameters set)
{
    return memchr(set.has, true, sizeof set.has) != NULL;
}

char *lw_names_of(lw_parameters set, const char *separator)
{
    lw_text names = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (set.has[id])
            lw_text_join(&names, separator, lw_name_of(id));
    return lw_text_take(&names);
}
