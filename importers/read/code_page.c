/* uchardet gives a guess but not its confidence, and a price list holds few words. So its guess is
 * taken over Windows-1252 only if the words would look wrong in that, or there are many. */
#include "importers/read/code_page.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "importers/read/east_asian.h"

#include <string.h>
#include <uchardet/uchardet.h>

enum {
    LONGEST_WORD = 200,
    SAMPLE_BYTES = 4096,
    MOST_WORDS = 100000,
    AMPLE_WORDS = 40
};

/* The words that are not ASCII. */
typedef struct {
    lw_text distinct; /* uchardet is misled by repeats */
    long count, distinct_count, utf8_count;
    bool looks_foreign;
} word_sample;

static bool is_high(char byte)
{
    return (unsigned char)byte >= 0x80;
}

static bool is_western_letter(char byte)
{
    return lw_is_letter(byte) || (unsigned char)byte >= 0xC0;
}

/* What Western words do not have, when read as Windows-1252. */
static bool looks_foreign(const char *word)
{
    static const char undefined_or_icelandic[] = "\x81\x8D\x8F\x90\x9D\xD0\xDD\xDE\xF0\xFD\xFE";
    /* The ligature oe, ordinals, apostrophes, dashes and spaces, and the signs of trade marks. */
    static const char may_touch_letters[] =
        "\x80\x84\x85\x8C\x91\x92\x93\x94\x96\x97\x99\x9C\xA0\xAA"
        "\xAB\xAE\xB0\xB4\xB5\xB7\xBA\xBB";
    for (const char *at = word; *at; at++) {
        const bool is_inside = at > word && is_western_letter(at[-1]) && is_western_letter(at[1]);
        const bool is_symbol = is_high(*at) && !is_western_letter(*at);
        const bool is_grave_i = *at == '\xEC'; /* it only ends Italian words */
        if (strchr(undefined_or_icelandic, *at) || (is_inside && is_grave_i) ||
            (is_inside && is_symbol && !strchr(may_touch_letters, *at)) ||
            (is_high(at[0]) && is_high(at[1]) && is_high(at[2]) && is_high(at[3])))
            return true;
    }
    return false;
}

static bool is_capital(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

/* In Windows-1252, a word's last accented letter and the signs after it can make a character of
 * UTF-8 by chance, as in NESCAF\xC9\xAE. The lead bytes of real Western text are left out. */
static bool ends_western_word(const char *word, const char *at, const char *end)
{
    static const char closing_signs[] = "\x85\x92\x93\x94\x96\x97\x99\xA0\xA9\xAE\xB0\xB2\xB3\xBB";
    const unsigned char lead = (unsigned char)*at;
    if (at - word < 2 || strspn(at + 1, closing_signs) < (size_t)(end - at - 1))
        return false;
    if (lead >= 0xDF)
        return lead != 0xE1 && lead != 0xE2 && lw_is_letter(at[-1]);
    return lead > 0xC5 && is_capital(at[-1]) && is_capital(at[-2]) &&
           (!lw_is_letter(*end) || is_capital(*end));
}

static bool proves_utf8(const char *word)
{
    if (!lw_utf8_is_valid(word))
        return false;
    for (const char *at = word, *end = word; *at; at = end)
        if (lw_utf8_next(&end) >= 0x80 && !ends_western_word(word, at, end))
            return true;
    return false;
}

static void add_word(word_sample *sample, const char *word)
{
    sample->count++;
    sample->utf8_count += proves_utf8(word);
    if (sample->count > MOST_WORDS || sample->distinct.length > SAMPLE_BYTES ||
        strstr(lw_text_string(&sample->distinct), word))
        return;
    lw_text_printf(&sample->distinct, "%s ", word);
    sample->distinct_count++;
    sample->looks_foreign |= looks_foreign(word);
}

/* The next word that is not ASCII. */
static bool read_word(FILE *stream, char word[LONGEST_WORD + 1])
{
    size_t length = 0;
    bool has_high = false;
    for (int byte = 0; byte != EOF;) {
        byte = getc_unlocked(stream);
        if (byte >= '@' &&
            length < LONGEST_WORD) { /* second bytes of Asian characters begin at @ */
            word[length++] = (char)byte;
            has_high |= byte >= 0x80;
            continue;
        }
        word[length] = '\0';
        if (has_high)
            return true;
        length = 0;
    }
    return false;
}

bool lw_is_utf8_by_chance(FILE *stream)
{
    char word[LONGEST_WORD + 1];
    while (read_word(stream, word))
        if (proves_utf8(word) || !lw_utf8_is_valid(word)) /* cut short, as it is so long */
            return false;
    return true;
}

/* Files come from Windows, and a short text does not tell its code pages from their kin. */
static const char *windows_code_page(const char *charset)
{
    static const char *const kin[][2] = {
        {"Windows-1250", "WINDOWS-1250|ISO-8859-2|ISO-8859-16|MAC-CENTRALEUROPE"},
        {"Windows-1251", "WINDOWS-1251|MAC-CYRILLIC"},
        {"Windows-1253", "WINDOWS-1253|ISO-8859-7"},
        {"Windows-1254", "WINDOWS-1254|ISO-8859-9"},
        {"Windows-1255", "WINDOWS-1255|ISO-8859-8"},
        {"Windows-1256", "WINDOWS-1256"},
        {"Windows-1257", "WINDOWS-1257|ISO-8859-13"},
        {"Windows-1258", "WINDOWS-1258"},
        {"CP874", "TIS-620|ISO-8859-11"},
        {"CP932", "SHIFT_JIS"},
        {"CP949", "UHC|EUC-KR"},
        {"GB18030", "GB18030"},
        {"BIG5", "BIG5"},
        {"EUC-JP", "EUC-JP"},
        {"KOI8-R", "KOI8-R"},
        {"IBM866", "IBM866"},
        {"ISO-8859-5", "ISO-8859-5"},
    };
    for (size_t i = 0; i < LW_COUNT(kin); i++)
        if (lw_is_one_of(charset, kin[i][1]))
            return kin[i][0];
    return LW_USUAL_CODE_PAGE;
}

static const char *detect(const lw_text *words)
{
    uchardet_t detector = lw_allocated(uchardet_new());
    if (uchardet_handle_data(detector, lw_text_string(words), words->length) == 0)
        uchardet_data_end(detector);
    const char *name = windows_code_page(uchardet_get_charset(detector));
    uchardet_delete(detector);
    return name;
}

const char *lw_guess_code_page(FILE *stream)
{
    word_sample sample = {0};
    char word[LONGEST_WORD + 1];
    while (read_word(stream, word))
        add_word(&sample, word);
    const char *name = sample.looks_foreign || sample.distinct_count >= AMPLE_WORDS
                           ? detect(&sample.distinct)
                           : LW_USUAL_CODE_PAGE;
    const char *asian = lw_east_asian_code_page(lw_text_string(&sample.distinct));
    /* Greek and Thai letters also pair up into everyday Chinese, but uchardet knows them well. */
    if (lw_equal(asian, "GB18030") && lw_is_one_of(name, "Windows-1253|CP874"))
        asian = NULL;
    name = lw_or(asian, name);
    lw_text_free(&sample.distinct);
    /* In other scripts, the odd word is valid UTF-8 by chance. */
    const long by_chance = asian                                ? (sample.count + 1) / 2
                           : lw_equal(name, LW_USUAL_CODE_PAGE) ? 0
                                                                : sample.count / 4;
    return sample.utf8_count > by_chance ? NULL : name;
}
