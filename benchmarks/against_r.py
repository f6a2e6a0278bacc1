"""Times `lensq fit` with formulas beside an R process with fixest.

    python3 benchmarks/against_r.py flights.csv.gz [formula] [absorb] [logistic]

The file is the table `flights` of the R package nycflights13. RSCRIPT names an
Rscript that has fixest and data.table. R reads the file in each of two ways.
"""

import os
import sys

from timing import LENSQ, report, seconds, take_turns

RSCRIPT = os.environ.get("RSCRIPT", "Rscript")
READERS = {
    "read.csv": "read.csv(file)",
    "fread": "data.table::fread(cmd = paste('gzip -dc', shQuote(file)))",
}
# The formula, lensq's other flags, R's call, and the target.
MODELS = {
    "formula": (
        "dep_delay ~ factor(hour) + factor(month) + carrier + origin * log(distance)",
        [],
        "feols({}, table)",
        0.7,
    ),
    "absorb": (
        "arr_delay ~ dep_delay + air_time | tailnum + dest + month^day",
        ["--cluster", "dest"],
        "feols({}, table, cluster = ~dest)",
        1,
    ),
    "logistic": (
        "I(arr_delay > 15) ~ hour + log(distance) + air_time + carrier + origin",
        ["--family", "binomial"],
        "feglm({}, table, family = binomial)",
        1,
    ),
}


def in_r(path, reader, call):
    steps = "library(fixest); setFixest_nthreads(0); file <- commandArgs(TRUE)"
    return [RSCRIPT, "-e", f"{steps}; table <- {reader}; summary({call})", path]


def main(path, *names):
    for name in names or MODELS:
        formula, flags, call, target = MODELS[name]
        ours, *theirs = take_turns(
            seconds,
            [LENSQ, "fit", path, "--formula", formula, *flags],
            *(in_r(path, reader, call.format(formula)) for reader in READERS.values()),
        )
        for reader, time in zip(READERS, theirs):
            work = f"`fit` of the flights ({name}), against fixest with {reader}"
            report(work, "s", ours, time, target)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
