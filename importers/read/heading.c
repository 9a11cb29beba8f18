#include "importers/read/heading.h"

#include "base/names.h"
#include "base/number.h"
#include "base/unicode.h"
#include "importers/read/numeral.h"
#include "importers/read/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CONTAINERS "pack|box|case|pallet"

enum {
    MOST_WORDS = 16,
    WORD_SIZE = 48
};

typedef struct {
    lw_heading heading;
    char words[MOST_WORDS][WORD_SIZE];
    size_t count;
    char previous[WORD_SIZE]; /* the last word that meant anything */
} heading_reader;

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

/* A capital after a small letter starts the next word: LeadTimeDays. */
static size_t word_length(const char *text)
{
    size_t length = 1;
    while (is_word_byte(*text) && is_word_byte(text[length]) &&
           !(text[length] != lw_lower(text[length]) && text[length - 1] >= 'a'))
        length++;
    return length;
}

static void append(char *buffer, const char *separator, const char *word)
{
    const size_t length = strlen(buffer);
    lw_format(buffer + length, LW_HEADING_SIZE - length, "%s%s", length ? separator : "", word);
}

static void add_word(heading_reader *reader, const char *word)
{
    if (reader->count < MOST_WORDS)
        lw_copy_into(reader->words[reader->count++], WORD_SIZE, word);
}

static bool take_time(lw_unit *unit, const char *word)
{
    static const struct {
        const char *words;
        double periods;
    } times[] = {{"hour", 24 * LW_DAYS_PER_YEAR},
                 {"day|workday", LW_DAYS_PER_YEAR},
                 {"week", LW_DAYS_PER_YEAR / 7},
                 {"month", 12},
                 {"year", 1}};
    unit->is_working_time |= lw_is_one_of(word, "working|workday");
    for (size_t i = 0; i < LW_COUNT(times); i++) {
        if (lw_is_one_of(word, times[i].words)) {
            unit->periods = times[i].periods;
            return true;
        }
    }
    return lw_equal(word, "working");
}

static bool take_packaging(heading_reader *reader, const char *word)
{
    lw_unit *unit = &reader->heading.unit;
    const bool follows_per = lw_equal(reader->previous, "per");
    if (lw_is_one_of(word, CONTAINERS)) {
        if (follows_per && unit->container != LW_LOOSE) {
            reader->heading.counted = unit->container;
            add_word(reader, "unit");
        }
        unit->container = *word == 'c'             ? LW_CASE
                          : *word == 'b'           ? LW_BOX
                          : lw_equal(word, "pack") ? LW_PACK
                                                   : LW_PALLET;
    } else if (lw_is_one_of(word, "dozen|hundred|thousand")) {
        unit->count = *word == 'd' ? 12 : *word == 'h' ? 100 : 1000;
    } else if (lw_is_one_of(word, "kg|lb|litre")) {
        unit->measure = lw_translate(word);
    } else if (lw_is_one_of(word, "gram|100g|tonne")) {
        unit->measure = lw_translate("kg");
        unit->count = fmax(1, unit->count) * (*word == 'g' ? 0.001 : *word == 't' ? 1000 : 0.1);
    } else {
        return false;
    }
    unit->is_per |= follows_per;
    return true;
}

/* False if the word is part of the name. */
static bool take_unit(heading_reader *reader, const char *word)
{
    lw_unit *unit = &reader->heading.unit;
    if (lw_equal(word, "%"))
        return unit->is_percent = true;
    if (lw_equal(word, "cents"))
        return unit->is_cents = true;
    return lw_scan_currency(word, unit->currency) > 0 || take_time(unit, word) ||
           take_packaging(reader, word);
}

/* `word` is in English. False if it is no part of the name. */
static bool take_word(heading_reader *reader, const char *word)
{
    const bool qualifies_tax = lw_equal(word, "tax") && lw_is_one_of(reader->previous, "ex|inc");
    const bool is_single = lw_is_one_of(word, "unit|each");
    const bool is_name =
        *word && !lw_is_one_of(word, "per|ex") && !qualifies_tax && !take_unit(reader, word);
    if (is_name)
        add_word(reader, is_single && lw_equal(reader->previous, "per") ? "each" : word);
    reader->heading.unit.is_each |= is_single;
    if (*word)
        lw_copy_into(reader->previous, WORD_SIZE, word);
    return is_name && !(is_single && reader->heading.stem[0]);
}

