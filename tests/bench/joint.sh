#!/usr/bin/env bash
# Usage: joint.sh LOTWISE
# Times a plan and an order of made-up items, before and after their suppliers ask for fees.
set -euo pipefail
# shellcheck source=tests/bench/lib.sh
. "$(dirname "$0")/lib.sh"

add_fees() {
    printf '%s\n' supplier,delivery_fee,free_delivery_from,min_order_value,delivery_days \
        "Supplier 0,50,$1,500," 'Supplier 1,40,,500,Mon-Sat' 'Supplier 2,30,,,Mon Thu' |
        "$lotwise" import terms - >/dev/null
}

echo "| items | command | seconds | peak MB |"
echo "|--:|---|--:|--:|"
make_catalogue 100000
"$lotwise" import scenarios items.csv >/dev/null
"$lotwise" import terms terms.csv >/dev/null
cp "$LOTWISE_DB" alone.db
add_fees 2000
cp "$LOTWISE_DB" joint.db
# In turns, each from a database with no plan yet. Each time is the best of three.
for _ in 1 2 3; do
    cp alone.db "$LOTWISE_DB" && measure "100000 | plan" "$lotwise" plan
    cp joint.db "$LOTWISE_DB" && measure "100000 | plan, every supplier joint" "$lotwise" plan
done | sort -t '|' -k 4,4n | awk -F '|' '!seen[$3]++'

rm "$LOTWISE_DB"
make_catalogue 2000
"$lotwise" import scenarios items.csv >/dev/null
grep -v 'Supplier [12]' terms.csv | "$lotwise" import terms - >/dev/null
awk -F, 'NR == 1 { print "item,units" } NR > 1 { print $1 "," int($2 * (NR % 10) / 10) }' items.csv |
    "$lotwise" import stock - >/dev/null
measure "2000 | order" "$lotwise" order
goods=$("$lotwise" order --format json 2>/dev/null | jq 'map(.amount) | add | floor')
add_fees $((goods * 101 / 100))
measure "2000 | order, 1% short of free delivery" "$lotwise" order
measure "2000 | order, with half the money" "$lotwise" order --budget $((goods / 2))
