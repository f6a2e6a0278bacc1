"""R² on held-out rows of wide sparse data: lensq, Vowpal Wabbit and the best ridge.

    python3 benchmarks/wide_accuracy.py [--flights FILE.csv.gz] [--reviews FILE.csv]

It needs NumPy, SciPy, pandas and vowpalwabbit. The flights are the table of the R
package nycflights13. The reviews have the columns `text` and `sentiment`, 0 or 1.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

ROOT = Path(__file__).resolve().parent.parent
VOWPAL_WABBIT = sys.executable, "-m", "vowpalwabbit", "--quiet"


def indicators(fields):
    blocks = []
    for field in fields:
        codes = pd.factorize(field)[0]
        rows = np.arange(len(codes))
        blocks.append(sparse.csr_matrix((np.ones(len(codes)), (rows, codes))))
    return sparse.hstack(blocks, format="csr")


def clicks(random, rows=1_100_000):
    """As in Clicks.java: eight fields with long tails, whose effects add up."""
    levels = 52_000, 31_000, 10_000, 5000, 1700, 269, 24, 7
    ranks = [10 * (1 + size / 10) ** random.random(rows) - 10 for size in levels]
    a = indicators(rank.astype(int) for rank in ranks)
    return a, 3 + a @ random.normal(size=a.shape[1]) + random.normal(0, 2, rows)


def flights(path):
    table = pd.read_csv(path, dtype=str).dropna(subset=["arr_delay"])
    fields = [table[name] for name in ("tailnum", "dest", "carrier", "hour", "origin")]
    for first, second in ("carrier", "flight"), ("origin", "time_hour"):
        fields.append(table[first] + " " + table[second])
    fields.append(table["month"] + " " + table["day"])
    return indicators(fields), table["arr_delay"].to_numpy(float)


def reviews(path):
    table = pd.read_csv(path)
    words = [re.findall(r"[a-z0-9']+", text.lower()) for text in table["text"]]
    rows = np.repeat(np.arange(len(words)), [len(each) for each in words])
    codes = pd.factorize(pd.Series([word for each in words for word in each]))[0]
    counts = sparse.csr_matrix((np.ones(len(codes)), (rows, codes)))
    return counts, table["sentiment"].to_numpy(float)


def write(path, a, b, bar):
    """LIBSVM's format, or with a bar Vowpal Wabbit's."""
    with path.open("w") as file:
        for start, end, target in zip(a.indptr, a.indptr[1:], b.tolist()):
            entries = zip(a.indices[start:end].tolist(), a.data[start:end].tolist())
            print(target, *bar, *(f"{j + 1}:{v:g}" for j, v in entries), file=file)
    return path


def by_lensq(folder, a, b, test):
    path = write(folder / "train.svm", a, b, [])
    command = [ROOT / "lensq", "fit", path, "--intercept", "--all", "--json"]
    solution = json.loads(subprocess.check_output(command))
    x = [solution["coefficients"].get(str(j + 1), 0) for j in range(a.shape[1])]
    return solution["intercept"] + test @ np.array(x), solution["passes"]


def by_vowpal_wabbit(folder, a, b, test):
    """After one pass and after ten, with its defaults and no two columns colliding."""
    train = write(folder / "train.vw", a, b, ["|"])
    held = write(folder / "test.vw", test, np.zeros(test.shape[0]), ["|"])
    model, scores = folder / "model", folder / "scores"
    for passes in "1", "10":
        flags = ["-b", "20", "-c", "--passes", passes, "--holdout_off", "-f", model]
        subprocess.run([*VOWPAL_WABBIT, "-d", train, *flags], check=True)
        flags = ["-t", "-i", model, "-p", scores]
        subprocess.run([*VOWPAL_WABBIT, "-d", held, *flags], check=True)
        yield np.loadtxt(scores)


def by_ridge(a, b, test, ridge):
    means = np.asarray(a.mean(0)).ravel()
    shape = a.shape[1], a.shape[1]
    diagonal = np.asarray(a.multiply(a).sum(0)).ravel() - len(b) * means**2 + ridge
    normal = LinearOperator(shape, lambda x: a.T @ (a @ x - means @ x) + ridge * x)
    x, status = cg(normal, a.T @ (b - b.mean()), atol=0, M=sparse.diags(1 / diagonal))
    assert status == 0, "conjugate gradients did not converge"
    return b.mean() + test @ x - means @ x


def compare(name, a, b, random, ridges):
    order = random.permutation(len(b))
    held, kept = np.split(order, [len(b) // 11])
    test, truth, a, b = a[held], b[held], a[kept], b[kept]

    def r_squared(predicted):
        return 1 - np.mean((predicted - truth) ** 2) / truth.var()

    with tempfile.TemporaryDirectory() as folder:
        ours, passes = by_lensq(Path(folder), a, b, test)
        theirs = list(by_vowpal_wabbit(Path(folder), a, b, test))
    best = max(r_squared(by_ridge(a, b, test, ridge)) for ridge in ridges)
    scores = " | ".join(f"{r_squared(each):.3f}" for each in [ours, *theirs])
    size = f"{a.shape[0]:,} × {len(np.unique(a.indices)):,}"
    print(f"| {name} | {size} | {passes} | {scores} | {best:.3f} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flights")
    parser.add_argument("--reviews")
    files = parser.parse_args()
    random = np.random.default_rng(1)
    compare("generated clicks", *clicks(random), random, [2, 4, 8])
    if files.flights:
        compare("flights", *flights(files.flights), random, [2, 4, 8, 16])
    if files.reviews:
        compare("reviews", *reviews(files.reviews), random, [50, 100, 200, 400, 800])


if __name__ == "__main__":
    main()
