#!/bin/sh
# Builds the checkout at $1 if its sources differ from those of the last build, and prints the folder of its jars.
set -eu
cd "$1"
out=cli/target/launcher

fingerprint() {
    find pom.xml .mvn ./*/pom.xml ./*/src/main -type f -exec cksum {} + 2>/dev/null | sort | cksum
}

is_current() {
    [ "$(cat "$out/fingerprint" 2>/dev/null)" = "$(fingerprint)" ]
}

# A symbolic link is made atomically, and names its owner, so that the lock of a killed build can be broken.
lock() {
    mkdir -p "$out"
    waited=
    until ln -s $$ "$out/lock" 2>/dev/null; do
        if [ ! -w "$out" ]; then
            echo "lensq: Cannot write to $PWD/$out. Build as the owner of the checkout." >&2
            exit 1
        fi
        owner=$(readlink "$out/lock") || continue
        if kill -0 "$owner" 2>/dev/null; then
            [ -n "$waited" ] || echo "Waiting for the build that process $owner is running." >&2
            waited=yes
            sleep 1
        elif [ "$(readlink "$out/lock")" = "$owner" ]; then
            rm -f "$out/lock"
        fi
    done
    trap 'rm -f "$out/lock"' EXIT
    trap 'exit 130' INT TERM HUP
}

build() {
    if ! command -v mvn >/dev/null; then
        echo "lensq: There is no mvn on PATH. Install Maven to build this checkout, or use the release archive." >&2
        exit 1
    fi
    echo "Building lensq. The first time, Maven also downloads its libraries." >&2
    sources=$(fingerprint)
    # Removed, never overwritten: a running server keeps the jars that it has open.
    rm -rf "$out/fingerprint" "${out:?}/lib"
    if ! mvn -q -B -Dquick -Dlauncher -Dmaven.test.skip -pl cli -am package </dev/null >"$out/build.log" 2>&1; then
        cat "$out/build.log" >&2
        echo "lensq: The build failed; Maven says why above." >&2
        exit 1
    fi
    cp cli/target/lensq-cli.jar "$out/lib/"
    echo "$sources" >"$out/fingerprint"
}

if ! is_current; then
    lock
    is_current || build
fi
printf '%s\n' "$PWD/$out/lib"
