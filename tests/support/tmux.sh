# Drives the real program in tmux. UPDATE_SCREENS=1 rewrites the expected screens; read the diff.
# KEY_DELAY=0.3 makes each key that many seconds late, so that a test fails if it goes on after
# seeing text that was there before its keys arrived.
# shellcheck shell=bash source=tests/support/lib.sh
. "$SOURCE/tests/support/lib.sh"

mux() {
    command tmux -u -f /dev/null -S "$PWD/socket$server" "$@"
}

# start COLUMNS ROWS [VARIABLE=VALUE...]: runs lotwise from a shell that stays to tell its status.
start() {
    [ -z "${server-}" ] || mux kill-server 2>/dev/null || true
    server=$((${server-0} + 1))
    trap 'mux kill-server 2>/dev/null || true' EXIT
    env -u TMUX -u XDG_STATE_HOME PS1='$ ' tmux -u -f /dev/null -S "$PWD/socket$server" \
        new-session -d -x "$1" -y "$2" bash --norc --noprofile
    shift 2
    keys "stty -g >before; env $* sh -c 'echo \$\$ >pid; exec lotwise'; echo status \$?" Enter
    see " lotwise  "
}

keys() {
    if [ -z "${KEY_DELAY-}" ]; then
        mux send-keys -- "$@"
        return
    fi
    local earlier=${typist-} key
    (
        while kill -0 "$earlier" 2>/dev/null; do sleep 0.02; done
        for key; do
            sleep "$KEY_DELAY"
            mux send-keys -- "$key" 2>/dev/null
        done
    ) &
    typist=$!
}

screen() {
    mux capture-pane -p | sed -E 's/20[0-9]{2}-[0-9]{2}-[0-9]{2} [0-9]{2}:[0-9]{2}/YYYY-MM-DD hh:mm/g'
}

# eventually COMMAND...: tries it for up to 20 seconds.
eventually() {
    local try
    for ((try = 0; try < 400; try++)); do
        "$@" && return
        sleep 0.05
    done
    fail "never true: $*; the screen is:"$'\n'"$(screen)"
}

shows() {
    screen | grep -qF -- "$1"
}

shows_pattern() {
    screen | grep -qE -- "$1"
}

see() {
    local text
    for text; do
        eventually shows "$text"
    done
}

matches() {
    screen | cmp -s - "$1"
}

# looks_like NAME: the whole screen is as in tests/terminal/screens/NAME.txt.
looks_like() {
    local expected=$SOURCE/tests/terminal/screens/$1.txt
    if [ -n "${UPDATE_SCREENS-}" ]; then
        sleep 0.5
        screen >"$expected"
    fi
    eventually matches "$expected"
}

# ends STATUS: the program has gone, and left the terminal as it found it.
ends() {
    see "status $1"
    keys 'stty -g | cmp - before && echo "terminal" "restored"' Enter
    see "terminal restored"
    same "$(mux display -p '#{alternate_on}#{cursor_flag}')" 01
}
