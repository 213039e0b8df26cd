"""Counts the verdicts and reasons of `jbraid scan` on a jar or a folder."""

import argparse
from collections import Counter
from pathlib import Path

from running import Report, add_jbraid_options, jbraid, print_table


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", type=Path)
    parser.add_argument("results", type=Path, help="the scan's results file, which it resumes from")
    add_jbraid_options(parser)


def result(method: Report) -> str:
    if method["verdict"] != "unknown":
        return f"`{method['verdict']}`"
    return f"`unknown`: `{method['reasons'][0]['kind']}`"


def run(options: argparse.Namespace) -> int:
    report, seconds = jbraid(options, "scan", options.input, "--results", options.results)
    counts = Counter((result(it), it["is_static"]) for it in report["methods"])
    results = {name for name, _ in counts}
    order = sorted(results, key=lambda it: ("unknown" in it, -counts[it, True] - counts[it, False]))
    rows = [(it, counts[it, True], counts[it, False]) for it in order]
    total = ("All", sum(it[1] for it in rows), sum(it[2] for it in rows))
    print_table(("Result", "Static methods", "Others"), [*rows, total])
    print(f"\n{len(report['violations'])} findings, {seconds / 60:.0f} minutes")
    return 0
