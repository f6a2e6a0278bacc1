#!/bin/sh
# One-liners for a server that was started with: lensq serve --output-format json
set -eu
servers=${1:-127.0.0.1:9092}

# Two rows, each behind its key.
echo 'line/1|{"model":"line","row":1,"values":{"x":1},"target":2}' | kcat -b "$servers" -P -t lensq.updates -K'|'
echo 'line/2|{"model":"line","row":2,"values":{"x":2},"target":99}' | kcat -b "$servers" -P -t lensq.updates -K'|'

# A tombstone deletes the second one: -Z sends the empty value as null.
echo 'line/2|' | kcat -b "$servers" -P -t lensq.updates -K'|' -Z

# A typo.
echo '{"model":"line","row":3,"column":"x","vaule":1}' | kcat -b "$servers" -P -t lensq.updates

# Ask for a solution.
echo '{"id":"first","model":"line","command":"solve"}' | kcat -b "$servers" -P -t lensq.commands

# Read the first reply, the first descriptor, and the first dead letter with its reason. Without -c1 they go on.
kcat -b "$servers" -C -q -c1 -t lensq.replies -f 'reply %k: %s\n'
kcat -b "$servers" -C -q -c1 -t lensq.solutions -f 'solution of %k: %s\n'
kcat -b "$servers" -C -q -c1 -t lensq.dead-letters -f 'dead letter: %s\n  %h\n'
