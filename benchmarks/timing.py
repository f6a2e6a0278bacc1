"""What the benchmarks of whole processes share. LENSQ names another launcher."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LENSQ = os.environ.get("LENSQ", ROOT / "lensq")
REPEATS = int(os.environ.get("REPEATS", 5))


def measure(command):
    """The seconds and the peak megabytes of a whole process."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed with status {status}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def seconds(command):
    return measure(command)[0]


def take_turns(figure, *sides):
    """Each side's median. The first turn only warms the caches."""
    turns = [[figure(side) for side in sides] for _ in range(1 + REPEATS)]
    return [statistics.median(figures) for figures in zip(*turns[1:])]


def report(work, unit, ours, theirs, target=None):
    verdict = "" if target is None else f"≤ {target}"
    if target is not None and ours / theirs > target:
        verdict += ", **missed**"
    figures = f"{ours:.3g} | {theirs:.3g} | {ours / theirs:.2f}"
    print(f"| {work} | {unit} | {figures} | {verdict} |", flush=True)
