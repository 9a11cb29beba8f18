/* A cell is reduced to its shape, one letter for each word that matters, and the shape is looked
 * up: # a number   % percent   / a slash   n net   e end of month   w at once   b the balance */
#include "importers/read/payment.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

#define MONTH_END_DAYS 15.0
#define MONTH_END "month-end terms are taken as 15 more days, on average"

enum {
    LONGEST = 120,
    MOST_NUMBERS = 12
};

typedef struct {
    char shape[LONGEST + 1];
    size_t length;
    double number[MOST_NUMBERS];
    size_t count;
} phrase;

/* Lower-case letters, digits and marks, without spaces between words or accents on letters. */
static bool fold(const char *cell, char *folded)
{
    size_t length = 0;
    for (const char *at = cell; *at; at++) {
        char letter = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
        const bool is_between_digits = at > cell && lw_is_digit(at[-1]) && lw_is_digit(at[1]);
        if (*at == '\xC3' && at[1]) {
            letter = "aaaaaaaceeeeiiiidnooooo?ouuuuy??"[*++at & 0x1F];
        } else if (*at == '\xC2' && at[1] == '\xA0') {
            at++;
            letter = ' ';
        } else if (*at == '.' || *at == ',') {
            /* In "2,5%" a decimal mark, but in "2/10,30" a separator. */
            const char *after = at + 1 + strspn(at + 1, "0123456789");
            letter = is_between_digits &&
                             (*at == '.' || after[strspn(after, " ")] == '%' || *after == '/')
                         ? '.'
                         : ' ';
        } else if (*at == '-' && (at == cell || is_between_digits)) {
            return false; /* a negative number, or a range */
        } else if (strchr("-;:()+", *at)) {
            letter = ' ';
        }
        if (length == LONGEST)
            return false;
        if (letter != ' ' || (length > 0 && lw_is_digit(folded[length - 1])))
            folded[length++] = letter;
    }
    folded[length] = '\0';
    return true;
}

/* In a list that has a space before and after each entry. */
static bool is_listed(const char *word, const char *list)
{
    char spaced[LONGEST + 3] = " ";
    stpcpy(stpcpy(spaced + 1, word), " ");
    return strstr(list, spaced) != NULL;
}

static bool read_fixed_phrase(const char *folded, lw_payment *payment)
{
    static const struct {
        const char *spellings;
        double days;
        const char *assumption;
    } phrases[] = {
        {" cod cashondelivery dueonreceipt dueuponreceipt onreceipt payableonreceipt "
         "immediatepayment immediate cash sofortohneabzug sofort sofortnetto areception comptant "
         "alcontado contado ",
         0, NULL},
        {" cia cwo dueonorder cashinadvance cashwithorder prepaid prepayment paymentinadvance "
         "vorkasse ",
         0, "payment in advance is taken as 0 days of credit"},
        {" endoffollowingmonth endofnextmonth ", 30 + MONTH_END_DAYS,
         "the end of the following month is taken as 45 days, on average"},
    };
    for (size_t i = 0; *folded && i < LW_COUNT(phrases); i++) {
        if (is_listed(folded, phrases[i].spellings)) {
            payment->credit_days = phrases[i].days;
            payment->assumption = phrases[i].assumption;
            return true;
        }
    }
    return false;
}

static const char *scan_word(const char *at, phrase *cut)
{
    /* A word comes before any that it begins with. */
    static const char *const words[][2] = {
        {"endofmonth", "e"}, {"eom", "e"},        {"findemois", "e"}, {"findumois", "e"},
        {"findemes", "e"},   {"monatsende", "e"}, {"now", "w"},       {"inadvance", "w"},
        {"advance", "w"},    {"upfront", "w"},    {"deposit", "w"},   {"onorder", "w"},
        {"ondelivery", "w"}, {"balance", "b"},    {"rest", "b"},      {"netto", "n"},
        {"nett", "n"},       {"nets", "n"},       {"net", "n"},       {"n", "n"},
        {"%", "%"},          {"/", "/"},          {"skonto", ""},     {"escompte", ""},
        {"discount", ""},    {"due", ""},         {"within", ""},     {"innerhalb", ""},
        {"in", ""},          {"days", ""},        {"day", ""},        {"dias", ""},
        {"d", ""},           {"tagenetto", "n"},  {"tagen", ""},      {"tage", ""},
        {"jours", ""},       {"j", ""},           {" ", ""},
    };
    for (size_t i = 0; i < LW_COUNT(words); i++) {
        if (lw_starts_with(at, words[i][0])) {
            if (*words[i][1])
                cut->shape[cut->length++] = *words[i][1];
            return at + strlen(words[i][0]);
        }
    }
    return NULL;
}

