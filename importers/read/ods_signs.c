#include "importers/read/ods_signs.h"

#include "importers/read/format_currency.h"
#include "importers/read/numeral.h"

static size_t place_of(const lw_ods_signs *signs, const char *sign)
{
    size_t place = 0;
    while (place < signs->count && !lw_equal(signs->known[place].sign, sign))
        place++;
    return place;
}

static void open_sign(void *context, const char *name, const char **attributes)
{
    lw_ods_signs *signs = context;
    if (!lw_equal(name, "currency-symbol"))
        return;
    lw_copy_into(signs->country, sizeof signs->country, lw_xml_attribute(attributes, "country"));
    signs->sign[0] = '\0';
}

static void add_to_sign(void *context, const char *bytes, size_t length)
{
    lw_ods_signs *signs = context;
    if (*signs->country && strlen(signs->sign) + length < sizeof signs->sign)
        strncat(signs->sign, bytes, length);
}

static void close_sign(void *context, const char *name)
{
    (void)name;
    lw_ods_signs *signs = context;
    if (!*signs->country)
        return;
    char tag[32];
    char code[4] = "";
    lw_format(tag, sizeof tag, "%s-und-%s", signs->sign, signs->country);
    lw_read_tagged_currency(tag, code);
    signs->country[0] = '\0';
    const size_t place = place_of(signs, signs->sign);
    if (!*code || place == LW_COUNT(signs->known))
        return;
    const bool is_new = place == signs->count;
    signs->count += is_new;
    memcpy(signs->known[place].sign, signs->sign, sizeof signs->sign);
    lw_copy_into(signs->known[place].code, sizeof code,
                 is_new || lw_equal(signs->known[place].code, code) ? code : LW_ANY_CURRENCY);
}

const lw_xml_handlers lw_ods_sign_handlers = {open_sign, close_sign, add_to_sign};

const char *lw_ods_currency(const lw_ods_signs *signs, const char *sign)
{
    const size_t place = place_of(signs, sign);
    return place < signs->count ? signs->known[place].code : sign;
}
