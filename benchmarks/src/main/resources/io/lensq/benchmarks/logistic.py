"""Fits the table of Panel with glum. Peer says what it takes and prints."""

import sys
import time

import glum
import numpy

turns, file, features = int(sys.argv[1]), sys.argv[2], int(sys.argv[3])
table = numpy.fromfile(file, ">f8").astype(float).reshape(-1, features + 3)
x, y = numpy.asfortranarray(table[:, :features]), table[:, -1].copy()
for _ in range(turns):
    start = time.perf_counter()
    fit = glum.GeneralizedLinearRegressor(family="binomial", alpha=0).fit(x, y)
    print(time.perf_counter() - start)
print(*fit.coef_, sep="\n")
