#include "base/weekdays.h"

#include "base/date.h"
#include "base/names.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* In English, German, French, Spanish, Italian and Dutch. A short form that means two days, as the
 * Dutch "ma" and the Spanish "ma" do, is left out. */
static const char *const spellings[LW_DAYS_PER_WEEK] = {
    "mon|m|mo|monday|montag|lun|lundi|lunes|lunedi|maandag",
    "tue|tu|tues|tuesday|di|dienstag|mar|mardi|martes|martedi|dinsdag",
    "wed|w|we|weds|wednesday|mi|mittwoch|mer|mercredi|mie|miercoles|mercoledi|wo|woensdag",
    "thu|th|thur|thurs|thursday|do|donnerstag|jeu|jeudi|jue|jueves|gio|giovedi|donderdag",
    "fri|f|fr|friday|freitag|ven|vendredi|vie|viernes|venerdi|vr|vrijdag",
    "sat|sa|saturday|samstag|sonnabend|sam|samedi|sab|sabado|sabato|za|zaterdag",
    "sun|su|sunday|so|sonntag|dim|dimanche|dom|domingo|domenica|zo|zondag",
};

static const struct {
    const char *words;
    lw_weekdays days;
} groups[] = {
    {"daily|everyday|day|all|any|taglich|quotidien|diario|dagelijks", LW_EVERY_DAY},
    {"weekdays|weekday|workdays|wochentags", 0x1F},
    {"weekends|weekend", 0x60},
    {"mwf", 0x15},
    {"none|never", 0},
};

/* -1 for no weekday. "Mondays" and "montags" are Monday. */
static int weekday_named(char *word)
{
    const size_t length = strlen(word);
    for (int pass = 0; pass < 2; pass++) {
        for (int day = 0; day < LW_DAYS_PER_WEEK; day++)
            if (lw_is_one_of(word, spellings[day]))
                return day;
        if (length > 5 && lw_lower(word[length - 1]) == 's')
            word[length - 1] = '\0';
    }
    return -1;
}

static bool add_group(const char *word, lw_weekdays *days)
{
    for (size_t i = 0; i < LW_COUNT(groups); i++) {
        if (lw_is_one_of(word, groups[i].words)) {
            *days |= groups[i].days;
            return true;
        }
    }
    return false;
}

static lw_strings words_of(const char *text)
{
    char *plain = lw_name_unaccented(text);
    lw_text spaced = {0};
    /* Mon-Wed-Fri is a list, and not two ranges. */
    const bool is_list = strchr(plain, '-') != strrchr(plain, '-') && !strpbrk(plain, " ,;/&+");

    for (const char *at = plain; *at; at++) {
        const bool is_dash = lw_starts_with(at, "\u2013");
        if (is_dash || *at == '-')
            lw_text_add(&spaced, is_list ? " " : " to ");
        else
            lw_text_add_char(&spaced, *at);
        at += is_dash ? strlen("\u2013") - 1 : 0;
    }
    const lw_strings words = lw_split(lw_text_string(&spaced), " ,;/&+.|");
    lw_text_free(&spaced);
    free(plain);
    return words;
}

bool lw_weekdays_parse(const char *text, lw_weekdays *days)
{
    lw_strings words = words_of(text);
    int previous = -1;
    int range_start = -1;

    bool has_any = false;
    bool ok = true;
    *days = 0;
    for (size_t i = 0; ok && i < words.count; i++) {
        char *word = words.items[i];
        if (lw_is_one_of(word, "and|und|u|et|y|e|en|every|on|only"))
            continue;
        if (lw_is_one_of(word, "to|through|thru|bis|a|au")) {
            ok = previous >= 0;
            range_start = previous;
            continue;
        }
        has_any = true;
        if (range_start < 0 && add_group(word, days))
            continue;
        previous = weekday_named(word);
        ok = previous >= 0;

        for (int day = range_start; ok && day >= 0 && day != previous;
             day = (day + 1) % LW_DAYS_PER_WEEK)
            *days |= 1U << day;
        *days |= ok ? 1U << previous : 0;
        range_start = -1;
    }
    lw_strings_free(&words);
    return ok && has_any && range_start < 0;
}

lw_word lw_weekdays_text(lw_weekdays days)
{
    lw_text text = {0};
    for (int first = 0; first < LW_DAYS_PER_WEEK; first++) {
        if (!(days >> first & 1))
            continue;
        int last = first;
        while (days >> (last + 1) & 1)
            last++;
        lw_text_printf(&text, "%s%.3s", text.length ? " " : "", lw_weekday_name(first));
        if (last > first + 1) {
            lw_text_printf(&text, "-%.3s", lw_weekday_name(last));
            first = last;
        }
    }
    lw_word word;
    lw_copy_into(word.text, sizeof word.text, lw_or(text.bytes, "none"));
    lw_text_free(&text);
    return word;
}

bool lw_falls_on(long day, lw_weekdays days)
{
    return (days >> lw_weekday(day) & 1) != 0;
}

int lw_weekday_count(lw_weekdays days)
{
    return __builtin_popcount(days);
}

int lw_longest_gap(lw_weekdays days)
{
    int longest = 0;
    for (int day = 0, gap = 1; day < 2 * LW_DAYS_PER_WEEK; day++, gap++) {
        if (days >> day % LW_DAYS_PER_WEEK & 1) {
            longest = gap > longest ? gap : longest;
            gap = 0;
        }
    }
    return longest;
}
