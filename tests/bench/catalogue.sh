#!/usr/bin/env bash
# Usage: catalogue.sh LOTWISE
# Times a made-up catalogue with three suppliers for each item, and the gain from a second core.
set -euo pipefail
# shellcheck source=tests/bench/lib.sh
. "$(dirname "$0")/lib.sh"

# Leaves the seconds and the peak memory in kilobytes in the file timing.
timed() {
    /usr/bin/time -f '%e %M' -o timing "$lotwise" "$@" >/dev/null
}

# The best of three runs each, on a fresh copy so that nothing stored is reused.
speed_up() {
    local jobs
    for jobs in 1 2 1 2 1 2; do
        cp start.db "$LOTWISE_DB"
        timed "$@" --jobs $jobs
        echo "$jobs $(cat timing)"
    done | awk -v label="$1" '!best[$1] || $2 < best[$1] { best[$1] = $2 }
        END { printf "| %s | %.2f | %.2f | %.2f |\n", label, best[1], best[2], best[1] / best[2] }'
}

longest_wait_during_plan() {
    "$lotwise" plan >/dev/null &
    local i=0
    while kill -0 $! 2>/dev/null; do
        timed set item-1 "order_cost=$((++i))"
        cat timing
        sleep 0.05
    done | sort -n | awk 'END { printf "\nLongest wait of %d edits made during that plan: %.2f s\n\n", NR, $1 }'
    wait
}

# growth LABEL COLUMN VALUE...: the time of one solve as that value changes.
growth() {
    local label=$1 column=$2 value
    shift 2
    for value; do
        awk -v column="$column" -v value="$value" 'BEGIN {
            print "name,demand,unit_cost,price,order_cost,holding_rate,decay,ads,ad_elasticity,ad_cost," column
            for (i = 0; i < 5000; i++) print "a," 1e8 + 1e4 * i ",1,2,3000,20%,1,auto,0.05,1e6," value }' >growth.csv
        timed batch growth.csv --jobs 1
        awk -v label="$label | $column=$value" '{ printf "| %s | %.3f |\n", label, $1 / 5 }' timing
    done
}

echo "| what grows | with orders near 800,000 units | ms a solve |"
echo "|---|---|--:|"
growth packs pack_size 100000 1000 1
growth trucks truck_capacity,truck_cost 100000,1000 1000,10 1,0.01
growth "advertising levels" max_ads 10 1000 1000000
echo

echo "| items | command | seconds | peak MB |"
echo "|--:|---|--:|--:|"
for count in 10000 100000; do
    rm -f "$LOTWISE_DB"
    make_catalogue $count
    measure "$count | import scenarios items.csv" "$lotwise" import scenarios items.csv
    measure "$count | import terms terms.csv" "$lotwise" import terms terms.csv
    [ -f start.db ] || cp "$LOTWISE_DB" start.db
    measure "$count | plan" "$lotwise" plan
    measure "$count | list" "$lotwise" list
    measure "$count | export runs" "$lotwise" export runs
    measure "$count | batch items.csv" "$lotwise" batch items.csv
done
longest_wait_during_plan

echo "| command | one thread, s | two threads, s | ratio |"
echo "|---|--:|--:|--:|"
"$lotwise" --db start.db set item-2 price=auto price_elasticity=3 reference_price=5 ads=auto ad_elasticity=0.05 ad_cost=100 >/dev/null
speed_up batch items.csv
speed_up plan
speed_up sensitivity item-2 --steps="$(seq -s, -40 0.5 40)"
speed_up sweep item-2 demand=100/week:900/week:50 order_cost=10:40:40