/* A lone letter is a name, like the y of "ds,y", and a unit only after one. */
static void read_word(heading_reader *reader, const char *word, bool is_alone)
{
    lw_heading *heading = &reader->heading;
    const char *parts[LW_MAX_WORD_PARTS] = {NULL};
    size_t count = 1;
    if (is_alone && lw_is_letter(*word) && !word[1]) {
        add_word(reader, word);
        count = 0;
    } else if (!(parts[0] = lw_translate(word)) &&
               (count = lw_translate_compound(word, parts)) == 0) {
        parts[count++] = word;
    }
    bool is_name = count == 0;
    for (size_t i = 0; i < count; i++)
        is_name |= take_word(reader, parts[i]);
    if (*word != '#')
        append(heading->key, "", word);
    append(heading->spelling, "", word);
    if (is_name && *word != '#')
        append(heading->stem, "", word);
}

/* A whole number, perhaps in groups of three. Returns its length; 0 if letters follow it. */
static size_t scan_whole(const char *text, double *number)
{
    static const char digits[] = "0123456789";
    size_t length = strspn(text, digits);
    while (length > 0 && text[length] && strchr(",. '", text[length]) &&
           strspn(text + length + 1, digits) == 3)
        length += 4;
    *number = 0;
    for (size_t i = 0; i < length; i++)
        *number = lw_is_digit(text[i]) ? 10 * *number + (text[i] - '0') : *number;
    return lw_is_letter(text[length]) ? 0 : length;
}

/* "per 100", "case of 12", "100+", "from 100" or "100-499". Returns 0 for any other number. */
static size_t read_quantity(heading_reader *reader, const char *text)
{
    lw_heading *heading = &reader->heading;
    double number = 0;
    double upper = 0;
    size_t length = scan_whole(text, &number);
    const char *after = text + length + strspn(text + length, " ");
    const size_t dash = *after == '-' ? 1 : lw_starts_with(after, "\u2013") ? strlen("\u2013") : 0;
    const char *end = after + dash + strspn(after + dash, " ");
    end += dash ? scan_whole(end, &upper) : 0;
    const bool is_year = number > 2000 && number < 2100;
    const bool follows_from = lw_equal(reader->previous, "from");
    if (length == 0 || is_year)
        return 0;
    if (*after == '+' || upper > number || follows_from) {
        heading->from_qty = number;
        reader->count -= follows_from && reader->count > 0;
        length = upper > number ? (size_t)(end - text) : length;
    } else if (lw_is_one_of(reader->previous, "per|" CONTAINERS)) {
        heading->unit.count = number;
        heading->unit.is_per |= lw_equal(reader->previous, "per");
    } else {
        return 0;
    }
    for (size_t i = 0; i < length; i++) {
        const char digit[] = {text[i], '\0'};
        append(heading->key, "", lw_is_digit(*digit) ? digit : "");
        append(heading->spelling, "", lw_is_digit(*digit) ? digit : "");
    }
    reader->previous[0] = '\0';
    return length;
}

static size_t read_token(heading_reader *reader, const char *text, bool is_first)
{
    size_t length = lw_scan_currency(text, reader->heading.unit.currency);
    if (length > 0 || (lw_is_digit(*text) && (length = read_quantity(reader, text)) > 0))
        return length;
    if (is_wide_punctuation(*text)) {
        const char *next = text;
        lw_utf8_next(&next);
        return (size_t)(next - text);
    }
    if (*text == '/') {
        append(reader->heading.spelling, "", "per");
        take_word(reader, "per");
    }
    if (!is_word_byte(*text) && *text != '%' && *text != '#')
        return 1;
    char word[WORD_SIZE];
    length = word_length(text);
    lw_format(word, sizeof word, "%.*s", (int)length, text);
    char *folded = lw_name_key(word);
    const bool is_elided = text[length] == '\'' && length == 1; /* the d of "prix d'achat" */
    if (is_elided)
        append(reader->heading.key, "", folded);
    else
        read_word(reader, folded, is_first && !text[length]);
    free(folded);
    return length;
}

static int alphabetically(const void *left, const void *right)
{
    return strcmp(left, right);
}

lw_heading lw_heading_read(const char *text)
{
    heading_reader reader = {.heading.from_qty = NAN};
    char start[4 * LW_HEADING_SIZE];
    lw_copy_into(start, sizeof start, text);
    char *plain = lw_name_unaccented(start);
    for (const char *at = plain; *at;)
        at += read_token(&reader, at, at == plain);
    free(plain);
    qsort(reader.words, reader.count, sizeof reader.words[0], alphabetically);
    for (size_t i = 0; i < reader.count; i++) {
        append(reader.heading.words, " ", reader.words[i]);
        if (!lw_is_one_of(reader.words[i], "unit|each|no"))
            append(reader.heading.core, " ", reader.words[i]);
    }
    return reader.heading;
}

bool lw_heading_has(const lw_heading *heading, const char *list)
{
    for (const char *at = heading->words; *at; at += strspn(at, " ")) {
        char word[LW_HEADING_SIZE] = "";
        const size_t length = strcspn(at, " ");
        memcpy(word, at, length);
        if (lw_is_one_of(word, list))
            return true;
        at += length;
    }
    return false;
}
