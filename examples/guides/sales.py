#!/usr/bin/env python3
"""Prints invented weekly sales: a key, a bar and a JSON record on each line.

The price elasticity is -1.5, and a promotion adds 0.3 to the logarithm of the units.
"""
import json
import math
import random

MISTYPED = "s7-tea-12"
PRICES = {"tea": 3.0, "coffee": 6.0, "cocoa": 4.0}

rng = random.Random(1)

for store in (f"s{number}" for number in range(1, 41)):
    # A busy store charges more and sells more, which misleads a plain regression.
    bustle = rng.gauss(0, 1)
    for product, usual_price in PRICES.items():
        for week in range(1, 27):
            promo = rng.random() < 0.2
            markup = 0.1 * bustle - 0.15 * promo + rng.gauss(0, 0.08)
            price = round(usual_price * math.exp(markup), 2)
            demand = 6.5 + 0.5 * bustle - 1.5 * math.log(price) + 0.3 * promo
            units = round(math.exp(demand + rng.gauss(0, 0.15)))
            key = f"{store}-{product}-{week}"
            record = {
                "store": store,
                "product": product,
                "price": price,
                "promo": promo,
                "units": units * 100 if key == MISTYPED else units,
            }
            print(f"{key}|{json.dumps(record)}")
