/* What the records do not say, but counts and waste show: how much stock vanishes, which lots
 * customers take, how far counts are off, and how often deliveries are short. */
#ifndef LW_DAILY_LEAKS_H
#define LW_DAILY_LEAKS_H

#include "daily/item.h"
#include "daily/ledger.h"

enum {
    LW_LOSS_RATES = 8,
    LW_NEWEST_SHARES = 5,
    LW_MISCOUNTS = 4
};

#define LW_VANISHING 0.001 /* the chance that the whole stock is lost or mislaid on a day */

extern const double lw_loss_rates[LW_LOSS_RATES]; /* a night; the first is 0 */

/* A chance for each value of each. */
typedef struct {
    double loss[LW_LOSS_RATES];
    double newest_first[LW_NEWEST_SHARES];
    double miscount[LW_MISCOUNTS];
    double short_deliveries, checked_deliveries; /* as counts have shown */
} lw_leak_chances;

/* One item's likelihood of every combination. */
typedef struct {
    double likelihood[LW_LOSS_RATES][LW_NEWEST_SHARES][LW_MISCOUNTS];
    double short_deliveries, checked_deliveries;
    bool tells_newest_first; /* it is not given, and the item expires */
    int counts;              /* that had books to be set against */
} lw_leak_evidence;

lw_leak_evidence lw_weigh_leaks(const lw_daily_item *item, const lw_stock_ledger *ledger,
                                const lw_sales_record *sales, long today);

/* What to expect of any item of a shop whose items show these. With none: mostly a sound shop. */
lw_leak_chances lw_pool_leaks(const lw_leak_evidence *items, size_t count);

typedef struct {
    double loss, newest_first, miscount; /* each is 0 unless something else is more likely */
    double short_chance;
    double loss_chances[LW_LOSS_RATES];
} lw_leaks;

/* `shop` may be NULL. A newest_first that the item gives is kept. */
lw_leaks lw_judge_leaks(const lw_daily_item *item, const lw_leak_evidence *evidence,
                        const lw_leak_chances *shop);

#endif
