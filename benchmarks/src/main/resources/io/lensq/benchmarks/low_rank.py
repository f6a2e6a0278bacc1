"""Solves WordCounts with SciPy's svds. Peer says what it takes and prints."""

import sys
import time

import numpy
from scipy import sparse
from scipy.sparse.linalg import svds

turns, file = int(sys.argv[1]), sys.argv[2]
length, columns, rank = map(int, sys.argv[3:])
table = numpy.fromfile(file, ">f8").astype(float).reshape(-1, length + 1)
words, b = table[:, :-1].astype(int), table[:, -1]
places = numpy.indices(words.shape)[0].ravel(), words.ravel()
a = sparse.csr_matrix((numpy.ones(words.size), places), (len(b), columns))
for _ in range(turns):
    start = time.perf_counter()
    left, values, right = svds(a, rank)
    x = (b @ left / values) @ right
    print(time.perf_counter() - start)
print(*x, sep="\n")
