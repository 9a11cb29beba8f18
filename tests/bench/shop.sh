#!/usr/bin/env bash
# Usage: shop.sh LOTWISE
# Times a made-up shop with two years of sales for each item, at two sizes.
set -euo pipefail
# shellcheck source=tests/bench/lib.sh
. "$(dirname "$0")/lib.sh"
morning=2026-01-01

make_shop() {
    seq -730 -1 | sed "s/.*/$morning & days/" | date -f - +%F >days
    awk -v count="$1" 'BEGIN {
        srand(1)
        print "name,unit_cost,price,order_cost,holding_rate,shelf_life,lead_time,pack_size,newest_first" >"items.csv"
        print "item,units" >"stock.csv"
        print "date,item,units"
        for (i = 1; i <= count; i++) {
            rate[i] = exp(1 + 4 * rand()); cost = 0.5 + 5 * rand()
            printf "item-%d,%.2f,%.2f,%d,20%%,%dd,%dd,%d,%d%%\n", i, cost, 1.6 * cost, 3 * rand(),
                exp(1 + 3 * rand()), 1 + 2 * rand(), 1 + rate[i] * rand() / 2, 40 * rand() >"items.csv"
            printf "item-%d,%d\n", i, 3 * rate[i] * rand() >"stock.csv"
        }
    }
    {
        for (i = 1; i <= count; i++)
            printf "%s,item-%d,%d\n", $1, i, 0.5 + rate[i] * (0.7 + 0.1 * (NR % 7)) * (rand() + rand())
    }' days >sales.csv
}

echo "| items | command | seconds | peak MB |"
echo "|--:|---|--:|--:|"
for count in 1000 10000; do
    rm -f "$LOTWISE_DB" plain.db
    make_shop $count
    "$lotwise" import scenarios items.csv >/dev/null
    "$lotwise" import stock stock.csv --on $morning >/dev/null
    measure "$count | sqlite3 .import" sqlite3 plain.db 'CREATE TABLE sales (date, item, units)' \
        'CREATE INDEX by_item ON sales (item, date)' '.import --csv --skip 1 sales.csv sales'
    measure "$count | import sales" "$lotwise" import sales sales.csv
    measure "$count | forecast" "$lotwise" forecast --on $morning --format csv
    measure "$count | order" "$lotwise" order --on $morning --format csv
done
