#!/usr/bin/env python3
"""Prints the invented spectra of 5,000 mixtures as CSV, at 100 wavelengths.

A mixture has three ingredients, so the table has rank 3, plus noise. The column sugar
is the amount of the second ingredient, which absorbs most at 600 nm.
"""
import math
import random

WAVELENGTHS = range(400, 900, 5)
PEAKS = (500, 600, 750)

rng = random.Random(1)
bands = [[math.exp(-(((nm - at) / 40) ** 2)) for at in PEAKS] for nm in WAVELENGTHS]

print("sugar", *(f"nm{nm}" for nm in WAVELENGTHS), sep=",")
for _ in range(5000):
    amounts = [rng.uniform(0, 10) for _ in PEAKS]
    sugar = amounts[1] + rng.gauss(0, 0.5)
    spectrum = [
        sum(amount * share for amount, share in zip(amounts, band)) + rng.gauss(0, 0.2)
        for band in bands
    ]
    print(*(f"{value:.2f}" for value in [sugar, *spectrum]), sep=",")
