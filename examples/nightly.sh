#!/bin/sh
# Usage: nightly.sh FOLDER
# For cron: imports what has arrived in FOLDER/inbox, and writes the morning's order and plan to
# FOLDER/reports. It prints nothing unless something is wrong; then it prints one line and exits 1.
#
#     30 5 * * *  /path/to/nightly.sh /srv/shop
#
# A file's name begins with its kind, as in sales-monday.csv or terms-dairy.xlsx. Once imported it
# moves to FOLDER/done; a wrong one stays where it is. FOLDER/log has everything that was said.
# PLACE=1 also records the order as placed, unless a supplier's is further than MAX_ORDER_CHANGE (75%)
# from its usual one.
set -u
cd "${1:?give the folder}" && mkdir -p inbox "done" reports || exit 1
export LOTWISE_DB="${LOTWISE_DB:-$PWD/shop.db}"
today=$(date +%F)

fail() {
    printf 'nightly: %s\n' "$1" | tee -a log >&2
    exit 1
}

# The first fault that lotwise lists says where; its last line says what came of it.
run() {
    said=$(lotwise "$@" 2>&1 >>log)
    status=$?
    [ -z "$said" ] || printf '%s\n' "$said" >>log
    [ $status = 0 ] && return
    first=$(printf '%s\n' "$said" | sed -n '/^lotwise: error: /{s/// ;s/.*/ (&)/p;q;}')
    fail "$(printf '%s\n' "${said:-lotwise $1 ended with status $status}" | sed -n '$s/^lotwise: //;$p')$first"
}

exec 9>lock
flock -n 9 || fail "the last run has not finished"
echo "== $(date '+%F %T')" >>log

[ ! -s "$LOTWISE_DB" ] || run backup "backup-$(date +%u).db"
for kind in scenarios terms calendar sales waste stock orders; do
    for file in "inbox/$kind"*; do
        [ -e "$file" ] || continue
        case $kind in
        scenarios | terms) run import $kind "$file" --max-change "${MAX_CHANGE:-30%}" ;;
        *) run import $kind "$file" ;;
        esac
        mv -- "$file" "done/$(date +%F-%H%M%S)-${file#inbox/}" || fail "cannot move $file"
    done
done
for file in inbox/*; do
    [ ! -e "$file" ] || fail "$file does not begin with a kind of file, such as sales or terms"
done

# Once lines are placed, a later run has none of them to order, so it writes a sheet of its own.
sheet=reports/order-$today.xlsx
if [ "$(cat last-placed 2>/dev/null)" = "$today" ]; then
    number=1
    while [ -e "$sheet" ]; do
        number=$((number + 1))
        sheet=reports/order-$today-$number.xlsx
    done
fi
if [ -n "${PLACE-}" ]; then
    echo "$today" >last-placed || fail "cannot write last-placed"
    run order -o "$sheet" --place --max-change "${MAX_ORDER_CHANGE:-75%}"
else
    run order -o "$sheet"
fi
run plan -o "reports/plan-$today.xlsx"
