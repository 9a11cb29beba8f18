#include "importers/read/heading.h"

#include "base/unicode.h"
#include "core/value.h"
#include "importers/read/numeral.h"

#include <string.h>

/* The first bytes of no-break spaces, dashes, full-width brackets and the byte-order mark. */
static bool is_wide_punctuation(char byte)
{
    return byte == '\xC2' || byte == '\xE2' || byte == '\xEF';
}

static bool is_word_byte(char byte)
{
    return lw_is_letter(byte) || lw_is_digit(byte) ||
           ((unsigned char)byte >= 0x80 && !is_wide_punctuation(byte));
}

/* Copies one word in lower case. A capital after a small letter starts the next: LeadTimeDays. */
static const char *scan_word(const char *at, char *word, size_t size)
{
    size_t length = 0;
    do {
        if (length + 1 < size)
            word[length++] = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
        at++;
    } while (word[0] != '%' && is_word_byte(*at) && !(*at >= 'A' && *at <= 'Z' && at[-1] >= 'a'));
    word[length] = '\0';
    return at;
}

static double periods_named(const char *word)
{
    static const char *const adjectives[][2] = {{"daily", "d"},  {"weekly", "w"}, {"monthly", "mo"},
                                                {"yearly", "y"}, {"annual", "y"}, {"tage", "d"}};
    for (size_t i = 0; i < LW_COUNT(adjectives); i++)
        if (lw_equal(word, adjectives[i][0]))
            return lw_periods_per_year(adjectives[i][1]);
    return lw_periods_per_year(word);
}

/* Notes what a word says about the unit. False if it is part of the name. */
static bool take_unit(lw_heading *heading, const char *word)
{
    static const char *const fillers[] = {"per", "in", "a", "of", "unit", "units", "each", "pcs"};
    const double periods = periods_named(word);
    const bool is_percent =
        lw_equal(word, "%") || lw_equal(word, "percent") || lw_equal(word, "pct");
    if (periods > 0)
        heading->periods = periods;
    heading->is_percent |= is_percent;
    for (size_t i = 0; i < LW_COUNT(fillers) && heading->stem[0]; i++)
        if (lw_equal(word, fillers[i]))
            return true;
    return periods > 0 || is_percent;
}

static void append(char *buffer, size_t size, const char *word)
{
    const size_t length = strlen(buffer);
    lw_format(buffer + length, size - length, "%s", word);
}

lw_heading lw_heading_read(const char *text)
{
    lw_heading heading = {0};
    while (*text) {
        const size_t currency_length =
            heading.key[0] ? lw_scan_currency(text, heading.currency) : 0;
        if (currency_length > 0) {
            text += currency_length;
        } else if (is_wide_punctuation(*text)) {
            lw_utf8_next(&text);
        } else if (is_word_byte(*text) || *text == '%') {
            char word[48];
            text = scan_word(text, word, sizeof word);
            append(heading.key, sizeof heading.key, word);
            if (!take_unit(&heading, word))
                append(heading.stem, sizeof heading.stem, word);
        } else {
            text++;
        }
    }
    return heading;
}

static bool is_name(const char *key, const char *name)
{
    for (; *name; name++)
        if (*name != '_' && *name != *key++)
            return false;
    return *key == '\0';
}

static int rank_of(const char *key, const lw_field *field)
{
    if (is_name(key, field->name))
        return 0;
    const size_t key_length = strlen(key);
    int rank = 1;
    for (const char *alias = lw_or(field->aliases, ""); *alias; rank++) {
        const size_t length = strcspn(alias, " ");
        if (length == key_length && strncmp(alias, key, length) == 0)
            return rank;
        alias += length + (alias[length] == ' ');
    }
    return -1;
}

bool lw_is_total(const char *cell)
{
    static const lw_field total = {"total", LW_CELL_TEXT,
                                   "totals subtotal grandtotal sum summe gesamt"};
    return strlen(cell) < 16 && rank_of(lw_heading_read(cell).key, &total) >= 0;
}

int lw_heading_rank(const lw_heading *heading, const lw_field *field)
{
    const int rank = rank_of(heading->key, field);
    const bool unit_suits = (heading->periods == 0 || field->kind >= LW_CELL_TIMED) &&
                            (!heading->is_percent || field->kind == LW_CELL_SHARE);
    return rank >= 0 || !unit_suits || field->kind < LW_CELL_NUMBER ? rank
                                                                    : rank_of(heading->stem, field);
}
