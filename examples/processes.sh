#!/usr/bin/env bash
# For the scripts that run the examples: a scratch folder, and processes that end with the script.

readonly PATIENCE_SECONDS=300
scratch=$(mktemp -d)
declare -a running=()

fail() {
    echo "examples: $1" >&2
    tail -n 30 "$scratch"/*.log >&2 2>/dev/null || true
    exit 1
}

# Stops what was started last.
stop() {
    local last=$((${#running[@]} - 1))
    kill "${running[last]}" 2>/dev/null || true
    wait "${running[last]}" 2>/dev/null || true
    unset "running[last]"
}

clean_up() {
    while ((${#running[@]})); do stop; done
    rm -rf "$scratch"
}
trap clean_up EXIT

# start NAME COMMAND...
start() {
    name=$1
    shift
    : >"$scratch/$name.log"
    "$@" >>"$scratch/$name.log" 2>&1 &
    running+=($!)
}

# Waits until what was started last has printed a line that matches.
expect() {
    local deadline=$((SECONDS + PATIENCE_SECONDS)) alive=true
    until grep -Eq -- "$1" "$scratch/$name.log"; do
        if ! $alive || ((SECONDS > deadline)); then
            fail "$name did not print: $1"
        fi
        kill -0 "${running[${#running[@]} - 1]}" 2>/dev/null || alive=false
        sleep 0.2
    done
    echo "ok  $name: $1"
}

# Prints so many ports of 127.0.0.1 that nothing listens on.
free_ports() {
    python3 -c '
import socket, sys
sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(int(sys.argv[1]))]
print(*(s.getsockname()[1] for s in sockets))' "$1"
}
