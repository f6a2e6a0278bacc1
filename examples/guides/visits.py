#!/usr/bin/env python3
"""Prints one week of an invented A/B test, a JSON record for each visit.

Usage: visits.py WEEK

Each week brings 300 new users. Arm b adds 1 minute to a visit, and arm c adds 3.
"""
import json
import random
import sys

EFFECTS = {"a": 0, "b": 1, "c": 3}
USERS_A_WEEK = 300

if len(sys.argv) != 2 or not sys.argv[1].isdecimal():
    sys.exit(__doc__)
week = int(sys.argv[1])
rng = random.Random(week)

for user in range(week * USERS_A_WEEK, (week + 1) * USERS_A_WEEK):
    arm = rng.choice("abc")
    # A user's visits share this, which is why errors must be clustered.
    habit = rng.gauss(20, 4)
    for _ in range(rng.randint(1, 9)):
        minutes = max(0.1, habit + EFFECTS[arm] + rng.gauss(0, 2))
        print(
            json.dumps({"user": f"u{user}", "arm": arm, "minutes": round(minutes, 1)})
        )
