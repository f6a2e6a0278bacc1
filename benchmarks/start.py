"""Times how `serve` and `follow` start, beside an earlier release.

    python3 benchmarks/start.py target/releases/1.1.0/lensq [serve] [follow] [idle]

.ci/build-releases builds that release. `follow` needs kcat, and `idle` Linux.
"""

import contextlib
import itertools
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import LENSQ, report, seconds, take_turns

SETTLE_SECONDS, IDLE_SECONDS = 90, 30


@contextlib.contextmanager
def serving(lensq):
    """A new `serve` with its broker, once it is ready: its process, and the address."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        flags = [f"--data-dir={folder}", f"--broker-port={port}", "--http-port=0"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen([lensq, "serve", *flags], **pipes) as process:
            try:
                if not process.stdout.readline().startswith(b"ready"):
                    sys.exit(f"{lensq} serve did not start")
                yield process, f"127.0.0.1:{port}"
            finally:
                process.terminate()


def until_ready(lensq):
    start = time.perf_counter()
    with serving(lensq):
        return time.perf_counter() - start


def follow_once(release):
    """Each release follows a topic of 200 rows into its own `serve`."""
    rows = "".join(f'{{"x":{i % 17},"z":{i % 5},"y":{i % 11}}}\n' for i in range(200))
    models = itertools.count()
    medians = []
    for lensq in LENSQ, release:
        with serving(lensq) as (_, servers), tempfile.TemporaryDirectory() as folder:
            command = [lensq, "follow", "rows", "--target=y", "--once"]
            command += [f"--bootstrap-servers={servers}", f"--data-dir={folder}"]
            create = [*command, "--create", "--model=empty"]
            subprocess.run(create, capture_output=True)
            produce = ["kcat", "-P", "-b", servers, "-t", "rows"]
            subprocess.run(produce, input=rows, text=True, check=True)
            medians += take_turns(
                lambda each: seconds([*each, f"--model=m{next(models)}"]), command
            )
    return medians


def idle_cores(lensq):
    def cpu_seconds():
        status = Path(f"/proc/{process.pid}/stat").read_text()
        fields = re.sub(r".*\)", "", status).split()
        return sum(map(int, fields[11:13])) / os.sysconf("SC_CLK_TCK")

    with serving(lensq) as (process, _):
        time.sleep(SETTLE_SECONDS)
        before = cpu_seconds()
        time.sleep(IDLE_SECONDS)
        return (cpu_seconds() - before) / IDLE_SECONDS


def main(release, *names):
    names = names or ("serve", "follow", "idle")
    if "serve" in names:
        report(
            "`serve` until ready", "s", *take_turns(until_ready, LENSQ, release), 0.6
        )
    if "follow" in names:
        report("`follow --once` of 200 rows", "s", *follow_once(release), 0.4)
    if "idle" in names:
        report("An idle `serve`", "cores", idle_cores(LENSQ), idle_cores(release))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