static bool cut_up(const char *at, phrase *cut)
{
    while (at && *at) {
        const size_t digits = strspn(at, "0123456789.");
        char number[LONGEST + 1];
        memcpy(number, at, digits);
        number[digits] = '\0';
        if (digits == 0) {
            at = scan_word(at, cut);
        } else if (cut->count < MOST_NUMBERS &&
                   lw_parse_number(number, &cut->number[cut->count++])) {
            cut->shape[cut->length++] = '#';
            at += digits;
        } else {
            return false;
        }
    }
    return at != NULL;
}

static bool read_plain_shape(const phrase *cut, lw_payment *payment)
{
    /* Which number is which; -1 for none. With a divisor, the discount is a fraction: 1/2%. */
    static const struct {
        const char *shapes;
        int net, percent, divisor, days;
    } forms[] = {
        {" # n# #n n/# ", 0, -1, -1, -1},
        {" #/#n# #/#n/# #/#/n# #/##n #%#n# #%#n/# #%##n #%/#n# #%/#n/# ", 2, 0, -1, 1},
        {" #/#%#n# #/#%#n/# #/#%/#n# ", 3, 0, 1, 2},
        {" ##%#n ##%n# ##%# ", 2, 1, -1, 0},
    };
    for (size_t i = 0; cut->count > 0 && i < LW_COUNT(forms); i++) {
        if (!is_listed(cut->shape, forms[i].shapes))
            continue;
        payment->credit_days = cut->number[forms[i].net];
        if (forms[i].percent < 0)
            return true;
        payment->cash_discount = cut->number[forms[i].percent] /
                                 (forms[i].divisor < 0 ? 100 : 100 * cut->number[forms[i].divisor]);
        payment->discount_days = cut->number[forms[i].days];
        return payment->cash_discount < 0.5 && payment->discount_days <= payment->credit_days;
    }
    return false;
}

/* Each instalment is a percentage or the balance, then when it is due. */
static bool read_instalments(const phrase *cut, lw_payment *payment)
{
    const double *number = cut->number;
    double left = 100;
    int parts = 0;
    payment->credit_days = 0;
    payment->assumption = "instalments are taken as one payment on their weighted mean day";
    for (const char *at = cut->shape; *at; parts++) {
        if (*at != 'b' && !lw_starts_with(at, "#%"))
            return false;
        const double share = *at == 'b' ? left : *number++;
        at += *at == 'b' ? 1 : 2;
        at += *at == 'n';
        if (share <= 0 || (*at != 'w' && *at != '#'))
            return false;
        payment->credit_days += *at++ == '#' ? share * *number++ / 100 : 0;
        left -= share;
    }
    return parts > 1 && fabs(left) < 1e-9;
}

bool lw_payment_read(const char *cell, lw_payment *payment)
{
    char folded[LONGEST + 1];
    phrase cut = {0};
    *payment = (lw_payment){.cash_discount = NAN, .discount_days = NAN};
    if (!fold(cell, folded))
        return false;
    if (read_fixed_phrase(folded, payment))
        return true;
    if (!cut_up(folded, &cut))
        return false;
    char *month_end = strchr(cut.shape, 'e');
    if (!month_end)
        return read_plain_shape(&cut, payment) || read_instalments(&cut, payment);

    memmove(month_end, month_end + 1, strlen(month_end));
    if (*cut.shape && !lw_equal(cut.shape, "n") && !read_plain_shape(&cut, payment))
        return false;
    payment->credit_days += MONTH_END_DAYS;
    payment->discount_days += MONTH_END_DAYS;
    payment->assumption = MONTH_END;
    return true;
}
