"""Times `jbraid jpf` on each of some .jpf files."""

import argparse
from pathlib import Path

from running import add_jbraid_options, jbraid, print_table


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--timeout", type=float, default=280, help="seconds for one file")
    add_jbraid_options(parser)


def row(options: argparse.Namespace, file: Path) -> tuple[object, ...]:
    report, seconds = jbraid(options, "jpf", file, "--timeout", options.timeout)
    return file.stem, report["verdict"], f"{seconds:.2f}", report["stats"]["paths"]


def run(options: argparse.Namespace) -> int:
    print_table(("Program", "Verdict", "s", "paths"), (row(options, it) for it in options.files))
    return 0
