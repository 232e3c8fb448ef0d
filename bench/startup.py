#!/usr/bin/env python3
"""Times the README's example against an empty Spark job started the plain way.

The plain way is the JVM that spark-submit starts, with Spark's own defaults; the time of spark-submit's scripts and
launcher is left out, in its favour. Runs alternate. Exits with 1 if the ratio of the medians is above the target.
"""

import argparse
import statistics
import sys
import tempfile
from pathlib import Path

from spark_jobs import CHECKOUT, SUBMIT, plain_spark_command, run

TARGET = 1.3


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--alignment", type=Path, default=CHECKOUT / "examples/primer.fasta")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The first use builds the jar and the archive of classes.
        run(SUBMIT, "--version")
        empty_job = plain_spark_command("EmptyJob", folder)
        pairs = [
            (run(*empty_job), run(SUBMIT, "infer", options.alignment, "--out", folder / f"out-{number}"))
            for number in range(options.runs)
        ]
    medians = []
    for label, outcomes in zip(("empty Spark job", "the example"), zip(*pairs)):
        seconds = [outcome.seconds for outcome in outcomes]
        cpu = statistics.median(outcome.cpu_seconds for outcome in outcomes)
        medians.append(statistics.median(seconds))
        print(f"{label:16} {medians[-1]:5.2f} s ({min(seconds):.2f} to {max(seconds):.2f}), {cpu:5.2f} s of CPU")
    ratio = medians[1] / medians[0]
    print(f"ratio            {ratio:5.2f} (target: at most {TARGET})")
    return int(ratio > TARGET)


if __name__ == "__main__":
    sys.exit(main())
