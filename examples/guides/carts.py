#!/usr/bin/env python3
"""Prints invented shopping carts, or what became of them: a key, a bar and JSON.

Usage: carts.py carts|outcomes

Of the 3,000 carts, the last 500 have no outcome yet. The log odds of a purchase are
1 - 0.5 log(total) + 0.8 returning, less 0.6 on a phone.
"""
import json
import math
import random
import sys

CARTS = 3000
CLOSED = 2500

if sys.argv[1:] not in (["carts"], ["outcomes"]):
    sys.exit(__doc__)
rng = random.Random(1)

for number in range(1, CARTS + 1):
    total = round(math.exp(rng.gauss(4, 0.8)), 2)
    device = rng.choice(["desktop", "phone"])
    returning = rng.random() < 0.4
    log_odds = 1 - 0.5 * math.log(total) + 0.8 * returning - 0.6 * (device == "phone")
    bought = rng.random() < 1 / (1 + math.exp(-log_odds))
    if sys.argv[1] == "carts":
        cart = {"total": total, "device": device, "returning": returning}
        print(f"c{number}|{json.dumps(cart)}")
    elif number <= CLOSED:
        print(f"c{number}|{json.dumps({'bought': bought})}")
