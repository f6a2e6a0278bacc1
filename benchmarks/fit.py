"""Times `lensq fit` beside a Python process with pandas and statsmodels.

    python3 benchmarks/fit.py [flights.csv.gz]

The file is the table `flights` of the R package nycflights13.
"""

import gzip
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
REPEATS = 5
PEER = """
import sys, pandas, statsmodels.api
path, target, numbers, categories = sys.argv[1:]
numbers, categories = numbers.split(), categories.split()
table = pandas.read_csv(path, usecols=[target] + numbers + categories).dropna()
x = pandas.get_dummies(table.drop(columns=target), columns=categories, drop_first=True)
x = statsmodels.api.add_constant(x.astype(float))
print(statsmodels.api.OLS(table[target], x).fit().summary())
"""


def measure(command):
    """The seconds and the peak megabytes of a whole process."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed with status {status}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def lensq(path, target, numbers, categories):
    command = [ROOT / "lensq", "fit", path, "--target", target]
    command += ["--columns", ",".join(numbers + categories)]
    return command + (["--categorical", ",".join(categories)] if categories else [])


def python(path, target, numbers, categories):
    columns = [" ".join(numbers), " ".join(categories)]
    return [sys.executable, "-c", PEER, path, target, *columns]


def report(work, unit, ours, theirs, target):
    verdict = f"≤ {target}" + ("" if ours / theirs <= target else ", **missed**")
    figures = f"{ours:.3g} | {theirs:.3g} | {ours / theirs:.2f}"
    print(f"| {work} | {unit} | {figures} | {verdict} |")


def compare(work, target, *problem):
    """The two take turns, and the first turn only warms the caches."""
    commands = lensq(*problem), python(*problem)
    turns = [[measure(each)[0] for each in commands] for _ in range(1 + REPEATS)]
    report(work, "s", *map(statistics.median, zip(*turns[1:])), target)


def compare_memory(path, *columns):
    with gzip.open(path, "rb") as packed, tempfile.TemporaryDirectory() as folder:
        header, rows = packed.readline(), packed.read()
        peaks = []
        for times in 10, 1:
            copy = Path(folder) / f"{times}.csv"
            with copy.open("wb") as file:
                file.writelines([header] + [rows] * times)
            peaks.append(measure(lensq(copy, *columns))[1])
    report("Its peak memory with ten times the rows", "MB", *peaks, 1.5)


def main():
    features = ["area", "rooms", "km_to_centre", "age"]
    rents = ROOT / "examples/data/rents.csv"
    compare("`fit` of 200 rows", 1, rents, "rent", features, [])
    if len(sys.argv) > 1:
        numbers = ["dep_delay", "air_time", "distance", "hour"]
        categories = ["carrier", "origin", "dest", "month"]
        flights = sys.argv[1], "arr_delay", numbers, categories
        compare("`fit` of the flights", 0.5, *flights)
        compare_memory(*flights)


if __name__ == "__main__":
    main()
