"""Times `lensq fit` beside a Python process with pandas and statsmodels.

    python3 benchmarks/fit.py [flights.csv.gz]

The file is the table `flights` of the R package nycflights13.
"""

import gzip
import sys
import tempfile
from pathlib import Path

from timing import LENSQ, ROOT, measure, report, seconds, take_turns

PEER = """
import sys, pandas, statsmodels.api
path, target, numbers, categories = sys.argv[1:]
numbers, categories = numbers.split(), categories.split()
table = pandas.read_csv(path, usecols=[target] + numbers + categories).dropna()
x = pandas.get_dummies(table.drop(columns=target), columns=categories, drop_first=True)
x = statsmodels.api.add_constant(x.astype(float))
print(statsmodels.api.OLS(table[target], x).fit().summary())
"""


def lensq(path, target, numbers, categories):
    command = [LENSQ, "fit", path, "--target", target]
    command += ["--columns", ",".join(numbers + categories)]
    return command + (["--categorical", ",".join(categories)] if categories else [])


def python(path, target, numbers, categories):
    columns = [" ".join(numbers), " ".join(categories)]
    return [sys.executable, "-c", PEER, path, target, *columns]


def compare(work, target, *problem):
    report(work, "s", *take_turns(seconds, lensq(*problem), python(*problem)), target)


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
