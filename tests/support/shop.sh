# A made-up shop for the shell tests. Milk sells 20 a day and comes in cases of 12, two days after it
# is ordered; bread sells 10 and comes the next day. They were counted at 40 and 20 on $MONDAY.
# shellcheck shell=bash

MONDAY=2026-03-02

# sell FIRST DAYS ROW...: imports each "item,units,price" for each of those days.
sell() {
    local day row
    {
        echo date,item,units,price
        seq -f "$1 %.0f days" 0 $(($2 - 1)) | date -f - +%F | while read -r day; do
            for row in "${@:3}"; do echo "$day,$row"; done
        done
    } >rows.csv
    ok import sales rows.csv
}

open_shop() {
    sell 2026-01-05 56 milk,20,2 bread,10,3
    ok import sales rows.csv --add
    import terms supplier,item,price,pack_size,lead_days Dairy,milk,1,12,2 Baker,bread,1,1,1
    ok defaults order_cost=0 holding_rate=20% shelf_life=10d
    import stock item,units,counted "milk,40,$MONDAY" "bread,20,$MONDAY"
}

# line_of NAME COLUMN [DAY]: of that morning's order.
line_of() {
    lotwise order "$1" --on "${3-$MONDAY}" --format json 2>/dev/null | jq -r ".[0].$2"
}

# on_hand NAME [DAY]
on_hand() {
    lotwise stock "$1" --on "${2-$MONDAY}" --format json 2>/dev/null | jq '.[0].on_hand'
}

# mean_of NAME [DAY]: the forecast, to the nearest unit.
mean_of() {
    lotwise forecast "$1" --on "${2-$MONDAY}" --days 1 --format json 2>/dev/null | jq '.[0].mean | round'
}
