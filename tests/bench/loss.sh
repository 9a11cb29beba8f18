#!/usr/bin/env bash
# Usage: loss.sh LOTWISE SALES ITEMS
# Simulates the last 182 days of SALES (date, item, units) for the scenarios in ITEMS, and prints
# each rule's mean loss: the share that it misses of the margin on all demand.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
export LOTWISE_DB=$folder/bench.db

"$1" import scenarios "$3" >/dev/null
"$1" import sales "$2" >/dev/null
"$1" simulate --days 182 --format csv >"$folder/results.csv"
sqlite3 -markdown -cmd ".import --csv '$2' sales" -cmd ".import --csv '$3' items" \
    -cmd ".import --csv '$folder/results.csv' results" :memory: "
    WITH demand AS (SELECT item AS name, sum(units) AS units FROM sales
                    WHERE date > (SELECT date(max(date), '-182 days') FROM sales) GROUP BY item)
    SELECT rule, round(avg(1 - profit / ((price - unit_cost) * units)), 4) AS loss
    FROM results JOIN items USING (name) JOIN demand USING (name) GROUP BY rule"
